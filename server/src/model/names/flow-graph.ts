import type { Expression, Node, Statement } from '../../syntax/ast';
import { NONE } from '../../syntax/flat-tree';
import type { FactHolder } from '../support/collections';
import type { Scope } from './scope';

/** A test with one of its outcomes. */
export interface Condition {
  readonly test: Expression;
  readonly holds: boolean;
}

/**
 * How well the shape of the code lets it be reached. `Unlikely` is only by way of a broken statement, or past a call
 * that is named like an exit. `Dead` code keeps the edges that it would have, so that its names still resolve.
 */
export enum Reach {
  Live,
  Unlikely,
  Dead,
}

/** A basic block: code that runs from its first node to its last. */
export interface FlowBlock {
  /** Its place in `FlowGraph.blocks`. */
  readonly index: number;
  /** The blocks that may run just before. Only the way back in a loop comes from a later one. */
  antecedents: readonly FlowBlock[];
  reach: Reach;
  /** The nearest block that every likely path to it passes. */
  readonly dominator: FlowBlock | undefined;
  /** What is known on entering it. */
  readonly condition: Condition | undefined;
  /** The statement before it, where that seems not to come back. */
  after: Statement | undefined;
  /** An exception enters it: to be caught, or to run a `finally` on its way out. */
  exception: 'caught' | 'passing' | undefined;
  /** Its simple statements as they begin, and its attributes, calls, inner scopes and the names that special methods run on, as they are evaluated. */
  nodes: Node[];
}

/** A way out of the scope, at the end of its block. `repeat` starts another round of `while True`. */
export interface Exit {
  readonly kind: 'end' | 'return' | 'raise' | 'broken' | 'repeat';
  readonly block: FlowBlock;
}

/** The flow of one scope. Each function, class, lambda and comprehension inside it has a graph of its own. */
export interface FlowGraph extends FactHolder {
  readonly scope: Scope;
  /** In the order of the text; the first is the entry. */
  readonly blocks: readonly FlowBlock[];
  /** Where a path that runs past the last statement ends. */
  readonly end: FlowBlock;
  readonly exits: readonly Exit[];
  /** Only for the nodes that start in another block than their parent. */
  readonly starts: ReadonlyMap<Node, readonly FlowBlock[]>;
}

export function newBlock(index: number, antecedents: readonly FlowBlock[], condition?: Condition): FlowBlock {
  let reach = antecedents[0]?.reach ?? Reach.Live;
  for (const one of antecedents) if (one.reach < reach) reach = one.reach;
  let dominator: FlowBlock | undefined;
  for (const one of antecedents) if (one.reach === reach) dominator = commonDominator(one, dominator ?? one);
  const nodes = NONE as never[];
  return { index, antecedents, reach, dominator, condition, after: undefined, exception: undefined, nodes };
}

function commonDominator(a: FlowBlock, b: FlowBlock): FlowBlock {
  while (a !== b) {
    if (a.index > b.index) a = a.dominator as FlowBlock;
    else b = b.dominator as FlowBlock;
  }
  return a;
}

/** The block in which the node starts. There are several in a `finally`, which has a copy for each way through it. */
export function blocksAt({ blocks, starts }: FlowGraph, node: Node): readonly FlowBlock[] {
  for (let around: Node | undefined = node; around; around = around.parent) {
    const found = starts.get(around);
    if (found) return found;
  }
  return blocks.slice(0, 1);
}

/** The antecedents that count: one past an exit does not, where there is a better one. */
export function likelyAntecedents({ antecedents, reach }: FlowBlock): readonly FlowBlock[] {
  return antecedents.length === 1 ? antecedents : antecedents.filter((one) => one.reach <= reach);
}

type Next = (block: FlowBlock) => readonly FlowBlock[];

/** A shortest path from one of `from` to a goal, both included. */
export function findPath(
  from: readonly FlowBlock[],
  isGoal: (block: FlowBlock) => boolean,
  next: Next,
): FlowBlock[] | undefined {
  const cameFrom = new Map<FlowBlock, FlowBlock | undefined>(from.map((block) => [block, undefined]));
  for (const block of cameFrom.keys()) {
    if (isGoal(block)) {
      const path: FlowBlock[] = [];
      for (let at: FlowBlock | undefined = block; at; at = cameFrom.get(at)) path.push(at);
      return path.reverse();
    }
    for (const other of next(block)) if (!cameFrom.has(other)) cameFrom.set(other, block);
  }
  return undefined;
}

/** The blocks that every path from `from` passes before it gets to a goal, in order; undefined where there is no path. */
export function blocksOnEveryPath(
  from: readonly FlowBlock[],
  isGoal: (block: FlowBlock) => boolean,
  next: Next,
): FlowBlock[] | undefined {
  const path = findPath(from, isGoal, next);
  if (!path) return undefined;
  // They all lie on this one path: those that no detour from an earlier block gets past.
  const positions = new Map(path.map((block, position) => [block, position]));
  const seen = new Set<FlowBlock>();
  let farthest = 0;
  const explore = (first: readonly FlowBlock[]): void => {
    const waiting = [...first];
    for (let block = waiting.pop(); block; block = waiting.pop()) {
      const position = isGoal(block) ? path.length : positions.get(block);
      if (position !== undefined) farthest = Math.max(farthest, position);
      else if (!seen.has(block)) {
        seen.add(block);
        for (const other of next(block)) waiting.push(other);
      }
    }
  };
  explore(from);
  return path.slice(0, -1).filter((block, position) => {
    const isUnavoidable = farthest === position;
    explore(next(block));
    return isUnavoidable;
  });
}

/**
 * For each block, the latest earlier one from which an edge leads past it; else -1. As the blocks are in the order of the
 * text, such a block stands in a branch or a loop. An edge that an exception takes counts only `withExceptions`.
 */
export function bypasses({ blocks }: FlowGraph, withExceptions: boolean): number[] {
  const farthest = blocks.map(() => -1);
  for (const block of blocks) {
    if (block.exception && !withExceptions) continue;
    for (const { index } of block.antecedents) farthest[index] = block.index;
  }
  const open: number[] = [];
  return blocks.map(({ index }) => {
    while ((farthest[open.at(-1) ?? -1] ?? Infinity) <= index) open.pop();
    const latest = open.at(-1) ?? -1;
    open.push(index);
    return latest;
  });
}
