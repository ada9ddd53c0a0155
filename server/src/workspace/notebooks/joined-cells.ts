import { applyEdits, type TextEdit } from '../../edits/fix';
import { openTripleQuote } from '../../syntax/logical-lines';
import type { Span } from '../../syntax/span';
import type { Editable } from '../fixing/editable';
import { readCell } from './cell-code';
import { Segment } from './cell-segment';

/** The code cells of a notebook as one module, with the way back to each cell. */
export class JoinedCells implements Editable<JoinedCells> {
  readonly text: string = '';
  private readonly segments: Segment[] = [];
  /** Where each cell's part of the text starts, with the lines that stand for its magics. */
  private readonly cellStarts: number[] = [];

  constructor(readonly cells: readonly string[]) {
    const lineEnd = cells.some((source) => source.includes('\r\n')) ? '\r\n' : '\n';
    const ended = (lines: readonly string[]): string => lines.map((line) => line + lineEnd).join('');
    for (const [cell, source] of cells.entries()) {
      const { before, lines, after } = readCell(source);
      this.cellStarts.push(this.text.length);
      this.text += ended(before);
      if (lines.length > 0 || source === '') {
        const segment = new Segment(cell, source, lines, this.text.length);
        this.segments.push(segment);
        this.text += segment.code + lineEnd + ended(closingLines(segment.code));
      }
      this.text += ended(after);
    }
  }

  /** The cell in which the span starts, and the part of the span that lies in it. */
  locate({ start, end }: Span): { cell: number; span: Span } {
    const cell = Math.max(
      this.cellStarts.findLastIndex((cellStart) => cellStart <= start),
      0,
    );
    const segment = this.segmentAt(start);
    if (segment?.cell !== cell || start >= this.endOfLastLine(segment)) {
      return { cell, span: { start: 0, end: 0 } };
    }
    return {
      cell,
      span: { start: segment.inCell(start), end: segment.inCell(end, end > start ? 'end' : 'start') },
    };
  }

  /** Undefined where the cell has no Python code at that offset. */
  offsetOf(cell: number, offset: number): number | undefined {
    return this.segments.find((segment) => segment.cell === cell)?.offsetOf(offset);
  }

  /** The same edits by cell, or undefined where one reaches from a cell into the next, or a cell cannot take it. */
  splitEdits(edits: readonly TextEdit[]): Map<number, TextEdit[]> | undefined {
    const bySegment = new Map<Segment, TextEdit[]>();
    for (const edit of edits) {
      const segment = this.segmentOf(edit);
      if (!segment || edit.end > this.endOfLastLine(segment)) return undefined;
      bySegment.set(segment, [...(bySegment.get(segment) ?? []), this.editOfCode(segment, edit)]);
    }
    const byCell = new Map<number, TextEdit[]>();
    for (const [segment, ofCode] of bySegment) {
      const ofCell = segment.editsOfCell(ofCode);
      if (!ofCell) return undefined;
      byCell.set(segment.cell, ofCell);
    }
    return byCell;
  }

  withEdits(edits: readonly TextEdit[]): JoinedCells | undefined {
    const byCell = this.splitEdits(edits);
    return (
      byCell && new JoinedCells(this.cells.map((source, cell) => applyEdits(source, byCell.get(cell) ?? [])))
    );
  }

  private segmentAt(offset: number): Segment | undefined {
    return this.segments.findLast(({ start }) => start <= offset);
  }

  /** Indented lines inserted between two cells continue the block that ends the first. */
  private segmentOf({ start, end, text }: TextEdit): Segment | undefined {
    const continuesBlock = start === end && start > 0 && /^[\r\n]*[ \t]/.test(text);
    return this.segmentAt(continuesBlock ? start - 1 : start);
  }

  /** Past the line end that joins this cell to the next, which the cell itself lacks. */
  private endOfLastLine({ end }: Segment): number {
    return this.text.indexOf('\n', end) + 1;
  }

  private editOfCode(segment: Segment, edit: TextEdit): TextEdit {
    const joint = this.text.slice(segment.end, Math.max(edit.start, segment.end));
    const text = edit.end > segment.end ? (joint + edit.text).replace(/\r?\n$/, '') : edit.text;
    const inCode = (offset: number): number => Math.min(offset, segment.end) - segment.start;
    return { start: inCode(edit.start), end: inCode(edit.end), text };
  }
}

/** Each cell is compiled by itself. So a string or a line that one leaves open is ended here, and stays invalid. */
function closingLines(code: string): string[] {
  const quote = openTripleQuote(code);
  if (quote === undefined) return code.endsWith('\\') ? [''] : [];
  return openTripleQuote(`${code}\n${quote}`) === undefined ? [`${quote} $`] : [];
}
