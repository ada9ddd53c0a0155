import type { Attribute, Expression, Node } from '../../syntax/ast';
import { eachMentionOf, isAttributeNamed, spellingsOf, writesToOthers } from '../classes/by-name';
import { evaluate } from '../classes/evaluate';
import { matchesAny, patternsOfWrite } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { ClassValue, InstanceValue } from '../classes/values';
import { classWrites, computedWrites, instanceWrites, type Write } from '../classes/writes';
import { accessOf } from '../names/access';
import { findMentions } from '../names/mentions';
import type { Module } from '../names/module';
import { inferValue, isOfClass } from './infer';

type Target = Pick<InstanceValue | ClassValue, 'kind' | 'cls' | 'exact'>;

/** A place that sets, updates or deletes an attribute. */
export interface AttributeChange {
  readonly node: Node;
  readonly object: Expression;
  /** `computed`: a `setattr` whose name may be this one. */
  readonly kind: 'write' | 'update' | 'delete' | 'computed';
  readonly value?: Expression;
  /** What the object may be. */
  readonly targets: readonly Target[];
}

/** What the methods of this one class do to the name, on their own instance or class. */
export function changesInside(cls: PyClass, name: string): AttributeChange[] {
  const { program, module } = cls;
  const self: Target[] = [{ kind: 'instance', cls, exact: false }];
  const declared = (object: Expression): Target[] =>
    [evaluate(program, object)].filter((value) => value.kind === 'instance' || value.kind === 'class');
  const mentions = cls.table
    ? []
    : spellingsOf(name).flatMap((word) => findMentions(module, word, 'attribute', cls.node));
  return [
    ...(instanceWrites(cls).get(name) ?? []).map((write) => changeBy(write, self)),
    ...(classWrites(cls).get(name) ?? []).map((write) => changeBy(write, declared(write.object))),
    ...computedWrites(cls)
      .filter((write) => matchesAny(patternsOfWrite(program, write), name))
      .map((write): AttributeChange => ({ ...changeBy(write, declared(write.object)), kind: 'computed' })),
    ...updatesAmong(mentions, name, declared),
  ].sort((a, b) => a.node.start - b.node.start);
}

/**
 * What other code does to the name on objects that can be followed. No index lists `+=` and `del`, so those are
 * looked for in `modules`, or without them in every file that has the name. Needs the index.
 */
export function changesOutside(
  program: Program,
  name: string,
  modules?: readonly Module[],
): AttributeChange[] {
  const targetsOf = (object: Expression): Target[] =>
    inferValue(program, object)
      .candidates.map(({ inferred }) => inferred)
      .filter(isOfClass);
  const mentions = modules
    ? modules.flatMap((module) =>
        spellingsOf(name).flatMap((word) => module.mentionsOf(word, 'other attribute')),
      )
    : [...eachMentionOf(program, name, 'other attribute')];
  return [
    ...[...writesToOthers(program, name)].map((write) => changeBy(write, targetsOf(write.object))),
    ...updatesAmong(mentions, name, targetsOf),
  ];
}

/** Whether the change may be made to an instance of just this class. */
export function reachesInstanceOf({ targets }: AttributeChange, concrete: PyClass): boolean {
  return targets.some(
    ({ kind, cls, exact }) => kind === 'instance' && (exact ? cls === concrete : concrete.isSubclassOf(cls)),
  );
}

/** The classes in the MRO of `concrete` to which the change may be made. */
export function classesReached({ targets }: AttributeChange, concrete: PyClass): PyClass[] {
  return concrete.knownMro.filter((one) =>
    targets.some(({ kind, cls, exact }) => kind === 'class' && (exact ? cls === one : one.isSubclassOf(cls))),
  );
}

function changeBy({ node, object, value }: Write, targets: readonly Target[]): AttributeChange {
  return { node, object, kind: 'write', value, targets };
}

function updatesAmong(
  mentions: readonly Node[],
  name: string,
  targetsOf: (object: Expression) => Target[],
): AttributeChange[] {
  return mentions
    .filter((node): node is Attribute => isAttributeNamed(node, name))
    .flatMap((node) => {
      const kind = accessOf(node);
      const targets = kind === 'update' || kind === 'delete' ? targetsOf(node.object) : [];
      if (targets.length === 0) return [];
      return [{ node, object: node.object, kind: kind === 'update' ? kind : 'delete', targets }];
    });
}
