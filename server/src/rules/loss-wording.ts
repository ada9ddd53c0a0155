import type { Member } from '../model/classes/members';
import type { PyClass } from '../model/classes/py-class';
import { inheritedWrites } from '../model/classes/writes';
import { mayInitialize, neededParentOf } from '../model/construction/needed-parents';
import { constructionOf, type SetEvent } from '../model/construction/trace';
import type { NeededInitializer } from '../model/library/needed-initializers';
import { unmangle } from '../model/names/access';
import { enclosingDef } from '../model/names/scope';
import { isOrAre, listOf, noAttribute } from './wording';

/** The consequence of an `__init__` that does not run, as the end of a sentence. Public names come first. */
export function describeUnset(cls: PyClass, unset: readonly SetEvent[]): string {
  const need = needBehind(cls, unset);
  if (need) return `so ${need.consequence}`;
  const names = unset
    .map(({ name }) => name)
    .sort((a, b) => Number(a.startsWith('_')) - Number(b.startsWith('_')));
  const absent = names.filter((name) => !cls.find(name) || cls.find(name)?.kind === 'slot');
  const neverSet = absent.filter((name) =>
    inheritedWrites(cls, name).every(({ node }) => enclosingDef(node)?.name === '__init__'),
  );
  // The class may well set a private name that is spelt the same.
  const whose = neverSet.every((name) => unmangle(name) !== name) ? "the parent's private " : '';
  if (neverSet.length > 0) return `so ${whose}${listOf(neverSet)} ${isOrAre(neverSet)} never set`;
  return `so a new \`${cls.name}\` starts without ${absent.length > 0 ? listOf(absent) : `its own ${listOf(names)}`}`;
}

/** What the first use of such an attribute raises; nothing where the class has defaults for all. */
export function attributeErrorFor(cls: PyClass, unset: readonly SetEvent[]): string | undefined {
  const need = needBehind(cls, unset);
  if (need) return need.raises.replace('%', cls.name);
  const missing = unset.find(({ name }) => cls.lookup(name).state === 'absent');
  return missing && noAttribute(cls, missing.name);
}

/** What a library says will happen, where all that is lost is its own. */
function needBehind(cls: PyClass, unset: readonly SetEvent[]): NeededInitializer | undefined {
  const needed = neededParentOf(cls);
  const isLibrarys = unset.every(({ run }) => run?.owner.module.origin !== 'own');
  return needed && isLibrarys && !mayInitialize(constructionOf(cls), needed) ? needed.need : undefined;
}

/** The same for one `__init__` of several, which may set nothing that can be seen. */
export function describeSkip(cls: PyClass, skipped: Member, unset: readonly SetEvent[]): string {
  const isNeeded = skipped.owner === neededParentOf(cls)?.ancestor && needBehind(cls, unset);
  return unset.length > 0 || isNeeded ? describeUnset(cls, unset) : 'so its work is left out';
}
