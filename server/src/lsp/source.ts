import type { Location, Position, Range } from 'vscode-languageserver';
import { applyEdits, type TextEdit } from '../edits/fix';
import { LineIndex } from '../syntax/lines';
import type { Span } from '../syntax/span';
import type { Editable } from '../workspace/fixing/editable';
import { JoinedCells } from '../workspace/notebooks/joined-cells';

/** One document of the editor at one version: a whole file, or a cell. A closed file has no version. */
export class Part {
  private lineIndex: LineIndex | undefined;

  constructor(
    readonly uri: string,
    readonly version: number | undefined,
    readonly text: string,
  ) {}

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }
}

/** How the texts of the parts make up the text of one module. */
export interface Layout
  extends Editable<Layout>, Pick<JoinedCells, 'cells' | 'locate' | 'offsetOf' | 'splitEdits'> {}

/** A file is its only cell. Some editors leave the byte order mark in the text; the module has none. */
class WholeFile implements Layout {
  readonly cells: readonly string[];
  readonly text: string;
  private readonly mark: string;

  constructor(whole: string) {
    this.cells = [whole];
    this.mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
    this.text = whole.slice(this.mark.length);
  }

  locate({ start, end }: Span): { cell: number; span: Span } {
    return { cell: 0, span: { start: start + this.mark.length, end: end + this.mark.length } };
  }

  offsetOf(_cell: number, offset: number): number {
    return Math.max(0, offset - this.mark.length);
  }

  splitEdits(edits: readonly TextEdit[]): Map<number, TextEdit[]> {
    return new Map([[0, edits.map((edit) => ({ ...this.locate(edit).span, text: edit.text }))]]);
  }

  withEdits(edits: readonly TextEdit[]): WholeFile {
    return new WholeFile(this.mark + applyEdits(this.text, edits));
  }
}

/** A module as the editor knows it at one moment. Converts between its offsets and the protocol's places. */
export class Source {
  private constructor(
    readonly path: string,
    readonly parts: readonly Part[],
    readonly layout: Layout,
  ) {}

  static ofFile(path: string, part: Part): Source {
    return new Source(path, [part], new WholeFile(part.text));
  }

  static ofNotebook(path: string, cells: readonly Part[]): Source {
    return new Source(path, cells, new JoinedCells(cells.map((cell) => cell.text)));
  }

  locate(span: Span): Location | undefined {
    const located = this.layout.locate(span);
    const part = this.parts[located.cell];
    return part && { uri: part.uri, range: part.rangeOf(located.span) };
  }

  offsetAt(uri: string, position: Position): number | undefined {
    const cell = this.parts.findIndex((part) => part.uri === uri);
    const part = this.parts[cell];
    return part && this.layout.offsetOf(cell, part.lines.offsetAt(position));
  }
}
