// What the code around an expression does with its value.
import type { Expression } from '../../syntax/ast';
import { isNone, isShortCircuit } from '../../syntax/walk';

/** Whether all that is asked of the expression is if it is true, or None. */
export function isTested(node: Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case 'Branch':
      return node === (parent.parent?.kind === 'If' ? parent.test : parent.guard);
    case 'Conditional':
      return parent.test === node;
    case 'Loop':
      return parent.head === node && !parent.target;
    case 'Assert':
      return parent.values[0] === node;
    case 'ForClause':
      return parent.conditions.includes(node);
    case 'Operation':
      if (isShortCircuit(parent)) return isTested(parent);
      return parent.operator === 'not' || (parent.operands.length === 2 && isNone(parent.operands[1]));
    default:
      return false;
  }
}

/** Whether the expression is formatted, indexed, called, looped over or computed with: not merely handed on. */
export function isUsedAsValue(node: Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case 'String':
      return true;
    case 'Subscript':
      return parent.object === node;
    case 'Call':
      return parent.callee === node;
    case 'Loop':
      return parent.head === node && parent.target !== undefined;
    case 'ForClause':
      return parent.iterable === node;
    case 'Operation':
      return (
        /^(?:[-+*/%]|[<>]=?$)/.test(parent.operator) &&
        !(parent.operator === '**' && parent.operands.length === 1)
      );
    default:
      return false;
  }
}
