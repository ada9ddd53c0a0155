import { replace, unsafeFix } from '../../edits/fix';
import { prependParameter } from '../../edits/lists';
import type { PyFunction } from '../../model/classes/py-function';
import { intendedSpecialMethod } from '../../model/faults/special-methods';
import { attributeNameSpan } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { anInstanceOf } from '../wording';

export const misspelledSpecialMethod: Rule = {
  name: 'misspelled-special-method',
  family: 'construction',
  summary: 'A method is named almost like `__init__` or another special method, so Python never calls it.',
  knownAs: ['bad-dunder-name', 'W3201', 'PLW3201'],
  docs: {
    whatItDoes: `**Warning:** a near miss of a special method's name, such as \`_init_\`, \`___init__\`, \`__init_\`, \`__rerp__\` or
\`__int__(self, name)\`. A plain \`init\` counts only where the class is called with arguments that nothing else takes.

It is silent where the project calls the method by that name, where it overrides a parent's, and where the class has the
right name too.`,
    why: `Python finds special methods by their exact name, with two underscores on each side. Any other name makes an ordinary
method, without complaint. A constructor is not named after its class, as in Java or C++: it is always \`__init__\`.`,
    example: `class Dog:
    def _init_(self, name):
        self.name = name


Dog("Rex")
`,
    useInstead: `class Dog:
    def __init__(self, name):
        self.name = name


Dog("Rex")
`,
    fixes: 'Rename it (unsafe).',
    whenToIgnore: 'When a library looks for a method of just this name.',
  },
  checks: { function: checkMethod },
  explains: {
    missingMethod: ({ cls, name }) =>
      cls.knownMro.some(({ methods }) => methods.some((method) => intendedSpecialMethod(method) === name)),
    misfitMethod: (fn) => intendedSpecialMethod(fn) !== undefined,
  },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const intended = intendedSpecialMethod(fn);
  if (!intended) return;
  const occasion =
    intended === '__init__' ? `when it makes ${anInstanceOf(fn.owner?.name ?? '')}` : 'by itself';
  report({
    node: fn.node,
    harm: 'shown',
    message: `\`${fn.name}\` is not \`${intended}\`, so Python never calls it ${occasion}.`,
    why: `Python finds a special method by its exact name, with two underscores on each side. To Python, \`${fn.name}\` is ${fn.name === '__int__' ? 'the method behind `int(obj)`' : 'just an ordinary method'}, so nothing warns you.`,
    fixes: () => {
      const { node } = fn;
      // `def __init__self():` has lost its bracket.
      const lostSelf =
        fn.name.endsWith('self') && !fn.scope.bindings.has('self') ? [prependParameter(node, 'self')] : [];
      const calls = fn.module
        .mentionsOf(fn.name)
        .flatMap((node) =>
          node.kind === 'Attribute' && fn.name !== '__int__' ? [attributeNameSpan(node)] : [],
        );
      return [
        unsafeFix(
          `Rename to ${intended}`,
          [fn.node.nameSpan, ...calls].map((span) => replace(span, intended)),
          lostSelf,
        ),
      ];
    },
  });
}
