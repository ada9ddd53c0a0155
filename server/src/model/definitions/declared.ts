import type { Name, Node } from '../../syntax/ast';
import { classEffects, metaclassAdditions } from '../classes/class-effects';
import type { Member } from '../classes/members';
import { isVague, matchesAny } from '../classes/name-patterns';
import type { PyClass } from '../classes/py-class';
import { allFields, recordOf } from '../classes/records';
import { classWrites, inheritedWrites, instanceWrites, isSetOnInstance } from '../classes/writes';
import { wordsOf } from '../library/standard-table';
import { mangle, unmangle } from '../names/access';
import { findMap, hasNone, memoized, only } from '../support/collections';
import type { PossibleDefinition } from './doubts';

/** What the class and its ancestors define, assign or declare under the name. */
export function* declaredDefinitions(cls: PyClass, name: string): Generator<PossibleDefinition> {
  const written = unmangle(name);
  for (const ancestor of cls.knownMro) {
    const { members, scope, table } = ancestor;
    if (members.has(name)) yield { kind: 'member', on: 'class', node: members.get(name)?.binding?.node };
    for (const { node } of instanceWrites(ancestor).get(name) ?? []) {
      yield { kind: 'assignment', on: 'instance', replaces: true, node };
    }
    for (const { node } of classWrites(ancestor).get(name) ?? []) {
      yield { kind: 'class-assignment', on: 'class', replaces: true, node };
    }
    if (classEffects(ancestor).added.has(name)) {
      yield { kind: 'class-assignment', on: 'class', replaces: true };
    }
    if (wordsOf(table?.attributes).includes(name)) yield { kind: 'assignment', on: 'instance' };
    const isOwnSpelling = mangle(written, ancestor.name) === name || written === name;
    const annotated = isOwnSpelling ? scope.annotated?.get(written) : undefined;
    if (annotated && !isFieldLeftUnset(ancestor, name)) {
      yield {
        kind: 'declaration',
        on: isDeclaredOnClass(ancestor, annotated) ? 'class' : 'instance',
        node: annotated,
      };
    } else if (!annotated && isOwnSpelling && !members.has(name) && scope.bindings.has(written)) {
      yield { kind: 'declaration', on: 'class' };
    }
  }
  if (isNamedByMetaclass(cls, name)) yield { kind: 'metaclass', on: 'class', replaces: true };
  if (/^_[^_].*[^_]_$/.test(name) && cls.inherits('enum.Enum')) yield { kind: 'library', on: 'class' };
  if (TUPLE_HELPERS.test(name) && allFields(cls).size > 0) yield { kind: 'library', on: 'class' };
}

const TUPLE_HELPERS = /^_(?:asdict|replace|fields|make|field_defaults)$/;

/** A field is the instance's, unless a slot or a tuple's descriptor stands for it on the class. */
function isDeclaredOnClass(cls: PyClass, annotated: Name | undefined): boolean {
  const record = recordOf(cls);
  const isField = record?.ownFields.some(({ node }) => node === annotated);
  return annotated !== undefined && (!isField || record?.hasSlots === true);
}

/** Whether the class, an ancestor or a metaclass gives instances the name. */
export function isDeclared(cls: PyClass, name: string): boolean {
  return isSetOnInstance(cls, name) || !hasNone(declaredDefinitions(cls, name));
}

/** Whether the code of a metaclass mentions the name, and so may add or replace that member. */
export function isNamedByMetaclass(cls: PyClass, name: string): boolean {
  return cls.metaclasses.some((metaclass) => {
    const additions = metaclass.isKnown ? metaclassAdditions(metaclass) : undefined;
    return (
      additions !== undefined &&
      (additions.names.has(name) ||
        matchesAny(
          only(additions.computed, (one) => !isVague(one)),
          name,
        ))
    );
  });
}

/** The names that instances are known to have, for suggestions. */
export const knownNames = memoized(
  (cls: PyClass): ReadonlySet<string> =>
    new Set(
      cls.knownMro.flatMap((ancestor) => [
        ...instanceWrites(ancestor).keys(),
        ...ancestor.members.keys(),
        ...classWrites(ancestor).keys(),
        ...(ancestor.scope.annotated?.keys() ?? []),
      ]),
    ),
);

/** Where the class or an ancestor first defines, assigns or declares the name. */
export function definitionOf(cls: PyClass, name: string): Member | Node | undefined {
  return (
    findMap(cls.knownMro, ({ members }) => members.get(name)) ??
    inheritedWrites(cls, name)[0]?.node ??
    allFields(cls).get(name)?.node
  );
}

/** `field(init=False)` without a default leaves it to some method. */
function isFieldLeftUnset(cls: PyClass, name: string): boolean {
  return (
    recordOf(cls)?.ownFields.some(
      (field) => field.name === name && field.parameter === undefined && !field.hasDefault,
    ) ?? false
  );
}
