import type { Module } from '../../model/names/module';
import { memoized } from '../../model/support/collections';
import { covers, type Span } from '../../syntax/span';
import { nodeAt } from '../../syntax/walk';

export interface NamedRule extends Span {
  readonly name: string;
}

/** One of our own comments: `# classwise: ignore[a, b] reason` or `# classwise: ignore-file[a]`. */
export interface Directive extends Span {
  /** One of `VERBS`, unless it is mistyped. */
  readonly verb: NamedRule;
  /** What stands between the brackets. Without brackets, every rule is meant. */
  readonly list: Span | undefined;
  readonly rules: readonly NamedRule[];
}

export const IGNORE_LINE = 'ignore';
export const IGNORE_NEXT = 'ignore-next';
export const IGNORE_FILE = 'ignore-file';
export const VERBS = [IGNORE_LINE, IGNORE_NEXT, IGNORE_FILE];

/** It may follow another tool's comment, and runs up to the next one. */
const DIRECTIVE = /#\s*classwise\s*:\s*(?<verb>[\w-]+)(?:\s*(?<opener>[[=:])(?<list>[^\]#]*))?[^#]*/dg;

export const directivesIn = memoized((module: Module): readonly Directive[] => {
  if (!module.text.includes('classwise')) return [];
  return module.comments.flatMap((comment) => directivesInComment(module.text, comment));
});

export function directivesInComment(text: string, comment: Span): Directive[] {
  return [...text.slice(comment.start, comment.end).matchAll(DIRECTIVE)].flatMap((match) => {
    const spanOfGroup = (group: string): Span | undefined => {
      const found = match.indices?.groups?.[group];
      return found && { start: comment.start + found[0], end: comment.start + found[1] };
    };
    const list = spanOfGroup('list');
    const [verb] = wordsIn(text, spanOfGroup('verb'));
    // Without a list, any other word starts a sentence about us and not a directive.
    if (!verb || (!list && !VERBS.includes(verb.name))) return [];
    const start = comment.start + match.index;
    return [{ start, end: start + match[0].trimEnd().length, verb, list, rules: wordsIn(text, list) }];
  });
}

function wordsIn(text: string, span: Span | undefined): NamedRule[] {
  if (!span) return [];
  return [...text.slice(span.start, span.end).matchAll(/[^\s,'"]+/g)].map(({ 0: name, index }) => ({
    name,
    start: span.start + index,
    end: span.start + index + name.length,
  }));
}

/** The name, which may be empty, that is being typed at `offset` in the list of a directive. */
export function ruleNameAt(module: Module, offset: number): Span | undefined {
  const cursor = { start: offset, end: offset };
  const directive = directivesIn(module).find(({ list }) => list && covers(list, cursor));
  if (!directive) return undefined;
  const { start, end } = directive.rules.find((rule) => covers(rule, cursor)) ?? cursor;
  return { start, end };
}

/** The comment at the end of a line, or alone on it. */
export function commentOnLine(module: Module, line: number): Span | undefined {
  const end = module.lines.lineEnd(line);
  return module.comments.find((comment) => comment.end === end);
}

/**
 * The line whose comment speaks for the code at `offset`. That is its own line, unless that one
 * cannot take a comment because it ends in a backslash or inside a string.
 */
export function commentLineFor(module: Module, offset: number): number {
  const { lines } = module;
  let line = lines.lineOf(offset);
  while (line + 1 < lines.count && continuesAfter(module, line)) line++;
  return line;
}

function continuesAfter(module: Module, line: number): boolean {
  const end = module.lines.lineEnd(line);
  if (commentOnLine(module, line)) return false;
  if (module.text[end - 1] === '\\') return true;
  const node = nodeAt(module.tree, end);
  return node.kind === 'String' && endsInQuotes(module, node, end);
}

/** One string node may be several literals in a row, and between those a comment can stand. */
function endsInQuotes(module: Module, literal: Span, offset: number): boolean {
  const closed =
    /"""(?:[^\\]|\\[^])*?"""|'''(?:[^\\]|\\[^])*?'''|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|#.*/g;
  const pieces = module.text.slice(literal.start, literal.end).matchAll(closed);
  const at = offset - literal.start;
  return [...pieces].some(({ 0: piece, index }) => index < at && at < index + piece.length);
}
