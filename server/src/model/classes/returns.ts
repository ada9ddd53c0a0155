import type { Expression, Parameter, Return } from '../../syntax/ast';
import { isNone, lastName } from '../../syntax/walk';
import { PROCEDURES } from '../library/libraries';
import { isConditional, mayBeSkipped } from '../names/flow';
import { bindingsOf, readsNamed } from '../names/resolution';
import { isDefined, mapDefined, memoized } from '../support/collections';
import { calledFunction } from './calls';
import { evaluate } from './evaluate';
import { knownName } from './known-names';
import { isNeverNone } from './natures';
import type { Program } from './program';
import type { PyFunction } from './py-function';

/** Whether a `__new__` gives nothing but instances of the class that it was called for. */
export const returnsOwnInstance = memoized((fn: PyFunction): boolean => {
  if (fn.module.isStub) return true;
  return fn.scope.returns.every(({ value }) => {
    if (!value) return true;
    const made = evaluate(fn.program, value);
    if (made.kind === 'instance') return made.isReceiver && !made.exact && !rebindsReceiver(fn);
    // A singleton keeps its instance on the class.
    return value.kind === 'Attribute' && evaluate(fn.program, value.object).kind === 'class';
  });
}, false);

function rebindsReceiver({ scope, receiver }: PyFunction): boolean {
  return !receiver || scope.bindings.get(receiver.name)?.length !== 1;
}

/** What the function's `return` statements give, but for None. */
export function returnedValues(fn: PyFunction): Expression[] {
  return mapDefined(fn.scope.returns, ({ value }) => (isNone(value) ? undefined : value));
}

/** `unknown-call`: it is whatever a function that we cannot read returns. */
export type Result = 'none' | 'value' | 'unknown-call' | 'unknown';

const MAX_DEPTH = 4;

/** Whether the expression gives None. Where some path gives another value, that counts. */
export function resultOf(program: Program, expression: Expression, depth = 0): Result {
  if (isNone(expression)) return 'none';
  if (isNeverNone(program, expression)) return 'value';
  const worstOf = (parts: readonly Expression[]): Result => {
    const results = parts.map((part) =>
      depth < MAX_DEPTH ? resultOf(program, part, depth + 1) : 'unknown-call',
    );
    return (
      (['value', 'unknown', 'unknown-call'] as const).find((result) => results.includes(result)) ?? 'none'
    );
  };
  if (expression.kind === 'Conditional') return worstOf([expression.whenTrue, expression.whenFalse]);
  if (expression.kind === 'Name') {
    const values = bindingsOf(expression).map(({ value }) => value);
    return values.length > 0 && values.every(isDefined) ? worstOf(values) : 'unknown';
  }
  if (expression.kind !== 'Call') return 'unknown';
  const isInitializer = expression.callee.kind === 'Attribute' && expression.callee.name === '__init__';
  if (isInitializer || PROCEDURES.has(knownName(program, expression.callee) ?? '')) return 'none';
  const fn = calledFunction(program, expression);
  if (!fn || fn.isWrapped || fn.module.isStub || fn.isPlaceholder) return 'unknown-call';
  if (fn.node.isAsync || fn.scope.firstYield) return 'value';
  const result = worstOf(returnedValues(fn));
  return result === 'unknown' ? 'unknown-call' : result;
}

/** Whether a metaclass's `__call__` always makes the instance in the usual way, from the arguments that it was given. */
export const onlyHandsOnCall = memoized((fn: PyFunction): boolean => {
  const { scope, node, owner } = fn;
  const [, args, kwargs] = node.parameters;
  const [call, ...others] = scope.calls.filter((one) => lastName(one) === '__call__');
  const isPlain = args?.role === 'args' && kwargs?.role === 'kwargs' && node.decorators.length === 0;
  if (!isPlain || !call || others.length > 0 || isConditional(call) || mayBeSkipped(call)) return false;
  const isOnlyUnpacked = ({ name }: Parameter): boolean =>
    scope.bindings.get(name)?.length === 1 &&
    readsNamed(scope, name).some((read) => read.parent?.parent === call) &&
    readsNamed(scope, name).every(
      ({ parent }) => parent?.kind !== 'Attribute' && parent?.kind !== 'Subscript',
    );
  const isItsResult = ({ value }: Return): boolean =>
    value === call ||
    (value?.kind === 'Name' && bindingsOf(value).every((binding) => binding.value === call));
  return (
    owner?.findInherited('__call__')?.owner.knownName === 'builtins.type' &&
    call.args.filter((arg) => !fn.isReceiver(arg)).length === 2 &&
    [args, kwargs].every(isOnlyUnpacked) &&
    scope.returns.length > 0 &&
    scope.returns.every(isItsResult)
  );
}, false);
