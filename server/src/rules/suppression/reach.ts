// Which code a comment speaks for. Formatters split long lines, and leave the comment behind the last piece.
import type { Module } from '../../model/names/module';
import { memoized } from '../../model/support/collections';
import { scanLines } from '../../syntax/logical-lines';
import { countWhile } from '../../syntax/search';
import type { Span } from '../../syntax/span';
import { nodeAt, statementOf } from '../../syntax/walk';
import { type Directive, IGNORE_FILE, IGNORE_NEXT } from './directives';

/** Both count. */
export type LineRange = readonly [first: number, last: number];

const logicalLinesOf = memoized((module: Module): readonly Span[] => scanLines(module.text).lines);

/** The logical line that holds the offset, or else the next. */
export function logicalLineFrom(module: Module, offset: number): Span | undefined {
  const all = logicalLinesOf(module);
  return all[countWhile(all.length, (index) => (all[index] as Span).end <= offset)];
}

/** The lines that the comment always covers. One behind a closing bracket covers the statement up to there. */
export function reachOf(module: Module, directive: Directive): LineRange {
  const { lines, text } = module;
  const line = lines.lineOf(directive.start);
  if (directive.verb.name === IGNORE_FILE) return [0, Infinity];
  if (directive.verb.name === IGNORE_NEXT) {
    const next = logicalLineFrom(module, directive.start);
    return next ? [Math.max(lines.lineOf(next.start), line + 1), lines.lineOf(next.end)] : [line, line];
  }
  const closesBracket = /^\s*[)\]}]/.test(text.slice(lines.lineStart(line), directive.start));
  return closesBracket ? reachAfterSplit(module, directive) : [line, line];
}

/** The lines that may have been the comment's own before they were formatted: its statement, up to the comment. */
export function reachAfterSplit(module: Module, comment: Span): LineRange {
  const { lines } = module;
  const line = lines.lineOf(comment.start);
  const logical = logicalLineFrom(module, lines.lineStart(line));
  return [Math.min(line, lines.lineOf(logical?.start ?? comment.start)), line];
}

/** Whether another statement ends the line, as in `def f(): pass`. A formatter moves the line's comment with that one. */
export function isFollowedOnLine(module: Module, offset: number): boolean {
  const logical = logicalLineFrom(module, offset);
  if (!logical || module.lines.lineOf(logical.end) !== module.lines.lineOf(offset)) return false;
  return statementOf(nodeAt(module.tree, logical.end - 1)).start > offset;
}
