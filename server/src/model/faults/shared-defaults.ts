import type { Call, Expression, Node, Parameter } from '../../syntax/ast';
import { hasNameLike } from '../../syntax/expressions';
import { argumentOf, descendants } from '../../syntax/walk';
import { evaluate } from '../classes/evaluate';
import type { Member } from '../classes/members';
import { containerType, isEmptyContainer } from '../classes/natures';
import type { Program } from '../classes/program';
import type { PyFunction } from '../classes/py-function';
import { unquoted } from '../classes/quoted';
import { declaredQualifier, recordOf } from '../classes/records';
import { dottedName } from '../classes/values';
import { CHANGING_CALLS } from '../library/special-names';
import { READ_ONLY_TYPES } from '../library/standard-containers';
import { bindingsOf, readsOf } from '../names/resolution';
import { scopeOf } from '../names/scope';
import { changeOf } from '../objects/mutation';
import { readsOfParameter, storingAttribute } from '../objects/onward';
import { findMap } from '../support/collections';
import { sharedValue, type SharedValue } from './shared-values';

/** A parameter's default that every call shares, and that is changed or handed out. */
export interface SharedDefault extends SharedValue {
  readonly change: Node | undefined;
  /** Where it is stored or returned, so that other code could change it. */
  readonly escape: Node | undefined;
  readonly looksMeant: boolean;
}

const CACHE_NAME = /^_|cache|memo/i;

export function sharedDefault(fn: PyFunction, parameter: Parameter): SharedDefault | undefined {
  const { program } = fn;
  const { defaultValue: value, annotation, name } = parameter;
  const global = value && emptyGlobal(program, value);
  const shared = value && sharedValue(program, global ?? value);
  if (!shared) return undefined;
  const { cls } = shared;
  const shape = cls ? { cls } : { isEmpty: isEmptyContainer(program, shared.value) };
  const reads = readsOfParameter(fn, parameter);
  const change = findMap(reads, (read) => changeOf(program, read, shape));
  const isPromisedUnchanged =
    annotation !== undefined && hasNameLike(unquoted(program, annotation), READ_ONLY_TYPES);
  const escape =
    cls || global || isPromisedUnchanged
      ? undefined
      : reads.find((read) => read.parent?.kind === 'Return' || storingAttribute(read));
  return (
    (change ?? escape) && {
      ...shared,
      value,
      change,
      escape,
      looksMeant: CACHE_NAME.test(name) || (Boolean(global) && hasNameLike(value, CACHE_NAME)),
    }
  );
}

/** The empty container of a module's variable that serves only as a default. One that other code uses is a registry. */
function emptyGlobal(program: Program, value: Expression): Expression | undefined {
  const [only, ...others] = value.kind === 'Name' ? bindingsOf(value) : [];
  const made = only && others.length === 0 && !only.scope.parent ? only.value : undefined;
  if (!only || !made || !containerType(program, made) || !isEmptyContainer(program, made)) return undefined;
  const isOnlyDefault = readsOf(only).every(({ parent }) => parent?.kind === 'Parameter');
  return isOnlyDefault && program.occurrencesOf(only.name).size === 1 ? made : undefined;
}

/** The call in a default that gives another value each time: of a clock, a random generator or a uuid. */
export function changingCallIn(program: Program, value: Expression): Call | undefined {
  const isChanging = (call: Call): boolean => {
    const callee = evaluate(program, call.callee);
    return (
      callee.kind === 'library' && CHANGING_CALLS.test(dottedName(callee)) && scopeOf(call) === scopeOf(value)
    );
  };
  return value.kind === 'Constant' || value.kind === 'Lambda'
    ? undefined
    : descendants(value, 'Call').find(isChanging);
}

/** The value that a class attribute gives each instance as its default: that of a field, or of `Column(default=…)`. */
export function declaredDefaultOf(member: Member): Expression | undefined {
  const { owner, name, value } = member;
  const field = recordOf(owner)?.ownFields.find((one) => one.name === name);
  if (field) return field.sharedDefault;
  const keyword = value?.kind === 'Call' ? argumentOf(value, -1, 'default') : undefined;
  return (
    keyword ??
    (owner.copiesDefaults && !declaredQualifier(owner, name) && owner.scope.annotated?.has(name)
      ? value
      : undefined)
  );
}
