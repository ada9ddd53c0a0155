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

/**
 * Remembers the result for each key, for as long as the key lives. Classes and functions belong to one
 * Program, so what is remembered of them ends with it. A question that needs its own answer gets `circular`.
 */
export function memoized<Key extends object, Result>(
  compute: (key: Key) => Result,
  circular?: Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    if (circular !== undefined) results.set(key, circular);
    try {
      const result = compute(key);
      results.set(key, result);
      return result;
    } catch (error) {
      results.delete(key);
      throw error;
    }
  };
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
