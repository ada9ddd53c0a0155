import type { FunctionDef, Parameter } from '../../syntax/ast';
import { dottedName } from '../../syntax/expressions';
import { lastName } from '../../syntax/walk';
import { evaluate, valueOfDotted } from './evaluate';
import type { Program } from './program';
import type { PyClass } from './py-class';
import { unquoted } from './quoted';
import { UNKNOWN, type Value } from './values';

/** The object or class that a method's first parameter holds; any other parameter is unknown here. */
export function valueOfReceiver(program: Program, parameter: Parameter): Value {
  if (parameter.parent?.kind !== 'FunctionDef') return UNKNOWN;
  const { owner: cls, receiver, takes } = program.functionOf(parameter.parent);
  if (!cls || receiver !== parameter) return UNKNOWN;
  if (takes === 'class') return { kind: 'class', cls, exact: false };
  return promisesMore(cls, parameter) ? UNKNOWN : { kind: 'instance', cls, exact: false, isReceiver: true };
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
