import type { PyClass } from '../model/classes/py-class';
import { blindSpotParagraphs } from './blind-spots';
import { constructionOrder } from './construction';
import { orderOf } from './hierarchy';
import type { Initializer } from './hierarchy-data';
import { abridged, MRO_TITLE, ORDER_CAVEATS, runNotes, UNKNOWN_CONSTRUCTION } from './hierarchy-words';
import type { Place } from './markup';
import { type Names, placeOf } from './names';

const MOST_CLASSES = 16;
const MOST_INITIALIZERS = 10;
const MOST_ATTRIBUTES = 4;

/** The MRO, and the order in which the `__init__` methods run. */
export function classParagraphs(cls: PyClass, names: Names): string[] {
  const order = orderOf(cls);
  const caveat = ORDER_CAVEATS[order];
  const label = names.markup.strong(MRO_TITLE);
  if (order === 'refused') return [`${label}: none. ${caveat}`];
  const path = names.ofPath(
    cls.mro.map((ancestor) => names.ofClass(ancestor)),
    MOST_CLASSES,
  );
  return [
    `${label}: ${path}${caveat ? `. ${caveat}` : ''}`,
    ...constructionParagraphs(cls, names),
    ...blindSpotParagraphs(cls, names.markup),
  ];
}

function constructionParagraphs(cls: PyClass, names: Names): string[] {
  const { runs, skipped, complete } = constructionOrder(cls, placeOf, (owner) => names.label(owner));
  const nameOf = ({ name, place }: Initializer<Place>): string => names.markup.code(name, place);
  const attributes = ({ sets }: Initializer<Place>): string =>
    abridged(
      sets.map((name) => names.code(name)),
      MOST_ATTRIBUTES,
    );

  const steps = runs.slice(0, MOST_INITIALIZERS).map((run, index) => {
    const sets = run.sets.length > 0 && !run.repeated ? [`sets ${attributes(run)}`] : [];
    const notes = [...sets, ...runNotes(run)].join(', ');
    return `${index + 1}. ${nameOf(run)} ${notes}`.trimEnd();
  });
  const paragraphs =
    steps.length > 0 ? [`${names.markup.strong('Construction order')}\n${steps.join('\n')}`] : [];
  if (runs.length > steps.length) paragraphs.push(`Then ${runs.length - steps.length} more.`);
  if (skipped.length > 0) {
    const losses = skipped.map(
      (init) => nameOf(init) + (init.sets.length > 0 ? ` (would set ${attributes(init)})` : ''),
    );
    paragraphs.push(`${names.markup.strong('Skipped')}: ${abridged(losses, MOST_INITIALIZERS)}`);
  }
  if (!complete) paragraphs.push(UNKNOWN_CONSTRUCTION);
  return paragraphs;
}
