import type { PyClass } from '../../model/classes/py-class';
import { enclosingMethod } from '../../model/classes/py-function';
import { accessOf, storedName } from '../../model/names/access';
import { ATTRIBUTE_HOOKS } from '../../rules/methods/endless-recursion/reentries';
import type { Attribute } from '../../syntax/ast';
import { formatFieldsOf } from '../../syntax/format-fields';
import { classesIn } from './classes';
import type { Scene } from './scene';
import { pointedAt, type Site } from './sites';

export interface FailedRead {
  readonly site: Site;
  readonly node: Attribute;
}

/** The attributes that may have failed. Past them on the stack lie only hooks and libraries, which hand the name on. */
export function failedReads(scene: Scene, name: string): FailedRead[] {
  // In `self.n = self.n + 1`, the read comes first.
  const turnOf = (node: Attribute): number => Number(accessOf(node) === 'write');
  for (const site of scene.sites.toReversed()) {
    const nodes = [
      ...scene.nodes('Attribute', site),
      ...scene.nodes('Call', site).flatMap((call) => formatFieldsOf(call, site.module.text)),
    ];
    const named = nodes.filter((node) => storedName(node) === name);
    const ordered = pointedAt(site, named, (node) => node).sort((a, b) => turnOf(a) - turnOf(b));
    if (ordered.length > 0) return ordered.map((node) => ({ site, node }));
    if (!isHook(site)) break;
  }
  return [];
}

function isHook({ def }: Site): boolean {
  return def !== undefined && ATTRIBUTE_HOOKS.has(def.name);
}

/** A `__getattr__`, such as that of Tk or of an enum, names another object than the one that was asked, or none. */
export function classBehindHook(scene: Scene, reads: readonly FailedRead[]): PyClass | undefined {
  const { program, raised, symptom, site } = scene;
  const isThroughHook = raised.frames.at(-1)?.name === '__getattr__';
  if (reads.length === 0 || (symptom.owner !== undefined && !isThroughHook)) return undefined;
  const [known] = reads.flatMap(({ node }) => classesIn(program, node.object));
  return known ?? (site && isHook(site) ? enclosingMethod(program, site.statement)?.owner : undefined);
}
