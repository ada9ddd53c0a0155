// What the ORM gives a model because of its fields, of other models, and of queries.
import type { Node } from '../../syntax/ast';
import { literalTextOf } from '../../syntax/expressions';
import { callOf, descendants, lastName, someNode, stringValue } from '../../syntax/walk';
import { resolve } from '../classes/evaluate';
import { frameworkOf } from '../classes/framework-classes';
import { knownName } from '../classes/known-names';
import { isVague, matchesAny, type NamePattern, patternsOf } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { allSubclasses } from '../classes/subclasses';
import type { Module } from '../names/module';
import { isDefined, memoized } from '../support/collections';
import type { PossibleDefinition } from './doubts';

const BY_THE_ORM: PossibleDefinition = { kind: 'library', on: 'class' };

/** Needs the index. */
export function* djangoDefinitions(cls: PyClass, name: string): Generator<PossibleDefinition> {
  const { program } = cls;
  const field = /^(?:(\w+)_id|get_(\w+)_display|get_(?:next|previous)_by_(\w+))$/
    .exec(name)
    ?.slice(1)
    .find(isDefined);
  if (field !== undefined && cls.find(field)) yield BY_THE_ORM;
  if (cls.knownMro.some(isOpenToOthers)) yield { kind: 'unread-code', on: 'class' };
  if (isAbstractModel(cls)) yield { kind: 'unseen-class', on: 'class' };
  if (matchesAny(reverseNames(program), name) || isNamedInQuery(program, name)) yield BY_THE_ORM;
  if (allSubclasses(cls).some((child) => child.name.toLowerCase() === name)) yield BY_THE_ORM;
}

/** A library's model has relations from models that are not in the project, and a foreign field may add anything. */
const isOpenToOthers = memoized((cls: PyClass): boolean => {
  if (!cls.inherits('django.Model') || frameworkOf(cls)) return false;
  if (cls.module.origin !== 'own') return true;
  return [...cls.members.values()].some(({ value }) => {
    if (value?.kind !== 'Call' || /^(?:django|builtins)\./.test(knownName(cls.program, value.callee) ?? '')) {
      return false;
    }
    const maker = resolve(cls.program, value.callee);
    if (maker.kind !== 'class') return maker.kind === 'unknown' && lastName(value) !== 'as_manager';
    const hook = maker.cls.lookup('contribute_to_class');
    return hook.state === 'found'
      ? !hook.member.owner.knownName.startsWith('django.')
      : hook.state === 'unknown';
  });
});

function isAbstractModel({ members, program }: PyClass): boolean {
  const meta = members.get('Meta')?.binding?.node;
  return meta?.kind === 'ClassDef' && program.classOf(meta).members.has('abstract');
}

function modulesWith(program: Program, word: string): Module[] {
  return [...program.occurrencesOf(word).keys()].flatMap((file) => program.load({ file, folders: [] }) ?? []);
}

/** The names under which the project's relations lead back, and those that its queries compute. */
const reverseNames = memoized((program: Program): readonly NamePattern[] => {
  const named = ['related_name', 'default_related_name'].flatMap((word) =>
    modulesWith(program, word).flatMap(({ tree, scope }) => [
      ...descendants(tree, 'Keyword').flatMap(({ name, value }) => (name === word ? [value] : [])),
      ...scope
        .withDescendants()
        .flatMap(({ bindings }) => (bindings.get(word) ?? []).flatMap(({ value }) => value ?? [])),
    ]),
  );
  const computed = program
    .mentionsOf('annotate')
    .flatMap((mention) =>
      (callOf(mention)?.args ?? []).flatMap((arg) =>
        arg.kind === 'Keyword' && arg.value.kind === 'Collection'
          ? arg.value.items.flatMap((item) => (item.kind === 'Operation' ? item.operands.slice(0, 1) : []))
          : [],
      ),
    );
  // The far side of a one-to-one relation goes by the name of the model that declares it.
  const declaring = modulesWith(program, 'OneToOneField').flatMap((module) => program.classesIn(module));
  return [
    ...[...named, ...computed]
      .flatMap((value) => patternsOf(program, value))
      .map((pattern) => pattern.replace(/%\(\w+\)s/g, '*'))
      .filter((pattern) => !isVague(pattern)),
    ...declaring.flatMap((model) => [model, ...allSubclasses(model)]).map(({ name }) => name.toLowerCase()),
  ];
});

/** `annotate(name=…)`, `to_attr="name"`, `extra(select={"name": …})`, `add_to_class("name", …)` or `AS name` in SQL. */
function isNamedInQuery(program: Program, name: string): boolean {
  const alias = new RegExp(`\\bas\\s+["\`]?${name}\\b`, 'i');
  const gives = (node: Node): boolean => {
    if (node.kind === 'Keyword') {
      const callee = node.parent?.kind === 'Call' ? lastName(node.parent) : undefined;
      return node.name === name
        ? callee === 'annotate' || callee === 'dict'
        : node.name === 'to_attr' && stringValue(node.value) === name;
    }
    if (node.kind !== 'String') return false;
    if (node.value !== name) return alias.test(literalTextOf(node));
    const { parent } = node;
    return parent?.kind === 'Call'
      ? /_to_class$/.test(lastName(parent) ?? '')
      : parent?.kind === 'Operation' || parent?.kind === 'Subscript';
  };
  return modulesWith(program, name).some(({ tree }) => someNode(tree, gives));
}
