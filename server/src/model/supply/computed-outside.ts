import type { Node } from '../../syntax/ast';
import { callOf } from '../../syntax/walk';
import { evaluate } from '../classes/evaluate';
import { matchesAny, type NamePattern, patternsOfWrite } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { isForwarded, type Write, writeMadeBy } from '../classes/writes';
import { NAMING_METHODS } from '../library/frameworks';
import { enclosingDef } from '../names/scope';
import { kinshipOf, type Likelihood } from '../objects/infer';
import { targetKindOf } from '../objects/uses';
import { memoized } from '../support/collections';
import type { Supplier } from './doubts';
import { computedSuppliers } from './suppliers';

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
  const object = evaluate(program, write.object);
  const isOwn = object.kind === 'super' || (object.kind === 'instance' && object.isReceiver);
  // What a descriptor stores is tied to the members that use it, in descriptors.ts.
  if (isOwn || /^__[gs]et__$/.test(enclosingDef(node)?.name ?? '')) return undefined;
  const patterns = patternsOfWrite(program, write);
  return { write, patterns, telling: patterns.filter((pattern) => /[^\W_]{3}/.test(pattern)) };
}

const sitesIn = memoized((program: Program): Site[] =>
  ['setattr', '__setattr__', '__dict__', 'vars', ...NAMING_METHODS]
    .flatMap((word) => program.mentionsOf(word))
    .flatMap((mention) => siteOf(program, mention) ?? []),
);

/** The writes of computed names outside the class's methods that may give it this one. Needs the index. */
export function* computedOutside(cls: PyClass, name: string): Generator<Supplier> {
  const { program } = cls;
  for (const site of sitesIn(program)) {
    const { write, patterns, telling } = site;
    if (!matchesAny(patterns, name)) continue;
    const reaches = (site.kinship ??= kinshipOf(program, write.object))(cls);
    const counting = reaches === 'yes' ? patterns : telling;
    if (reaches === 'no' || !matchesAny(counting, name)) continue;
    yield* computedSuppliers(counting, name, {
      on: targetKindOf(program, write) ?? 'class',
      node: write.node,
    });
  }
}
