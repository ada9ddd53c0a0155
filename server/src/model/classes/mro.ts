/**
 * C3: the order that keeps every one of the sequences, or undefined where there is none.
 * Counting the tails keeps this linear in long hierarchies.
 */
export function mergeOrders<Item>(sequences: readonly (readonly Item[])[]): Item[] | undefined {
  // Reversed, so that the head of each is taken off its end.
  const stacks = sequences.map((sequence) => sequence.toReversed());
  const inTails = new Map<Item | undefined, number>();
  const count = (item: Item | undefined, change: number): void =>
    void inTails.set(item, (inTails.get(item) ?? 0) + change);
  for (const stack of stacks) for (const item of stack.slice(0, -1)) count(item, 1);
  const merged: Item[] = [];
  while (stacks.some(({ length }) => length > 0)) {
    const next = stacks.find((stack) => stack.length > 0 && !inTails.get(stack.at(-1)))?.at(-1);
    if (next === undefined) return undefined;
    merged.push(next);
    for (const stack of stacks) {
      if (stack.at(-1) !== next) continue;
      stack.pop();
      count(stack.at(-1), -1);
    }
  }
  return merged;
}
