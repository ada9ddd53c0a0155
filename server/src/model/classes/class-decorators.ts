// A class decorator is read like any code that receives the class: it adds what it sets, and nothing else.

import type { Expression, Parameter } from '../../syntax/ast';
import { argumentOf, lastName } from '../../syntax/walk';
import { CLASS_DECORATORS } from '../library/known-decorators';
import { canFallThrough } from '../names/flow';
import { bindingsOf } from '../names/resolution';
import { findMap, isDefined } from '../support/collections';
import { MAX_EFFECT_DEPTH } from '../support/limits';
import { calledFunction } from './calls';
import { addEffects, type Effects, effectsOnParameter, noEffects } from './effects';
import { evaluate, resolve } from './evaluate';
import { allKnownNames, isConfigured, knownName } from './known-names';
import { resolveLibrary } from './library-reading';
import type { Program } from './program';
import type { PyFunction } from './py-function';
import { returnedValues } from './returns';
import { isPositional } from './signature';
import type { Value } from './values';

/** Undefined where the decorator cannot be read, or may put something else in the place of the class. */
export function effectsOfDecorator(program: Program, decorator: Expression): Effects | undefined {
  const callee = decorator.kind === 'Call' ? decorator.callee : decorator;
  const named = evaluate(program, callee);
  const total = noEffects();
  if (isDeclaredHarmless(program, callee, named)) return total;
  // Each version of Python may have its own.
  for (const value of (named.kind === 'unknown' && named.choices) || [named]) {
    const known = findMap(allKnownNames(program, value), (name) => CLASS_DECORATORS.get(name));
    for (const name of known ?? []) total.sets.add(name);
    if (known) continue;
    const functions = functionsApplied(program, decorator, resolveLibrary(program, value));
    if (functions.length === 0) return undefined;
    for (const fn of functions) {
      const parameter = fn && firstArgumentOf(fn);
      if (!fn || !parameter || !handsBack(fn, parameter, 0)) return undefined;
      addEffects(total, effectsOnParameter(fn, parameter));
    }
  }
  return total;
}

function isDeclaredHarmless(program: Program, callee: Expression, value: Value): boolean {
  const { harmlessDecorators } = program.project.options;
  if (harmlessDecorators.length === 0) return false;
  const names = allKnownNames(program, value);
  // The method of an object, as in `@registry.add`, has no module to go by.
  return names.length > 0
    ? isConfigured(harmlessDecorators, names)
    : harmlessDecorators.some((name) => name.endsWith(`.${lastName(callee)}`));
}

/** The functions that may receive the class. `value` is what the decorator names, before any options. */
function functionsApplied(program: Program, decorator: Expression, value: Value): (PyFunction | undefined)[] {
  if (decorator.kind !== 'Call') return [functionBehind(program, decorator, value)];
  if (value.kind === 'class') {
    return [value.cls.makesOwnInstances ? value.cls.find('__call__')?.fn : undefined];
  }
  const factory = functionBehind(program, decorator.callee, value);
  if (!factory || !isReadable(factory)) return [];
  const made = returnedValues(factory).map((result) => functionMadeBy(program, result));
  // One that also works without options has a path that takes the class at once.
  return firstArgumentOf(factory)?.defaultValue && !argumentOf(decorator, 0) ? made.filter(isDefined) : made;
}

function functionBehind(program: Program, node: Expression, value: Value): PyFunction | undefined {
  if (value.kind === 'function') return value.fn;
  if (value.kind === 'instance') return value.cls.find('__call__')?.fn;
  const object = node.kind === 'Attribute' ? resolve(program, node.object) : undefined;
  return object?.kind === 'class' || object?.kind === 'instance'
    ? object.cls.find(lastName(node) ?? '')?.fn
    : undefined;
}

/** An inner function, or one that `partial` has given its options by name. */
function functionMadeBy(program: Program, result: Expression): PyFunction | undefined {
  const isPartial =
    result.kind === 'Call' &&
    knownName(program, result.callee) === 'functools.partial' &&
    !argumentOf(result, 1);
  const named = isPartial ? argumentOf(result, 0) : result;
  const value = named && evaluate(program, named);
  return value?.kind === 'function' ? value.fn : undefined;
}

function firstArgumentOf({ node, receiver }: PyFunction): Parameter | undefined {
  return node.parameters.find((parameter) => parameter !== receiver && isPositional(parameter));
}

function isReadable(fn: PyFunction): boolean {
  return fn.runsWhenCalled && !fn.module.isStub && !canFallThrough(fn.node.body);
}

/** Whether the function returns what it got in the parameter, itself or through helpers. */
function handsBack(fn: PyFunction, parameter: Parameter, depth: number): boolean {
  const { program } = fn;
  const isSame = (node: Expression | undefined, steps: number): boolean => {
    if (steps > MAX_EFFECT_DEPTH) return false;
    if (node?.kind === 'Name') {
      const bindings = bindingsOf(node);
      return (
        bindings.length > 0 && bindings.every((one) => one.node === parameter || isSame(one.value, steps + 1))
      );
    }
    if (node?.kind !== 'Call') return false;
    if (knownName(program, node.callee) === 'typing.cast') return isSame(argumentOf(node, 1), steps);
    const helper = isSame(argumentOf(node, 0), steps) ? calledFunction(program, node) : undefined;
    const taker = helper && firstArgumentOf(helper);
    return helper !== undefined && taker !== undefined && handsBack(helper, taker, steps + 1);
  };
  // Given a class, a function that also takes options does not go the way that returns a decorator.
  const results = fn.scope.returns.filter(
    ({ value }) => !(parameter.defaultValue && value && functionMadeBy(program, value)),
  );
  return isReadable(fn) && results.length > 0 && results.every(({ value }) => isSame(value, depth));
}
