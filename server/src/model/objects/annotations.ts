import type { Expression } from '../../syntax/ast';
import { dottedName } from '../../syntax/expressions';
import { isNone, lastName } from '../../syntax/walk';
import { classEffects } from '../classes/class-effects';
import { valueOfDotted } from '../classes/evaluate';
import { annotationAround } from '../classes/evaluation-time';
import { knownNameOf } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { unquoted } from '../classes/quoted';
import { UNKNOWN, type Value } from '../classes/values';
import { INTERFACES } from '../library/libraries';
import { topOf } from '../library/packages';
import { DECLARED_CONTAINERS } from '../library/standard-containers';
import { bindingsAt, finalBindings, isTypeParameter } from '../names/resolution';
import { enclosingClassDef, moduleOf } from '../names/scope';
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
import { query } from './queries';

/** A container as an annotation declares it, such as `dict[str, Node]`. */
export interface DeclaredType {
  readonly kind: 'type';
  readonly name: string;
  readonly args: readonly Expression[];
}

const QUALIFIERS = /^typing\.(?:Optional|Annotated|ClassVar|Final)$/;

/** `Final` and `ClassVar` alone leave the type to the value. */
export function isBareQualifier(annotation: Expression): boolean {
  return annotation.kind !== 'Subscript' && /^(?:Final|ClassVar)$/.test(lastName(annotation) ?? '');
}

/** For an annotation, or a type inside one. */
export const declaredBy = query('local', (program: Program, type: Expression): Inference =>
  inferType(program, type),
);

function inferType(program: Program, written: Expression | undefined): Inference {
  const type = written && unquoted(program, written);
  if (!type) return Unknown;
  const isUnion =
    type.kind === 'Operation' && type.operators.length > 0 && type.operators.every((one) => one === '|');
  return atBest(
    'declared',
    isUnion ? union(type.operands, (one) => inferType(program, one)) : inferNamedType(program, type),
  );
}

function argumentsOf(type: Expression): readonly Expression[] {
  if (type.kind !== 'Subscript') return [];
  return type.index.kind === 'Collection' && type.index.type === 'tuple' ? type.index.items : [type.index];
}

function inferNamedType(program: Program, type: Expression): Inference {
  if (isNone(type)) return NONE;
  const name = dottedName(type.kind === 'Subscript' ? type.object : type);
  if (name === undefined) return Unknown;
  const args = argumentsOf(type);
  const annotation = annotationAround(type) ?? type;
  const value = valueOfTypeName(program, name, annotation);
  const provenance: Provenance = { how: 'declared', node: annotation };
  if (value.kind === 'class') {
    return isNominal(value.cls) ? just(instanceOf(value.cls, false), provenance) : Unknown;
  }
  const known = value.kind === 'library' ? (knownNameOf(program, value) ?? '') : '';
  if (known === 'typing.Union') return union(args, (arg) => inferType(program, arg));
  if (QUALIFIERS.test(known)) {
    return either(inferType(program, args[0]), known.endsWith('Optional') ? NONE : Never);
  }
  if (known === 'typing.Self') {
    const around = enclosingClassDef(annotation);
    return around ? just(instanceOf(program.classOf(around), false), provenance, true) : Unknown;
  }
  if (known === 'builtins.type' || known === 'typing.Type') {
    return follow(inferType(program, args[0]), (candidate) =>
      candidate.inferred.kind === 'instance'
        ? just({ kind: 'class', cls: candidate.inferred.cls, exact: false }, provenance, candidate.ofReceiver)
        : Unknown,
    );
  }
  const word = DECLARED_CONTAINERS.get(known);
  if (word) return container(word, { kind: 'type', name, args });
  return /^builtins\.(?:str|bytes|int|float|bool)$/.test(known) ? data(known.slice(9)) : Unknown;
}

/** The name may be defined further down in the file. */
function valueOfTypeName(program: Program, dotted: string, annotation: Expression): Value {
  const first = topOf(dotted);
  if (isTypeParameter(first, annotation)) return UNKNOWN;
  const inReach = bindingsAt(first, annotation);
  const bindings = inReach.length > 0 ? inReach : finalBindings(moduleOf(annotation).scope, first);
  return valueOfDotted(program, dotted, annotation, bindings);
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
