// What the code around an expression does with its value.
import type { Expression } from '../../syntax/ast';
import { isNone, isShortCircuit } from '../../syntax/walk';
import { type Access, accessOf } from './access';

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

const ITEM_METHODS: Readonly<Record<Access, readonly string[]>> = {
  read: ['__getitem__'],
  write: ['__setitem__'],
  update: ['__getitem__', '__setitem__'],
  delete: ['__delitem__'],
  declare: [],
};

/** The special methods that run, in order, because the expression is called, indexed, entered or looped over. */
export function specialMethodsRunOn(node: Expression): readonly string[] | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case 'Call':
      return parent.callee === node ? ['__call__'] : undefined;
    case 'Subscript':
      return parent.object === node ? ITEM_METHODS[accessOf(parent)] : undefined;
    case 'With':
      return parent.managers.includes(node) ? ['__enter__', '__exit__'] : undefined;
    case 'Loop':
      return parent.head === node && parent.target ? ['__iter__', '__next__'] : undefined;
    case 'ForClause':
      return parent.iterable === node ? ['__iter__', '__next__'] : undefined;
    default:
      return undefined;
  }
}
