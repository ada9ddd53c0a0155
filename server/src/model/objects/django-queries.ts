// The objects that Django's managers, querysets, relations and shortcuts give. Django need not be installed.
import type { Call, Expression, Node } from '../../syntax/ast';
import { argumentOf, stringValue } from '../../syntax/walk';
import { evaluate, valueOfBindings } from '../classes/evaluate';
import { knownName } from '../classes/known-names';
import type { Member } from '../classes/members';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { ClassValue, InstanceValue } from '../classes/values';
import { DEFAULT_MANAGERS, QUERY_METHODS, RELATIONS } from '../library/django-queries';
import { finalBindings } from '../names/resolution';
import { findMap, memoizedBy } from '../support/collections';
import type { Part } from './containers';
import { inferValue } from './infer';
import {
  atBest,
  container,
  type Container,
  data,
  either,
  follow,
  type Inference,
  instanceOf,
  just,
  NONE,
  union,
  Unknown,
} from './inference';

/** The rows of a model, as the contents of a container. */
export interface Rows {
  readonly kind: 'rows';
  readonly model: PyClass;
  /** The project's own class of the manager, whose methods may replace Django's. */
  readonly manager: PyClass | undefined;
}

const rowsThrough = memoizedBy((model: PyClass, manager: PyClass | undefined): Rows => ({
  kind: 'rows',
  model,
  manager,
}));

function rowsOf(model: PyClass): Rows {
  return rowsThrough(model, undefined);
}

function isModel(cls: PyClass): boolean {
  return cls.module.origin === 'own' && cls.inherits('django.Model');
}

/** A manager may hand out a subclass of its model, so the class is only declared. */
function rowOf(model: PyClass, node: Node): Inference {
  return atBest('declared', just(instanceOf(model, false), { how: 'made', node }));
}

/** A number asks for one of the two results of `get_or_create`. */
export function partOfRows({ model }: Rows, part: Part): Inference {
  return part === 1 ? data('bool') : rowOf(model, model.node);
}

/** A manager of a model, or a relation of its instance. Undefined for any other attribute. */
export function attributeOfModel(
  { kind, cls }: InstanceValue | ClassValue,
  name: string,
): Inference | undefined {
  if (!isModel(cls)) return undefined;
  const member = findMap(cls.knownMro, ({ members, module }) =>
    module.origin === 'own' ? members.get(name) : undefined,
  );
  if (!member) {
    return kind === 'class' && DEFAULT_MANAGERS.test(name) ? container('query', rowsOf(cls)) : undefined;
  }
  const { value } = member;
  if (value?.kind !== 'Call') return undefined;
  return kind === 'class' ? managerMadeBy(cls, value) : relationMadeBy(cls, member, value);
}

function managerMadeBy(model: PyClass, { callee }: Call): Inference | undefined {
  const { program } = model;
  if (knownName(program, callee) === 'django.Manager') return container('query', rowsOf(model));
  const isOfQuerySet = callee.kind === 'Attribute' && callee.name === 'as_manager';
  const maker = evaluate(program, isOfQuerySet ? callee.object : callee);
  return maker.kind === 'class' && maker.cls.inherits(isOfQuerySet ? 'django.QuerySet' : 'django.Manager')
    ? container('query', rowsThrough(model, maker.cls))
    : undefined;
}

function relationMadeBy(cls: PyClass, { owner }: Member, field: Call): Inference | undefined {
  const gives = RELATIONS.get(knownName(cls.program, field.callee) ?? '');
  const target = gives && argumentOf(field, 0, 'to');
  const model = target && (stringValue(target) === 'self' ? cls : modelNamedBy(owner, target));
  if (!model) return undefined;
  return gives === 'row' ? rowOf(model, field) : container('query', rowsOf(model));
}

/** A class, or the name of one in the same file. */
function modelNamedBy({ program, module }: PyClass, target: Expression): PyClass | undefined {
  const name = stringValue(target);
  const named =
    name === undefined
      ? evaluate(program, target)
      : valueOfBindings(program, finalBindings(module.scope, name));
  return named.kind === 'class' && isModel(named.cls) ? named.cls : undefined;
}

export function resultOfQueryMethod({ sources }: Container, name: string, call: Call): Inference {
  const gives = QUERY_METHODS.get(name);
  return union(sources, (rows) => {
    if (!gives || rows.kind !== 'rows' || rows.manager?.find(name)?.owner.module.origin === 'own') {
      return Unknown;
    }
    if (gives === 'query' || gives === 'pair') return container(gives, rows);
    return gives === 'row' ? rowOf(rows.model, call) : either(rowOf(rows.model, call), NONE);
  });
}

/** Undefined for any function but `get_object_or_404` and `get_list_or_404`. */
export function resultOfShortcut(program: Program, name: string, call: Call): Inference | undefined {
  const isList = name === 'django.get_list_or_404';
  const asked = isList || name === 'django.get_object_or_404' ? argumentOf(call, 0, 'klass') : undefined;
  if (!asked) return undefined;
  return follow(inferValue(program, asked), ({ inferred }) => {
    const sources = inferred.kind === 'container' ? inferred.sources : [];
    const all = inferred.kind === 'class' && isModel(inferred.cls) ? [rowsOf(inferred.cls)] : sources;
    if (all.length === 0) return Unknown;
    return union(all, (rows) => {
      if (rows.kind !== 'rows') return Unknown;
      return isList ? container('query', rows) : rowOf(rows.model, call);
    });
  });
}
