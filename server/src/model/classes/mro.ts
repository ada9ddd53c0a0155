/**
 * C3: the order that keeps every one of the sequences, or undefined where there is none.
 * Counting the tails keeps this linear in long hierarchies.
 */
export function mergeOrders<Item>(sequences: readonly (readonly Item[])[]): Item[] | undefined {
  const heads = sequences.map(() => 0);
  const inTails = new Map<Item, number>();
  for (const sequence of sequences) {
    for (const item of sequence.slice(1)) inTails.set(item, (inTails.get(item) ?? 0) + 1);
  }
  const merged: Item[] = [];
  for (;;) {
    const candidates = sequences.flatMap((sequence, index) =>
      sequence.slice(heads[index], (heads[index] as number) + 1),
    );
    if (candidates.length === 0) return merged;
    const next = candidates.find((candidate) => !inTails.get(candidate));
    if (next === undefined) return undefined;
    merged.push(next);
    sequences.forEach((sequence, index) => {
      if (sequence[heads[index] as number] !== next) return;
      const uncovered = sequence[(heads[index] = (heads[index] as number) + 1)];
      if (uncovered !== undefined) inTails.set(uncovered, (inTails.get(uncovered) as number) - 1);
    });
  }
}
