import {
  implicitArguments,
  methodAroundCall,
  mismatchOf,
  type ResolvedCall,
} from '../../../model/classes/calls';
import { expectsData } from '../../../model/classes/natures';
import { attributesStoring, type PyFunction } from '../../../model/classes/py-function';
import {
  bindArguments,
  isPositional,
  isVariadic,
  type Signature,
  signatureOf,
  signatureOfMember,
} from '../../../model/classes/signature';
import { isDeclared } from '../../../model/definitions/declared';
import { targetOf } from '../../../model/names/access';
import { bindingsOf, readsNamed } from '../../../model/names/resolution';
import { type AttributeUse, usesThrough } from '../../../model/objects/uses';
import type { Argument, Call, Parameter } from '../../../syntax/ast';
import { lastName } from '../../../syntax/walk';

/** Whether `self` in `super().m(self, …)` or `self.m(self, …)` is one argument too many. */
export function passesReceiverTwice(call: ResolvedCall): boolean {
  const { node, member } = call;
  if (!startsWithOwnObject(call)) return false;
  const rest = node.args.slice(1);
  // A decorator that we cannot read still leaves the names of an `__init__` to go by.
  const signature =
    signatureOfMember(member) ??
    (member.isCertain && member.name === '__init__' && member.fn ? signatureOf(member.fn) : undefined);
  if (signature && bindArguments(signature, rest, 1)) {
    return parameterDisplacedBySelf(call) !== undefined || isKeptAsData(call, signature);
  }
  if (mismatchOf(call)) return true;

  const method = methodAroundCall(call);
  const override = call.form === 'super' && method?.name === lastName(node) ? method : undefined;
  if (method && (override ?? method === member.fn) && forwardsAfterReceiver(method, node)) return true;
  if (!signature) return override !== undefined && member.owner.inherits('builtins.BaseException');
  const parameters = signature.slice(1);
  return (
    fitsOnePlaceEarlier(rest, parameters) ||
    (override !== undefined && hasNoPlaceForReceiver(override, parameters, rest.length === 0))
  );
}

function startsWithOwnObject(call: ResolvedCall): boolean {
  const {
    callee,
    args: [first],
  } = call.node;
  if (
    first?.kind !== 'Name' ||
    callee.kind !== 'Attribute' ||
    call.form === 'constructor' ||
    implicitArguments(call) !== 1
  ) {
    return false;
  }
  return call.form === 'super'
    ? methodAroundCall(call)?.isReceiver(first) === true
    : callee.object.kind === 'Name' && callee.object.id === first.id;
}

/** `super().m(self, *args, **kwargs)` in `m` itself; `__new__` does have to pass its class. */
export function forwardsAfterReceiver(method: PyFunction, call: Call): boolean {
  const [first, ...rest] = call.args;
  const isOwnVariadic = (argument: Argument): boolean => {
    const unpacked =
      argument.kind === 'Starred' || (argument.kind === 'Keyword' && argument.name === undefined)
        ? argument.value
        : undefined;
    return (
      unpacked?.kind === 'Name' &&
      method.node.parameters.some((parameter) => parameter.name === unpacked.id && isVariadic(parameter))
    );
  };
  return (
    lastName(call) === method.name &&
    method.name !== '__new__' &&
    method.isReceiver(first) &&
    rest.some(isOwnVariadic)
  );
}

/** Whether some argument has the name of the parameter before the one that it lands in. */
function fitsOnePlaceEarlier(rest: readonly Argument[], parameters: Signature): boolean {
  const stem = (name: string | undefined): string | undefined => name?.replace(/^_+|_+$/g, '');
  const slots = parameters.filter(isPositional).map(({ name }) => stem(name));
  return rest.some(
    (arg, index) => (arg.kind === 'Name' || arg.kind === 'Attribute') && stem(lastName(arg)) === slots[index],
  );
}

const OWNER_NAMES =
  /parent|master|owner|root|top|obj|inst|target|source|delegate|handler|listener|context|app|model|host|manager|self/i;

/** Whether the parent's first parameter is plainly for something else than the object. */
function hasNoPlaceForReceiver(override: PyFunction, [taker]: Signature, isAlone: boolean): boolean {
  if (taker?.role === 'args') return override.name === '__init__';
  // `super().__init__(self)` alone, unless the parent takes an owner.
  const isHabit =
    override.name === '__init__' && isAlone && taker?.hasDefault === true && !OWNER_NAMES.test(taker.name);
  // An override that mirrors its parent's parameters passes them, not itself.
  const isMirrored = override.node.parameters.some(({ name }) => name === taker?.name);
  return isHabit || isMirrored || (taker?.node !== undefined && expectsData(override.program, taker.node));
}

/** A lone `self` fills a parameter that the parent's `__init__` only stores, and no code takes that for an object. */
function isKeptAsData(call: ResolvedCall, [, taker]: Signature): boolean {
  const { cls, form, node } = call;
  const { fn, owner, name } = call.member;
  const isLone = form === 'super' && name === '__init__' && node.args.length === 1 && !mismatchOf(call);
  if (!isLone || !taker || OWNER_NAMES.test(taker.name) || !fn || owner.module.origin !== 'own') return false;
  const stored = attributesStoring(fn, taker.name);
  const expectsObject = ({ node }: AttributeUse): boolean => {
    const { parent } = node;
    if (parent?.kind === 'Operation') return parent.operator.startsWith('is');
    if (parent?.kind === 'Attribute') return isDeclared(cls, parent.name);
    // A function of the project, or a variable, may use it in any way.
    const outer = parent?.kind === 'Keyword' ? parent.parent : parent;
    if (outer?.kind === 'Call') return outer.callee.kind !== 'Name' || bindingsOf(outer.callee).length > 0;
    return targetOf(node) !== undefined;
  };
  return (
    stored?.length === 1 && !stored.some((attribute) => usesThrough(owner, attribute).some(expectsObject))
  );
}

/** In `super().__init__(self)`: the override's own, unused parameter that is named like the one where `self` lands. */
export function parameterDisplacedBySelf(call: ResolvedCall): Parameter | undefined {
  const method = call.form === 'super' && call.node.args.length === 1 ? methodAroundCall(call) : undefined;
  const taker =
    method?.name === call.member.name && !mismatchOf(call) ? signatureOfMember(call.member)?.[1] : undefined;
  const own = method?.node.parameters.find(({ name }) => name === taker?.name);
  return method && own && readsNamed(method.scope, own.name).length === 0 ? own : undefined;
}
