import { MAX_BRACKET_DEPTH } from './limits';
import type { Span } from './span';
import { endOfString, isQuote, isTripleQuote } from './strings';

/** One statement line as Python's tokenizer sees it, from its first to its last token. */
export interface LogicalLine extends Span {
  readonly indent: number;
  /** An open bracket or string: not worth showing to the parser. */
  readonly malformed: boolean;
}

export interface ScannedText {
  readonly lines: LogicalLine[];
  /** Start and end offsets, in turn. */
  readonly comments: number[];
  /** Line breaks inside brackets that the grammar would take for the end of a block. */
  readonly misleadingBreaks: number[];
}

const STATEMENT_START =
  /(?:def|class|return|import|pass|raise|try|while|with|del|assert|elif|except|finally|break|continue)\b/y;
const DEFINITION_START = /(?:def|class|import|from)\s|@/y;
/** A string that ends just where a docstring would begin has lost its partner. */
const ENDS_ON_HEADER = /:\s*\n[ \t]*(?:"""|''')$/;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/**
 * Splits text, whose lines end in LF or CRLF, into logical lines. An unclosed bracket or string is cut
 * off where the indentation suggests, so that it does not swallow the rest of the file.
 */
export function scanLines(text: string): ScannedText {
  const scanner = new LineScanner(text, -1);
  scanner.scan();
  if (!scanner.endsInString || scanner.suspectQuote < 0) return scanner;
  const retry = new LineScanner(text, scanner.suspectQuote);
  retry.scan();
  return retry;
}

class LineScanner implements ScannedText {
  readonly lines: LogicalLine[] = [];
  readonly comments: number[] = [];
  readonly misleadingBreaks: number[] = [];
  endsInString = false;
  /** The first triple quote that looks as if its closing one had not been typed yet. */
  suspectQuote = -1;
  private at = 0;
  private indent = 0;

  constructor(
    private readonly text: string,
    private readonly unclosedQuote: number,
  ) {}

  scan(): void {
    while (this.skipToToken()) {
      const first = this.text[this.at];
      if (first === '%' || first === '!' || first === '?') this.scanMagic();
      else this.scanLine();
    }
  }

  /** Passes over blank lines, comments and indentation, which it measures. */
  private skipToToken(): boolean {
    const { text } = this;
    this.indent = 0;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === 32) this.indent++;
      else if (code === 9) this.indent += 8 - (this.indent % 8);
      else if (code === 10 || code === 13 || code === 12) this.indent = 0;
      else if (code === 35) this.at = this.scanComment(this.at) - 1;
      else if (code !== 0xfeff) return true;
    }
    return false;
  }

  private endOfPhysicalLine(from: number): number {
    const end = this.text.indexOf('\n', from);
    if (end < 0) return this.text.length;
    return this.text[end - 1] === '\r' ? end - 1 : end;
  }

  private scanComment(start: number): number {
    const end = this.endOfPhysicalLine(start);
    this.comments.push(start, end);
    return end;
  }

  private scanMagic(): void {
    const start = this.at;
    this.at = this.endOfPhysicalLine(start);
    while (this.text[this.at - 1] === '\\' && this.at < this.text.length) {
      this.at = this.endOfPhysicalLine(this.text.indexOf('\n', this.at) + 1);
    }
    this.lines.push({ start, end: this.at, indent: this.indent, malformed: false });
  }

  private scanLine(): void {
    const { text, indent } = this;
    const start = this.at;
    let end = start;
    let depth = 0;
    let malformed = false;
    /** Where the line would end if its bracket turned out never to close. */
    let cut = -1;
    let at = start;
    while (at < text.length && depth <= MAX_BRACKET_DEPTH) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9 || code === 13 || code === 12) {
        at++;
      } else if (code === 10 || (code === 35 && depth > 0)) {
        if (depth === 0) break;
        this.at = at;
        if (!this.skipToToken() || matchesAt(STATEMENT_START, text, this.at)) break;
        if (cut < 0 && this.indent <= indent && !')]}'.includes(text.charAt(this.at))) cut = end;
        if (this.indent < indent) this.misleadingBreaks.push(at, this.at);
        at = this.at;
      } else if (code === 35) {
        at = this.scanComment(at);
      } else if (isQuote(code)) {
        const close = at === this.unclosedQuote ? -1 : endOfString(text, at);
        if (close < 0) malformed = true;
        else if (close - at > 8 && isTripleQuote(text, at)) this.noteSuspect(at, close);
        end = at = close < 0 ? this.endOfOpenString(at, indent) : close;
      } else if (code === 92) {
        end = at = Math.min(at + (text[at + 1] === '\r' ? 3 : 2), text.length);
      } else {
        if (code === 40 || code === 91 || code === 123) depth++;
        else if (code === 41 || code === 93 || code === 125) depth = Math.max(depth - 1, 0);
        end = ++at;
      }
    }
    if (depth > 0) {
      malformed = true;
      end = at = cut < 0 ? (depth > MAX_BRACKET_DEPTH ? this.endOfPhysicalLine(at) : end) : cut;
      dropSpansFrom(this.comments, end);
      dropSpansFrom(this.misleadingBreaks, start);
    }
    this.at = at;
    this.lines.push({ start, end, indent, malformed });
  }

  private noteSuspect(quote: number, close: number): void {
    if (this.suspectQuote >= 0 || this.text.charCodeAt(close) <= 13) return;
    if (ENDS_ON_HEADER.test(this.text.slice(Math.max(quote, close - 200), close))) this.suspectQuote = quote;
  }

  /** An open triple quote takes the rest of its block; any other, the rest of its line. */
  private endOfOpenString(quote: number, indent: number): number {
    let end = this.endOfPhysicalLine(quote);
    if (!isTripleQuote(this.text, quote)) return end;
    this.endsInString = true;
    this.at = end;
    while (this.skipToToken() && this.indent >= indent) {
      if (this.indent === indent && matchesAt(DEFINITION_START, this.text, this.at)) break;
      end = this.at = this.endOfPhysicalLine(this.at);
    }
    dropSpansFrom(this.comments, quote);
    return end;
  }
}

function dropSpansFrom(spans: number[], offset: number): void {
  while ((spans.at(-2) ?? -1) >= offset) spans.length -= 2;
}
