import type { Expression, Parameter, Return, Statement } from '../../syntax/ast';
import { argumentOf, attributeOf, isNone, lastName } from '../../syntax/walk';
import { PROCEDURES } from '../library/libraries';
import { targetOf } from '../names/access';
import { canFallThrough, isConditional, mayBeSkipped } from '../names/flow';
import { bindingOfTarget, bindingsOf, readsNamed, readsOf } from '../names/resolution';
import { isUsedAsValue } from '../names/roles';
import { isDefined, mapDefined, memoized } from '../support/collections';
import { MAX_RESULT_DEPTH } from '../support/limits';
import { calledFunction } from './calls';
import { isDraft } from './class-effects';
import { evaluate } from './evaluate';
import { isBuiltin, knownName } from './known-names';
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
type Result = 'none' | 'value' | 'unknown-call' | 'unknown';

/** Whether the expression gives None. Where some path gives another value, that counts. */
export function resultOf(program: Program, expression: Expression, depth = 0): Result {
  if (isNone(expression)) return 'none';
  if (isNeverNone(program, expression)) return 'value';
  const worstOf = (parts: readonly Expression[]): Result => {
    const results = parts.map((part) =>
      depth < MAX_RESULT_DEPTH ? resultOf(program, part, depth + 1) : 'unknown-call',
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

/** Whether the function does some work, can get to its end, and never returns a value. */
export function givesNothing(fn: PyFunction): boolean {
  const { node, scope, program } = fn;
  if (fn.isPlaceholder || fn.isAbstract || fn.isOverload || scope.firstYield || scope.broken) return false;
  const last = node.body.statements.at(-1);
  const ends = scope.returns.length > 0 || (canFallThrough(node.body) && !mayRaiseInstead(program, last));
  const isPrinted = (value: Expression): boolean =>
    value.kind === 'Call' && isBuiltin(program, value.callee, 'print');
  return (
    ends &&
    scope.returns.every(({ value }) => !value || isPrinted(value)) &&
    !node.body.statements.some(isDraft)
  );
}

/** A last call of a helper may be there to raise, as in a lazy proxy or a test double. */
function mayRaiseInstead(program: Program, last: Statement | undefined): boolean {
  const value = last?.kind === 'ExpressionStatement' ? last.value : undefined;
  if (value?.kind === 'Operation') return value.operands.every(({ kind }) => kind === 'Constant');
  if (value?.kind !== 'Call' || knownName(program, value.callee)?.startsWith('builtins.')) return false;
  const helper = calledFunction(program, value);
  if (helper) return helper.scope.returns.length === 0 && !canFallThrough(helper.node.body);
  return value.callee.kind !== 'Attribute' || value.callee.object.kind !== 'String';
}

/** The value that the function's last statement prints, or works out and drops. */
export function droppedValueOf({ node, program }: PyFunction): Expression | undefined {
  const last = node.body.statements.at(-1);
  const value = last?.kind === 'ExpressionStatement' || last?.kind === 'Return' ? last.value : undefined;
  if (value?.kind !== 'Call') return value;
  if (!isBuiltin(program, value.callee, 'print')) {
    return resultOf(program, value) === 'value' && !calledFunction(program, value) ? value : undefined;
  }
  const printed = value.args.length === 1 ? argumentOf(value, 0) : undefined;
  return printed?.kind === 'Starred' ? undefined : printed;
}

/** Whether the call's result is kept or worked with, and not just dropped or passed back to the caller. */
export function isResultUsed(node: Expression): boolean {
  const target = targetOf(node);
  if (!target) return isUsedAsValue(node) || attributeOf(node) !== undefined;
  const binding = bindingOfTarget(target);
  return !binding || readsOf(binding).some(({ parent }) => parent?.kind !== 'Return');
}
