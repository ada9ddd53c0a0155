export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

export function cached<Key, Result>(
  cache: Map<Key, Result>,
  key: Key,
  compute: (key: Key) => Result,
): Result {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Result;
  const result = compute(key);
  cache.set(key, result);
  return result;
}

/** Something that `memoized` can remember results on. */
export interface FactHolder {
  /** Questions and their answers, in turn. Most holders have a few, for which a `Map` is too large and a `WeakMap` too slow. */
  facts: unknown[] | undefined;
}

/**
 * Remembers the result for each key, for as long as the key lives. Classes and functions belong to one
 * Program, so what is remembered of them ends with it. A question that needs its own answer gets `circular`.
 */
export function memoized<Key extends FactHolder, Result>(
  compute: (key: Key) => Result,
  circular?: Result,
): (key: Key) => Result {
  const note = (key: Key, result: Result): Result => {
    const facts = key.facts ?? [];
    const at = facts.indexOf(compute);
    if (at < 0) key.facts = withPair(facts, compute, result);
    else facts[at + 1] = result;
    return result;
  };
  return (key) => {
    const at = key.facts?.indexOf(compute) ?? -1;
    if (at >= 0) return key.facts?.[at + 1] as Result;
    if (circular === undefined) return note(key, compute(key));
    note(key, circular);
    try {
      return note(key, compute(key));
    } catch (error) {
      key.facts?.splice(key.facts.indexOf(compute), 2);
      throw error;
    }
  };
}

/** Sized exactly, and several times quicker than `concat`. */
function withPair(items: readonly unknown[], first: unknown, second: unknown): unknown[] {
  const { length } = items;
  const longer = new Array<unknown>(length + 2);
  for (let at = 0; at < length; at++) longer[at] = items[at];
  longer[length] = first;
  longer[length + 1] = second;
  return longer;
}

export function isDefined<Item>(item: Item | undefined): item is Item {
  return item !== undefined;
}

/** The first result that is not undefined. */
export function findMap<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const result = map(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

export function* only<Item>(items: Iterable<Item>, keep: (item: Item) => boolean): Generator<Item> {
  for (const item of items) if (keep(item)) yield item;
}

/** The results that are not undefined. */
export function* filterMap<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item) => Result | undefined,
): Generator<Result> {
  for (const item of items) {
    const result = map(item);
    if (result !== undefined) yield result;
  }
}

/** How many items there are, or `limit` where there are more. */
export function countUpTo(limit: number, items: Iterable<unknown>): number {
  let count = 0;
  some(items, () => ++count >= limit);
  return count;
}

export function some<Item>(items: Iterable<Item>, test: (item: Item) => boolean): boolean {
  return !hasNone(only(items, test));
}

export function hasNone(items: Iterable<unknown>): boolean {
  return items[Symbol.iterator]().next().done === true;
}

/** One after the other; each is started only when those before it are used up. */
export function* chained<Item>(
  ...parts: readonly (Iterable<Item> | (() => Iterable<Item>))[]
): Generator<Item> {
  for (const part of parts) yield* typeof part === 'function' ? part() : part;
}

/** Like `flat`, which is slow in V8. */
export function joined<Item>(lists: Iterable<readonly Item[]>): Item[] {
  const all: Item[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

/** Like `filter`, for a result that is kept: the list itself where all pass. */
export function filtered<Item, Kept extends Item>(
  items: readonly Item[],
  keep: (item: Item) => item is Kept,
): readonly Kept[];
export function filtered<Item>(items: readonly Item[], keep: (item: Item) => boolean): readonly Item[];
export function filtered<Item>(items: readonly Item[], keep: (item: Item) => boolean): readonly Item[] {
  return items.every(keep) ? items : items.filter(keep);
}

/** The results that are not undefined, for code that runs too often for `flatMap`. */
export function mapDefined<Item, Result>(
  items: readonly Item[],
  map: (item: Item) => Result | undefined,
): Result[] {
  const results: Result[] = [];
  for (const item of items) {
    const result = map(item);
    if (result !== undefined) results.push(result);
  }
  return results;
}

/** Takes each item from the source once, when the first reader comes to it. */
export function lazyList<Item>(source: Iterable<Item>): Iterable<Item> {
  const taken: Item[] = [];
  const rest = source[Symbol.iterator]();
  return { [Symbol.iterator]: () => takenAndRest(taken, rest) };
}

function* takenAndRest<Item>(taken: Item[], rest: Iterator<Item>): Generator<Item> {
  for (let index = 0; ; index++) {
    if (index === taken.length) {
      const next = rest.next();
      if (next.done) return;
      taken.push(next.value);
    }
    yield taken[index] as Item;
  }
}

/** The items of each list, which is taken from the source only when a reader comes to it. */
export function* flattened<Item>(lists: Iterable<readonly Item[]>): Generator<Item> {
  for (const list of lists) yield* list;
}
