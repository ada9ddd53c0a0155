// What type variables stand for: in `Box[Job]`, in the bases of a class, and in one call.
import type { Call, Expression, Node, Subscript } from '../../syntax/ast';
import { isNone } from '../../syntax/walk';
import { knownNameOf } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { unquoted } from '../classes/quoted';
import { parameterFor, signatureOf } from '../classes/signature';
import { DECLARED_CONTAINERS } from '../library/standard-containers';
import { memoized, memoizedBy } from '../support/collections';
import { declaredBy, isNominal } from './annotations';
import { iterated } from './containers';
import { inferValue } from './infer';
import {
  type Candidate,
  follow,
  type Inference,
  type InferredValue,
  instanceOf,
  just,
  typeArgumentsOf,
  union,
  Unknown,
  withoutNone,
  withProvenance,
} from './inference';
import { argumentsOf, meaningOfType, typeParametersOf, type TypeVariable, variablesIn } from './type-names';

/** Those in square brackets. They may name variables in turn, which `outer` tells. */
interface WrittenArguments {
  readonly node: Subscript;
  readonly parameters: readonly TypeVariable[];
  readonly outer: TypeArguments | undefined;
}

/** Those that follow from what a call passes. `outer` has those of the method's class. */
interface PassedArguments {
  readonly node: Call;
  readonly fn: PyFunction;
  readonly outer: TypeArguments | undefined;
}

/** Equal ones are the same object, so that they can be part of a key. */
export type TypeArguments = WrittenArguments | PassedArguments;

const known = memoizedBy<Program, Node, TypeArguments[]>(() => []);

function shared(program: Program, fresh: TypeArguments): TypeArguments {
  const alike = known(program, fresh.node);
  const fnOf = (one: TypeArguments): PyFunction | undefined => ('fn' in one ? one.fn : undefined);
  const same = alike.find((one) => one.outer === fresh.outer && fnOf(one) === fnOf(fresh));
  if (!same) alike.push(fresh);
  return same ?? fresh;
}

export function writtenArguments(
  program: Program,
  type: Expression,
  parameters: readonly TypeVariable[],
  outer: TypeArguments | undefined,
): TypeArguments | undefined {
  const fits = parameters.length > 0 && argumentsOf(type).length === parameters.length;
  return type.kind === 'Subscript' && fits ? shared(program, { node: type, parameters, outer }) : undefined;
}

/** The arguments that an ancestor gets, through the bases that lead to it. */
export function inheritedArguments(
  cls: PyClass,
  ancestor: PyClass,
  own: TypeArguments | undefined,
): TypeArguments | undefined {
  if (typeParametersOf(ancestor).length === 0) return undefined;
  let typeArguments = own;
  // Bases may form a circle, and no true path is longer than the MRO.
  for (let child = cls, left = cls.mro.length; child !== ancestor; left--) {
    const bases = child.bases.filter((one) => one.ancestor.isKnown && one.ancestor.isSubclassOf(ancestor));
    const base = bases.find(({ node }) => node.kind === 'Subscript') ?? bases[0];
    if (left === 0 || !base?.ancestor.isKnown) return undefined;
    child = base.ancestor;
    typeArguments = writtenArguments(cls.program, base.node, typeParametersOf(child), typeArguments);
  }
  return typeArguments;
}

const hasGenericResult = memoized(
  ({ program, node }: PyFunction): boolean =>
    node.returns !== undefined && variablesIn(program, [node.returns]).length > 0,
);

/** For the annotated result of a function. Without a call, it is a getter or a special method. */
export function argumentsForResult(
  fn: PyFunction,
  receiver: InferredValue | undefined,
  call: Call | undefined,
): TypeArguments | undefined {
  if (!hasGenericResult(fn)) return undefined;
  const outer =
    fn.owner && (receiver?.kind === 'instance' || receiver?.kind === 'class')
      ? inheritedArguments(receiver.cls, fn.owner, typeArgumentsOf(receiver))
      : undefined;
  return call ? shared(fn.program, { node: call, fn, outer }) : outer;
}

/** Those of the object that `Box[Job]()` or `Box(job)` makes. */
export function argumentsOfNew(cls: PyClass, call: Call): TypeArguments | undefined {
  const parameters = cls.module.origin === 'own' ? typeParametersOf(cls) : [];
  if (parameters.length === 0) return undefined;
  if (call.callee.kind === 'Subscript') {
    return writtenArguments(cls.program, call.callee, parameters, undefined);
  }
  const fn = cls.members.get('__init__')?.fn;
  return fn && shared(cls.program, { node: call, fn, outer: undefined });
}

/** Undefined where the arguments do not tell. */
export function inferTypeVariable(
  program: Program,
  variable: TypeVariable,
  typeArguments: TypeArguments | undefined,
): Inference | undefined {
  if (!typeArguments) return undefined;
  const { node, outer } = typeArguments;
  if ('parameters' in typeArguments) {
    const written = argumentsOf(node)[typeArguments.parameters.indexOf(variable)];
    return written && declaredBy(program, written, outer);
  }
  return inferTypeVariable(program, variable, outer) ?? solved(program, variable, typeArguments);
}

function solved(
  program: Program,
  variable: TypeVariable,
  { node, fn }: PassedArguments,
): Inference | undefined {
  const signature = signatureOf(fn);
  const names = (type: Expression | undefined): type is Expression =>
    type !== undefined && variablesIn(program, [type]).includes(variable);
  const telling = signature.filter((parameter) => names(parameter.node?.annotation));
  const found = union(telling, (parameter) => {
    const argument = node.args.find(
      (arg) => parameterFor(signature, node, arg, fn.takes ? 1 : 0) === parameter,
    );
    const value = argument?.kind === 'Keyword' ? argument.value : argument;
    const type = parameter.node?.annotation;
    if (!value || !type) return Unknown;
    const passed = withProvenance(inferValue(program, value), {
      how: 'passed',
      node: value,
      name: parameter.name,
    });
    return partNamedBy(program, type, passed);
  });
  return found.candidates.length > 0 ? found : undefined;
}

/** What the variable is, where the objects are passed as `T`, `T | None`, `type[T]` or `list[T]`. */
function partNamedBy(program: Program, written: Expression, passed: Inference): Inference {
  const type = unquoted(program, written);
  if (meaningOfType(program, type).kind === 'variable') return follow(passed, widened);
  const isUnion = type.kind === 'Operation';
  const [only, ...others] = (isUnion ? type.operands : argumentsOf(type)).filter((one) => !isNone(one));
  if (!only || others.length > 0) return Unknown;
  const head = type.kind === 'Subscript' ? meaningOfType(program, type.object) : undefined;
  const name = head?.kind === 'library' ? (knownNameOf(program, head) ?? '') : '';
  if (isUnion || name === 'typing.Optional') return partNamedBy(program, only, withoutNone(passed));
  if (DECLARED_CONTAINERS.has(name)) return partNamedBy(program, only, iterated(program, passed));
  if (name !== 'builtins.type' && name !== 'typing.Type') return Unknown;
  const instances = follow(passed, ({ inferred, provenance }) =>
    inferred.kind === 'class' && isNominal(inferred.cls)
      ? just(instanceOf(inferred.cls, false), provenance)
      : Unknown,
  );
  return partNamedBy(program, only, instances);
}

/** The variable stands for the class of the object, and so for its subclasses too. */
function widened({ inferred, provenance }: Candidate): Inference {
  if (inferred.kind !== 'instance') {
    return inferred.kind === 'container' ? just(inferred, provenance) : Unknown;
  }
  return just(instanceOf(inferred.cls, false, typeArgumentsOf(inferred)), provenance);
}
