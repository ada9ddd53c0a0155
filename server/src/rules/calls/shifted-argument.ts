import { type Fix, insert, replace, unsafeFix } from '../../edits/fix';
import {
  implicitArguments,
  methodAroundCall,
  mismatchOf,
  type ResolvedCall,
} from '../../model/classes/calls';
import { isReceiverName } from '../../model/classes/py-function';
import { isPositional, type Signature, signatureOfMember } from '../../model/classes/signature';
import { doubtsAboutTarget } from '../../model/definitions/call-binding';
import { PARENT_PARAMETERS } from '../../model/library/needed-initializers';
import { isBehindTest } from '../../model/names/conditions';
import { bindingsAt } from '../../model/names/resolution';
import { moduleOf } from '../../model/names/scope';
import type { Argument, Expression, Keyword, Node } from '../../syntax/ast';
import { spanOf } from '../../syntax/span';
import { lastName, someNode } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence, excerpt, labelOf } from '../wording';

export const shiftedArgument: Rule = {
  name: 'shifted-argument',
  family: 'calls',
  summary: 'A positional argument lands beside the parameter of its own name.',
  knownAs: ['arguments-out-of-order', 'W1114'],
  docs: {
    whatItDoes: `
- **Warning:** an argument goes to the parameter next to the one that it is named like, which is left with its default; or
  an override hands two arguments on to its parent the wrong way round, or an extra one that pushes the next out of its place.
- **Info:** two arguments are swapped in another call.

It is silent on swaps in reflected operators, in recursion, and under a condition.`,
    why: `Python matches positional arguments by their place alone. With no declared types, nothing notices that a flag has ended up
where a name was expected.`,
    example: `class Parcel:
    def __init__(self, courier=None, fragile=False):
        self.courier, self.fragile = courier, fragile


class Crate(Parcel):
    def __init__(self, fragile):
        super().__init__(fragile)


assert Crate(True).fragile
`,
    useInstead: `class Parcel:
    def __init__(self, courier=None, fragile=False):
        self.courier, self.fragile = courier, fragile


class Crate(Parcel):
    def __init__(self, fragile):
        super().__init__(fragile=fragile)


assert Crate(True).fragile
`,
    fixes: 'Pass it by keyword, or swap the two (unsafe).',
    whenToIgnore: 'When the names agree only by chance. Passing the argument by keyword says so.',
  },
  checks: { call: checkCall },
};

function checkCall(call: ResolvedCall, report: Report): void {
  const shifted = findShift(call);
  if (!shifted) return;
  const { argument, name, landsIn, swappedWith, pushedBy, looksMeant } = shifted;
  const rival = swappedWith ?? pushedBy;
  report({
    node: argument,
    harm: 'shown',
    looksMeant,
    doubts: doubtsAboutTarget(call),
    symptoms: { misboundCall: [call] },
    message: `\`${excerpt(argument, name)}\` lands in the parameter \`${landsIn}\` of \`${labelOf(call.member)}\`, and \`${name}\` ${rival ? `gets \`${excerpt(rival, 'another argument')}\`` : 'keeps its default'}.`,
    related: [evidence(call.member, 'The method that is called')],
    why: 'Python matches positional arguments by their place, and does not look at what they are called. A keyword says which parameter you mean.',
    fixes: () => (pushedBy ? [] : [correct(call, shifted)]),
  });
}

function correct(call: ResolvedCall, { argument, name, swappedWith }: ShiftedArgument): Fix | undefined {
  const module = moduleOf(argument);
  if (swappedWith) {
    return unsafeFix(
      'Swap the two arguments',
      replace(argument, module.source(swappedWith)),
      replace(swappedWith, module.source(argument)),
    );
  }
  const keyword: Keyword = { ...spanOf(argument), kind: 'Keyword', parent: call.node, name, value: argument };
  const args = call.node.args.map((arg) => (arg === argument ? keyword : arg));
  const isBare = /[(,]\s*$/.test(
    module.text.slice(call.node.open, argument.start).replace(/^\(\s*\(|,\s*\(/g, '?'),
  );
  const fits = isBare && !mismatchOf({ ...call, node: { ...call.node, args } });
  return fits ? unsafeFix(`Pass it as ${name}=`, insert(argument.start, `${name}=`)) : undefined;
}

/** A positional argument that is named like the parameter next to the one that it lands in. */
interface ShiftedArgument {
  readonly argument: Expression;
  readonly name: string;
  readonly landsIn: string;
  /** Its own parameter gets the argument that is named like `landsIn`. */
  readonly swappedWith: Expression | undefined;
  /** Or its own parameter gets this one, which the parent has no parameter for. */
  readonly pushedBy: Expression | undefined;
  readonly looksMeant: boolean;
}

/** One value may well serve as either. */
const LABELS = /^(?:id|name|key|label|title)$/;

function findShift(call: ResolvedCall): ShiftedArgument | undefined {
  const { node, member } = call;
  const signature = node.args.length > 0 && member.fn ? signatureOfMember(member) : undefined;
  if (!signature || signature.length < 3) return undefined;
  const slots = signature.filter(isPositional).slice(implicitArguments(call));
  const names = node.args.map(ownNameOf);
  for (const [index, name] of names.entries()) {
    const landsIn = slots[index]?.name;
    const own = [index + 1, index - 1].find((at) => name !== undefined && slots[at]?.name === name);
    if (name === undefined || landsIn === undefined || own === undefined || name.length < 3) continue;
    const rival = node.args[own];
    const isSwap = rival !== undefined && rival.kind !== 'Keyword' && names[own] === landsIn;
    const around = methodAroundCall(call);
    const isForwarding = around?.name === member.name && (call.form === 'super' || call.form === 'class');
    const isLeftOut =
      slots[index]?.hasDefault === true &&
      (!rival || rival.kind === 'Keyword' || rival.kind === 'Starred') &&
      !node.args.some((arg, at) =>
        arg.kind === 'Starred'
          ? !isForwarding || at < index
          : arg.kind === 'Keyword' && (arg.name ?? (isForwarding ? '' : name)) === name,
      );
    const isPushed =
      isForwarding && own < index && slots[index]?.hasDefault === true && isStranger(rival, signature);
    if ((!isSwap && !isLeftOut && !isPushed) || mismatchOf(call)) continue;
    // A method that calls itself, a reflected operator, and one arm of a test turn their operands round on purpose.
    if (
      isSwap &&
      (around === member.fn ||
        /^__r|revers|swap|flip|invert|transpos/i.test(around?.name ?? '') ||
        isBehindTest(node))
    ) {
      continue;
    }
    const hasBoth = bindingsAt(landsIn, node).some(({ scope }) => scope.parent !== undefined);
    const argument = node.args[index] as Expression;
    return {
      argument,
      name,
      landsIn,
      swappedWith: isSwap ? rival : undefined,
      pushedBy: isPushed && !isSwap ? (rival as Expression) : undefined,
      // Any widget may be the parent, whatever else it is to its child.
      looksMeant: isSwap
        ? !isForwarding
        : (hasBoth ||
            PARENT_PARAMETERS.test(landsIn) ||
            [name, landsIn].every((word) => LABELS.test(word))) &&
          !isForwarding,
    };
  }
  return undefined;
}

/** It is named like no parameter, and is not computed from one either. */
function isStranger(arg: Argument | undefined, signature: Signature): boolean {
  const isParameter = (node: Node): boolean =>
    (node.kind === 'Name' || node.kind === 'Attribute') &&
    signature.slice(1).some(({ name }) => name === lastName(node));
  return arg !== undefined && arg.kind !== 'Keyword' && arg.kind !== 'Starred' && !someNode(arg, isParameter);
}

/** `size`, or that of `self.size`. */
function ownNameOf(arg: Argument): string | undefined {
  if (arg.kind === 'Name') return arg.id;
  return arg.kind === 'Attribute' && arg.object.kind === 'Name' && isReceiverName(arg.object.id)
    ? arg.name
    : undefined;
}
