import type { Expression, FunctionDef, Subscript } from '../../syntax/ast';
import { hasNameLike, numberValue } from '../../syntax/expressions';
import { descendants } from '../../syntax/walk';
import type { Program } from '../classes/program';
import { unquoted } from '../classes/quoted';
import type { ClassValue } from '../classes/values';
import { scopeOf } from '../names/scope';
import { cached } from '../support/collections';
import { MAX_ITEMS } from '../support/limits';
import { addedToPlace, addedToVariable } from './additions';
import { declaredBy, type DeclaredType } from './annotations';
import {
  atBest,
  type Container,
  filledAt,
  follow,
  type Held,
  type Holdings,
  instanceOf,
  just,
  moved,
  NONE,
  NOTHING,
  outOfContext,
  type Source,
  union,
  UNSEEN_CHANGES,
  UNTOLD,
} from './holdings';
import { holdingsOf } from './infer';
import { query } from './queries';
import { resultOfSpecial } from './results';
import { partMadeByCall } from './standard-calls';

/** `items`: the values of a dict, and all that is in another container. A number: that position in a tuple. */
export type Part = 'items' | 'keys' | number;

const queries = new Map<Part, (program: Program, source: Source) => Holdings>();

/** Apart from `partOf`, so that the lasting query does not keep the first Program alive. */
function queryFor(part: Part): (program: Program, source: Source) => Holdings {
  return query('local', (program: Program, source: Source) => partFrom(program, source, part));
}

export function partOf(program: Program, { sources, type }: Container, part: Part): Holdings {
  if (type === 'pair' && typeof part !== 'number') return UNTOLD;
  const ask = cached(queries, part, queryFor);
  const declared = sources.filter(({ kind }) => kind === 'type');
  // An annotation covers what is added later.
  const told =
    declared.length > 0 ? sources.filter(({ kind }) => !/^(?:variable|place|unseen)$/.test(kind)) : sources;
  let held = union(told, (source) => ask(program, source));
  for (const source of told) {
    if (source.kind === 'place') {
      held = moved(held, { how: 'kept', node: source.object.cls.node, place: source });
    } else if (source.kind === 'variable' && !source.binding.scope.parent) {
      held = moved(held, { how: 'kept', node: source.binding.node, name: source.binding.name });
    }
  }
  // A container inside another is changed without passing through a variable.
  return filledAt(held, UNSEEN_CHANGES);
}

function partFrom(program: Program, source: Source, part: Part): Holdings {
  switch (source.kind) {
    case 'unseen':
      return atBest('partial', NOTHING);
    case 'variable':
      return addedToVariable(program, source.binding, part);
    case 'place':
      return addedToPlace(program, source, part);
    case 'type':
      return partOfType(program, source, part);
    case 'FunctionDef':
      return yieldedBy(program, source);
    case 'Call':
      return partMadeByCall(program, source, part);
    case 'Comprehension':
      return partOfItem(program, source.element, part);
    case 'Collection': {
      const { items } = source;
      if (items.length > MAX_ITEMS) return UNTOLD;
      const isPlaced = typeof part === 'number' && !items.some(({ kind }) => kind === 'Starred');
      return union(isPlaced ? items.slice(part, part + 1) : items, (item) => partOfItem(program, item, part));
    }
    default:
      return UNTOLD;
  }
}

function partOfItem(program: Program, item: Expression, part: Part): Holdings {
  if (item.kind === 'Starred') return iterated(program, holdingsOf(program, item.value));
  if (item.kind !== 'Operation' || !/^(?::|\*\*)$/.test(item.operator)) {
    return moved(holdingsOf(program, item), { how: 'added', node: item });
  }
  const [key, value] = item.operands as [Expression, Expression | undefined];
  if (value) return partOfItem(program, part === 'keys' ? key : value, 'items');
  return item.operator === '**' ? partOfAll(program, holdingsOf(program, key), part) : UNTOLD;
}

export function partOfAll(program: Program, containers: Holdings, part: Part): Holdings {
  return follow(containers, ({ thing }) =>
    thing.kind === 'container' ? partOf(program, thing, part) : UNTOLD,
  );
}

function partOfType(program: Program, { name, args }: DeclaredType, part: Part): Holdings {
  const declaredAt = (position: number): Holdings => {
    const arg = args[position];
    return arg ? declaredBy(program, arg) : UNTOLD;
  };
  if (!/tuple$/i.test(name)) return declaredAt(/(?:dict|Mapping)$/i.test(name) && part === 'items' ? 1 : 0);
  if (args.length === 0 || (args[1]?.kind === 'Constant' && args[1].type === 'ellipsis')) {
    return declaredAt(0);
  }
  return typeof part === 'number' ? declaredAt(part) : union(args, (arg) => declaredBy(program, arg));
}

function yieldedBy(program: Program, def: FunctionDef): Holdings {
  if (def.returns) {
    // Some annotate what is yielded, in place of the generator.
    const isGenerator = hasNameLike(unquoted(program, def.returns), /Itera|Generator|ContextManager/);
    return isGenerator ? partOfAll(program, declaredBy(program, def.returns), 'items') : UNTOLD;
  }
  const own = descendants(def.body, 'Yield').filter((node) => scopeOf(node).node === def);
  const yielded = union(own, (node) => {
    const given = node.value ? holdingsOf(program, node.value) : NONE;
    return moved(node.isDelegating ? iterated(program, given) : given, {
      how: 'returned',
      node,
      name: def.name,
    });
  });
  return outOfContext(yielded);
}

/** What a loop over the objects gives. */
export function iterated(program: Program, holdings: Holdings): Holdings {
  return follow(holdings, (held) => {
    const { thing } = held;
    if (thing.kind === 'container') return partOf(program, thing, thing.type === 'dict' ? 'keys' : 'items');
    if (thing.kind === 'class') return memberOfEnum(thing);
    return follow(resultOfSpecial(program, held, '__iter__'), (iterator) =>
      iterator.thing.kind === 'container'
        ? partOf(program, iterator.thing, 'items')
        : resultOfSpecial(program, iterator, '__next__'),
    );
  });
}

function memberOfEnum({ cls, exact }: ClassValue): Holdings {
  return cls.inherits('enum.Enum') ? just(instanceOf(cls, exact), { how: 'made', node: cls.node }) : UNTOLD;
}

/** A loop meets every item; one that is picked out may be just the one that we do not see. */
export function picked(items: Holdings): Holdings {
  return outOfContext(items);
}

/** One of the targets in `a, b = …`; without a position, any. */
export function unpacked(program: Program, whole: Held, position: number | undefined): Holdings {
  const { thing } = whole;
  const hasPositions = thing.kind === 'container' && (thing.type === 'tuple' || thing.type === 'pair');
  if (hasPositions && position !== undefined) return partOf(program, thing, position);
  return picked(iterated(program, { held: [whole], extent: 'complete' }));
}

export function indexed(program: Program, object: Held, node: Subscript): Holdings {
  const { thing } = object;
  const { index } = node;
  if (thing.kind === 'library') return just(thing);
  if (thing.kind === 'class') return thing.cls.isIndexable ? memberOfEnum(thing) : just(thing);
  if (thing.kind !== 'container') return resultOfSpecial(program, object, '__getitem__');
  if (index.kind === 'Operation' && index.operator === 'slice') {
    return thing.type === 'list' ? just(thing) : UNTOLD;
  }
  const position = (index.kind === 'Constant' ? numberValue(index) : undefined) ?? NaN;
  if (thing.type !== 'dict') return unpacked(program, object, position < MAX_ITEMS ? position : undefined);
  return picked(partOf(program, thing, 'items'));
}
