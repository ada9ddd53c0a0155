import { classReference } from '../../../edits/class-names';
import { asGuess, asHarmless, type Fix, manualFix, replace, unsafeFix } from '../../../edits/fix';
import { hasCommentIn } from '../../../edits/layout';
import { forwardArguments, superExpression } from '../../../edits/super-call';
import { mismatchOf } from '../../../model/classes/calls';
import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import type { SuperCall } from '../../../model/classes/super-calls';
import { storedName } from '../../../model/names/access';
import type { Argument, Call } from '../../../syntax/ast';
import { attributeOf, callOf } from '../../../syntax/walk';

export function correctArguments(call: SuperCall, cls: PyClass, method: PyFunction): Fix | undefined {
  const { node, fault, named } = call;
  const text = superExpression(method, node, method.receiver?.name ?? cls.name);
  if (!text || hasCommentIn(cls.module, node)) return undefined;
  if (fault === 'as-constructor') {
    return unsafeFix(`Call ${text}.__init__`, replace(node.callee, `${text}.__init__`));
  }
  const [title, edit] = [`Use ${text}`, replace(node, text)];
  const attribute = attributeOf(node);
  const target = attribute && cls.lookupAfter(cls, storedName(attribute));
  if (!attribute || target?.state !== 'found') {
    return (target?.state === 'absent' ? manualFix : unsafeFix)(title, edit);
  }

  const { member } = target;
  const invocation = callOf(attribute);
  if (invocation && mismatchOf({ node: invocation, form: 'super', member })) {
    const args = argumentsNeeded(method, member, invocation);
    return args === undefined
      ? manualFix(title, edit)
      : unsafeFix(
          `Call ${text}.${attribute.name}(${args})`,
          replace(invocation, `${text}.${attribute.name}(${args})`),
        );
  }
  const before = named && cls.lookupAfter(named, member.name);
  const reachesTheSame = fault === 'runtime-class' || before?.member === member;
  return asHarmless(unsafeFix(title, edit), reachesTheSame);
}

/** The method that is then reached wants other arguments. The override's own serve, if none that is written gets lost. */
function argumentsNeeded(method: PyFunction, target: Member, call: Call): string | undefined {
  const { text, lacking } = forwardArguments(method, target);
  const words = text.split(/[^\p{L}\p{N}_]+/u);
  const isKept = (arg: Argument): boolean => arg.kind === 'Name' && words.includes(arg.id);
  const isOverride = method.storedName === target.name && !hasCommentIn(method.module, call);
  return isOverride && lacking.length === 0 && call.args.every(isKept) ? text : undefined;
}

/** For another object than `self`, the arguments have to stay. */
export function nameOwnClass({ node }: SuperCall, cls: PyClass): Fix | undefined {
  const [first, reference] = [node.args[0], classReference(cls, node)];
  return first && reference
    ? asGuess(unsafeFix(`Name ${reference} instead`, replace(first, reference)))
    : undefined;
}
