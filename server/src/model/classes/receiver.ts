import type { FunctionDef, Parameter } from '../../syntax/ast';
import { dottedName } from '../../syntax/expressions';
import { lastName } from '../../syntax/walk';
import { metaclassAdditions } from './class-effects';
import { evaluate, valueOfDotted } from './evaluate';
import type { Program } from './program';
import type { PyClass } from './py-class';
import { unquoted } from './quoted';
import { UNKNOWN, type Value } from './values';

/** The object or class that a method's first parameter holds; any other parameter is unknown here. */
export function valueOfReceiver(program: Program, parameter: Parameter): Value {
  if (parameter.parent?.kind !== 'FunctionDef') return UNKNOWN;
  const { owner: cls, receiver, takes, name } = program.functionOf(parameter.parent);
  if (!cls || receiver !== parameter) return UNKNOWN;
  if (takes === 'class') return { kind: 'class', cls, exact: false };
  if (parameter.name !== 'self' && isHandledByMetaclass(cls, name)) return UNKNOWN;
  return promisesMore(cls, parameter) ? UNKNOWN : { kind: 'instance', cls, exact: false, isReceiver: true };
}

/** A metaclass that names a method may make a static one of it. */
function isHandledByMetaclass({ metaclasses }: PyClass, name: string): boolean {
  return metaclasses.some((metaclass) => metaclass.isKnown && metaclassAdditions(metaclass).names.has(name));
}

/** `def save(self: Model)` in a mixin promises more than the class itself has. */
function promisesMore({ program, name }: PyClass, { annotation, parent }: Parameter): boolean {
  if (!annotation) return false;
  const type = unquoted(program, annotation);
  const word = lastName(type);
  if (word === name || word === 'Self') return false;
  // A name in quotes may be defined further down, so it is read as the body would read it.
  const quoted = type === annotation ? undefined : dottedName(type.kind === 'Subscript' ? type.object : type);
  const named = quoted
    ? valueOfDotted(program, quoted, (parent as FunctionDef).body)
    : evaluate(program, annotation);
  return named.kind !== 'unknown';
}
