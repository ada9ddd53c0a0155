import type { Call, Expression } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import { FUNCTION_DECORATORS } from '../library/known-decorators';
import { canFallThrough } from '../names/flow';
import { bindingsOf } from '../names/resolution';
import { memoized } from '../support/collections';
import { evaluate, resolve } from './evaluate';
import { type Forwarding, forwardingOf } from './forwarding';
import { allKnownNames, isConfigured, knownName } from './known-names';
import type { Program } from './program';
import type { FunctionKind, PyFunction } from './py-function';

/** What a function's decorators make of it. */
export interface Decoration {
  kind: FunctionKind | undefined;
  takesClass: boolean;
  isWrapped: boolean;
  keepsSignature: boolean;
  keepsResult: boolean;
  isDeferred: boolean;
  isAbstract: boolean;
  isOverload: boolean;
}

const PLAIN: Decoration = {
  kind: undefined,
  takesClass: false,
  isWrapped: false,
  keepsSignature: true,
  keepsResult: true,
  isDeferred: false,
  isAbstract: false,
  isOverload: false,
};

/** `@name` and `@name(options)` go by the same name. */
function withoutOptions(decorator: Expression): Expression {
  return decorator.kind === 'Call' ? decorator.callee : decorator;
}

export function decoratorNames(program: Program, decorator: Expression): string[] {
  return allKnownNames(program, evaluate(program, withoutOptions(decorator)));
}

export function decorationOf(fn: PyFunction): Decoration {
  if (fn.node.decorators.length === 0) return PLAIN;
  const { program } = fn;
  const result = { ...PLAIN };
  const { classMethodDecorators } = program.project.options;
  for (const decorator of fn.node.decorators.toReversed()) {
    const direct = knownName(program, withoutOptions(decorator)) ?? '';
    const isListed = Object.values(FUNCTION_DECORATORS).some((known) => known.has(direct));
    const names = isListed ? [direct] : decoratorNames(program, decorator);
    const is = (group: keyof typeof FUNCTION_DECORATORS): boolean =>
      names.some((name) => FUNCTION_DECORATORS[group].has(name));
    result.isAbstract ||= is('abstract');
    result.isOverload ||= is('overload');
    const accessor = accessorKind(fn, decorator);
    if (accessor) result.kind = accessor;
    else if (is('classMethod') || isConfigured(classMethodDecorators, names)) {
      result.kind = 'classmethod';
      if (!names.some((name) => /^(?:builtins|abc)\./.test(name))) wrap(result, undefined);
    } else if (is('staticMethod')) result.kind = 'staticmethod';
    else if (is('property')) result.kind = 'getter';
    else if (is('cachedProperty') || is('classProperty')) {
      result.kind = 'computed';
      result.takesClass = is('classProperty');
    } else if (is('sameSignature')) result.isDeferred = true;
    else if (!is('marker') && !is('overload')) {
      const applied = appliedFunction(program, decorator);
      // A wrapper around a property or a class method is no longer one.
      if (!applied || !returnsItsArgument(applied)) {
        wrap(result, applied && !result.kind ? forwardingOf(applied) : undefined);
      }
    }
  }
  return result;
}

function wrap(decoration: Decoration, forwarding: Forwarding | undefined): void {
  decoration.isWrapped = true;
  decoration.keepsSignature &&= forwarding !== undefined;
  decoration.keepsResult &&= forwarding === 'result';
}

/** `@size.setter`, where `size` is a plain property of the same class. */
function accessorKind(fn: PyFunction, decorator: Expression): FunctionKind | undefined {
  if (decorator.kind !== 'Attribute' || decorator.object.kind !== 'Name') return undefined;
  const { name } = decorator;
  if (name !== 'setter' && name !== 'getter' && name !== 'deleter') return undefined;
  const base = bindingsOf(decorator.object).at(-1)?.node;
  if (base?.kind !== 'FunctionDef' || base.start >= fn.node.start) return undefined;
  return ['getter', 'setter', 'deleter'].includes(fn.program.functionOf(base).kind) ? name : undefined;
}

/** The function that receives what is decorated: the decorator itself, or the one that its call returns. */
export function appliedFunction(program: Program, decorator: Expression): PyFunction | undefined {
  const named = resolve(program, withoutOptions(decorator));
  const fn =
    named.kind === 'function'
      ? named.fn
      : decorator.kind === 'Call'
        ? factoryMethod(program, decorator)
        : undefined;
  if (
    !fn ||
    fn.module.isStub ||
    fn.node.decorators.some((inner) => !/^(?:class|static)method$/.test(lastName(inner) ?? ''))
  ) {
    return undefined;
  }
  if (decorator.kind !== 'Call') return fn;
  const [only, ...others] = fn.scope.returns;
  const inner = only?.value && others.length === 0 ? evaluate(program, only.value) : undefined;
  return inner?.kind === 'function' && inner.fn.node.decorators.length === 0 ? inner.fn : undefined;
}

/** The method behind `@Registry.register("name")`. */
function factoryMethod(program: Program, { callee }: Call): PyFunction | undefined {
  const object = callee.kind === 'Attribute' ? evaluate(program, callee.object) : undefined;
  return callee.kind === 'Attribute' && (object?.kind === 'class' || object?.kind === 'instance')
    ? object.cls.find(callee.name)?.fn
    : undefined;
}

export const returnsItsArgument = memoized(
  ({ node, scope, firstParameter }: PyFunction): boolean =>
    !canFallThrough(node.body) &&
    scope.returns.length > 0 &&
    scope.returns.every(
      ({ value }) =>
        value?.kind === 'Name' &&
        bindingsOf(value).every((binding) => binding.node === firstParameter) &&
        value.id === firstParameter?.name,
    ),
);
