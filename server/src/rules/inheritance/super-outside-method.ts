import { classReference } from '../../edits/class-names';
import { replace, unsafeFix } from '../../edits/fix';
import { bareFailure, type BareFailure } from '../../model/classes/bare-super';
import type { SuperCall } from '../../model/classes/super-calls';
import type { Report, Rule } from '../rule';

export const superOutsideMethod: Rule = {
  name: 'super-outside-method',
  family: 'inheritance',
  summary: 'A bare `super()` stands where it cannot find its class or its object.',
  docs: {
    whatItDoes: `**Error:** \`super()\` with no arguments in a class body, a static method, a plain function, a nested function without the
receiver, or a generator expression; in a comprehension before Python 3.12; in a \`dataclass(slots=True)\` before 3.14.
The version is the oldest that the project supports.`,
    why: `A bare \`super()\` takes its class from the \`class\` statement around it, and its object from the first parameter of the
function that it stands in. Where either is missing or is something else, it raises.`,
    example: `class Shop:
    def price(self, item):
        return 2


class Market(Shop):
    def total(self, items):
        return sum(super().price(item) for item in items)


Market().total(["fig"])
`,
    useInstead: `class Shop:
    def price(self, item):
        return 2


class Market(Shop):
    def total(self, items):
        return sum(super(Market, self).price(item) for item in items)


Market().total(["fig"])
`,
    fixes: 'Give both arguments (unsafe).',
    whenToIgnore: 'When the code only runs on a newer Python. Set the Python version instead.',
  },
  checks: { superCall: checkCall },
};

const WRONG_OBJECT = 'TypeError: super(type, obj): obj must be an instance or subtype of type';
const NO_ARGUMENTS = 'RuntimeError: super(): no arguments';

const FAILURES: Readonly<Record<BareFailure, { readonly place: string; readonly raises: string }>> = {
  'class-body': { place: 'in a class body, where the class does not exist yet', raises: NO_ARGUMENTS },
  'plain-function': {
    place: 'outside a class, where it has no class to start from',
    raises: 'RuntimeError: super(): __class__ cell not found',
  },
  'static-method': { place: 'in a static method, which has no `self` or `cls`', raises: NO_ARGUMENTS },
  'nested-function': {
    place: 'in a nested function, whose first parameter is not `self`',
    raises: NO_ARGUMENTS,
  },
  'no-receiver': { place: 'in a method that takes `self` only as part of `*args`', raises: NO_ARGUMENTS },
  generator: {
    place: 'in a generator expression, which runs as a function of its own',
    raises: WRONG_OBJECT,
  },
  comprehension: {
    place: 'in a comprehension, which before Python 3.12 runs as a function of its own',
    raises: WRONG_OBJECT,
  },
  'slots-dataclass': {
    place: 'in a `dataclass(slots=True)`, which before Python 3.14 replaces the class',
    raises: WRONG_OBJECT,
  },
};

function checkCall({ program, node, isBare, cls, method }: SuperCall, report: Report): void {
  const failure = isBare ? bareFailure(program, node) : undefined;
  // A method that lacks `self` altogether is the business of missing-self.
  if (!failure || (method?.takes && !method.receiver && method.node.parameters[0]?.role !== 'args')) return;
  const { place, raises } = FAILURES[failure];
  const reference = cls && method && classReference(cls, node);
  const [first] = method?.node.parameters ?? [];
  const object = method?.receiver?.name ?? (failure === 'no-receiver' ? `${first?.name}[0]` : reference);
  const explicit = reference && `super(${reference}, ${object})`;

  report({
    node,
    harm: 'raises',
    message: `A bare \`super()\` fails ${place}.`,
    raises,
    why: 'A bare `super()` takes its class from the `class` around it, and its object from the first parameter of its function. Here that does not work, so you have to name them.',
    fixes: () => {
      const parent = failure === 'class-body' && cls?.bases.length === 1 ? cls.bases[0] : undefined;
      const text = explicit ?? (parent && cls?.module.source(parent.node));
      return text ? [unsafeFix(`Use ${text}`, replace(node, text))] : [];
    },
  });
}
