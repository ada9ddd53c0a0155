import { applyEdits, type TextEdit } from '../../edits/fix';
import type { Span } from '../../syntax/span';
import { editsBetween, splitLines } from '../fixing/edits-between';
import { type CodeLine, readCell } from './cell-code';

/** Where the Python code of one cell stands in the joined text, and the way between the two. */
export class Segment implements Span {
  readonly code: string;
  readonly end: number;
  /** Where the `text` of each line starts in the joined text. */
  private readonly starts: number[] = [];

  constructor(
    readonly cell: number,
    private readonly source: string,
    private readonly lines: readonly CodeLine[],
    readonly start: number,
  ) {
    this.code = codeOf(lines);
    this.end = start;
    for (const { added, text } of lines) {
      this.starts.push(this.end + added.length);
      this.end += added.length + text.length;
    }
  }

  /** `side` settles a place between two lines: a span starts after the margin, and ends before it. */
  inCell(offset: number, side: 'start' | 'end' = 'start'): number {
    const reach = side === 'start' ? offset + 1 : offset;
    const index = this.lines.findIndex(({ text }, line) => reach <= (this.starts[line] ?? 0) + text.length);
    const line = this.lines[index];
    return line ? line.at + Math.max(offset - (this.starts[index] ?? 0), 0) : this.source.length;
  }

  /** Undefined before the cell's code. */
  offsetOf(offsetInCell: number): number | undefined {
    const index = this.lines.findLastIndex(({ at }) => at <= offsetInCell);
    const line = this.lines[index];
    return line && (this.starts[index] ?? 0) + Math.min(offsetInCell - line.at, line.text.length);
  }

  /** Turns edits of `code` into edits of the cell. Undefined where IPython would then read something else. */
  editsOfCell(edits: readonly TextEdit[]): TextEdit[] | undefined {
    const { source, code, lines } = this;
    const shift = source.length - code.length;
    const isAsTyped = lines.every(({ added, at }) => !added && /^[\r\n]?$/.test(source.charAt(at - 1)));
    if (isAsTyped) {
      return edits.map(({ start, end, text }) => ({ start: start + shift, end: end + shift, text }));
    }
    const edited = applyEdits(code, edits);
    const result = this.asTyped(edited);
    const isFaithful = this.asTyped(code) === source && codeOf(readCell(result).lines) === edited;
    return isFaithful ? editsBetween(source, result) : undefined;
  }

  /** The cell with other code, in which each line gets the margin that the first had. */
  private asTyped(code: string): string {
    const { source, lines } = this;
    const lineStart = (at: number): number => source.slice(0, at).search(/[^\r\n]*$/);
    const { at, added } = lines.find(({ text }) => /\S/.test(text)) ?? { at: 0, added: '' };
    const margin = source.slice(lineStart(at), at);
    const typed = splitLines(code).map((line) =>
      /\S/.test(line) ? margin + line.slice(added.length) : line,
    );
    return source.slice(0, lineStart(lines[0]?.at ?? 0)) + typed.join('');
  }
}

function codeOf(lines: readonly CodeLine[]): string {
  return lines.map(({ added, text }) => added + text).join('');
}
