// Says what is not checked, so that silence does not pass for approval.
import type { PyClass } from '../model/classes/py-class';
import type { BlindSpot } from '../model/definitions/doubts';
import { blindSpotsOf } from '../model/definitions/possible-definitions';
import { whenIndexed } from '../model/modules/project';
import { abridged } from './hierarchy-words';
import { type Markup, PLAIN_TEXT } from './markup';

const MOST_ORIGINS = 2;

const WORDS: Readonly<Record<BlindSpot['kind'], string>> = {
  base: 'the base',
  decorator: 'the decorator',
  metaclass: 'the metaclass',
  hook: 'the method',
  computed: 'code that computes names in',
};

export function describeBlindSpot({ kind, name }: BlindSpot, markup: Markup = PLAIN_TEXT): string {
  return `${WORDS[kind]} ${markup.code(name)}`;
}

export function blindSpotParagraphs(cls: PyClass, markup: Markup): string[] {
  const origins = whenIndexed(() => blindSpotsOf(cls)).map((origin) => describeBlindSpot(origin, markup));
  if (origins.length === 0) return [];
  const cause = `${abridged(origins, MOST_ORIGINS)} may add any`;
  return [`${markup.strong('Not checked')}: missing attributes, except evident typos, since ${cause}.`];
}
