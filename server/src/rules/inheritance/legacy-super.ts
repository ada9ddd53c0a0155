import { replace, safeFix } from '../../edits/fix';
import { hasCommentIn } from '../../edits/layout';
import { bareFailure } from '../../model/classes/bare-super';
import { classEffects } from '../../model/classes/class-effects';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { recordOf } from '../../model/classes/records';
import type { SuperCall } from '../../model/classes/super-calls';
import { scopeOf } from '../../model/names/scope';
import type { Call } from '../../syntax/ast';
import type { Report, Rule } from '../rule';
import { excerpt } from '../wording';

export const legacySuper: Rule = {
  name: 'legacy-super',
  family: 'inheritance',
  summary: '`super(ThisClass, self)` can be written as `super()`.',
  knownAs: ['UP008', 'super-with-arguments', 'R1725'],
  docs: {
    whatItDoes: '**Hint:** `super(ThisClass, self)`, where the bare form means exactly the same.',
    why: 'Python 2 needed both arguments. Python 3 fills them in, and the short form stays right when the class is renamed or the line is copied.',
    example: `class Animal:
    def speak(self):
        return "..."


class Dog(Animal):
    def speak(self):
        return super(Dog, self).speak() + " woof"


Dog().speak()
`,
    useInstead: `class Animal:
    def speak(self):
        return "..."


class Dog(Animal):
    def speak(self):
        return super().speak() + " woof"


Dog().speak()
`,
    fixes: 'Use `super()` (safe).',
    whenToIgnore: 'When the code must also run on Python 2.',
  },
  checks: { superCall: checkCall },
};

function checkCall({ node, cls, method, after, isBare }: SuperCall, report: Report): void {
  if (
    isBare ||
    !cls ||
    !method ||
    after !== cls ||
    cls.module.isPython2 ||
    !bareFormWorks(node, method) ||
    !keepsItsName(cls)
  ) {
    return;
  }
  const list = { start: node.open, end: node.end };
  report({
    node,
    harm: 'none',
    message: `\`${excerpt(node, 'super(…)')}\` is the same as a plain \`super()\` here.`,
    why: 'Python 2 needed the class and the object spelled out. Python 3 fills in both, and the short form stays right when the class is renamed.',
    fixes: () => (hasCommentIn(cls.module, list) ? [] : [safeFix('Use super()', replace(list, '()'))]),
  });
}

function bareFormWorks(node: Call, method: PyFunction): boolean {
  const { scope, receiver, program } = method;
  // The compiler prepares the bare form only for the very word `super`.
  if (
    node.callee.kind !== 'Name' ||
    node.callee.id !== 'super' ||
    scopeOf(node) !== scope ||
    bareFailure(program, node)
  ) {
    return false;
  }
  return (
    method.isReceiver(node.args[1]) &&
    scope.bindings.get(receiver?.name ?? '')?.length === 1 &&
    !scope.bindings.has('__class__')
  );
}

/** The two forms differ where the name comes to mean another class than the one in which the method was compiled. */
function keepsItsName(cls: PyClass): boolean {
  const mayBeRebuilt =
    recordOf(cls)?.hasSlots === true || (cls.metaclasses.length > 0 && cls.members.has('__slots__'));
  return (
    !mayBeRebuilt && !classEffects(cls).mayReplace && cls.scope.parent?.bindings.get(cls.name)?.length === 1
  );
}
