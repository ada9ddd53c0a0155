import { type Fix, insert, replace, unsafeFix } from '../../edits/fix';
import { prependArgument, removeItem } from '../../edits/lists';
import { superExpression } from '../../edits/super-call';
import { methodAroundCall, type ResolvedCall } from '../../model/classes/calls';
import { evaluate } from '../../model/classes/evaluate';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { discardedParents } from '../../model/construction/initializers';
import { constructionOf, traceOf } from '../../model/construction/trace';
import type { Call } from '../../syntax/ast';
import { attributeOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { excerpt, nameApart } from '../wording';

export const discardedParentInstance: Rule = {
  name: 'discarded-parent-instance',
  family: 'construction',
  summary: '`__init__` calls the parent class, which makes a second object and throws it away.',
  docs: {
    whatItDoes:
      "**Warning:** `Parent(args)` stands as a statement in `__init__`, and the parent's `__init__` does not run on `self`; or an override runs the parent's method on `Parent()`.",
    why: `Calling a class always makes a new object. \`Person(name)\` looks like the initializer list of C++, but it sets up a separate
\`Person\` and drops it, while \`self\` gets nothing.`,
    example: `class Person:
    def __init__(self, name):
        self.name = name


class Student(Person):
    def __init__(self, name):
        Person(name)


print(Student("Ada").name)
`,
    useInstead: `class Person:
    def __init__(self, name):
        self.name = name


class Student(Person):
    def __init__(self, name):
        super().__init__(name)


print(Student("Ada").name)
`,
    fixes: 'Call `super().__init__(args)` instead (unsafe).',
    whenToIgnore: 'When the second object is wanted, because making it registers it somewhere.',
  },
  checks: { function: checkInitializer, call: checkOverride },
  explains: {
    misboundCall: (call) => {
      const around = methodAroundCall(call);
      return around?.name === '__init__' && discardedParents(around).some((one) => one.call === call.node);
    },
  },
};

function checkInitializer(fn: PyFunction, report: Report): void {
  const { owner, receiver } = fn;
  if (fn.name !== '__init__' || !owner || !receiver) return;
  for (const { call, parent } of discardedParents(fn)) {
    if (constructionOf(owner).runs.some(({ member }) => member === parent.find('__init__'))) continue;
    report({
      node: call,
      harm: 'shown',
      message: `This makes a separate \`${nameApart(parent, owner)}\` and throws it away, so the new \`${owner.name}\` is never set up as one.`,
      why: `Calling a class always makes a new object. To run the \`__init__\` of \`${parent.name}\` on the object that you already have, go through \`super()\`.`,
      fixes: () => [initializeSelf(fn, owner, call, receiver.name)],
    });
  }
}

function initializeSelf(fn: PyFunction, owner: PyClass, call: Call, receiver: string): Fix | undefined {
  const [first] = call.args;
  const passesReceiver = first?.kind === 'Name' && first.id === receiver;
  const start =
    owner.bases.length === 1 && discardedParents(fn).length === 1 ? superExpression(fn, call) : undefined;
  if (attributeOf(call)) {
    return start === undefined ? undefined : unsafeFix(`Call ${start}.__init__(…)`, replace(call, start));
  }
  if (start) {
    return unsafeFix(
      `Call ${start}.__init__(…)`,
      replace(call.callee, `${start}.__init__`),
      passesReceiver ? removeItem(call.args, first) : [],
    );
  }
  return unsafeFix(
    `Call ${excerpt(call.callee)}.__init__(${receiver}, …)`,
    insert(call.callee.end, '.__init__'),
    passesReceiver ? [] : prependArgument(call, receiver),
  );
}

function checkOverride(call: ResolvedCall, report: Report): void {
  const { node, cls: parent, member, form } = call;
  const made = form === 'instance' && node.callee.kind === 'Attribute' ? node.callee.object : undefined;
  const method = made?.kind === 'Call' && member.name !== '__init__' ? methodAroundCall(call) : undefined;
  const { owner } = method ?? {};
  if (
    !made ||
    !method?.receiver ||
    method.storedName !== member.name ||
    owner === parent ||
    !owner?.isSubclassOf(parent)
  ) {
    return;
  }
  const isDropped =
    node.parent?.kind === 'ExpressionStatement' && traceOf(parent, member).possiblySet.size > 0;
  if (!isDropped || evaluate(parent.program, (made as Call).callee).kind !== 'class') return;
  report({
    node: made,
    harm: 'shown',
    message: `This runs \`${member.name}\` on a separate \`${nameApart(parent, owner)}\` and throws that away, so this \`${owner.name}\` stays as it was.`,
    why: `Calling a class always makes a new object. To run the method of \`${parent.name}\` on the object that you already have, go through \`super()\`.`,
    fixes: () => {
      const start = superExpression(method, made);
      return start ? [unsafeFix(`Call ${start}.${member.name}(…)`, replace(made, start))] : [];
    },
  });
}
