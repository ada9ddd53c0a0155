import type { Expression, FunctionDef, Subscript } from '../../syntax/ast';
import { numberValue } from '../../syntax/expressions';
import { descendants } from '../../syntax/walk';
import { knownName } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { ClassValue } from '../classes/values';
import { DECLARED_CONTAINERS } from '../library/standard-containers';
import { scopeOf } from '../names/scope';
import { cached, findMap, memoized } from '../support/collections';
import { MAX_ITEMS } from '../support/limits';
import { addedToPlace, addedToVariable } from './additions';
import { declaredBy, type DeclaredType } from './annotations';
import { partOfRows } from './django-queries';
import { inferValue } from './infer';
import {
  atBest,
  type Candidate,
  type Container,
  filledAt,
  follow,
  type Inference,
  instanceOf,
  just,
  Never,
  NONE,
  outOfContext,
  type Source,
  typeArgumentsOf,
  union,
  Unknown,
  UNSEEN_CHANGES,
  withProvenance,
} from './inference';
import { query } from './queries';
import { awaited, resultOfSpecial } from './results';
import { partMadeByCall } from './standard-calls';
import { inheritedArguments } from './type-arguments';

/** `items`: the values of a dict, and all that is in another container. A number: that position in a tuple. */
export type Part = 'items' | 'keys' | number;

const queries = new Map<Part, (program: Program, source: Source) => Inference>();

/** Apart from `partOf`, so that the lasting query does not keep the first Program alive. */
function queryFor(part: Part): (program: Program, source: Source) => Inference {
  return query('local', (program: Program, source: Source) => partFrom(program, source, part));
}

export function partOf(program: Program, { sources, type }: Container, part: Part): Inference {
  if (type === 'pair' && typeof part !== 'number') return Unknown;
  const ask = cached(queries, part, queryFor);
  const declared = sources.filter(({ kind }) => kind === 'type');
  // An annotation covers what is added later.
  const told =
    declared.length > 0 ? sources.filter(({ kind }) => !/^(?:variable|place|unseen)$/.test(kind)) : sources;
  let candidate = union(told, (source) => ask(program, source));
  for (const source of told) {
    if (source.kind === 'place') {
      candidate = withProvenance(candidate, { how: 'kept', node: source.object.cls.node, place: source });
    } else if (source.kind === 'variable' && !source.binding.scope.parent) {
      candidate = withProvenance(candidate, {
        how: 'kept',
        node: source.binding.node,
        name: source.binding.name,
      });
    }
  }
  // A container inside another is changed without passing through a variable.
  return filledAt(candidate, UNSEEN_CHANGES);
}

function partFrom(program: Program, source: Source, part: Part): Inference {
  switch (source.kind) {
    case 'unseen':
      return atBest('partial', Never);
    case 'variable':
      return addedToVariable(program, source.binding, part);
    case 'place':
      return addedToPlace(program, source, part);
    case 'type':
      return partOfType(program, source, part);
    case 'rows':
      return partOfRows(source, part);
    case 'FunctionDef':
      return yieldedBy(program, source);
    case 'Call':
      return partMadeByCall(program, source, part);
    case 'Comprehension':
      return partOfItem(program, source.element, part);
    case 'Collection': {
      const { items } = source;
      if (items.length > MAX_ITEMS) return Unknown;
      const isPlaced = typeof part === 'number' && !items.some(({ kind }) => kind === 'Starred');
      return union(isPlaced ? items.slice(part, part + 1) : items, (item) => partOfItem(program, item, part));
    }
    default:
      return Unknown;
  }
}

function partOfItem(program: Program, item: Expression, part: Part): Inference {
  if (item.kind === 'Starred') return iterated(program, inferValue(program, item.value));
  if (item.kind !== 'Operation' || !/^(?::|\*\*)$/.test(item.operator)) {
    return withProvenance(inferValue(program, item), { how: 'added', node: item });
  }
  const [key, value] = item.operands as [Expression, Expression | undefined];
  if (value) return partOfItem(program, part === 'keys' ? key : value, 'items');
  return item.operator === '**' ? partOfAll(program, inferValue(program, key), part) : Unknown;
}

export function partOfAll(program: Program, containers: Inference, part: Part): Inference {
  return follow(containers, ({ inferred }) =>
    inferred.kind === 'container' ? partOf(program, inferred, part) : Unknown,
  );
}

function partOfType(program: Program, { name, args, typeArguments }: DeclaredType, part: Part): Inference {
  const declaredAt = (position: number): Inference => {
    const arg = args[position];
    return arg ? declaredBy(program, arg, typeArguments) : Unknown;
  };
  if (!/tuple$/i.test(name)) return declaredAt(/(?:dict|Mapping)$/i.test(name) && part === 'items' ? 1 : 0);
  if (args.length === 0 || (args[1]?.kind === 'Constant' && args[1].type === 'ellipsis')) {
    return declaredAt(0);
  }
  return typeof part === 'number'
    ? declaredAt(part)
    : union(args, (arg) => declaredBy(program, arg, typeArguments));
}

function yieldedBy(program: Program, def: FunctionDef): Inference {
  const own = descendants(def.body, 'Yield').filter((node) => scopeOf(node).node === def);
  const yielded = union(own, (node) => {
    const given = node.value ? inferValue(program, node.value) : NONE;
    return withProvenance(node.isDelegating ? iterated(program, given) : given, {
      how: 'returned',
      node,
      name: def.name,
    });
  });
  return outOfContext(yielded);
}

/** What a loop over the objects gives. */
export function iterated(program: Program, inference: Inference): Inference {
  return follow(inference, (candidate) => {
    const { inferred } = candidate;
    if (inferred.kind === 'container') {
      return partOf(program, inferred, inferred.type === 'dict' ? 'keys' : 'items');
    }
    if (inferred.kind === 'class') return memberOfEnum(inferred);
    const base = containerBehind(program, candidate, '__iter__');
    if (base) return iterated(program, base);
    const isAsync = inferred.kind === 'instance' && !inferred.cls.find('__iter__');
    return follow(resultOfSpecial(program, candidate, isAsync ? '__aiter__' : '__iter__'), (iterator) => {
      if (iterator.inferred.kind === 'container') return partOf(program, iterator.inferred, 'items');
      const next = resultOfSpecial(program, iterator, isAsync ? '__anext__' : '__next__');
      return isAsync ? awaited(program, next) : next;
    });
  });
}

/** The `list[Job]` that an object's class inherits from, unless the project gives it its own such method. */
export function containerBehind(
  program: Program,
  { inferred }: Candidate,
  method: string,
): Inference | undefined {
  if (inferred.kind !== 'instance') return undefined;
  const { cls } = inferred;
  const found = containerBaseOf(cls);
  if (!found || cls.find(method)?.owner.module.origin === 'own') return undefined;
  return declaredBy(program, found.type, inheritedArguments(cls, found.heir, typeArgumentsOf(inferred)));
}

const containerBaseOf = memoized(({ knownMro, program }: PyClass) =>
  findMap(knownMro, (heir) => {
    const type = heir.node.bases.find(
      (base) => base.kind === 'Subscript' && DECLARED_CONTAINERS.has(knownName(program, base) ?? ''),
    );
    return type && heir.module.origin === 'own' ? { heir, type } : undefined;
  }),
);

function memberOfEnum({ cls, exact }: ClassValue): Inference {
  return cls.inherits('enum.Enum') ? just(instanceOf(cls, exact), { how: 'made', node: cls.node }) : Unknown;
}

/** A loop meets every item; one that is picked out may be just the one that we do not see. */
export function picked(items: Inference): Inference {
  return outOfContext(items);
}

/** One of the targets in `a, b = …`; without a position, any. */
export function unpacked(program: Program, whole: Candidate, position: number | undefined): Inference {
  const { inferred } = whole;
  const hasPositions =
    inferred.kind === 'container' && (inferred.type === 'tuple' || inferred.type === 'pair');
  if (hasPositions && position !== undefined) return partOf(program, inferred, position);
  return picked(iterated(program, { candidates: [whole], confidence: 'complete' }));
}

export function indexed(program: Program, object: Candidate, node: Subscript): Inference {
  const { inferred } = object;
  const { index } = node;
  if (inferred.kind === 'library') return just(inferred);
  if (inferred.kind === 'class') return inferred.cls.isIndexable ? memberOfEnum(inferred) : just(inferred);
  if (inferred.kind !== 'container') {
    const base = containerBehind(program, object, '__getitem__');
    return base
      ? follow(base, (one) => indexed(program, one, node))
      : resultOfSpecial(program, object, '__getitem__');
  }
  if (index.kind === 'Operation' && index.operator === 'slice') {
    return inferred.type === 'list' || inferred.type === 'query' ? just(inferred) : Unknown;
  }
  const position = (index.kind === 'Constant' ? numberValue(index) : undefined) ?? NaN;
  if (inferred.type !== 'dict') return unpacked(program, object, position < MAX_ITEMS ? position : undefined);
  return picked(partOf(program, inferred, 'items'));
}
