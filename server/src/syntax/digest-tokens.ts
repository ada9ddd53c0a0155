import { Char, isDigit, kindOf } from './characters';
import type { Digest } from './digest';
import { keywordAt } from './digest-words';
import type { LogicalLine } from './logical-lines';
import { endOfString, isInterpolating, isQuote } from './strings';

const NAMES_TOO = new Set(['_', 'case', 'exec', 'lazy', 'match', 'print', 'type']);
const BEFORE_EQUALS = '=!<>:+-*/%&|^@';

/** The tokens of one line of a digest at a time. They are kept in three lists, since a project has millions. */
export class DigestTokens {
  count = 0;
  /** The last `=` outside brackets, or -1. */
  lastEquals = -1;
  /** Where each starts and ends in the source. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly kinds: string[] = [];

  /** `name`, `string`, `f-string`, `operator`, `number`, a keyword or one character. Empty beyond the line. */
  kind(index: number): string {
    return index >= 0 && index < this.count ? (this.kinds[index] as string) : '';
  }

  read({ text, origins }: Digest, { digestStart, digestEnd }: LogicalLine): void {
    this.count = 0;
    this.lastEquals = -1;
    let depth = 0;
    for (let start = digestStart, end; start < digestEnd; start = end) {
      const char = kindOf(text.charCodeAt(start));
      let kind = text.charAt(start);
      end = start + 1;
      if (char === Char.Blank) continue;
      if (char === Char.Opening) depth++;
      else if (char === Char.Closing) depth--;
      else if (char === Char.Word) {
        while (end < digestEnd && kindOf(text.charCodeAt(end)) === Char.Word) end++;
        const keyword = text.startsWith('__', start) ? undefined : keywordAt(text, start, end);
        if (!keyword && isQuote(text.charCodeAt(end))) continue;
        kind =
          keyword && !NAMES_TOO.has(keyword) ? keyword : isDigit(text.charCodeAt(start)) ? 'number' : 'name';
      } else if (char === Char.Quote) {
        kind = isInterpolating(text, start) ? 'f-string' : 'string';
        end = Math.max(kind === 'string' ? start + 2 : endOfString(text, start), end);
      } else if (text[end] === '=' && BEFORE_EQUALS.includes(kind)) {
        kind = 'operator';
        end++;
      } else if (kind === '=' && depth === 0) this.lastEquals = this.count;
      this.kinds[this.count] = kind;
      this.starts[this.count] = origins[start] as number;
      this.ends[this.count++] = (origins[end - 1] as number) + 1;
    }
  }
}
