import { evaluate, isUndefinedName } from '../model/classes/evaluate';
import type { Program } from '../model/classes/program';
import type { Module } from '../model/names/module';
import type { Name } from '../syntax/ast';
import { nodeAt } from '../syntax/walk';

/**
 * Whether the code at the caret is plainly not what it is going to be. The model gives such code the benefit of the
 * doubt, so a finding that is missing now need not have been mended.
 */
export function isHalfTyped(program: Program, module: Module, caret: number): boolean {
  const { text } = module;
  // A header without a body, or a wrong indentation, breaks the code next to the line.
  const lineStart = text.lastIndexOf('\n', caret - 1) + 1;
  const lineEnd = (text + '\n').indexOf('\n', caret);
  const from = text.slice(0, lineStart).trimEnd().length;
  const to = text.length - text.slice(lineEnd).trimStart().length;
  const isBlank = text.slice(lineStart, lineEnd).trim() === '';
  if (module.broken.some(({ start, end }) => start <= to && (isBlank ? from : lineStart) <= end)) return true;

  const before = text.slice(0, caret).trimEnd().length;
  if (before <= lineStart) return false;
  const node = nodeAt(module.tree, before - 1);
  if (node.kind !== 'Name' && node.kind !== 'Attribute') return false;
  if (node.parent?.kind === 'ExpressionStatement') return node.parent.parent !== module.tree.body;
  return node.kind === 'Name' && (isUndefinedName(program, node) || awaitsDot(program, node));
}

/** `len(self` is on its way to `len(self.items)`, and until then hands the whole object to other code. */
function awaitsDot(program: Program, { id, parent }: Name): boolean {
  const callee = id === 'self' && parent?.kind === 'Call' ? parent.callee : undefined;
  // In `Parent.__init__(self)`, `super(Child, self)` and `Helper(self)`, it may be what mends a finding.
  return callee?.kind === 'Name' && callee.id !== 'super' && evaluate(program, callee).kind !== 'class';
}
