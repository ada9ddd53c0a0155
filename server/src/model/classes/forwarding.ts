import type { Call, Expression, FunctionDef, Name, Node, Parameter } from '../../syntax/ast';
import { callOf, lastName } from '../../syntax/walk';
import { MUTATING_METHODS } from '../library/standard-containers';
import { accessOf } from '../names/access';
import { isExpected } from '../names/guards';
import { bindingsOf, readsNamed } from '../names/resolution';
import { enclosingDef, type Scope, scopeInside } from '../names/scope';
import { memoized } from '../support/collections';
import { knownName } from './known-names';
import type { Program } from './program';
import type { PyFunction } from './py-function';

/** What a decorator's wrapper hands on unchanged: the arguments of each call, or its result too. */
export type Forwarding = 'arguments' | 'result';

/** For the function that receives what is decorated. Undefined where it may be called otherwise afterwards. */
export const forwardingOf = memoized((decorator: PyFunction): Forwarding | undefined => {
  const { program, scope, firstParameter } = decorator;
  if (decorator.owner || !firstParameter || scope.bindings.get(firstParameter.name)?.length !== 1) {
    return undefined;
  }
  const wrappers = scope.returns.map(({ value }) => wrapperIn(program, value));
  const uses = readsNamed(scope, firstParameter.name);
  const forwardings = wrappers.map((wrapper) => wrapper && forwardingBy(program, wrapper, uses));
  if (forwardings.length === 0 || forwardings.includes(undefined)) return undefined;
  return forwardings.includes('arguments') ? 'arguments' : 'result';
});

/** The `def` in `return wrapper`, `return wraps(fn)(wrapper)` and `return update_wrapper(wrapper, fn)`. */
function wrapperIn(program: Program, value: Expression | undefined): FunctionDef | undefined {
  const copiesNames = (node: Expression): boolean =>
    /^(?:functools|six)\.(?:wraps|update_wrapper)$/.test(
      knownName(program, node.kind === 'Call' ? node.callee : node) ?? '',
    );
  const name = value?.kind === 'Call' && copiesNames(value.callee) ? value.args[0] : value;
  const [only, other] = name?.kind === 'Name' ? bindingsOf(name) : [];
  return only?.node.kind === 'FunctionDef' && !other && only.node.decorators.every(copiesNames)
    ? only.node
    : undefined;
}

function forwardingBy(program: Program, wrapper: FunctionDef, uses: readonly Name[]): Forwarding | undefined {
  const scope = scopeInside(wrapper);
  const { parameters } = wrapper;
  const inside = uses.filter(({ start }) => start >= wrapper.header.end && start < wrapper.end);
  const calls = inside.flatMap((use) => callOf(use) ?? []);
  const handsOn = (call: Call): boolean =>
    enclosingDef(call) === wrapper &&
    call.args.length === parameters.length &&
    parameters.every((parameter, index) => isHandedOn(parameter, call.args[index])) &&
    !isExpected(call, 'TypeError', false);
  const takesAll = parameters.filter(({ role }) => role === 'args' || role === 'kwargs').length === 2;
  const isOnlyCalled = inside.every((use) => callOf(use) ?? use.parent?.kind === 'Attribute');
  if (!takesAll || calls.length === 0 || !isOnlyCalled || !calls.every(handsOn)) return undefined;
  if (!parameters.every((parameter) => staysAsPassed(program, scope, parameter))) return undefined;
  const givesResult = (value: Expression | undefined): boolean =>
    value?.kind === 'Name'
      ? bindingsOf(value).length > 0 && bindingsOf(value).every((one) => isResult(one.value))
      : isResult(value);
  const isResult = (value: Expression | undefined): boolean => {
    const isAwaited = value?.kind === 'Operation' && value.operator === 'await';
    return isAwaited === wrapper.isAsync && calls.includes((isAwaited ? value.operands[0] : value) as Call);
  };
  const { returns, firstYield } = scope;
  return !firstYield && returns.length > 0 && returns.every(({ value }) => givesResult(value))
    ? 'result'
    : 'arguments';
}

function isHandedOn({ name, role, defaultValue }: Parameter, argument: Node | undefined): boolean {
  const isItself = (node: Node | undefined): boolean => node?.kind === 'Name' && node.id === name;
  if (role === 'args') return argument?.kind === 'Starred' && isItself(argument.value);
  if (role === 'kwargs') return argument?.kind === 'Keyword' && !argument.name && isItself(argument.value);
  return !defaultValue && isItself(argument);
}

/** It is not bound again; and where it is the dict of keywords, nothing may add to it or take from it. */
function staysAsPassed(program: Program, scope: Scope, { name, role }: Parameter): boolean {
  const onlyLooks = ({ parent }: Name): boolean => {
    if (parent?.kind === 'Attribute') return !MUTATING_METHODS.has(parent.name);
    if (parent?.kind === 'Subscript') return accessOf(parent) === 'read';
    if (parent?.kind === 'Keyword') return parent.name === undefined;
    if (parent?.kind !== 'Call') return parent?.kind !== 'Assign';
    return (
      knownName(program, parent.callee)?.startsWith('builtins.') === true ||
      /^(?:debug|info|warning|error|format)$/.test(lastName(parent) ?? '')
    );
  };
  return (
    scope.bindings.get(name)?.length === 1 && (role !== 'kwargs' || readsNamed(scope, name).every(onlyLooks))
  );
}
