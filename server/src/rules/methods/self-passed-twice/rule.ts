import { type Fix, insert, manualFix, replace, unsafeFix } from '../../../edits/fix';
import { removeItem } from '../../../edits/lists';
import { mismatchOf, type ResolvedCall, targetIn } from '../../../model/classes/calls';
import { isPositional, isVariadic, signatureOf, signatureOfMember } from '../../../model/classes/signature';
import { possibleClasses } from '../../../model/classes/subclasses';
import { type SuperAttribute, superTarget } from '../../../model/classes/super-calls';
import { moduleOf } from '../../../model/names/scope';
import type { Call, Name } from '../../../syntax/ast';
import { callOf, lastName } from '../../../syntax/walk';
import { typeErrorFor } from '../../mismatch-wording';
import type { Claim, Report, Rule } from '../../rule';
import { evidence, labelOf } from '../../wording';
import { forwardsAfterReceiver, parameterDisplacedBySelf, passesReceiverTwice } from './doubled-receiver';

export const selfPassedTwice: Rule = {
  name: 'self-passed-twice',
  family: 'methods',
  summary: '`self` is passed to a method that Python already gives it to.',
  knownAs: ['too-many-function-args', 'E1121'],
  docs: {
    whatItDoes: `**Error or warning:** \`super().m(self, …)\` or \`self.m(self, …)\`, when the number of arguments or the names of the parameters show
that the arguments are shifted, or an override hands on its own \`*args\` or \`**kwargs\` after \`self\`.
Likewise a lone \`super().__init__(self)\` that lands in an optional parameter, or in one that the parent keeps as data.

It is silent where the method really takes the object as an argument.`,
    why: `A method is *declared* with \`self\`, but a call through an object or through \`super()\` supplies it. Writing it again moves every
argument one place to the right. With luck that raises \`TypeError\`; without, the values land in the wrong parameters.`,
    example: `class Block:
    def __init__(self, x, y=0):
        self.x = x


class Ball(Block):
    def __init__(self, x):
        super().__init__(self, x)


assert Ball(1).x == 1
`,
    useInstead: `class Block:
    def __init__(self, x, y=0):
        self.x = x


class Ball(Block):
    def __init__(self, x):
        super().__init__(x)


assert Ball(1).x == 1
`,
    fixes:
      'Remove it (unsafe). An argument that would then land beside the parameter of its name is passed by keyword.',
    whenToIgnore:
      'When the object really is the first argument, as when a node is its own root. Passing it by name makes that clear.',
  },
  checks: { call: checkCall, superAttribute: checkUnknownParent },
  explains: {
    misboundCall: passesReceiverTwice,
  },
};

function checkCall(call: ResolvedCall, report: Report): void {
  const { node, member } = call;
  const [first] = node.args;
  if (first?.kind !== 'Name' || !passesReceiverTwice(call)) return;
  // A subclass may send the call to a method that does want the object.
  const isWantedElsewhere = possibleClasses(call).some((subclass) => {
    const target = targetIn(subclass, call);
    return target && target !== member && !passesReceiverTwice({ ...call, member: target });
  });
  if (isWantedElsewhere && (call.form !== 'super' || member.owner.isObject)) return;
  const mismatch = mismatchOf(call);
  const displaced = parameterDisplacedBySelf(call);
  const taker = member.fn && signatureOf(member.fn).filter(isPositional)[1]?.name;
  const consequence = mismatch
    ? 'so it gets one argument too many'
    : taker
      ? `so this one lands in \`${taker}\``
      : 'so this one shifts all other arguments';
  report({
    ...explained(node, first),
    fixes: () => [
      displaced
        ? unsafeFix(`Pass ${displaced.name} instead`, replace(first, displaced.name))
        : removeReceiver(call, first),
    ],
    harm: mismatch ? 'raises' : 'shown',
    symptoms: { misfitMethod: member.fn ? [member.fn] : [] },
    message: `Python already passes \`${first.id}\` to \`${labelOf(member)}\`, ${consequence}.`,
    related: [evidence(member, 'The method that is called')],
    raises: mismatch && typeErrorFor(labelOf(member), mismatch),
  });
}

/** An override that hands on all its own arguments shows the shift even where the parent cannot be read. */
function checkUnknownParent(attribute: SuperAttribute, report: Report): void {
  const {
    node,
    call: { method },
  } = attribute;
  const call = callOf(node);
  const [first] = call?.args ?? [];
  if (
    !call ||
    first?.kind !== 'Name' ||
    !method ||
    !forwardsAfterReceiver(method, call) ||
    superTarget(attribute)?.state !== 'unknown'
  ) {
    return;
  }
  report({
    ...explained(call, first),
    harm: 'shown',
    message: `Python already passes \`${first.id}\` to the parent's \`${node.name}\`, so this one shifts all other arguments.`,
  });
}

function explained({ args }: Call, first: Name): Pick<Claim, 'node' | 'why' | 'fixes'> {
  return {
    node: first,
    why: 'A method is declared with `self`, but a call through an object or through `super()` fills it in for you. You write it yourself only when you call the method on its class.',
    fixes: () => [unsafeFix(`Remove ${first.id} from the call`, removeItem(args, first))],
  };
}

/** The other arguments move up by one, which may leave one beside the parameter that it is named after. */
function removeReceiver({ node, form, member }: ResolvedCall, first: Name): Fix | undefined {
  const title = `Remove ${first.id} from the call`;
  // Without it, the call may lack a value that only its author knows.
  if (mismatchOf({ node: { ...node, args: node.args.slice(1) }, form, member })) return undefined;
  const removal = removeItem(node.args, first);
  const parameters = (signatureOfMember(member) ?? (member.fn && signatureOf(member.fn)) ?? []).slice(1);
  const rest = node.args.slice(1).filter((arg) => arg.kind !== 'Keyword');
  const homes = rest.map((arg) => {
    const name = arg.kind === 'Name' || arg.kind === 'Attribute' ? lastName(arg) : undefined;
    return parameters.find((parameter) => parameter.name === name && !isVariadic(parameter));
  });
  const stray = homes.findIndex((home, index) => home && home !== parameters[index]);
  if (stray < 0) return unsafeFix(title, removal);
  const keywords = rest.slice(stray).map((arg, index) => {
    const home = homes[stray + index];
    const isBare = /,\s*$/.test(moduleOf(node).text.slice(node.open, arg.start));
    return home && home.role !== 'positional-only' && isBare ? insert(arg.start, `${home.name}=`) : undefined;
  });
  const named = homes.slice(stray).map((home) => home?.name);
  return (
    unsafeFix(`${title}, and pass ${named.join(', ')} by keyword`, removal, ...keywords) ??
    manualFix(title, removal)
  );
}
