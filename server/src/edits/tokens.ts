import type { Module } from '../model/names/module';
import { moduleOf } from '../model/names/scope';
import type { Node } from '../syntax/ast';
import type { Span } from '../syntax/span';
import { nodeAt, statementOf } from '../syntax/walk';
import { applyEdits, replace, type TextEdit } from './fix';
import { lineStartAt } from './layout';

/** What the layout of a line depends on. Fixes make text that has no nodes yet, so this reads the text itself. */
export interface LayoutMark extends Span {
  readonly type: 'open' | 'close' | 'comma' | 'string' | 'comment' | 'line-end' | 'continuation';
}

const TOKENS = new RegExp(
  [
    /(?<open>[([{])|(?<close>[)\]}])|(?<comma>,)|(?<comment>#[^\r\n]*)/,
    /(?<string>"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\\r\n|\\[^]|[^\\"\r\n])*"|'(?:\\\r\n|\\[^]|[^\\'\r\n])*')/,
    /(?<continuation>\\(?:\r\n?|\n))|\r\n?|\n/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const NAMED_TYPES = ['open', 'close', 'comma', 'string', 'comment', 'continuation'] as const;

/** `from` must lie outside any string. */
export function* layoutMarksOf(text: string, from = 0): Generator<LayoutMark> {
  const pattern = new RegExp(TOKENS);
  pattern.lastIndex = from;
  for (const { index, 0: match, groups } of text.matchAll(pattern)) {
    const type = NAMED_TYPES.find((name) => groups?.[name] !== undefined) ?? 'line-end';
    yield { type, start: index, end: index + match.length };
  }
}

/** The start of a line, at or above the offset, that lies outside all brackets and strings. */
export function outerLineStart(module: Module, offset: number): number {
  const start = lineStartAt(module, offset);
  const around = nodeAt(module.tree, start);
  const statement = around.kind === 'Block' || around.kind === 'Module' ? undefined : statementOf(around);
  return statement && statement.start < start ? outerLineStart(module, statement.start) : start;
}

/** The node's text on one line. It must hold no comment; strings keep their lines. */
export function joinedSource(node: Node): string {
  const source = moduleOf(node).source(node);
  const edits: TextEdit[] = [];
  for (const { type, start, end } of layoutMarksOf(source)) {
    if (type !== 'line-end' && type !== 'continuation') continue;
    const [before, after] = [source.slice(0, start).trimEnd(), source.slice(end).trimStart()];
    if (before.length < (edits.at(-1)?.end ?? 0)) continue;
    const isLastComma = before.endsWith(',') && /^[\]}]$/.test(after) && node.kind === 'Collection';
    const span = { start: before.length - (isLastComma ? 1 : 0), end: source.length - after.length };
    edits.push(replace(span, /[([{]$/.test(before) || /^[)\]}]/.test(after) ? '' : ' '));
  }
  return applyEdits(source, edits);
}
