import { replace, unsafeFix } from '../../edits/fix';
import type { PyFunction } from '../../model/classes/py-function';
import { intendedOverride } from '../../model/faults/definitions';
import type { Report, Rule } from '../rule';
import { evidence, labelOf } from '../wording';

export const misspelledOverride: Rule = {
  name: 'misspelled-override',
  family: 'definitions',
  summary: "A method is named almost like the parent's method that it should override.",
  docs: {
    whatItDoes: `**Warning:** a method's name is a near miss of an inherited abstract or placeholder method, which the class leaves
unimplemented; or it has a stray underscore before the name of a method that the parent calls. It is silent where the project calls the method by its own name.`,
    why: `A method overrides another only if the names are exactly the same. Java's \`@Override\` and C++'s \`override\` would catch the
slip; Python just adds a second method, and goes on using the parent's.`,
    example: `class Animal:
    def feeding_hour(self):
        raise NotImplementedError


class Otter(Animal):
    def feeding_huor(self):
        return 9


Otter().feeding_hour()
`,
    useInstead: `class Animal:
    def feeding_hour(self):
        raise NotImplementedError


class Otter(Animal):
    def feeding_hour(self):
        return 9


Otter().feeding_hour()
`,
    fixes: 'Rename it (unsafe).',
    whenToIgnore: 'When code outside the project calls the method by this name.',
  },
  checks: { function: checkMethod },
  explains: {
    missingMethod: ({ cls, name }) =>
      cls.knownMro.some(
        ({ methods, module }) =>
          module.origin === 'own' && methods.some((method) => intendedOverride(method)?.name === name),
      ),
  },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const intended = intendedOverride(fn);
  if (!intended) return;
  report({
    node: fn.node,
    harm: 'shown',
    message: `\`${fn.name}\` does not override \`${labelOf(intended, fn.owner)}\`, so ${intended.isAbstract || intended.fn?.isPlaceholder ? `\`${fn.owner?.name}\` leaves that unimplemented` : 'that one runs instead'}.`,
    related: [evidence(intended, 'Waits to be overridden')],
    why: `A method overrides another only if the names are exactly the same. To Python, \`${fn.name}\` is a new method, and calls of \`${intended.name}\` still go to \`${intended.owner.name}\`.`,
    fixes: () => [unsafeFix(`Rename to ${intended.name}`, replace(fn.node.nameSpan, intended.name))],
  });
}
