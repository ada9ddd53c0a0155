import type { Expression, Operation } from '../../syntax/ast';
import { evaluate } from '../classes/evaluate';
import { resolveLibrary } from '../classes/library-reading';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { enclosingMethod } from '../classes/py-function';
import { isIncompleteByDesign, mayShareInstances } from '../classes/subclasses';
import type { ClassValue, InstanceValue, Value } from '../classes/values';
import { bindingsOf } from '../names/resolution';
import { inferAttribute } from './attributes';
import { indexed } from './containers';
import {
  atBest,
  container,
  data,
  follow,
  type Inference,
  type InferredValue,
  isWithin,
  just,
  NONE,
  union,
  Unknown,
  withoutNone,
} from './inference';
import { awaited, inferCall } from './results';
import { inferName } from './variables';

/** What the expression may hold. It may need the index, but not for a method's own object, a class or a module. */
export function inferValue(program: Program, node: Expression): Inference {
  const witnessed = program.witnessed?.get(node);
  if (witnessed) return just(witnessed);
  switch (node.kind) {
    case 'Name':
      return named(evaluate(program, node)) ?? inferName(program, node);
    case 'Attribute':
      return inferAttribute(program, node);
    case 'Call':
      return inferCall(program, node);
    case 'Subscript':
      return follow(inferValue(program, node.object), (object) => indexed(program, object, node));
    case 'Walrus':
      return inferValue(program, node.value);
    case 'Conditional':
      return union([node.whenTrue, node.whenFalse], (arm) => inferValue(program, arm));
    case 'Operation':
      return inferOperation(program, node);
    case 'Collection':
    case 'Comprehension':
      return container(node.type === 'generator' ? 'iterator' : node.type, node);
    case 'String':
      return data(node.isBytes ? 'bytes' : 'str');
    case 'Constant':
      if (node.type === 'None') return NONE;
      return node.type === 'ellipsis' ? Unknown : data(node.number?.type ?? 'bool');
    default:
      return Unknown;
  }
}

/** What declarations alone tell. An instance is left to inference, which notes how it came. */
export function named(value: Value): Inference | undefined {
  if (value.kind === 'unknown' || (value.kind === 'instance' && !value.isReceiver)) return undefined;
  return just(value, undefined, value.kind === 'instance' || (value.kind === 'class' && !value.exact));
}

function inferOperation(program: Program, node: Operation): Inference {
  const { operator, operands } = node;
  const of = (operand: Expression): Inference => inferValue(program, operand);
  if (operator === 'await') return awaited(program, union(operands, of));
  if (operator === 'or') {
    return union(operands, (operand) =>
      operand === operands.at(-1) ? of(operand) : withoutNone(of(operand)),
    );
  }
  if (operator === 'and') return union(operands, of);
  if (/^(?:not|is|in)\b/.test(operator)) return data('bool');
  if (!/^(?:[-+*/%<>|&^~]|[=!]=)/.test(operator)) return Unknown;
  const all = union(operands, of);
  const kinds = new Set(all.candidates.map(({ inferred }) => inferred.kind));
  if (kinds.has('container') && /^[+*|]$/.test(operator) && kinds.size === (operator === '*' ? 2 : 1)) {
    return {
      candidates: all.candidates.filter(({ inferred }) => inferred.kind === 'container'),
      confidence: all.confidence,
    };
  }
  // Another class may define an operator for itself, with any result.
  if (kinds.size !== 1 || !kinds.has('data')) return Unknown;
  const [only, ...others] = all.candidates;
  const isText = only?.inferred.kind === 'data' && only.inferred.type === 'str' && others.length === 0;
  return atBest(all.confidence, data(isText && /^[+%]$/.test(operator) ? 'str' : undefined));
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
  const inference = withoutNone(inferValue(program, node));
  const objects = inference.candidates.map(({ inferred }) => inferred).filter(isOfClass);
  const isTold = isWithin(inference, 'declared') && inference.candidates.length > 0;
  return (cls) => {
    for (const object of objects) if (areRelated(object, cls)) return 'yes';
    if (inference.candidates.some(({ inferred }) => namesAncestor(inferred, cls))) return 'yes';
    // An annotation may name an interface that the class meets without inheriting from it.
    const isLoose =
      inference.confidence === 'declared' && objects.some((object) => isIncompleteByDesign(object.cls));
    return isTold && !isLoose ? 'no' : 'perhaps';
  };
}

export function isOfClass(inferred: InferredValue): inferred is InstanceValue | ClassValue {
  return inferred.kind === 'instance' || inferred.kind === 'class';
}

/** The library is read only where its last name is that of an ancestor. */
function namesAncestor(inferred: InferredValue, { program, knownMro }: PyClass): boolean {
  if (inferred.kind !== 'library' || !knownMro.some(({ name }) => name === inferred.path.at(-1))) {
    return false;
  }
  const named = resolveLibrary(program, inferred);
  return named.kind === 'class' && knownMro.includes(named.cls);
}

function areRelated({ cls, exact }: InstanceValue | ClassValue, other: PyClass): boolean {
  return exact ? cls.isSubclassOf(other) || other.isSubclassOf(cls) : mayShareInstances(other, cls);
}
