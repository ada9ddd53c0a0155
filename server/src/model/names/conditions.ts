// Which tests lead to a node. The answers come from the flow graph, with `not`, `and` and `or` taken apart.
import type { Expression, Node } from '../../syntax/ast';
import { truthOf } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { statementOf, stringValue } from '../../syntax/walk';
import { mapDefined } from '../support/collections';
import { asksForPlatform, outcomeAtRunTime, outcomeOnPython3 } from './environment-tests';
import { isInHandler } from './flow';
import { flowGraphOf } from './flow-builder';
import { blocksAt, blocksOnEveryPath, type Condition, type FlowBlock, likelyAntecedents } from './flow-graph';
import { bindingsByBlock, bindingsOf, replacesEarlier } from './resolution';
import { type Binding, isExpressionScope, type Scope, scopeOf } from './scope';

function conditionsSinceEntry(last: FlowBlock): Condition[] {
  const conditions: Condition[] = [];
  for (let block: FlowBlock | undefined = last; block; block = block.dominator) {
    if (block.condition) conditions.push(block.condition);
  }
  return conditions;
}

/** Those on every path in the scope that leads to the node, nearest first. With a binding, on those that bring its value. */
function conditionsIn(scope: Scope, node: Node, binding?: Binding): Condition[] {
  const graph = flowGraphOf(scope);
  const isHome = binding?.scope === scope;
  // Where no other binding gets here, every path brings its value, and the dominators tell enough.
  const bound =
    isHome && node.kind === 'Name' && bindingsOf(node).length > 1
      ? bindingsByBlock(graph, binding.name)
      : undefined;
  const isBoundIn = (block: FlowBlock): boolean => bound?.get(block)?.includes(binding as Binding) === true;
  const next = (block: FlowBlock): readonly FlowBlock[] =>
    bound?.get(block)?.some(replacesEarlier) ? [] : likelyAntecedents(block);
  const [first = [], ...others] = blocksAt(graph, node).map((block) => {
    if (binding && isBoundIn(block) && binding.from <= node.start) return [];
    const passed = bound && blocksOnEveryPath(likelyAntecedents(block), isBoundIn, next);
    if (passed) return mapDefined([block, ...passed], ({ condition }) => condition);
    return conditionsSinceEntry(block).filter(({ test }) => !isHome || binding.from <= test.end);
  });
  return first.filter(({ test, holds }) =>
    others.every((copy) => copy.some((one) => one.test === test && one.holds === holds)),
  );
}

/**
 * The tests that the node's own function has passed on every way to it, nearest first. With a binding of that function,
 * those that were passed since, on the ways that bring its value.
 */
export function conditionsAt(node: Node, binding?: Binding): Condition[] {
  let scope = scopeOf(node);
  const conditions = conditionsIn(scope, node, binding);
  while (scope.parent && isExpressionScope(scope.node) && scope !== binding?.scope) {
    scope = scope.parent;
    conditions.push(...conditionsIn(scope, node, binding));
  }
  return conditions;
}

/** The tests of the statements and expressions that hold the node, in its function and around that. */
export function conditionsAround(node: Node): Condition[] {
  const conditions: Condition[] = [];
  for (let scope: Scope | undefined = scopeOf(node); scope; scope = scope.parent) {
    const start = startOfBranching(node, scope);
    if (start === undefined) continue;
    const isAround = ({ test }: Condition): boolean => test.start >= start && covers(statementOf(test), node);
    conditions.push(...conditionsIn(scope, node).filter(isAround));
  }
  return conditions;
}

const BRANCHING = new Set(['If', 'Match', 'Loop', 'Conditional', 'Operation', 'Comprehension', 'Assert']);

/** Of the outermost such node around this one. Most have none, and then no graph has to be built. */
function startOfBranching(node: Node, scope: Scope): number | undefined {
  let start: number | undefined;
  for (let around = node.parent; around && around !== scope.node.parent; around = around.parent) {
    if (BRANCHING.has(around.kind)) start = around.start;
  }
  return start;
}

/** Whether some test of its function decides if the node runs. */
export function isBehindTest(node: Node): boolean {
  return testsDeciding(node).length > 0 || isInHandler(node);
}

/** A loop is taken to end, so its tests decide nothing after it. Nor do `while True` and the test for the main module. */
export function testsDeciding(node: Node): Expression[] {
  const isInPastLoop = (test: Node): boolean => {
    for (let around = test.parent; around && !covers(around, node); around = around.parent) {
      if (around.kind === 'Loop') return true;
    }
    return false;
  };
  return conditionsAt(node)
    .map(({ test }) => test)
    .filter((test) => !truthOf(test) && !isMainGuard(test) && !isInPastLoop(test));
}

function isMainGuard(test: Expression): boolean {
  return test.kind === 'Operation' && test.operands.some((operand) => stringValue(operand) === '__main__');
}

/** Code under `if TYPE_CHECKING:` never runs. */
export function isForTypeCheckers(node: Node): boolean {
  return conditionsAround(node).some(({ test, holds }) => outcomeAtRunTime(test) === !holds);
}

/** Whether the node is in a branch that only Python 2 takes. */
export function isForPython2(node: Node): boolean {
  return conditionsAround(node).some(({ test, holds }) => outcomeOnPython3(test) === !holds);
}

export function dependsOnPlatform(node: Node): boolean {
  return conditionsAround(node).some(({ test }) => asksForPlatform(test));
}
