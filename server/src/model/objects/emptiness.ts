import type { Expression, Node } from '../../syntax/ast';
import { isSameCode, numberValue } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { isBuiltin } from '../classes/known-names';
import type { Program } from '../classes/program';
import { conditionsAt } from '../names/conditions';
import type { Condition } from '../names/flow-graph';

/** Whether the node stands behind a test that an empty container never passes, or in a loop over its items. */
export function isSeenToHaveItems(program: Program, node: Expression): boolean {
  if (node.kind !== 'Name' && node.kind !== 'Attribute') return false;
  const isIt = (other: Node | undefined): boolean => isSameCode(other, node);
  const rulesOutEmpty = ({ test, holds }: Condition): boolean =>
    outcomeOnEmpty(program, test, isIt) === !holds;
  for (let around = node.parent; around && around.kind !== 'FunctionDef'; around = around.parent) {
    if (around.kind === 'Loop' && around.target && covers(around.body, node) && isIt(viewed(around.head))) {
      return true;
    }
  }
  return conditionsAt(node).some(rulesOutEmpty);
}

/** The `table` of `table.items()`; anything else as it is. */
function viewed(node: Expression | undefined): Expression | undefined {
  const method = node?.kind === 'Call' && node.callee.kind === 'Attribute' ? node.callee : undefined;
  return method && /^(?:keys|values|items)$/.test(method.name) ? method.object : node;
}

const COMPARISONS_OF_ZERO: Readonly<Record<string, (other: number) => boolean>> = {
  '==': (other) => other === 0,
  '!=': (other) => other !== 0,
  '<': (other) => other > 0,
  '<=': (other) => other >= 0,
  '>': (other) => other < 0,
  '>=': (other) => other <= 0,
};

/** What the test gives while the container is empty; undefined where that does not settle it. */
function outcomeOnEmpty(
  program: Program,
  test: Expression,
  isIt: (node: Node | undefined) => boolean,
): boolean | undefined {
  const isLength = (node: Node | undefined): boolean =>
    node?.kind === 'Call' && isIt(node.args[0]) && isBuiltin(program, node.callee, 'len');
  if (isIt(test) || isLength(test)) return false;
  if (test.kind === 'Call') {
    const { callee, args } = test;
    const isLookup = callee.kind === 'Attribute' && callee.name === 'get' && isIt(callee.object);
    return isLookup && args.length === 1 ? false : undefined;
  }
  if (test.kind !== 'Operation' || test.operands.length !== 2) return undefined;
  const [left, right] = test.operands;
  if (test.operator === 'in' || test.operator === 'not in') {
    return isIt(viewed(right)) ? test.operator === 'not in' : undefined;
  }
  const limit = isLength(left) ? numberValue(right) : undefined;
  return limit === undefined ? undefined : COMPARISONS_OF_ZERO[test.operator]?.(limit);
}
