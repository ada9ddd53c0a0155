import type { Expression } from '../../syntax/ast';
import type { PyClass } from '../classes/py-class';
import { allFields, recordOf } from '../classes/records';
import { SELF_MATCHING } from '../library/special-names';

/** Where each positional part starts, of the pattern that names this class. */
export function positionalPatternsAfter({ parent }: Expression): number[] {
  const parts = parent?.kind === 'Pattern' ? parent.parts : [];
  return parts.filter(({ kind }) => kind === 'Pattern').map(({ start }) => start);
}

/** How many positional patterns the class takes; undefined where that cannot be told. */
export function positionalPatternLimit(cls: PyClass): number | undefined {
  for (const ancestor of cls.knownMro) {
    const own = ancestor.members.get('__match_args__');
    if (own) {
      const items = own.value?.kind === 'Collection' ? own.value.items : undefined;
      return items?.every(({ kind }) => kind === 'String') ? items.length : undefined;
    }
    if (recordOf(ancestor)) {
      return [...allFields(ancestor).values()].filter(({ isKeywordOnly }) => !isKeywordOnly).length;
    }
    if (SELF_MATCHING.test(ancestor.knownName)) return 1;
  }
  return 0;
}
