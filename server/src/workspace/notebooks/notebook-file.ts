import {
  type Node,
  type ParseError,
  createScanner,
  findNodeAtLocation,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { applyEdits, type TextEdit } from '../../edits/fix';
import { LineIndex } from '../../syntax/lines';
import { FileError } from '../files/file-error';
import type { Editable } from '../fixing/editable';
import { splitLines } from '../fixing/edits-between';
import { JoinedCells } from './joined-cells';

interface CodeCell {
  /** Counts every cell of the notebook, from 1. */
  readonly number: number;
  readonly source: string;
  /** The JSON value that holds the source: a string, or an array of lines. */
  readonly node: Node;
}

/** An `.ipynb` file. Edits change the source of its cells and no other byte. */
export class NotebookFile implements Editable<NotebookFile> {
  private constructor(
    private readonly json: string,
    private readonly codeCells: readonly CodeCell[],
    readonly joined: JoinedCells,
  ) {}

  /** @throws FileError */
  static parse(json: string): NotebookFile {
    const codeCells = pythonCells(parseJson(json));
    return new NotebookFile(json, codeCells, new JoinedCells(codeCells.map(({ source }) => source)));
  }

  get text(): string {
    return this.joined.text;
  }

  get fileText(): string {
    const edits = this.codeCells.flatMap(({ source, node }, cell): TextEdit[] => {
      const edited = this.joined.cells[cell] ?? source;
      if (edited === source) return [];
      return [{ start: node.offset, end: node.offset + node.length, text: this.sourceAsJson(edited, node) }];
    });
    return applyEdits(this.json, edits);
  }

  /** The place among all cells, from 1, of one of `joined.cells`. */
  cellNumber(cell: number): number {
    return this.codeCells[cell]?.number ?? 1;
  }

  withEdits(edits: readonly TextEdit[]): NotebookFile | undefined {
    const joined = this.joined.withEdits(edits);
    return joined && new NotebookFile(this.json, this.codeCells, joined);
  }

  /** In the layout of the value that it replaces; lines that stay keep their escapes. */
  private sourceAsJson(source: string, old: Node): string {
    if (old.type === 'string') return JSON.stringify(source);
    const oldLines = old.children ?? [];
    const endOf = (node: Node): number => node.offset + node.length;
    const spellings = new Map(
      oldLines.map((line) => [line.value, this.json.slice(line.offset, endOf(line))]),
    );
    const lines = splitLines(source).map((line) => spellings.get(line) ?? JSON.stringify(line));
    const [first, second] = oldLines;
    if (!first) return `[${lines.join(', ')}]`;
    const opening = this.json.slice(old.offset, first.offset);
    const separator = second ? this.json.slice(endOf(first), second.offset) : `,${opening.slice(1)}`;
    return opening + lines.join(separator) + this.json.slice(endOf(oldLines.at(-1) ?? first), endOf(old));
  }
}

function parseJson(json: string): Node {
  if (json.trim() === '') throw damaged('the file is empty');
  const errors: ParseError[] = [];
  const root = parseTree(json, errors, { disallowComments: true });
  const [first] = errors;
  if (root && !first) return root;
  const standard = withFiniteNumbers(json);
  if (standard !== json) return parseJson(standard);
  if (/^<{7} /m.test(json)) throw damaged('it has the marks of a merge conflict');
  const line = new LineIndex(json).lineOf(first?.offset ?? 0) + 1;
  const cause = first && printParseErrorCode(first.error).replace(/\B(?=[A-Z][a-z])/g, ' ');
  throw damaged(`its JSON breaks on line ${line} (${cause?.toLowerCase()})`);
}

/** Python writes `NaN` and `Infinity` into JSON, and Jupyter reads them. Digits stand in, so that no offset moves. */
function withFiniteNumbers(json: string): string {
  const edits: TextEdit[] = [];
  for (const scanner = createScanner(json, true); scanner.getPosition() < json.length;) {
    scanner.scan();
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    if (/^(?:NaN|Infinity)$/.test(json.slice(start, end))) {
      edits.push({ start, end, text: '1'.repeat(end - start) });
    }
  }
  return applyEdits(json, edits);
}

function pythonCells(root: Node): CodeCell[] {
  const cells = findNodeAtLocation(root, ['cells']);
  if (cells?.type !== 'array') {
    throw findNodeAtLocation(root, ['worksheets'])
      ? new FileError('is a notebook of a format older than version 4; save it again in Jupyter')
      : damaged('it has no list of cells');
  }
  const language =
    stringAt(root, 'metadata', 'kernelspec', 'language') ??
    stringAt(root, 'metadata', 'language_info', 'name');
  if (!isPython(language)) return [];
  return (cells.children ?? []).flatMap((cell, index) => {
    const number = index + 1;
    const type = stringAt(cell, 'cell_type');
    if (type === undefined) throw damaged(`cell ${number} has no type`);
    if (type !== 'code' || !isPython(stringAt(cell, 'metadata', 'vscode', 'languageId'))) return [];
    const node = findNodeAtLocation(cell, ['source']);
    const parts = node?.type === 'array' ? (node.children ?? []) : [node];
    if (!node || parts.some((part) => part?.type !== 'string')) {
      throw damaged(`the source of cell ${number} is not text`);
    }
    return [{ number, node, source: parts.map((part) => part?.value as string).join('') }];
  });
}

function isPython(language: string | undefined): boolean {
  return !language || /^i?python/i.test(language);
}

function stringAt(node: Node, ...keys: string[]): string | undefined {
  const found = findNodeAtLocation(node, keys);
  return found?.type === 'string' ? (found.value as string) : undefined;
}

function damaged(cause: string): FileError {
  return new FileError(`is not a valid notebook: ${cause}`);
}
