import { codeOf, isLineStarter, NODE_SIZE } from './flat-tree';

const STARRED = codeOf('list_splat');
const WALRUS = codeOf('named_expression');
/** Expressions that start with an operand. */
const OPERATIONS = new Set(
  (
    [
      'attribute', 'call', 'subscript', 'binary_operator', 'comparison_operator', 'boolean_operator',
      'conditional_expression',
    ] as const
  ).map(codeOf),
); // prettier-ignore

/**
 * The grammar binds `*` and `name :=` too tightly: it reads `*a.b()` as `(*a.b)()`, and `x := a if b else c` as
 * `(x := a) if b else c`. This moves each of them out of the operations that it seems to start, in place.
 */
export function regroup(nodes: Int32Array): void {
  const field = (at: number): number => nodes[at] as number;
  for (let inner = 0; inner < nodes.length; inner += NODE_SIZE) {
    const code = field(inner);
    if (code !== STARRED && code !== WALRUS) continue;
    const start = field(inner + 1);
    let outer = inner;
    while (OPERATIONS.has(field(outer - NODE_SIZE)) && field(outer - NODE_SIZE + 1) === start) {
      outer -= NODE_SIZE;
    }
    if (outer === inner) continue;

    const operand = inner + (code === WALRUS ? 2 : 1) * NODE_SIZE;
    const prefix = nodes.slice(inner, operand);
    prefix.set(nodes.subarray(outer + 2, outer + 4), 2);
    if (code === WALRUS) prefix[NODE_SIZE + 3] = outer + prefix.length;
    nodes.copyWithin(outer + prefix.length, outer, inner);
    nodes.set(prefix, outer);
    for (let at = outer + prefix.length; at < operand; at += NODE_SIZE) nodes[at + 1] = field(operand + 1);
  }
}

/** Makes `%time` a part of its statement, so that a fix beside the statement leaves it there. */
export function includeMagics(nodes: Int32Array, magicStarts: ReadonlyMap<number, number>): void {
  for (let at = 0; magicStarts.size > 0 && at < nodes.length; at += NODE_SIZE) {
    const start = nodes[at + 1] as number;
    if (isLineStarter(nodes[at] as number)) nodes[at + 1] = magicStarts.get(start) ?? start;
  }
}
