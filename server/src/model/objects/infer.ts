import type { Expression, Operation } from '../../syntax/ast';
import { evaluate } from '../classes/evaluate';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { enclosingMethod } from '../classes/py-function';
import { isIncompleteByDesign, mayShareInstances } from '../classes/subclasses';
import type { ClassValue, InstanceValue, Value } from '../classes/values';
import { bindingsOf } from '../names/resolution';
import { heldByAttribute } from './attributes';
import { indexed } from './containers';
import {
  atBest,
  container,
  data,
  follow,
  type Holdings,
  isWithin,
  just,
  NONE,
  type Thing,
  union,
  UNTOLD,
  withoutNone,
} from './holdings';
import { awaited, heldByCall } from './results';
import { heldByName } from './variables';

/** What the expression may hold. It may need the index, but not for a method's own object, a class or a module. */
export function holdingsOf(program: Program, node: Expression): Holdings {
  const witnessed = program.witnessed?.get(node);
  if (witnessed) return just(witnessed);
  switch (node.kind) {
    case 'Name':
      return named(evaluate(program, node)) ?? heldByName(program, node);
    case 'Attribute':
      return heldByAttribute(program, node);
    case 'Call':
      return heldByCall(program, node);
    case 'Subscript':
      return follow(holdingsOf(program, node.object), (object) => indexed(program, object, node));
    case 'Walrus':
      return holdingsOf(program, node.value);
    case 'Conditional':
      return union([node.whenTrue, node.whenFalse], (arm) => holdingsOf(program, arm));
    case 'Operation':
      return heldByOperation(program, node);
    case 'Collection':
    case 'Comprehension':
      return container(node.type === 'generator' ? 'iterator' : node.type, node);
    case 'String':
      return data(node.isBytes ? 'bytes' : 'str');
    case 'Constant':
      if (node.type === 'None') return NONE;
      return node.type === 'ellipsis' ? UNTOLD : data(node.number?.type ?? 'bool');
    default:
      return UNTOLD;
  }
}

/** What declarations alone tell. An instance is left to inference, which notes how it came. */
export function named(value: Value): Holdings | undefined {
  if (value.kind === 'unknown' || (value.kind === 'instance' && !value.isReceiver)) return undefined;
  return just(value, undefined, value.kind === 'instance' || (value.kind === 'class' && !value.exact));
}

function heldByOperation(program: Program, node: Operation): Holdings {
  const { operator, operands } = node;
  const of = (operand: Expression): Holdings => holdingsOf(program, operand);
  if (operator === 'await') return awaited(program, union(operands, of));
  if (operator === 'or') {
    return union(operands, (operand) =>
      operand === operands.at(-1) ? of(operand) : withoutNone(of(operand)),
    );
  }
  if (operator === 'and') return union(operands, of);
  if (/^(?:not|is|in)\b/.test(operator)) return data('bool');
  if (!/^(?:[-+*/%<>|&^~]|[=!]=)/.test(operator)) return UNTOLD;
  const all = union(operands, of);
  const kinds = new Set(all.held.map(({ thing }) => thing.kind));
  if (kinds.has('container') && /^[+*|]$/.test(operator) && kinds.size === (operator === '*' ? 2 : 1)) {
    return { held: all.held.filter(({ thing }) => thing.kind === 'container'), extent: all.extent };
  }
  // Another class may define an operator for itself, with any result.
  if (kinds.size !== 1 || !kinds.has('data')) return UNTOLD;
  const [only, ...others] = all.held;
  const isText = only?.thing.kind === 'data' && only.thing.type === 'str' && others.length === 0;
  return atBest(all.extent, data(isText && /^[+%]$/.test(operator) ? 'str' : undefined));
}

export type Likelihood = 'yes' | 'perhaps' | 'no';

/** Whether the expression may be the class, a relative of it, or an instance of one. */
export function mayBeOf(program: Program, node: Expression, cls: PyClass): Likelihood {
  return kinshipOf(program, node)(cls);
}

/** `mayBeOf`, for an expression that many classes ask about. */
export function kinshipOf(program: Program, node: Expression): (cls: PyClass) => Likelihood {
  const isUndeclaredSelf = node.kind === 'Name' && node.id === 'self' && bindingsOf(node).length === 0;
  const meant = isUndeclaredSelf ? enclosingMethod(program, node)?.owner : undefined;
  if (meant) return (cls) => (mayShareInstances(cls, meant) ? 'yes' : 'no');
  const holdings = withoutNone(holdingsOf(program, node));
  const objects = holdings.held.map(({ thing }) => thing).filter(isOfClass);
  const isTold = isWithin(holdings, 'declared') && holdings.held.length > 0;
  return (cls) => {
    for (const object of objects) if (areRelated(object, cls)) return 'yes';
    // An annotation may name an interface that the class meets without inheriting from it.
    const isLoose =
      holdings.extent === 'declared' && objects.some((object) => isIncompleteByDesign(object.cls));
    return isTold && !isLoose ? 'no' : 'perhaps';
  };
}

export function isOfClass(thing: Thing): thing is InstanceValue | ClassValue {
  return thing.kind === 'instance' || thing.kind === 'class';
}

function areRelated({ cls, exact }: InstanceValue | ClassValue, other: PyClass): boolean {
  return exact ? cls.isSubclassOf(other) || other.isSubclassOf(cls) : mayShareInstances(other, cls);
}
