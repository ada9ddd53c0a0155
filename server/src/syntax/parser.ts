import { Edit, Language, Parser, type Point, type Tree } from 'web-tree-sitter';
import { NODE_SIZE, NODE_TYPES, type ParsedText } from './flat-tree';
import { type CursorExports, Flattener } from './flatten';
import { MAX_BLOCK_DEPTH } from './limits';
import { type LogicalLine, scanLines } from './logical-lines';
import { type RepairedText, Repairer } from './repair';

export type { ParsedText } from './flat-tree';

/** Keeps its tree between calls, so that it parses only what changed. */
export interface DocumentParser {
  parse(text: string): ParsedText;
  dispose(): void;
}

/** The text as the grammar gets it: same offsets, but no comments and no line breaks that mislead it. */
interface PreparedText {
  readonly text: string;
  readonly lines: readonly LogicalLine[];
  readonly comments: Int32Array;
}

function blankOut(text: string, spans: readonly number[]): string {
  if (spans.length === 0) return text;
  const pieces: string[] = [];
  let copied = 0;
  for (let index = 0; index < spans.length; index += 2) {
    const [start, end] = [spans[index] as number, spans[index + 1] as number];
    pieces.push(text.slice(copied, start), ' '.repeat(end - start));
    copied = end;
  }
  pieces.push(text.slice(copied));
  return pieces.join('');
}

function prepare(source: string): PreparedText {
  const text = source.includes('\r') ? source.replace(/\r(?!\n)/g, '\n') : source;
  const { lines, comments, misleadingBreaks } = scanLines(text);
  return {
    text: blankOut(blankOut(text, comments), misleadingBreaks),
    lines,
    comments: Int32Array.from(comments),
  };
}

/** Whether every line is closed and indented as its predecessor demands. */
function looksSound({ text, lines }: PreparedText): boolean {
  const indents = [0];
  let opensBlock = false;
  for (const line of lines) {
    if (opensBlock && line.indent > (indents.at(-1) as number)) indents.push(line.indent);
    while (line.indent < (indents.at(-1) as number)) indents.pop();
    if (line.malformed || line.indent !== indents.at(-1) || indents.length > MAX_BLOCK_DEPTH) return false;
    opensBlock = text[line.end - 1] === ':';
  }
  return true;
}

function pointAt(text: string, offset: number): Point {
  let row = 0;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: offset - lineStart };
}

function difference(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < shorter && before.charCodeAt(prefix) === after.charCodeAt(prefix)) prefix++;
  let [oldEnd, newEnd] = [before.length, after.length];
  while (
    Math.min(oldEnd, newEnd) > prefix &&
    before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1)
  ) {
    oldEnd--;
    newEnd--;
  }
  return new Edit({
    startIndex: prefix,
    oldEndIndex: oldEnd,
    newEndIndex: newEnd,
    startPosition: pointAt(before, prefix),
    oldEndPosition: pointAt(before, oldEnd),
    newEndPosition: pointAt(after, newEnd),
  });
}

/** The result for a file of which nothing could be saved: one broken statement. */
function allBroken({ text, comments }: PreparedText): ParsedText {
  const node = (type: string, next: number): number[] => [
    NODE_TYPES.indexOf(type as 'module'),
    0,
    text.length,
    next,
  ];
  const nodes = [...node('module', 2 * NODE_SIZE), ...node('expression_statement', 2 * NODE_SIZE)];
  return { nodes: Int32Array.from(nodes), comments, broken: Int32Array.of(0, text.length) };
}

class Document implements DocumentParser {
  private readonly repairer = new Repairer((program) => this.isValid(program));
  private last: { readonly text: string; readonly tree: Tree } | undefined;
  /** The first text, where it parsed without repair. */
  private unrepaired: PreparedText | undefined;

  constructor(
    private readonly parser: Parser,
    private readonly flattener: Flattener,
  ) {}

  parse(source: string): ParsedText {
    const prepared = prepare(source);
    const { text, lines, comments } = prepared;
    if (!this.last && looksSound(prepared)) {
      const parsed = this.attempt({ text, broken: [], starts: lines.map((line) => line.start) }, comments);
      if (parsed) {
        this.unrepaired = prepared;
        return parsed;
      }
    }
    if (this.unrepaired) this.repairer.trust(this.unrepaired.text, this.unrepaired.lines);
    this.unrepaired = undefined;
    return (
      this.attempt(this.repairer.repair(text, lines), comments) ??
      this.attempt(this.repairer.repair(text, lines, true), comments) ??
      allBroken(prepared)
    );
  }

  dispose(): void {
    this.last?.tree.delete();
    this.last = undefined;
  }

  private attempt({ text, broken, starts }: RepairedText, comments: Int32Array): ParsedText | undefined {
    this.last?.tree.edit(difference(this.last.text, text));
    const tree = this.parseValid(text, this.last?.tree);
    this.dispose();
    if (!tree) return undefined;
    this.last = { text, tree };
    const nodes = this.flattener.flatten(tree, text, starts);
    return (
      nodes && { nodes, comments, broken: Int32Array.from(broken.flatMap(({ start, end }) => [start, end])) }
    );
  }

  private isValid(program: string): boolean {
    const tree = this.parseValid(program, undefined);
    tree?.delete();
    return tree !== undefined;
  }

  /** Gives up at the first error: recovering from one can take the grammar very long. */
  private parseValid(text: string, old: Tree | undefined): Tree | undefined {
    const tree = this.parser.parse(text, old, { progressCallback: (state) => state.hasError });
    if (tree && !tree.rootNode.hasError) return tree;
    if (tree) tree.delete();
    else this.parser.reset();
    return undefined;
  }
}

let runtime: object | undefined;
let started: Promise<void> | undefined;

export class PythonParser {
  private constructor(
    private readonly parser: Parser,
    private readonly flattener: Flattener,
  ) {}

  static async load(wasm: { runtime: Uint8Array; grammar: Uint8Array }): Promise<PythonParser> {
    // Emscripten adds its exports to the object that it is first given.
    runtime ??= { wasmBinary: wasm.runtime };
    await (started ??= Parser.init(runtime));
    const language = await Language.load(wasm.grammar);
    return new PythonParser(
      new Parser().setLanguage(language),
      new Flattener(language, runtime as CursorExports),
    );
  }

  /** Never fails: what is not Python becomes a broken statement. */
  parse(text: string): ParsedText {
    const document = this.openDocument();
    try {
      return document.parse(text);
    } finally {
      document.dispose();
    }
  }

  openDocument(): DocumentParser {
    return new Document(this.parser, this.flattener);
  }
}
