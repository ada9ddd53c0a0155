import { codeOf, NODE_SIZE } from './flat-tree';
import { MAX_BLOCK_DEPTH } from './limits';
import { CASE_MARK, type LineShapes, type Shape } from './line-shapes';
import type { LogicalLine, ScannedText } from './logical-lines';
import type { NodeWriter } from './node-writer';

const [MODULE, BLOCK, DECORATED, PLACEHOLDER] = (
  ['module', 'block', 'decorated_definition', 'expression_statement'] as const
).map(codeOf) as [number, number, number, number];

const KEYWORD = /^(?:@|(?:async )?([a-z]+)(?![\w\x80-\uffff]))/;
/** The lines after which a clause may stand. */
const FOLLOWS = new Map([
  ['elif', ['if', 'elif']],
  ['else', ['if', 'elif', 'for', 'while', 'try', 'except']],
  ['except', ['try', 'except']],
  ['finally', ['try', 'except', 'else']],
]);

function keywordOf(digest: string): string {
  // Most lines start with a name.
  if (digest.startsWith('_')) return '';
  const match = KEYWORD.exec(digest);
  return match?.[1] ?? match?.[0] ?? '';
}

/**
 * Puts a file's lines together into statements. One that is not valid becomes a placeholder, so the grammar's own error
 * recovery, which can lose a whole class to one open bracket, is never used.
 */
export function assemble(
  scanned: ScannedText,
  shapes: LineShapes,
  writer: NodeWriter,
): Record<'nodes' | 'broken' | 'farReaching', Int32Array> {
  writer.size = 0;
  const assembly = new Assembly(scanned, shapes, writer);
  const module = writer.add(MODULE, 0, scanned.lines.at(-1)?.end ?? 0);
  assembly.addStatements(0, scanned.lines.length);
  writer.close(module);
  return {
    nodes: writer.finish(),
    broken: Int32Array.from(assembly.broken),
    farReaching: Int32Array.from(assembly.farReaching),
  };
}

/** A line is known by its index. */
class Assembly {
  /** Start and end offsets, in turn. */
  readonly broken: number[] = [];
  readonly farReaching: number[] = [];
  private readonly lines: readonly LogicalLine[];
  private readonly origins: Int32Array;
  private readonly keywords: string[] = [];
  private readonly shapes: readonly (Shape | undefined)[];
  /** For each line, the first one that is not indented under it. */
  private readonly ends: Int32Array;

  constructor(
    { lines, digest }: ScannedText,
    shapes: LineShapes,
    private readonly writer: NodeWriter,
  ) {
    this.lines = lines;
    this.origins = digest.origins;
    this.ends = new Int32Array(lines.length).fill(lines.length);
    const open: number[] = [];
    const digests = lines.map(({ depth, malformed, digestStart, digestEnd }, line) => {
      while (open.length > depth) this.ends[open.pop() as number] = line;
      const text = digest.text.slice(digestStart, digestEnd);
      const keyword = keywordOf(text);
      const isCase = keyword === 'case' && this.keywords[open.at(-1) ?? line] === 'match';
      this.keywords.push(keyword);
      open.push(line);
      return malformed ? '' : isCase ? CASE_MARK + text : text;
    });
    this.shapes = shapes.of(digests);
  }

  addStatements(from: number, to: number): void {
    for (let first = from; first < to;) {
      const stop = this.endOfStatement(first, to);
      if (this.isSound(first, stop)) this.addStatement(first, stop);
      else {
        const [{ start }, { end }] = [this.line(first), this.line(stop - 1)];
        this.broken.push(start, end);
        this.farReaching.push(this.writer.add(PLACEHOLDER, start, end));
      }
      first = stop;
    }
  }

  private line(line: number): LogicalLine {
    return this.lines[line] as LogicalLine;
  }

  private keyword(line: number): string {
    return this.keywords[line] as string;
  }

  private next(line: number): number {
    return this.ends[line] as number;
  }

  /** Decorators belong to their definition, and clauses to their `if`. */
  private endOfStatement(first: number, to: number): number {
    let last = first;
    for (let next = this.next(last); next < to; last = next, next = this.next(next)) {
      const [before, keyword] = [this.keyword(last), this.keyword(next)];
      const continues =
        before === '@' ? /^(?:@|def|class)$/.test(keyword) : FOLLOWS.get(keyword)?.includes(before);
      if (!continues) break;
    }
    return this.next(last);
  }

  private isSound(first: number, stop: number): boolean {
    if (this.line(first).depth >= MAX_BLOCK_DEPTH || FOLLOWS.has(this.keyword(first))) return false;
    for (let line = first; line < stop; line = this.next(line)) {
      const keyword = this.keyword(line);
      const isAstray =
        keyword === '@' ? this.next(line) === stop : keyword === 'finally' && this.keyword(first) !== 'try';
      if (isAstray || !this.isSoundLine(line)) return false;
    }
    return true;
  }

  /** A block needs one indentation, and a placeholder cannot stand among cases. */
  private isSoundLine(line: number): boolean {
    const shape = this.shapes[line];
    if (!shape) return false;
    for (let child = line + 1; child < this.next(line); child = this.next(child)) {
      if (!shape.opensBlock || this.line(child).indent !== this.line(line + 1).indent) return false;
      if (this.keyword(line) === 'match' && !(this.keyword(child) === 'case' && this.isSoundLine(child))) {
        return false;
      }
    }
    return true;
  }

  private addStatement(first: number, stop: number): void {
    const { writer } = this;
    const root = writer.size;
    const isDecorated = this.keyword(first) === '@';
    if (isDecorated) writer.add(DECORATED, this.originOf(first, 0), 0);
    // Lowering makes a broken statement of a `try` without a clause, and of an empty block.
    if (this.keyword(first) === 'try' && this.next(first) === stop) this.farReaching.push(root);
    for (let line = first; line < stop; line = this.next(line)) this.addLine(line);
    if (this.next(first) < stop) writer.close(root, this.line(stop - 1).end);
  }

  /** With all that is indented under it. */
  private addLine(line: number): void {
    const { writer } = this;
    const { nodes, opensBlock, reachesFar } = this.shapes[line] as Shape;
    const root = writer.size;
    if (reachesFar) this.farReaching.push(root);
    for (let at = 0; at < nodes.length - (opensBlock ? NODE_SIZE : 0); at += NODE_SIZE) {
      const start = this.originOf(line, nodes[at + 1] as number);
      const end = this.originOf(line, (nodes[at + 2] as number) - 1) + 1;
      writer.add(nodes[at] as number, start, end, root + (nodes[at + 3] as number));
    }
    if (!opensBlock) return;
    const stop = this.next(line);
    const { end } = this.line(stop - 1);
    const block = writer.add(BLOCK, stop > line + 1 ? this.originOf(line + 1, 0) : end, end);
    if (stop === line + 1) this.farReaching.push(block);
    this.addStatements(line + 1, stop);
    writer.close(block);
    writer.close(root, end);
  }

  /** Where a character of the line's digest stands in the source. */
  private originOf(line: number, column: number): number {
    return this.origins[this.line(line).digestStart + column] as number;
  }
}
