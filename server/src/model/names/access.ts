import type { Assign, Attribute, Expression, Node } from '../../syntax/ast';
import { isSameCode } from '../../syntax/expressions';
import { descendants, isShortCircuit } from '../../syntax/walk';
import { enclosingClassDef } from './scope';

/** `declare` is an annotation without a value; `update` is `+=` and its kin. */
export type Access = 'read' | 'write' | 'update' | 'delete' | 'declare';

export function accessOf(node: Expression): Access {
  const parent = node.parent;
  switch (parent?.kind) {
    case 'Assign':
      if (node === parent.value || node === parent.annotation) return 'read';
      return parent.value ? 'write' : 'declare';
    case 'AugmentedAssign':
      return node === parent.target ? 'update' : 'read';
    case 'Collection':
    case 'Starred':
      return accessOf(parent);
    case 'Delete':
      return 'delete';
    case 'Loop':
    case 'ForClause':
    case 'Walrus':
    case 'Pattern':
      return node === parent.target ? 'write' : 'read';
    case 'With':
      return parent.targets.includes(node) ? 'write' : 'read';
    case 'Branch':
      return parent.captures.includes(node) ? 'write' : 'read';
    default:
      return 'read';
  }
}

/** The expression that a written target receives, also as one side of `a, b = 1, 2`. */
export function assignedValue(target: Expression): Expression | undefined {
  const parent = target.parent;
  if (parent?.kind === 'Assign' || parent?.kind === 'Walrus') return parent.value;
  if (parent?.kind !== 'Collection') return undefined;
  const values = assignedValue(parent);
  if (values?.kind !== 'Collection' || values.type === 'dict' || values.type === 'set') return undefined;
  const isAligned =
    values.items.length === parent.items.length &&
    ![...values.items, ...parent.items].some((item) => item.kind === 'Starred');
  return isAligned ? values.items[parent.items.indexOf(target)] : undefined;
}

/** The reads of `x.n` on the right of `x.n = …`. */
export function readsOfItself(target: Attribute): Attribute[] {
  const value = assignedValue(target);
  return value ? descendants(value, 'Attribute').filter((read) => isSameCode(read, target)) : [];
}

/** The statement, where the target is the only one that it assigns. */
export function soleAssignment(target: Node): Assign | undefined {
  const parent = target.parent;
  return parent?.kind === 'Assign' && parent.targets.length === 1 && parent.targets[0] === target
    ? parent
    : undefined;
}

export function isSpecialName(name: string): boolean {
  return name.length > 4 && name.startsWith('__') && name.endsWith('__');
}

export function isPrivateName(name: string): boolean {
  return name.startsWith('__') && !name.endsWith('__');
}

/** Inside class `C`, Python rewrites `__x` to `_C__x`. */
export function mangle(name: string, className: string | undefined): string {
  if (className === undefined || !isPrivateName(name)) return name;
  const stem = className.replace(/^_+/, '');
  return stem ? `_${stem}${name}` : name;
}

/** The name as the class's own code writes it. */
export function unmangle(name: string): string {
  if (!name.includes('__')) return name;
  return name.replace(/^_[^_].*?(__.*[^_]_?)$/, '$1');
}

/** The name that Python really looks up for this attribute. */
export function storedName(node: Attribute): string {
  return isPrivateName(node.name) ? mangle(node.name, enclosingClassDef(node)?.name) : node.name;
}

/** Whether `target = value` may assign the very object that the target has already. */
export function mayKeepItsValue(target: Attribute, value: Expression): boolean {
  return alternativesOf(value).some((one) => one.kind === 'Attribute' && readsOfItself(target).includes(one));
}

/** The expressions of which `a or b` and `a if c else b` give one. */
function alternativesOf(value: Expression): Expression[] {
  if (value.kind === 'Conditional') return [value.whenTrue, value.whenFalse].flatMap(alternativesOf);
  return value.kind === 'Operation' && value.operator === 'or'
    ? value.operands.flatMap(alternativesOf)
    : [value];
}

/** The target that may receive the value: the opposite of `assignedValue`, also through `a if c else b`. */
export function targetOf(value: Expression): Expression | undefined {
  const { parent } = value;
  // Of the tests in `a if test else b`, only `is None` surely lets an empty container through.
  if (parent?.kind === 'Conditional') {
    return parent.test !== value && parent.test.kind === 'Operation' && parent.test.operator.startsWith('is')
      ? targetOf(parent)
      : undefined;
  }
  if (parent?.kind === 'Assign') return parent.value === value ? parent.targets[0] : undefined;
  const targets = parent?.kind === 'Collection' ? targetOf(parent) : undefined;
  return targets?.kind === 'Collection'
    ? targets.items.find((target) => assignedValue(target) === value)
    : undefined;
}

/** `x.n += 1` or `x.n = x.n + 1`, but not `x.n = x.n or 1`. */
export function isArithmeticUpdate(target: Attribute): boolean {
  if (accessOf(target) === 'update') return true;
  const value = assignedValue(target);
  return value?.kind === 'Operation' && !isShortCircuit(value) && readsOfItself(target).length > 0;
}
