import type { Node } from '../../syntax/ast';
import { NONE } from '../../syntax/flat-tree';
import { flowGraphOf } from '../names/flow-builder';
import { blocksAt, bypasses, type FlowBlock, Reach } from '../names/flow-graph';
import type { Scope } from '../names/scope';
import type { Step } from './steps';

/** What one block of the flow graph does with the object. */
export interface StepBlock {
  readonly steps: readonly Step[];
  /** The positions of the blocks that lead here. */
  readonly from: readonly number[];
  /** By starting the run, at the end of one of those blocks, or by an exception anywhere in them. */
  readonly entered: 'first' | 'after' | 'raising';
  /** A path that does not raise may miss it. */
  readonly isOptional: boolean;
  readonly returns: boolean;
}

/** A flow graph, reduced to what it does with one object. */
export type Steps = readonly StepBlock[];

export function straight(steps: readonly Step[]): Steps {
  return [{ steps, from: NONE, entered: 'first', isOptional: false, returns: true }];
}

function isReached({ reach, after }: FlowBlock): boolean {
  return reach !== Reach.Dead && (!after || after.kind === 'Broken');
}

/** `first` is where the run starts, if not at the top. */
export function stepGraphOf(
  scope: Scope,
  stepsAt: (nodes: readonly Node[]) => readonly Step[],
  first?: Node,
): Steps {
  const graph = flowGraphOf(scope);
  const starts = blocksAt(graph, first ?? scope.node);
  const bypassed = bypasses(graph, true);
  const returning = new Set(
    graph.exits.filter(({ kind }) => kind === 'return' || kind === 'end').map(({ block }) => block),
  );
  // The copy of a `finally` that an exception passes through would only repeat the steps of the other.
  const unwinding = new Set<FlowBlock>();
  let mayHaveReturned = false;
  return graph.blocks.map((block): StepBlock => {
    const { antecedents, dominator, exception, index, nodes } = block;
    if (exception === 'passing' || (dominator && unwinding.has(dominator))) unwinding.add(block);
    const isOptional = mayHaveReturned || bypassed[index] !== -1;
    mayHaveReturned ||= returning.has(block);
    return {
      steps: unwinding.has(block) ? NONE : stepsAt(nodes),
      from: isReached(block) ? antecedents.map((one) => one.index) : NONE,
      entered: starts.includes(block) ? 'first' : exception ? 'raising' : 'after',
      isOptional,
      returns: returning.has(block),
    };
  });
}
