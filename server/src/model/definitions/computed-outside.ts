import type { Node } from '../../syntax/ast';
import { callOf } from '../../syntax/walk';
import { eachMentionOf, isOwnInstance } from '../classes/by-name';
import { evaluate } from '../classes/evaluate';
import { matchesAny, type NamePattern, patternsOfWrite } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { isForwarded, type Write, writeMadeBy } from '../classes/writes';
import { NAMING_METHODS } from '../library/frameworks';
import { enclosingDef } from '../names/scope';
import { kinshipOf, type Likelihood } from '../objects/infer';
import { targetKindOf } from '../objects/outside-writes';
import { chained, lazyList, memoized } from '../support/collections';
import type { PossibleDefinition } from './doubts';
import { computedDefinitions } from './possible-definitions';

/** A write of a computed name to anything but a method's own instance. */
interface Site {
  readonly write: Write;
  readonly patterns: readonly NamePattern[];
  /** Those that say much of the name. Only they count where the object is unknown. */
  readonly telling: readonly NamePattern[];
  kinship?: (cls: PyClass) => Likelihood;
}

function siteOf(program: Program, mention: Node): Site | undefined {
  const node = callOf(mention) ?? mention;
  const write = node.kind === 'Call' || node.kind === 'Attribute' ? writeMadeBy(program, node) : undefined;
  if (!write || write.name !== undefined || isForwarded(write)) return undefined;
  const isOwn = isOwnInstance(program, write.object) || evaluate(program, write.object).kind === 'super';
  // What a descriptor stores is tied to the members that use it, in descriptors.ts.
  if (isOwn || /^__[gs]et__$/.test(enclosingDef(node)?.name ?? '')) return undefined;
  const patterns = patternsOfWrite(program, write);
  return { write, patterns, telling: patterns.filter((pattern) => /[^\W_]{3}/.test(pattern)) };
}

const WORDS = ['setattr', '__setattr__', '__dict__', 'vars', ...NAMING_METHODS];

function* findSites(program: Program): Generator<Site> {
  for (const mention of chained(...WORDS.map((word) => eachMentionOf(program, word, 'any')))) {
    const site = siteOf(program, mention);
    if (site) yield site;
  }
}

const sitesOf = memoized((program: Program) => lazyList(findSites(program)));

/** The writes of computed names outside the class's methods that may give it this one. Needs the index. */
export function* computedOutside(cls: PyClass, name: string): Generator<PossibleDefinition> {
  const { program } = cls;
  for (const site of sitesOf(program)) {
    const { write, patterns, telling } = site;
    if (!matchesAny(patterns, name)) continue;
    const reaches = (site.kinship ??= kinshipOf(program, write.object))(cls);
    const counting = reaches === 'yes' ? patterns : telling;
    if (reaches === 'no' || !matchesAny(counting, name)) continue;
    yield* computedDefinitions(counting, name, {
      on: targetKindOf(program, write) ?? 'class',
      node: write.node,
    });
  }
}
