import type { Call, Name } from '../syntax/ast';
import { callOf } from '../syntax/walk';
import { isSpecialName } from './access';
import { resolveCall, type ResolvedCall } from './calls';
import { isDefined, memoized } from './collections';
import { isGivenByHierarchy, isNamedByMetaclass, isReshaped } from './instance-attributes';
import { isReceiverName, type PyFunction } from './py-function';
import { bindArguments, isPositional, signatureOf } from './signature';
import { operandCount } from './special-methods';
import { instantiationsOf, isInstantiated } from './subclasses';
import { unplacedUses, usesThrough } from './uses';

/** The signs that a method was written without its `self` or `cls`. */
export interface MissingReceiver {
  /** False where it works as a plain function, because it is only ever called through its class. */
  readonly isProven: boolean;
  /** A read of the `self` that it does not declare. */
  readonly read: Name | undefined;
  /** A call that fails for it, or the one through the class. */
  readonly call: Call | undefined;
}

/** The calls of the method in the user's files. Needs the index. */
export function callsOf(fn: PyFunction): ResolvedCall[] {
  const { program, owner } = fn;
  const calls = owner
    ? [
        ...usesThrough(owner, fn.storedName).map(({ node }) => node),
        ...unplacedUses(program, fn.storedName),
      ].map(callOf)
    : [];
  if (owner && fn.name === '__init__') calls.push(...instantiationsOf(owner));
  return calls
    .map((call) => call && resolveCall(program, call))
    .filter(isDefined)
    .filter(({ member }) => member.fn === fn);
}

export const missingReceiver = memoized((fn: PyFunction): MissingReceiver | undefined => {
  const { owner, node, firstParameter: first } = fn;
  if (
    !owner ||
    fn.kind === 'function' ||
    fn.kind === 'staticmethod' ||
    (first?.name === 'self' && fn.takes !== 'class')
  )
    return undefined;
  const read = first?.name === 'cls' && fn.takes === 'class' ? undefined : fn.undeclaredReceiver;
  if (read && !fn.module.hasBrokenWord(read.id)) return { isProven: true, read, call: undefined };
  if (
    (first && isReceiverName(first.name)) ||
    node.parameters[0]?.role === 'args' ||
    fn.isWrapped ||
    owner.isDeclarative
  )
    return undefined;

  // An unknown base or a metaclass may take the functions as they are, as `zope.interface` does.
  if ((isReshaped(owner) && fn.isPlaceholder) || isNamedByMetaclass(owner, fn.name)) return undefined;
  const hasSelfLater = fn.name === '__init__' && node.parameters.some(({ name }) => name === 'self');
  if (first && (hasSelfLater || isOneParameterShort(fn)))
    return { isProven: true, read: undefined, call: undefined };

  const signature = signatureOf(fn);
  const calls = callsOf(fn);
  const isBound = ({ form }: ResolvedCall): boolean => form !== 'class' || fn.takes === 'class';
  const failing = calls.find(
    (call) =>
      isBound(call) &&
      (!first ||
        (bindArguments(signature, call.node.args, 1) && !bindArguments(signature, call.node.args, 0))),
  );
  if (failing) return { isProven: true, read: undefined, call: failing.node };
  const isCalledByPython = isSpecialName(fn.name) || fn.kind !== 'method';
  const usesFirstAsObject = fn.scope.attributes.some(
    ({ object, name }) =>
      object.kind === 'Name' && object.id === first?.name && isGivenByHierarchy(owner, name),
  );
  if (calls.length > 0 && !calls.some(isBound) && !isCalledByPython && !usesFirstAsObject)
    return { isProven: false, read: undefined, call: calls[0]?.node };
  if (first || (isReshaped(owner) && !isCalledByPython)) return undefined;
  const isNamespace =
    owner.bases.length === 0 &&
    owner.methods.every(({ takes, receiver }) => takes !== 'instance' || !receiver) &&
    !isInstantiated(owner);
  return { isProven: isCalledByPython || !isNamespace, read: undefined, call: undefined };
});

/** Python calls a special method with a fixed number of arguments. */
function isOneParameterShort({ name, node: { parameters } }: PyFunction): boolean {
  const isPlain = parameters.every((parameter) => isPositional(parameter) && !parameter.defaultValue);
  return isPlain && parameters.length === operandCount(name);
}
