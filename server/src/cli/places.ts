import type { TextEdit } from '../edits/fix';
import type { Module } from '../model/names/module';
import { LineIndex } from '../syntax/lines';
import type { Span } from '../syntax/span';
import { FileError } from '../workspace/files/file-error';
import { type FileContent, isNotebook, readSourceFile } from '../workspace/files/source-file';
import { NotebookFile } from '../workspace/notebooks/notebook-file';
import { displayPath } from '../workspace/paths';

/** As users count: from 1, in characters. In a notebook, lines count within the cell. */
export interface Region {
  readonly cell?: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Place extends Region {
  /** Relative to the working folder, but for a library's file outside it. */
  readonly file: string;
}

/** A span in the text of a file or of a cell. */
interface Located {
  readonly cell?: number;
  readonly text: string;
  readonly lines: LineIndex;
  readonly span: Span;
}

/** `shop.py:3`, or `shop.ipynb:cell 2:3`. */
export function lineLabel({ file, cell, line }: Place): string {
  return `${file}${cell === undefined ? '' : `:cell ${cell}`}:${line}`;
}

export function placeLabel(place: Place): string {
  return `${lineLabel(place)}:${place.column}`;
}

/** Turns spans of modules into places in the user's files. */
export class Places {
  private readonly notebooks = new Map<string, FileContent | undefined>();

  /** `unsaved` gives the content of a file that differs from the disk's. */
  constructor(private readonly unsaved: (path: string) => FileContent | undefined = () => undefined) {}

  placeOf(module: Module, span: Span): Place {
    const relative = displayPath(module.path);
    const file = module.origin === 'library' && relative.startsWith('../') ? module.path : relative;
    return { file, ...regionOf(this.locate(module, span)) };
  }

  /** Undefined where a notebook's cells cannot take the edits. */
  editsOf(module: Module, edits: readonly TextEdit[]): (Region & { readonly text: string })[] | undefined {
    const notebook = this.notebookOf(module);
    const byCell = notebook ? notebook.joined.splitEdits(edits) : new Map([[0, edits]]);
    if (!byCell) return undefined;
    return [...byCell].flatMap(([cell, ofCell]) =>
      ofCell.map((span) => ({
        ...regionOf(notebook ? inCell(notebook, cell, span) : inFile(module, span)),
        text: span.text,
      })),
    );
  }

  /** The line in which the span starts, as the user typed it. */
  lineOf(module: Module, moduleSpan: Span): string {
    const { text, lines, span } = this.locate(module, moduleSpan);
    const line = lines.lineOf(span.start);
    return text.slice(lines.lineStart(line), lines.lineEnd(line));
  }

  private locate(module: Module, span: Span): Located {
    const notebook = this.notebookOf(module);
    if (!notebook) return inFile(module, span);
    const located = notebook.joined.locate(span);
    return inCell(notebook, located.cell, located.span);
  }

  private notebookOf({ path }: Module): NotebookFile | undefined {
    if (!isNotebook(path)) return undefined;
    if (!this.notebooks.has(path)) this.notebooks.set(path, this.unsaved(path) ?? contentOnDisk(path));
    const content = this.notebooks.get(path);
    return content instanceof NotebookFile ? content : undefined;
  }
}

function inFile({ text, lines }: Module, span: Span): Located {
  return { text, lines, span };
}

function inCell(notebook: NotebookFile, cell: number, span: Span): Located {
  const text = notebook.joined.cells[cell] ?? '';
  return { cell: notebook.cellNumber(cell), text, lines: new LineIndex(text), span };
}

function regionOf({ cell, text, lines, span }: Located): Region {
  const [line, column] = positionIn(text, lines, span.start);
  const [endLine, endColumn] = positionIn(text, lines, span.end);
  return { ...(cell === undefined ? {} : { cell }), line, column, endLine, endColumn };
}

/** Undefined where the notebook has gone since it was checked; its places then count in its joined cells. */
function contentOnDisk(path: string): FileContent | undefined {
  try {
    return readSourceFile(path).content;
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

function positionIn(text: string, lines: LineIndex, offset: number): [line: number, column: number] {
  const line = lines.lineOf(offset);
  return [line + 1, [...text.slice(lines.lineStart(line), offset)].length + 1];
}
