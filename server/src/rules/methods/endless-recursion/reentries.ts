import { mismatchOf, resolveCall } from '../../../model/classes/calls';
import { isBuiltin } from '../../../model/classes/known-names';
import type { Member } from '../../../model/classes/members';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import type { FunctionKind, PyFunction } from '../../../model/classes/py-function';
import { allSubclasses } from '../../../model/classes/subclasses';
import { isSetOnInstance } from '../../../model/classes/writes';
import { possibleDefinitionsOf } from '../../../model/definitions/possible-definitions';
import { OPERATOR_METHODS } from '../../../model/library/special-names';
import { type Access, accessOf, storedName } from '../../../model/names/access';
import { alwaysReaches, isInHandler } from '../../../model/names/flow';
import { bindingsOf, readsInClassBody } from '../../../model/names/resolution';
import { some } from '../../../model/support/collections';
import type { Attribute, Call, Expression, Node } from '../../../syntax/ast';
import { callOf, lastName } from '../../../syntax/walk';

/** The places where the method starts itself again, on the same object, in the order of the text. */
export function reentriesOf(fn: PyFunction): Expression[] {
  const { receiver, scope, name } = fn;
  // Once the receiver is rebound, as in a walk along a list, it means another object.
  if (receiver && scope.bindings.get(receiver.name)?.length !== 1) return [];
  let places: Expression[];
  if (ATTRIBUTE_HOOKS.has(name)) places = throughHook(fn);
  else if (fn.kind === 'method' || fn.kind === 'classmethod' || fn.kind === 'staticmethod') {
    places = [...throughOperator(fn), ...throughCall(fn), ...throughGivenProperty(fn), ...throughParent(fn)];
  } else places = [...throughProperty(fn), ...throughParent(fn)];
  return places.sort((a, b) => a.start - b.start);
}

export const ATTRIBUTE_HOOKS: ReadonlySet<string> = new Set([
  '__setattr__',
  '__getattribute__',
  '__getattr__',
]);

const ACCESSES: Readonly<Partial<Record<FunctionKind, readonly Access[]>>> = {
  getter: ['read', 'update'],
  computed: ['read', 'update'],
  setter: ['write', 'update'],
  deleter: ['delete'],
};

function ownAttributes(fn: PyFunction, accesses: readonly Access[]): Attribute[] {
  return fn.ownAttributes.filter((node) => accesses.includes(accessOf(node)));
}

function throughHook(fn: PyFunction): Expression[] {
  const callsOfBuiltin = (builtin: string): Call[] =>
    fn.scope.calls.filter(
      ({ callee, args }) => fn.isReceiver(args[0]) && isBuiltin(fn.program, callee, builtin),
    );
  if (fn.name === '__setattr__') {
    return [...ownAttributes(fn, ['write', 'update']), ...callsOfBuiltin('setattr')];
  }
  // `__getattr__` runs only for a name that is missing, such as the one that it was asked for.
  const askedAgain = callsOfBuiltin('getattr').filter(
    ({ args }) =>
      args[1]?.kind === 'Name' && bindingsOf(args[1]).every(({ node }) => node.kind === 'Parameter'),
  );
  return fn.name === '__getattribute__' ? [...ownAttributes(fn, ['read']), ...askedAgain] : askedAgain;
}

function throughProperty(fn: PyFunction): Expression[] {
  const { owner, name, kind } = fn;
  const places = ownAttributes(fn, ACCESSES[kind] ?? []).filter((node) => node.name === name);
  // A value that is stored on the instance hides a cached property.
  const mayBeStored =
    places.length > 0 &&
    kind === 'computed' &&
    owner !== undefined &&
    some(possibleDefinitionsOf(owner, name), ({ kind }) => kind !== 'member' && kind !== 'stub');
  return mayBeStored ? [] : places;
}

function throughOperator(fn: PyFunction): Expression[] {
  if (!OPERATOR_METHODS.has(fn.name)) return [];
  return fn.scope.names
    .filter((read) => fn.isReceiver(read) && specialMethodFor(fn.program, read) === fn.name)
    .map((read) =>
      read.parent?.kind === 'Loop' || read.parent?.kind === 'ForClause' ? read : (read.parent as Expression),
    );
}

function throughCall(fn: PyFunction): Expression[] {
  return fn.scope.calls.filter((call) => {
    const { callee, args, parent } = call;
    if (callee.kind !== 'Attribute' || callee.name !== fn.name) return false;
    if (!fn.isReceiver(callee.object) && lastName(callee.object) !== fn.owner?.name) return false;
    const resolved = resolveCall(fn.program, call);
    const isSameObject =
      fn.isReceiver(callee.object) ||
      (resolved?.form === 'class' && (fn.kind === 'staticmethod' || fn.isReceiver(args[0])));
    const runsNow = !fn.node.isAsync || (parent?.kind === 'Operation' && parent.operator === 'await');
    return resolved?.member.fn === fn && isSameObject && runsNow && !mismatchOf(resolved);
  });
}

/** For a function that `property(getter, setter)` is given. */
function throughGivenProperty(fn: PyFunction): Expression[] {
  const uses = fn.owner ? readsInClassBody(fn.owner.scope, fn.name) : [];
  const member = uses.length > 0 ? propertyMadeWith(fn) : undefined;
  const kind = (['getter', 'setter', 'deleter'] as const).find((one) => member?.accessor(one) === fn);
  return kind
    ? ownAttributes(fn, ACCESSES[kind] ?? []).filter((node) => storedName(node) === member?.name)
    : [];
}

export function propertyMadeWith(fn: PyFunction): Member | undefined {
  const isMadeWith = (member: Member): boolean =>
    member.value?.kind === 'Call' &&
    (['getter', 'setter', 'deleter'] as const).some((kind) => member.accessor(kind) === fn);
  return [...(fn.owner?.members.values() ?? [])].find(isMadeWith);
}

/** An override uses an inherited method or property that does nothing but come back to it. */
function throughParent(fn: PyFunction): Expression[] {
  const { owner } = fn;
  const own =
    owner?.bases.length && owner.findInherited(fn.storedName) ? owner.members.get(fn.storedName) : undefined;
  if (!owner || own?.fn !== fn) return [];
  const runs = (from: PyFunction, node: Attribute): Member | undefined => {
    const member = owner.find(storedName(node));
    const isRun = member?.fn?.kind === 'getter' || (member?.kind === 'method' && callOf(node) !== undefined);
    return isRun &&
      member.fn?.runsWhenCalled &&
      from.isReceiver(node.object) &&
      !isSetOnInstance(owner, member.name)
      ? member
      : undefined;
  };
  return ownAttributes(fn, ['read']).filter((node) => {
    const other = runs(fn, node);
    const back = other?.fn && other.owner !== owner ? other.fn : undefined;
    const returns =
      back?.scope.attributes.filter((use) => use.name === fn.name && runs(back, use) === own) ?? [];
    const isMended = (subclass: PyClass): boolean => subclass.find(other?.name ?? '') !== other;
    return (
      back &&
      returns.length > 0 &&
      alwaysReaches(back.node.body, returns, false) &&
      !allSubclasses(owner).some(isMended)
    );
  });
}

/** Whether one of the places is reached again and again: on every path, or in a getter that changes nothing on the way. */
export function neverEnds(fn: PyFunction, places: readonly Expression[]): boolean {
  // A setter that checks its value gets the same value again, so its `raise` is no way out.
  const mayRaise = fn.kind === 'setter' || fn.name === '__setattr__';
  if (alwaysReaches(fn.node.body, places, mayRaise)) return true;
  const { attributes, calls, redirected } = fn.scope;
  const isBefore = ({ end }: Node): boolean => end <= (places[0]?.start ?? 0);
  const mayChange =
    calls.some(isBefore) || attributes.some((node) => isBefore(node) && accessOf(node) !== 'read');
  return fn.kind === 'getter' && !mayChange && !redirected && !places.some(isInHandler);
}

const BUILTIN_HOOKS = ['len', 'str', 'repr', 'iter', 'next', 'hash', 'bool', 'abs'];
const ITEM_HOOKS: Readonly<Partial<Record<Access, string>>> = {
  read: '__getitem__',
  write: '__setitem__',
  delete: '__delitem__',
};

/** The special method that Python calls on the object because of where it stands: `len(x)`, `x[key]`, `for … in x`. */
function specialMethodFor(program: Program, object: Expression): string | undefined {
  const { parent } = object;
  if (parent?.kind === 'Subscript' && parent.object === object) return ITEM_HOOKS[accessOf(parent)];
  if (parent?.kind === 'Loop' ? parent.target && parent.head === object : parent?.kind === 'ForClause') {
    return '__iter__';
  }
  if (parent?.kind === 'Operation' && parent.operands.length === 2) {
    if (parent.operator === '==' && parent.operands[0] === object) return '__eq__';
    return parent.operator === 'in' && parent.operands[1] === object ? '__contains__' : undefined;
  }
  const builtin =
    parent?.kind === 'Call' && parent.args.length === 1
      ? BUILTIN_HOOKS.find((name) => isBuiltin(program, parent.callee, name))
      : undefined;
  return builtin && `__${builtin}__`;
}
