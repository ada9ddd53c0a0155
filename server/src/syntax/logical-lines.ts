import { Char, kindOf, matchesAt, needsSpace } from './characters';
import { type Digest, DigestWriter } from './digest';
import { digestWord } from './digest-words';
import { MAX_BLOCK_DEPTH, MAX_BRACKET_DEPTH } from './limits';
import { bindsOnlyForItself, effectsOfMagic } from './magics';
import type { Span } from './span';
import { endOfString, isInterpolating, isTripleQuote } from './strings';

/** One statement line as Python's tokenizer sees it, from its first to its last token. */
export interface LogicalLine extends Span {
  readonly indent: number;
  /** How many lines before it are indented less, one inside the other. */
  readonly depth: number;
  /** An open bracket or string: not worth showing to the parser. */
  readonly malformed: boolean;
  /** Where its tokens stand in the digest. */
  readonly digestStart: number;
  readonly digestEnd: number;
}

export interface ScannedText {
  readonly lines: readonly LogicalLine[];
  /** Start and end offsets, in turn. */
  readonly comments: Int32Array;
  readonly digest: Digest;
  /** From the start of each statement that a magic runs, to the start of that magic. */
  readonly magicStarts: ReadonlyMap<number, number>;
}

const EQUALS = 61;
const STATEMENT_START =
  /(?:def|class|return|import|pass|raise|try|while|with|del|assert|elif|except|finally|break|continue)(?![\w\x80-\uffff])/y;
const LINE_JOINER = /\\\r?\n[^]/y;
const DEFINITION_START = /(?:def|class|import|from)\s|@/y;
/** A string that ends just where a docstring would begin has lost its partner. */
const ENDS_ON_HEADER = /:\s*\n[ \t]*(?:"""|''')$/;

/**
 * Splits the source into logical lines. An unclosed bracket or string is cut off where the indentation
 * suggests, so that it does not swallow the rest of the file.
 */
export function scanLines(source: string): ScannedText {
  const text = source.includes('\r') ? source.replace(/\r(?!\n)/g, '\n') : source;
  const scanner = new LineScanner(text, -1);
  const scanned = scanner.scan();
  const suspect = scanner.openQuote === undefined ? undefined : scanner.quoteWithoutPartner();
  return suspect === undefined ? scanned : new LineScanner(text, suspect).scan();
}

/** The triple quote of a string that is still open where the source ends. */
export function openTripleQuote(source: string): string | undefined {
  if (!/"""|'''/.test(source)) return undefined;
  const scanner = new LineScanner(source.replace(/\r(?!\n)/g, '\n'), -1);
  scanner.scan();
  return scanner.openQuote;
}

class LineScanner {
  openQuote: string | undefined;
  private readonly lines: LogicalLine[] = [];
  private readonly comments: number[] = [];
  private readonly magicStarts = new Map<number, number>();
  private readonly longStrings: Span[] = [];
  private readonly indents: number[] = [];
  private readonly digest: DigestWriter;
  private at = 0;
  private indent = 0;
  private malformed = false;
  /** How far a search for a closing bracket went in vain. Lines before that do not search again. */
  private searchedTo = 0;

  constructor(
    private readonly text: string,
    private readonly unclosedQuote: number,
  ) {
    this.digest = new DigestWriter(text);
  }

  scan(): ScannedText {
    const { digest, indents } = this;
    while (this.skipToToken()) {
      const { at: start, indent } = this;
      this.skipToTimedStatement();
      if (this.at > start) this.magicStarts.set(this.at, start);
      while (indents.length > 0 && (indents.at(-1) as number) >= indent) indents.pop();
      const depth = indents.length;
      if (depth <= MAX_BLOCK_DEPTH) indents.push(indent);
      const digestStart = digest.length;
      this.malformed = false;
      const end = '%!?'.includes(this.text.charAt(this.at)) ? this.scanMagic() : this.scanTokens();
      if (this.malformed) digest.length = digestStart + 1;
      this.lines.push({
        start,
        end,
        indent,
        depth,
        malformed: this.malformed,
        digestStart,
        digestEnd: digest.length,
      });
      digest.put(10, end);
    }
    const { lines, magicStarts } = this;
    return { lines, comments: new Int32Array(this.comments), digest: digest.finish(), magicStarts };
  }

  /** The first triple quote that looks as if its closing one had not been typed yet. */
  quoteWithoutPartner(): number | undefined {
    const { text } = this;
    return this.longStrings.find(
      ({ start, end }) =>
        text.charCodeAt(end) > 13 && ENDS_ON_HEADER.test(text.slice(Math.max(start, end - 200), end)),
    )?.start;
  }

  /** Passes over blank lines, comments and indentation, which it measures. */
  private skipToToken(): boolean {
    const { text } = this;
    let indent = 0;
    /** The first backslash that does not stand at the margin fixes the indentation. */
    let joinedAt = 0;
    let at = this.at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 32) indent++;
      else if (code === 9) indent += 8 - (indent % 8);
      else if (code === 10 || code === 13 || code === 12) indent = joinedAt = 0;
      else if (code === 35) at = this.scanComment(at) - 1;
      else if (code === 92 && matchesAt(LINE_JOINER, text, at)) {
        joinedAt ||= indent;
        at = text.indexOf('\n', at);
      } else if (code !== 0xfeff) break;
    }
    this.at = at;
    this.indent = joinedAt || indent;
    return at < text.length;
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

  private endOfMagic(start: number): number {
    let end = this.endOfPhysicalLine(start);
    while (this.text[end - 1] === '\\' && end < this.text.length) {
      end = this.endOfPhysicalLine(this.text.indexOf('\n', end) + 1);
    }
    return end;
  }

  /** The line `%time d.age = 3` is its statement. */
  private skipToTimedStatement(): void {
    while (this.text[this.at] === '%') {
      const line = this.text.slice(this.at, this.endOfPhysicalLine(this.at));
      const { statementAt, binds } = effectsOfMagic(line);
      if (statementAt === undefined || binds.length > 0 || bindsOnlyForItself(line, statementAt)) return;
      this.at += statementAt;
    }
  }

  /**
   * Any other `%magic` or `!command` becomes a constant, or an unknown value for the names that it binds.
   * Like all that follow, returns where it ends.
   */
  private scanMagic(): number {
    const { digest, at: start } = this;
    const end = (this.at = this.endOfMagic(start));
    const { binds } = effectsOfMagic(this.text.slice(start, end));
    for (const name of binds) {
      digest.anyName(start + name.start, start + name.end);
      digest.put(EQUALS, start);
    }
    if (binds.length > 0) digest.anyName(start, end);
    else digest.put(48, start);
    return end;
  }

  private scanTokens(): number {
    const { text, indent, digest } = this;
    let at = this.at;
    let end = at;
    let brackets = 0;
    /** Where the line would end if its bracket turned out never to close. */
    let cut = -1;
    while (at < text.length && brackets <= MAX_BRACKET_DEPTH) {
      const code = text.charCodeAt(at);
      const kind = kindOf(code);
      if (kind === Char.Blank) at++;
      else if (kind === Char.Hash) at = this.scanComment(at);
      else if (kind === Char.Backslash && matchesAt(LINE_JOINER, text, at)) {
        at = text.indexOf('\n', at) + 1;
      } else if (kind === Char.Newline) {
        this.at = at;
        if (brackets === 0 || !this.skipToToken() || matchesAt(STATEMENT_START, text, this.at)) break;
        at = this.at;
        if (cut < 0 && this.indent <= indent && kindOf(text.charCodeAt(at)) !== Char.Closing) cut = end;
        if (cut >= 0 && at < this.searchedTo) break;
      } else if (digest.lastCode === EQUALS && brackets === 0 && (text[at] === '%' || text[at] === '!')) {
        end = this.endOfMagic(at);
        digest.anyName(at, end);
        at = end;
      } else {
        if (at > end && needsSpace(digest.lastCode, kind)) digest.space(at);
        if (kind === Char.Opening) brackets++;
        else if (kind === Char.Closing && brackets > 0) brackets--;
        end = at = this.scanToken(at, code, kind, indent);
      }
    }
    this.at = at;
    if (brackets === 0) return end;
    if (brackets <= MAX_BRACKET_DEPTH) return this.giveUp(cut >= 0 ? cut : end);
    this.searchedTo = at;
    return this.giveUp(cut >= 0 ? cut : this.endOfPhysicalLine(at));
  }

  private scanToken(start: number, code: number, kind: Char, indent: number): number {
    if (kind === Char.Quote) return this.scanString(start, indent);
    if (kind === Char.Word) return digestWord(this.text, start, this.digest);
    this.digest.put(code, start);
    return start + 1;
  }

  /** An open triple quote takes the rest of its block; any other, the rest of its line. */
  private scanString(quote: number, indent: number): number {
    const { text, digest } = this;
    const isTriple = isTripleQuote(text, quote);
    let end = quote === this.unclosedQuote ? -1 : endOfString(text, quote);
    if (end >= 0) {
      if (isTriple) this.longStrings.push({ start: quote, end });
      // Two empty strings with nothing between them would read as a triple quote.
      if (kindOf(digest.lastCode) === Char.Quote) digest.space(quote);
      if (isInterpolating(text, quote)) digest.interpolatingString(quote, end);
      else digest.anyString(quote, end);
      return end;
    }
    digest.anyString(quote, quote + 1);
    this.at = end = this.endOfPhysicalLine(quote);
    if (isTriple) this.openQuote ??= text.slice(quote, quote + 3);
    while (isTriple && this.skipToToken() && this.indent >= indent) {
      if (this.indent === indent && matchesAt(DEFINITION_START, text, this.at)) break;
      this.at = end = this.endOfPhysicalLine(this.at);
    }
    return this.giveUp(end);
  }

  /** Ends a malformed line at `end`, and forgets what was read beyond it. */
  private giveUp(end: number): number {
    this.malformed = true;
    this.at = end;
    while ((this.comments.at(-2) ?? -1) >= end) this.comments.length -= 2;
    return end;
  }
}
