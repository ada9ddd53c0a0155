import { endOfMatch } from './characters';
import type { Span } from './span';
import { endOfString, isQuote } from './strings';

export interface Token extends Span {
  /** Of a group, only what opens it. */
  readonly text: string;
  /** What stands between two brackets, or between `lambda` and its colon. */
  readonly inside?: readonly Token[];
}

const BLANKS = /(?:\s|\\\r?\n|#.*)*/y;
const STRING_PREFIX = /(?:[bfrtu]|[bftu]r|r[bft])?(?=["'])/iy;
const NUMBER = /0[xob]\w+|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[-+]?\d[\d_]*)?[jl]?/iy;
const WORD_OR_OPERATOR = /[\w\x80-\uffff]+|->|\.\.\.|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=?|[^]/y;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['lambda', ':'],
]);

function endOfToken(line: string, start: number): number {
  const quote = endOfMatch(STRING_PREFIX, line, start);
  if (quote !== undefined) return Math.max(endOfString(line, quote), quote + 1);
  return endOfMatch(NUMBER, line, start) ?? endOfMatch(WORD_OR_OPERATOR, line, start) ?? line.length;
}

/** The tokens of a part of one logical line. A group that is never closed ends where the part does. */
export function tokensOf(line: string, part: Span): Token[] {
  const top: Token[] = [];
  const open: { text: string; start: number; end: number; inside: Token[] }[] = [];
  for (let end = part.start; ;) {
    const start = endOfMatch(BLANKS, line, end) ?? end;
    if (start >= part.end) return top;
    end = Math.min(endOfToken(line, start), part.end);
    const text = line.slice(start, end);
    const group = open.at(-1);
    const siblings = group?.inside ?? top;
    if (group && text === CLOSERS.get(group.text)) {
      group.end = end;
      open.pop();
    } else if (CLOSERS.has(text)) {
      open.push({ text, start, end: part.end, inside: [] });
      siblings.push(open.at(-1) as Token);
    } else siblings.push({ text, start, end });
  }
}

export function isString({ text }: Token): boolean {
  return text.length > 1 && isQuote(text.charCodeAt(text.length - 1));
}

/** A keyword counts too. */
export function isWord(token: Token | undefined): boolean {
  return token !== undefined && /^(?!\d)[\w\x80-\uffff]+$/.test(token.text);
}
