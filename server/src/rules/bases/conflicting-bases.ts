import type { PyClass } from '../../model/classes/py-class';
import { conflictAmongBases } from '../../model/faults/bases';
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
