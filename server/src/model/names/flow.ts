import type { Block, Expression, Loop, Node, Statement } from '../../syntax/ast';
import { isIrrefutable } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { descendants, forEachChild, lastName, someNode, statementOf } from '../../syntax/walk';
import { memoized } from '../support/collections';
import { enclosingDef, moduleOf, type Scope, scopeInside } from './scope';

/** Calls that never return, by their usual names. */
const EXITS = /^(?:_?exit|abort|quit|assert_never|fail|_*raise\w*|reraise)$/;

export function isAlwaysTrue(test: Expression): boolean {
  return test.kind === 'Constant' && test.type === 'True';
}

export function neverReturns(statement: Statement): boolean {
  if (statement.kind === 'Raise') return true;
  if (statement.kind === 'Assert') {
    const [test] = statement.values;
    return test?.kind === 'Constant' && /^(?:False|0)$/.test(moduleOf(test).source(test));
  }
  if (statement.kind !== 'ExpressionStatement' || statement.value.kind !== 'Call') return false;
  return EXITS.test(lastName(statement.value) ?? '');
}

function hasBreak(loop: Loop): boolean {
  let found = false;
  const visit = (node: Node): void => {
    found ||= node.kind === 'Break';
    if (node.kind !== 'Loop') forEachChild(node, visit);
    else if (node.otherwise) visit(node.otherwise);
  };
  visit(loop.body);
  return found;
}

/** Whether some path runs past the end of the block. A broken statement is taken to leave. */
export function canFallThrough(block: Block): boolean {
  return block.statements.every(canComplete);
}

function canComplete(statement: Statement): boolean {
  switch (statement.kind) {
    case 'Return':
    case 'Break':
    case 'Continue':
    case 'Broken':
      return false;
    case 'If':
    case 'Match':
      return (
        statement.branches.every(({ test, guard }) => guard ?? (test && !isIrrefutable(test))) ||
        statement.branches.some(({ body }) => canFallThrough(body))
      );
    case 'With':
      return canFallThrough(statement.body);
    case 'Loop':
      if (hasBreak(statement)) return true;
      if (!statement.target && isAlwaysTrue(statement.head)) return false;
      return !statement.otherwise || canFallThrough(statement.otherwise);
    case 'Try': {
      const { body, otherwise, handlers, cleanup } = statement;
      const succeeds = canFallThrough(body) && (!otherwise || canFallThrough(otherwise));
      return (
        (succeeds || handlers.some((handler) => canFallThrough(handler.body))) &&
        (!cleanup || canFallThrough(cleanup))
      );
    }
    default:
      return !neverReturns(statement);
  }
}

/** Whether the node runs only under some condition of its own function, or of `within`. */
export function isConditional(node: Node, within?: Node): boolean {
  for (
    let child = node, parent = node.parent;
    parent && child !== within;
    child = parent, parent = parent.parent
  ) {
    switch (parent.kind) {
      case 'FunctionDef':
      case 'ClassDef':
        return false;
      case 'Branch':
        if (child !== parent.test || parent.parent?.kind !== 'If' || parent.parent.branches[0] !== parent) {
          return true;
        }
        break;
      case 'Loop':
        if (child !== parent.head) return true;
        break;
      case 'Conditional':
        if (child !== parent.test) return true;
        break;
      case 'Operation':
        if ((parent.operator === 'and' || parent.operator === 'or') && child !== parent.operands[0]) {
          return true;
        }
        break;
      case 'Lambda':
      case 'Comprehension':
        return true;
      default:
    }
  }
  return false;
}

/** Whether every path to `later` has run the statement of `earlier`. */
export function surelyPrecedes(earlier: Node, later: Node): boolean {
  let statement: Node = statementOf(earlier);
  if (statement.end > later.start) return false;
  while (statement.parent?.parent?.kind === 'With' && !covers(statement.parent, later)) {
    statement = statement.parent.parent;
  }
  return statement.parent !== undefined && covers(statement.parent, later);
}

/** Whether every path through the block gets to one of the nodes before it can leave; or else raises, if `mayRaise`. */
export function alwaysReaches(block: Block, targets: readonly Node[], mayRaise: boolean): boolean {
  const raises = (node: Node): boolean => node.parent?.kind === 'Block' && neverReturns(node as Statement);
  const leaves = (node: Node): boolean =>
    node.kind === 'Return' ||
    node.kind === 'Broken' ||
    (!mayRaise && (node.kind === 'Assert' || raises(node)));
  for (const statement of block.statements) {
    if (targets.some((target) => statementOf(target) === statement && !isConditional(target, statement))) {
      return true;
    }
    if (statement.kind === 'With' && alwaysReaches(statement.body, targets, mayRaise)) return true;
    if (statement.kind === 'If') {
      const others = statement.branches.filter(({ body }) => !alwaysReaches(body, targets, mayRaise));
      if (others.some((branch) => someNode(branch, leaves))) return false;
      const hasElse = !statement.branches.at(-1)?.test;
      if (
        hasElse &&
        others.length < statement.branches.length &&
        others.every(({ body }) => !canFallThrough(body))
      ) {
        return true;
      }
    } else if (statement.kind !== 'FunctionDef' && someNode(statement, leaves)) return false;
  }
  return false;
}

/** Whether its function may return or raise before it gets to the node. */
export function mayBeSkipped(node: Node): boolean {
  const def = enclosingDef(node);
  return def !== undefined && endOfFirstExit(scopeInside(def)) <= node.start;
}

const endOfFirstExit = memoized((scope: Scope): number => {
  const exits = (['Return', 'Raise', 'Assert'] as const).map(
    (kind) => descendants(scope.node, kind)[0]?.end ?? Infinity,
  );
  return Math.min(...exits);
});

export function isInHandler(node: Node): boolean {
  for (let around = node.parent; around; around = around.parent) {
    if (around.kind === 'Branch' && around.parent?.kind === 'Try') return true;
  }
  return false;
}
