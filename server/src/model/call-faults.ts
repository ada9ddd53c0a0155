import type { Argument, Call, Expression } from '../syntax/ast';
import { lastName } from '../syntax/walk';
import { implicitArguments, mismatchOf, type ResolvedCall } from './calls';
import { evaluate } from './evaluate';
import { knownName } from './known-names';
import { CONTAINER_FACTORIES, DATA_FACTORIES } from './libraries';
import { bindingsOf } from './names';
import { isPlainData } from './natures';
import { isReceiverName, type PyFunction } from './py-function';
import { enclosingMethodDef } from './scope';
import { bindArguments, isPositional, type Signature, signatureOf, signatureOfMember } from './signature';

/** The two particular causes of a wrong argument list. Each is asked for in several places, so that one cause gets one finding. */

export function methodAroundCall({ node, cls }: ResolvedCall): PyFunction | undefined {
  const def = enclosingMethodDef(node);
  return def && cls.program.functionOf(def);
}

function isReceiverOf(method: PyFunction | undefined, argument: Argument | undefined): boolean {
  return argument?.kind === 'Name' && bindingsOf(argument).some(({ node }) => node === method?.receiver);
}

/** What shows that `self` in `super().m(self, …)` or `self.m(self, …)` is one argument too many. */
export function signOfDoubledReceiver(call: ResolvedCall): 'count' | 'names' | 'forwarding' | undefined {
  const { node, form, member } = call;
  const [first, ...rest] = node.args;
  if (
    first?.kind !== 'Name' ||
    node.callee.kind !== 'Attribute' ||
    form === 'constructor' ||
    implicitArguments(call) !== 1
  )
    return undefined;
  const method = methodAroundCall(call);
  const { object } = node.callee;
  if (form === 'super' ? !isReceiverOf(method, first) : object.kind !== 'Name' || object.id !== first.id)
    return undefined;

  // A decorator that we cannot read still leaves the names to go by.
  const strict = signatureOfMember(member);
  const signature =
    strict ??
    (member.isCertain && member.fn && member.name === '__init__' ? signatureOf(member.fn) : undefined);
  if (signature && bindArguments(signature, rest, 1))
    return mismatchOf(call)?.problem === 'too-many' && rest.length === 0 ? 'count' : undefined;
  if (strict && mismatchOf(call)) return 'count';
  const isOverride = form === 'super' && method?.name === node.callee.name;
  if (isOverride && forwardsAfterReceiver(method, node)) return 'forwarding';
  if (!signature) return isOverride && member.owner.inherits('builtins.BaseException') ? 'names' : undefined;
  return namesShowShift(call, signature.slice(1), rest, isOverride ? method : undefined)
    ? 'names'
    : undefined;
}

/** `super().m(self, *args, **kwargs)` in `m` itself. */
export function forwardsAfterReceiver(method: PyFunction, call: Call): boolean {
  const [first, ...rest] = call.args;
  return (
    lastName(call) === method.name &&
    isReceiverOf(method, first) &&
    rest.some((arg) => isOwnVariadic(method, arg))
  );
}

function isOwnVariadic(method: PyFunction, argument: Argument): boolean {
  const unpacked =
    argument.kind === 'Starred' || (argument.kind === 'Keyword' && argument.name === undefined)
      ? argument.value
      : undefined;
  return (
    unpacked?.kind === 'Name' &&
    method.node.parameters.some(
      ({ name, role }) => name === unpacked.id && (role === 'args' || role === 'kwargs'),
    )
  );
}

function namesShowShift(
  { cls }: ResolvedCall,
  parameters: Signature,
  rest: readonly Argument[],
  override: PyFunction | undefined,
): boolean {
  const slots = parameters.filter(isPositional);
  const stem = (name: string | undefined): string | undefined => name?.replace(/^_+|_+$/g, '');
  const fitsOneEarlier = rest.some(
    (arg, index) =>
      arg.kind !== 'Keyword' &&
      arg.kind !== 'Call' &&
      slots[index] &&
      stem(lastName(arg)) === stem(slots[index].name),
  );
  if (fitsOneEarlier) return true;
  const [taker] = slots;
  if (!override) return false;
  // An override that mirrors its parent's parameters passes them, not itself.
  if (!taker) return parameters.some(({ role }) => role === 'args') && override.name === '__init__';
  const { annotation, defaultValue } = taker.node ?? {};
  const type = (annotation && knownName(cls.program, annotation)) ?? '';
  const wantsData =
    (type !== 'builtins.object' && (DATA_FACTORIES.has(type) || CONTAINER_FACTORIES.has(type))) ||
    (defaultValue !== undefined &&
      defaultValue.kind !== 'Name' &&
      isPlainData(cls.program, defaultValue) &&
      cls.table === undefined);
  return wantsData || override.node.parameters.some(({ name }) => name === taker.name);
}

/** `no-instance`: `C.method(…)` with none. `other-object`: a parent's `__init__` is run on something else than `self`. */
export function signOfMissingInstance(call: ResolvedCall): 'no-instance' | 'other-object' | undefined {
  const { node, form, member, cls } = call;
  if (
    form !== 'class' ||
    member.kind !== 'method' ||
    !member.isCertain ||
    member.name === '__new__' ||
    cls.isMetaclass
  )
    return undefined;
  const receiver = member.fn?.receiver;
  if (member.fn && (!receiver || !isReceiverName(receiver.name))) return undefined;
  const [first] = node.args;
  const method = methodAroundCall(call);
  if (isReceiverOf(method, first) || (first?.kind === 'Keyword' && first.name === receiver?.name))
    return undefined;
  const signature = signatureOfMember(member);
  const worksWithInstance = signature !== undefined && !bindArguments(signature, node.args, 1);
  const isParentCall =
    member.name === '__init__' &&
    method?.name === '__init__' &&
    method.receiver !== undefined &&
    method.owner?.isSubclassOf(cls) === true;
  const given = first && first.kind !== 'Keyword' ? evaluate(cls.program, first) : undefined;
  if (isParentCall) {
    if (member.owner.knownName === 'builtins.object' && first) return undefined;
    if (given?.kind === 'instance' && given.isReceiver) return undefined;
    const isFresh =
      first !== undefined && first.kind !== 'Keyword' && first.kind !== 'Starred' && isMadeOnTheSpot(first);
    if (isFresh)
      return worksWithInstance && mismatchOf(call)
        ? 'no-instance'
        : signature && worksWithInstance && first.kind !== 'Call'
          ? 'no-instance'
          : 'other-object';
    return !first ||
      first.kind !== 'Name' ||
      bindingsOf(first).every(({ node: bound }) => bound.kind === 'Parameter')
      ? 'no-instance'
      : undefined;
  }
  if (given?.kind === 'instance' && (given.cls.isSubclassOf(member.owner) || !given.exact)) return undefined;
  if (mismatchOf(call)?.problem === 'missing')
    return worksWithInstance || node.args.length === 0 ? 'no-instance' : undefined;
  const usesReceiver =
    member.fn?.scope.attributes.some(({ object }) => isReceiverOf(member.fn, object)) === true;
  const isData =
    first !== undefined &&
    first.kind !== 'Keyword' &&
    isPlainData(cls.program, first) &&
    !cls.knownMro.some(({ table, knownName: name }) => table && name !== 'builtins.object');
  return usesReceiver && isData && worksWithInstance ? 'no-instance' : undefined;
}

function isMadeOnTheSpot(value: Expression): boolean {
  return value.kind === 'Collection' || value.kind === 'Call';
}
