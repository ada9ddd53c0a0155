// Whether code runs: at all, on every path, or before other code. The answers come from the flow graph.
import type { Block, Node } from '../../syntax/ast';
import { truthOf } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { statementOf } from '../../syntax/walk';
import { memoized } from '../support/collections';
import { outcomeAtRunTime, outcomeOnPython3 } from './environment-tests';
import { surelyExits } from './exits';
import { flowGraphOf } from './flow-builder';
import {
  blocksAt,
  bypasses,
  findPath,
  type FlowBlock,
  type FlowGraph,
  likelyAntecedents,
  Reach,
} from './flow-graph';
import { enclosingDef, type Scope, scopeInside, scopeOf } from './scope';

function isEntry({ index }: FlowBlock): boolean {
  return index === 0;
}

const blocksThatCanRun = memoized(({ blocks, scope }: FlowGraph): ReadonlySet<FlowBlock> => {
  const running = new Set<FlowBlock>();
  for (const block of blocks) {
    const { antecedents, condition, reach, after } = block;
    const test = condition?.test;
    const outcome =
      test &&
      (truthOf(test) ??
        outcomeAtRunTime(test) ??
        (scope.module.isPython2 ? undefined : outcomeOnPython3(test)));
    const isBarred =
      reach === Reach.Dead || surelyExits(after) || (outcome !== undefined && outcome !== condition?.holds);
    if (!isBarred && (isEntry(block) || antecedents.some((one) => running.has(one)))) running.add(block);
  }
  return running;
});

/**
 * False only where that is sure: after `return`, `raise` or `sys.exit()`, or behind a test with a fixed outcome, such as
 * `False`, `TYPE_CHECKING` or one for Python 2. The definitions around the node must be able to run too.
 */
export function canRun(node: Node): boolean {
  for (let scope: Scope | undefined = scopeOf(node); scope; scope = scope.parent) {
    const graph = flowGraphOf(scope);
    if (!blocksAt(graph, node).some((block) => blocksThatCanRun(graph).has(block))) return false;
  }
  return true;
}

/** Whether some path runs past the end of this body of a function. A broken statement is taken to leave. */
export function canFallThrough(body: Block): boolean {
  return body.statements.at(-1)?.kind !== 'Return' && flowGraphOf(scopeOf(body)).end.reach === Reach.Live;
}

const bypassesIn = memoized((graph: FlowGraph) => bypasses(graph, false));

/** Whether the node runs only under some condition of its own function, or of `within`. An early exit is none. */
export function isConditional(node: Node, within?: Node): boolean {
  const scope = scopeOf(node);
  if (scope.node.kind === 'Lambda' || scope.node.kind === 'Comprehension') return true;
  const graph = flowGraphOf(scope);
  const first = (within && blocksAt(graph, within)[0]?.index) ?? 0;
  return blocksAt(graph, node).every(({ index }) => (bypassesIn(graph)[index] ?? -1) >= first);
}

/** Whether its function may return or raise before it gets to the node. */
export function mayBeSkipped(node: Node): boolean {
  const def = enclosingDef(node);
  if (!def) return false;
  const graph = flowGraphOf(scopeInside(def));
  const first = blocksAt(graph, node)[0]?.index ?? 0;
  return graph.exits.some(({ kind, block }) => kind !== 'repeat' && block.index < first);
}

/** Whether some path from the entry gets to the end of one of the blocks without passing any of `avoided`. */
function isReachedWithout(blocks: readonly FlowBlock[], avoided: ReadonlySet<FlowBlock>): boolean {
  const isOpen = (block: FlowBlock): boolean => !avoided.has(block);
  return (
    findPath(blocks.filter(isOpen), isEntry, (block) => likelyAntecedents(block).filter(isOpen)) !== undefined
  );
}

/** Whether every path to `later` has run the statement of `earlier`. */
export function surelyPrecedes(earlier: Node, later: Node): boolean {
  const scope = scopeOf(earlier);
  if (statementOf(earlier).end > later.start || !covers(scope.node, later)) return false;
  const graph = flowGraphOf(scope);
  return !isReachedWithout(blocksAt(graph, later), new Set(blocksAt(graph, earlier)));
}

/** Whether every path through this body of a function gets to one of the nodes before it leaves; or else raises, if `mayRaise`. */
export function alwaysReaches(body: Block, targets: readonly Node[], mayRaise: boolean): boolean {
  const scope = scopeOf(body);
  const graph = flowGraphOf(scope);
  const isLive = ({ reach }: FlowBlock): boolean => reach === Reach.Live;
  const reached = targets.flatMap((target) => (scopeOf(target) === scope ? blocksAt(graph, target) : []));
  const exits = graph.exits.filter(({ kind }) => !mayRaise || kind !== 'raise').map(({ block }) => block);
  return reached.some(isLive) && !isReachedWithout(exits.filter(isLive), new Set(reached));
}

export function isInHandler(node: Node): boolean {
  for (let around = node.parent; around; around = around.parent) {
    if (around.kind === 'Branch' && around.parent?.kind === 'Try') return true;
  }
  return false;
}
