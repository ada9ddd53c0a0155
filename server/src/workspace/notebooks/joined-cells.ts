import { type TextEdit, applyEdits } from '../../edits/fix';
import type { Span } from '../../syntax/span';
import type { Editable } from '../fixing/editable';

/** The first line of a cell such as `%%time` or `%%bash`. */
const CELL_MAGIC = /^\s*%%(\w+)[^\r\n]*(?:\r\n?|\n)?/;

/** Cell magics that run the rest of the cell as Python, among the notebook's names. */
const PYTHON_MAGICS = new Set(['capture', 'debug', 'ipytest', 'memit', 'prun', 'time', 'timeit']);

/** Where the Python code of one cell stands in the joined text. */
interface Segment extends Span {
  readonly cell: number;
  /** Where the code starts in its cell: after the line of a cell magic. */
  readonly offsetInCell: number;
}

/** The code cells of a notebook as one module, with the way back to each cell. */
export class JoinedCells implements Editable<JoinedCells> {
  readonly text: string = '';
  private readonly segments: Segment[] = [];

  constructor(readonly cells: readonly string[]) {
    const lineEnd = cells.some((source) => source.includes('\r\n')) ? '\r\n' : '\n';
    for (const [cell, source] of cells.entries()) {
      const [magicLine = '', magic] = CELL_MAGIC.exec(source) ?? [];
      if (magic !== undefined && !PYTHON_MAGICS.has(magic)) continue;
      const code = source.slice(magicLine.length);
      const start = this.text.length;
      this.segments.push({ cell, offsetInCell: magicLine.length, start, end: start + code.length });
      this.text += code + lineEnd;
    }
  }

  /** The cell in which the span starts, and the part of the span that lies in it. */
  locate(span: Span): { cell: number; span: Span } {
    const segment = this.segmentAt(span.start);
    if (!segment) return { cell: 0, span: { start: 0, end: 0 } };
    return {
      cell: segment.cell,
      span: { start: inCell(segment, span.start), end: inCell(segment, span.end) },
    };
  }

  /** Undefined where the cell has no Python code at that offset. */
  offsetOf(cell: number, offset: number): number | undefined {
    const segment = this.segments.find((candidate) => candidate.cell === cell);
    if (!segment || offset < segment.offsetInCell) return undefined;
    return Math.min(segment.start + offset - segment.offsetInCell, segment.end);
  }

  /** The same edits by cell, or undefined where one reaches from a cell into the next. */
  splitEdits(edits: readonly TextEdit[]): Map<number, TextEdit[]> | undefined {
    const byCell = new Map<number, TextEdit[]>();
    for (const edit of edits) {
      const segment = this.segmentOf(edit);
      if (!segment || edit.end > this.endOfLastLine(segment)) return undefined;
      byCell.set(segment.cell, [...(byCell.get(segment.cell) ?? []), this.editInCell(segment, edit)]);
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

  private editInCell(segment: Segment, edit: TextEdit): TextEdit {
    const joint = this.text.slice(segment.end, Math.max(edit.start, segment.end));
    const text = edit.end > segment.end ? (joint + edit.text).replace(/\r?\n$/, '') : edit.text;
    return { start: inCell(segment, edit.start), end: inCell(segment, edit.end), text };
  }
}

function inCell(segment: Segment, offset: number): number {
  return Math.min(offset, segment.end) - segment.start + segment.offsetInCell;
}
