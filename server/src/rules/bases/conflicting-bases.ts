import { slotsOf } from '../../model/classes/members';
import type { PyClass } from '../../model/classes/py-class';
import { SOLID_BUILTINS } from '../../model/library/special-names';
import { stringValue } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence } from '../wording';

export const conflictingBases: Rule = {
  name: 'conflicting-bases',
  family: 'bases',
  summary: 'The bases have metaclasses or layouts that Python cannot combine.',
  docs: {
    whatItDoes: `**Error:** two metaclasses of which neither inherits from the other; or two bases that each lay their instances out in their own
way, such as \`list\` and \`dict\`, or two classes with slots. Empty slots conflict with nothing.`,
    why: `A class has one metaclass, which must do the work of all its bases' metaclasses. Likewise an object has one layout in memory, which
must extend those of all its bases. Where there is no such one, the \`class\` statement raises \`TypeError\`.`,
    example: `from abc import ABC, ABCMeta


class Registered(type):
    pass


class Plugin(ABC, metaclass=Registered):
    pass
`,
    useInstead: `from abc import ABC, ABCMeta


class Registered(ABCMeta):
    pass


class Plugin(ABC, metaclass=Registered):
    pass
`,
    whenToIgnore: 'When a base is another class at run time.',
  },
  checks: { class: checkClass },
};

function checkClass(cls: PyClass, report: Report): void {
  const conflict = conflictAmongBases(cls);
  if (!conflict) return;
  const { cause, first, second } = conflict;
  const [a, b] = [first, second].map(([bringer, brought]) =>
    bringer === cls || bringer === brought
      ? `\`${brought.name}\``
      : `\`${brought.name}\` (from \`${bringer.name}\`)`,
  );
  const isLayout = cause === 'layout';
  report({
    node: cls.node,
    harm: 'raises',
    message: isLayout
      ? `${a} and ${b} each store their instances' data in their own way, so Python cannot create \`${cls.name}\`.`
      : `Neither of the metaclasses ${a} and ${b} inherits from the other, so Python cannot create \`${cls.name}\`.`,
    related: [first, second].map(([, brought]) =>
      evidence(
        brought.members.get('__slots__') ?? brought.node,
        isLayout ? 'Has its own layout' : 'One of the metaclasses',
      ),
    ),
    raises: `TypeError: ${isLayout ? 'multiple bases have instance lay-out conflict' : 'metaclass conflict'}`,
    why: isLayout
      ? 'Built-in containers and classes with slots each have a fixed plan for their data, and one object cannot follow two. Give a mixin empty slots, or keep one of the two in an attribute.'
      : "A metaclass is the class that makes a class. There is just one, which must do the work of all its bases' metaclasses. Write one that inherits from both.",
  });
}

/** Two ancestors that cannot be combined, each with the class of the statement that brings it. */
interface BaseConflict {
  readonly cause: 'metaclass' | 'layout';
  readonly first: readonly [bringer: PyClass, brought: PyClass];
  readonly second: readonly [bringer: PyClass, brought: PyClass];
}

function conflictAmongBases(cls: PyClass): BaseConflict | undefined {
  const { knownBases, ownMetaclass } = cls;
  if (knownBases.length + (ownMetaclass ? 1 : 0) < 2 || !cls.hasCertainMro) return undefined;
  if (
    knownBases.some((base) => conflictAmongBases(base)) ||
    cls.knownMro.some(({ module }) => module.isStub)
  ) {
    return undefined;
  }
  const metaclasses = [cls, ...knownBases].flatMap((bringer) =>
    (bringer === cls ? [cls] : bringer.knownMro).flatMap(({ ownMetaclass: named }) =>
      named ? [[bringer, named] as const] : [],
    ),
  );
  const known = metaclasses.filter(
    (pair): pair is readonly [PyClass, PyClass] => pair[1].isKnown && pair[1].hasCertainMro,
  );
  const isPlain =
    known.length === metaclasses.length && !known.some(([, metaclass]) => metaclass.metaclasses.length > 0);
  const layouts = knownBases.flatMap((base) =>
    base.knownMro.filter(hasOwnLayout).map((solid) => [base, solid] as const),
  );
  return (isPlain ? clashOf('metaclass', known) : undefined) ?? clashOf('layout', layouts);
}

/** Python needs one of them to inherit from all the others. */
function clashOf(
  cause: BaseConflict['cause'],
  all: readonly BaseConflict['first'][],
): BaseConflict | undefined {
  // The table has its own copy of a standard class, which an installed Python has too.
  const isBelow = (a: PyClass, b: PyClass): boolean =>
    a.isSubclassOf(b) || (b.module.origin !== 'own' && a.inherits(b.knownName));
  const lowest = all.filter(
    ([, one]) => !all.some(([, other]) => isBelow(other, one) && !isBelow(one, other)),
  );
  const [first] = lowest;
  const second = first && lowest.find(([, other]) => !isBelow(other, first[1]));
  return first && second && { cause, first, second };
}

function hasOwnLayout(cls: PyClass): boolean {
  if (cls.table) return SOLID_BUILTINS.test(cls.knownName);
  const slots = cls.metaclasses.length === 0 ? slotsOf(cls) : undefined;
  return (
    slots !== undefined &&
    slots !== 'unknown' &&
    slots.some((slot) => !/^__(?:dict|weakref)__$/.test(stringValue(slot) ?? ''))
  );
}
