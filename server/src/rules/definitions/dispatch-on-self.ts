import { insert, replace, unsafeFix } from '../../edits/fix';
import { referenceTo } from '../../edits/imports';
import { knownName } from '../../model/classes/known-names';
import type { PyFunction } from '../../model/classes/py-function';
import { bindingsOf, readsOf } from '../../model/names/resolution';
import type { Report, Rule } from '../rule';

export const dispatchOnSelf: Rule = {
  name: 'dispatch-on-self',
  family: 'definitions',
  summary: '`singledispatch` on a method looks at `self`, not at the argument.',
  knownAs: ['singledispatch-method', 'E1519', 'PLE1519'],
  docs: {
    whatItDoes: `**Warning:** \`functools.singledispatch\` decorates a method. It is silent under \`@staticmethod\`.`,
    why: `\`singledispatch\` chooses an implementation by the class of the first argument. In a method that is always \`self\`, so the
registered versions never run.`,
    example: `from functools import singledispatch


class Printer:
    @singledispatch
    def show(self, value):
        return "thing"

    @show.register(int)
    def _(self, value):
        return "number"


assert Printer().show(3) == "number"
`,
    useInstead: `from functools import singledispatchmethod


class Printer:
    @singledispatchmethod
    def show(self, value):
        return "thing"

    @show.register(int)
    def _(self, value):
        return "number"


assert Printer().show(3) == "number"
`,
    fixes: 'Use `singledispatchmethod` (unsafe).',
    whenToIgnore: 'When the implementations are registered for subclasses of this class.',
  },
  checks: { function: checkMethod },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const { program, node, receiver } = fn;
  const decorator =
    receiver && node.decorators.find((one) => knownName(program, one) === 'functools.singledispatch');
  if (!decorator) return;
  report({
    node: decorator,
    harm: 'shown',
    message: `\`singledispatch\` chooses by the class of \`${receiver.name}\`, so the other versions of \`${fn.label}\` never run.`,
    why: `\`singledispatch\` looks at the first argument, and in a method that is \`${receiver.name}\`. \`singledispatchmethod\` looks at the one after it.`,
    fixes: () => {
      const [binding] = decorator.kind === 'Name' ? bindingsOf(decorator) : [];
      const imported = binding && readsOf(binding).length === 1 ? binding.node : undefined;
      // An import that nothing else needs changes along with it.
      if (imported?.kind === 'ImportedName' && !imported.alias && imported.name === 'singledispatch') {
        return [
          unsafeFix(
            'Use singledispatchmethod',
            [imported, decorator].map(({ end }) => insert(end, 'method')),
          ),
        ];
      }
      const other = referenceTo(program, node, 'functools', 'singledispatchmethod');
      return [other && unsafeFix('Use singledispatchmethod', other.edits, replace(decorator, other.text))];
    },
  });
}
