import type { Argument, Expression } from '../../syntax/ast';
import { implicitArguments, methodAroundCall, mismatchOf, type ResolvedCall } from '../classes/calls';
import { isReceiverName } from '../classes/py-function';
import { isPositional, signatureOfMember } from '../classes/signature';
import { PARENT_PARAMETERS } from '../library/needed-initializers';
import { isBehindTest } from '../names/conditions';
import { bindingsAt } from '../names/resolution';

/** A positional argument that is named like the parameter next to the one that it lands in. */
export interface ShiftedArgument {
  readonly argument: Expression;
  readonly name: string;
  readonly landsIn: string;
  /** Its own parameter gets the argument that is named like `landsIn`. Otherwise it gets none. */
  readonly swappedWith: Expression | undefined;
  readonly looksMeant: boolean;
}

/** One value may well serve as either. */
const LABELS = /^(?:id|name|key|label|title)$/;

export function findShift(call: ResolvedCall): ShiftedArgument | undefined {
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
    if ((!isSwap && !isLeftOut) || mismatchOf(call)) continue;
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

/** `size`, or that of `self.size`. */
function ownNameOf(arg: Argument): string | undefined {
  if (arg.kind === 'Name') return arg.id;
  return arg.kind === 'Attribute' && arg.object.kind === 'Name' && isReceiverName(arg.object.id)
    ? arg.name
    : undefined;
}
