import type { Attribute } from '../../syntax/ast';
import { callOf, lastName } from '../../syntax/walk';
import { writesNamed } from '../classes/by-name';
import { isBuiltin } from '../classes/known-names';
import type { Member } from '../classes/members';
import { isPlainData } from '../classes/natures';
import type { Program } from '../classes/program';
import { accessOf, isSpecialName } from '../names/access';
import { isProbed, isTestFile } from '../names/guards';
import { isTested, isUsedAsValue } from '../names/roles';
import { moduleOf, scopeOf } from '../names/scope';

/** How a method that is not called is taken for its result. */
export type Misuse = 'statement' | 'tested' | 'compared' | 'formatted' | 'computed' | 'asked';

/** Undefined where it is called, passed, stored, or compared with what may be a callback. */
export function misuseOfMethod(program: Program, node: Attribute, member: Member): Misuse | undefined {
  const { parent } = node;
  if (parent?.kind === 'ExpressionStatement') return 'statement';
  if (callOf(node) || accessOf(node) !== 'read' || isSpecialName(node.name) || member.fn?.isDeferred) {
    return undefined;
  }
  if (parent?.kind === 'Operation' && /^(?:[=!]=|(?:not )?in|is.*)$/.test(parent.operator)) {
    const [left, right] = parent.operands;
    const other = left === node ? right : left;
    if (parent.operator.endsWith('in')) return right === node ? 'computed' : undefined;
    return other && isPlainData(program, other) ? 'compared' : undefined;
  }
  if (isTested(node)) return isOptionalHook(node) ? undefined : 'tested';
  const isPrinted =
    parent?.kind === 'Call' &&
    ['print', 'str', 'len'].some((name) => isBuiltin(program, parent.callee, name));
  if (parent?.kind === 'String' || (isPrinted && lastName(parent) !== 'len')) return 'formatted';
  if (isUsedAsValue(node) || isPrinted) {
    return parent?.kind === 'Operation' && parent.operator === '%' ? 'formatted' : 'computed';
  }
  return parent?.kind === 'Attribute' && isNoAttributeOfFunctions(program, parent, member)
    ? 'asked'
    : undefined;
}

/** `if self.hook: self.hook()` allows for a subclass that sets it to None. */
function isOptionalHook(node: Attribute): boolean {
  return scopeOf(node)
    .withDescendants()
    .some(({ attributes }) =>
      attributes.some((other) => other.name === node.name && other.start !== node.start && !isTested(other)),
    );
}

/** A function takes any attribute, from a decorator, an assignment or a mock. Needs the index. */
function isNoAttributeOfFunctions(program: Program, asked: Attribute, { fn, name }: Member): boolean {
  if (
    !fn ||
    accessOf(asked) !== 'read' ||
    /^(?:__|im_|func_)/.test(asked.name) ||
    isTestFile(moduleOf(asked))
  ) {
    return false;
  }
  const isPlain = fn.node.decorators.every((decorator) =>
    /^(?:class|static|abstract)method$/.test(lastName(decorator) ?? ''),
  );
  return (
    isPlain &&
    !isProbed(asked) &&
    !writesNamed(program, asked.name).some(({ object }) => lastName(object) === name)
  );
}
