import type { Expression } from '../../syntax/ast';
import { isNone, lastName } from '../../syntax/walk';
import { classEffects } from '../classes/class-effects';
import { annotationAround } from '../classes/evaluation-time';
import { knownNameOf } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { unquoted } from '../classes/quoted';
import { INTERFACES } from '../library/libraries';
import { DECLARED_CONTAINERS } from '../library/standard-containers';
import { enclosingClassDef } from '../names/scope';
import { cached, memoizedBy } from '../support/collections';
import {
  atBest,
  container,
  data,
  either,
  follow,
  type Inference,
  instanceOf,
  just,
  Never,
  NONE,
  type Provenance,
  union,
  Unknown,
} from './inference';
import { inferProtocol } from './protocols';
import { query } from './queries';
import { inferTypeVariable, type TypeArguments, writtenArguments } from './type-arguments';
import {
  argumentsOf,
  boundsOf,
  meaningOfType,
  typeParametersOf,
  typeParametersOfAlias,
  type TypeVariable,
  variablesIn,
} from './type-names';

/** A container as an annotation declares it, such as `dict[str, Node]`. */
export interface DeclaredType {
  readonly kind: 'type';
  /** In the form of listing.ts. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly typeArguments: TypeArguments | undefined;
}

/** A type, with what its variables stand for. */
interface Specialized {
  readonly type: Expression;
  readonly typeArguments: TypeArguments;
}

const QUALIFIERS = /^(?:typing\.(?:Optional|Annotated|ClassVar|Final)|dataclasses\.InitVar)$/;

/** `Final` and `ClassVar` alone leave the type to the value. */
export function isBareQualifier(annotation: Expression): boolean {
  return annotation.kind !== 'Subscript' && /^(?:Final|ClassVar)$/.test(lastName(annotation) ?? '');
}

/** For an annotation, or a type inside one. A variable that the arguments do not tell stands for its bound. */
export function declaredBy(program: Program, type: Expression, typeArguments?: TypeArguments): Inference {
  if (!typeArguments) return inferPlain(program, type);
  const key = cached(specializations(program, typeArguments), type, () => ({ type, typeArguments }));
  return inferSpecialized(program, key);
}

const specializations = memoizedBy<Program, TypeArguments, Map<Expression, Specialized>>(() => new Map());

const inferPlain = query('local', (program: Program, type: Expression) =>
  inferType(program, type, undefined),
);

const inferSpecialized = query('local', (program: Program, { type, typeArguments }: Specialized) =>
  inferType(program, type, typeArguments),
);

function inferType(
  program: Program,
  written: Expression | undefined,
  given: TypeArguments | undefined,
): Inference {
  const type = written && unquoted(program, written);
  if (!type) return Unknown;
  const isUnion =
    type.kind === 'Operation' && type.operators.length > 0 && type.operators.every((one) => one === '|');
  return atBest(
    'declared',
    isUnion
      ? union(type.operands, (one) => inferType(program, one, given))
      : inferNamedType(program, type, given),
  );
}

function inferNamedType(program: Program, type: Expression, given: TypeArguments | undefined): Inference {
  if (isNone(type)) return NONE;
  const meaning = meaningOfType(program, type.kind === 'Subscript' ? type.object : type);
  const provenance: Provenance = { how: 'declared', node: annotationAround(type) ?? type };
  switch (meaning.kind) {
    case 'class': {
      const { cls } = meaning;
      if (cls.module.origin !== 'own') return Unknown;
      const own =
        type.kind === 'Subscript' ? writtenArguments(program, type, typeParametersOf(cls), given) : undefined;
      if (cls.isProtocol) return inferProtocol(cls, own, provenance);
      return isNominal(cls) ? just(instanceOf(cls, false, own), provenance) : Unknown;
    }
    case 'alias': {
      const parameters = type.kind === 'Subscript' ? typeParametersOfAlias(program, meaning) : [];
      return declaredBy(program, meaning.type, writtenArguments(program, type, parameters, given));
    }
    case 'variable':
      if (standsForReceiver(program, meaning.variable, provenance.node as Expression)) {
        return inferSelf(program, provenance);
      }
      return inferTypeVariable(program, meaning.variable, given) ?? inferBounds(program, meaning.variable);
    case 'library':
      return inferStandardType(program, knownNameOf(program, meaning) ?? '', type, given, provenance);
    default:
      return Unknown;
  }
}

function inferStandardType(
  program: Program,
  name: string,
  type: Expression,
  typeArguments: TypeArguments | undefined,
  provenance: Provenance,
): Inference {
  const args = argumentsOf(type);
  const of = (arg: Expression | undefined): Inference => inferType(program, arg, typeArguments);
  if (name === 'typing.Union') return union(args, of);
  if (QUALIFIERS.test(name)) return either(of(args[0]), name === 'typing.Optional' ? NONE : Never);
  if (name === 'typing.Self') return inferSelf(program, provenance);
  if (name === 'builtins.type' || name === 'typing.Type') {
    return follow(of(args[0]), ({ inferred, ofReceiver }) =>
      inferred.kind === 'instance' && !inferred.cls.isProtocol
        ? just({ kind: 'class', cls: inferred.cls, exact: false }, provenance, ofReceiver)
        : Unknown,
    );
  }
  const word = DECLARED_CONTAINERS.get(name);
  if (word) return container(word, { kind: 'type', name, args, typeArguments });
  return /^builtins\.(?:str|bytes|int|float|bool)$/.test(name) ? data(name.slice(9)) : Unknown;
}

function inferSelf(program: Program, provenance: Provenance): Inference {
  const around = enclosingClassDef(provenance.node);
  return around ? just(instanceOf(program.classOf(around), false), provenance, true) : Unknown;
}

/** As in `def copy(self: T) -> T`, the older spelling of `Self`. */
function standsForReceiver(program: Program, variable: TypeVariable, annotation: Expression): boolean {
  const def = annotation.parent;
  const written = def?.kind === 'FunctionDef' ? program.functionOf(def).receiver?.annotation : undefined;
  const type = written && unquoted(program, written);
  const isOnlyVariable = type?.kind === 'Name' || /^[tT]ype$/.test((type && lastName(type)) ?? '');
  return type !== undefined && isOnlyVariable && variablesIn(program, [type])[0] === variable;
}

function inferBounds(program: Program, variable: TypeVariable): Inference {
  const bounds = boundsOf(variable);
  return bounds.length > 0 ? union(bounds, (bound) => declaredBy(program, bound)) : Unknown;
}

/** Whether naming the class means it or a subclass, and not anything that is shaped like it. */
export function isNominal(cls: PyClass): boolean {
  return (
    cls.module.origin === 'own' &&
    !cls.isProtocol &&
    !cls.isMetaclass &&
    !(cls.hasUnknownBase && /Meta(?:class)?$/.test(cls.name)) &&
    !cls.inherits(INTERFACES) &&
    !cls.inherits('typing.TypedDict') &&
    !cls.members.has('__subclasshook__') &&
    !cls.metaclasses.some((metaclass) => metaclass.isKnown && metaclass.find('__instancecheck__')?.fn) &&
    !classEffects(cls).mayReplace
  );
}
