import type { Module } from '../model/names/module';
import { findMap, memoized } from '../model/support/collections';
import type { Block, Node } from '../syntax/ast';
import type { Span } from '../syntax/span';
import { descendants } from '../syntax/walk';

export function lineStartAt({ lines }: Module, offset: number): number {
  return lines.lineStart(lines.lineOf(offset));
}

export function lineEndAt({ lines }: Module, offset: number): number {
  return lines.lineEnd(lines.lineOf(offset));
}

/** The line end in use around the offset, since a file may mix them. */
export function lineBreakAt({ lines, text }: Module, offset: number): string {
  const line = Math.min(lines.lineOf(offset), lines.count - 2);
  return line < 0 ? '\n' : text.slice(lines.lineEnd(line), lines.lineStart(line + 1));
}

/** The indentation of the line that holds the offset. */
export function indentAt(module: Module, offset: number): string {
  const before = module.text.slice(lineStartAt(module, offset), offset);
  // A form feed resets Python's count of the indentation.
  return /^(?:[ \t]*\f)*([ \t]*)/.exec(before)?.[1] ?? '';
}

export function startsLine(module: Module, { start }: Span): boolean {
  const lineStart = lineStartAt(module, start);
  const isContinued =
    /\\(?:\r\n?|\n)$/.test(module.text.slice(Math.max(lineStart - 3, 0), lineStart)) &&
    !commentEndingAt(module, lineEndAt(module, lineStart - 1));
  return module.text.slice(lineStart, start).trim() === '' && !isContinued;
}

/** Whether only a comment or a semicolon follows on the line. */
export function endsLine(module: Module, { end }: Span): boolean {
  return /^[\s;]*(?:#|$)/.test(module.text.slice(end, lineEndAt(module, end)));
}

const commentsByEnd = memoized(
  (module: Module) => new Map(module.comments.map((comment) => [comment.end, comment])),
);

function commentEndingAt(module: Module, offset: number): Span | undefined {
  return commentsByEnd(module).get(offset);
}

export function trailingComment(module: Module, span: Span): Span | undefined {
  return endsLine(module, span) ? commentEndingAt(module, lineEndAt(module, span.end)) : undefined;
}

/** The comment lines that stand directly above the statement, at its indentation. */
export function leadingComments(module: Module, statement: Span): Span[] {
  const { lines } = module;
  const comments: Span[] = [];
  if (!startsLine(module, statement)) return comments;
  const indent = indentAt(module, statement.start);
  for (let line = lines.lineOf(statement.start) - 1; line >= 0; line--) {
    const comment = commentEndingAt(module, lines.lineEnd(line));
    if (!comment || module.text.slice(lines.lineStart(line), comment.start) !== indent) break;
    comments.unshift(comment);
  }
  return comments;
}

export function hasCommentIn(module: Module, span: Span): boolean {
  return module.comments.some(({ start }) => start >= span.start && start < span.end);
}

/** One level of indentation, as the code around the node writes it. */
export function indentUnit(module: Module, near: Node): string {
  const unitOf = (block: Block): string | undefined => {
    if (!block.parent || block.parent.kind === 'Module' || !startsLine(module, block)) return undefined;
    const [outer, inner] = [indentAt(module, block.parent.start), indentAt(module, block.start)];
    return inner.startsWith(outer) && inner !== outer ? inner.slice(outer.length) : undefined;
  };
  for (let node: Node | undefined = near; node; node = node.parent) {
    const unit = node.kind === 'Block' ? unitOf(node) : undefined;
    if (unit) return unit;
  }
  return findMap(descendants(module.tree, 'Block'), unitOf) ?? '    ';
}

/** The indentation of the block's statements, or the one they would have on lines of their own. */
export function blockIndent(module: Module, block: Block): string {
  if (block.parent?.kind === 'Module') return '';
  return startsLine(module, block)
    ? indentAt(module, block.start)
    : indentAt(module, block.parent?.start ?? 0) + indentUnit(module, block);
}
