import { codeOf, isLineStarter, NODE_SIZE } from './flat-tree';
import { closeGrammarGaps } from './grammar-gaps';
import { MAX_EXPRESSION_DEPTH, MAX_REJECTED_LINES } from './limits';
import type { LineForm } from './line-form';
import { regroup } from './regroup';
import type { Span } from './span';

/** What all lines with one digest have in common. */
export interface Shape {
  /** As in `ParsedText`, but counted from the start of the line and from its first node. */
  readonly nodes: Int32Array;
  /** It ends in a colon, and its last node is an empty block. */
  readonly opensBlock: boolean;
  /** It binds a name further out, shows the file to be Python 2, is only begun, or may be too deep to lower. */
  readonly reachesFar: boolean;
}

/** The nodes of a program, or undefined where the grammar refuses it. */
export type ReadProgram = (program: string) => Int32Array | undefined;

/** Stands before the digest of a `case`, which means something else outside a `match`. */
export const CASE_MARK = ' ';

/** The length of all digests that are kept. Half a million lines of code have about a million. */
const MAX_KEPT_LENGTH = 1_500_000;
const FAR_REACHING = new Set(
  (['global_statement', 'nonlocal_statement', 'print_statement', 'exec_statement'] as const).map(codeOf),
);
const BARE = new Set([codeOf('identifier'), codeOf('parenthesized_expression')]);
const EXPRESSION = codeOf('expression_statement');
const BLOCK = codeOf('block');

/** What must stand before and after the line to make a program of it. */
function contextOf(digest: string): readonly [before: string, after: string] {
  if (digest.startsWith(CASE_MARK)) return ['match _:\n', '\n'];
  if (digest.startsWith('@')) return ['', '\ndef _():0\n'];
  if (/^(?:elif|else)\b/.test(digest)) return ['if _:0\n', '\n'];
  return /^(?:except|finally)\b/.test(digest) ? ['try:0\n', '\n'] : ['', '\n'];
}

/** Shows the grammar each digest once. Of the lines in a large project, six in seven are like an earlier one. */
export class LineShapes {
  /** Null: the line is not valid. */
  private readonly known = new Map<string, Shape | null>();
  private keptLength = 0;
  private rejected = 0;

  constructor(private readonly read: ReadProgram) {}

  /** The shape of each line of one file; none where it is not valid, or its digest is empty. */
  of(digests: readonly string[]): (Shape | undefined)[] {
    if (this.keptLength > MAX_KEPT_LENGTH) {
      this.known.clear();
      this.keptLength = 0;
    }
    this.rejected = 0;
    this.learn([...new Set(digests.filter((digest) => digest && !this.known.has(digest)))]);
    // Counted anew, so that the result does not depend on what was known.
    const rejected = new Set<string>();
    return digests.map((digest) => {
      const shape = rejected.size > MAX_REJECTED_LINES ? undefined : this.known.get(digest);
      if (!shape) rejected.add(digest);
      return shape ?? undefined;
    });
  }

  /** Reads the lines together, and halves the set where that fails. */
  private learn(digests: readonly string[]): void {
    const [first, second] = digests;
    if (first === undefined || this.rejected > MAX_REJECTED_LINES) return;
    const shapes = this.shapesOf(digests);
    if (shapes) {
      digests.forEach((digest, index) => this.keep(digest, shapes[index]));
    } else if (second === undefined) {
      this.keep(first, this.shapeAcrossGaps(first));
    } else {
      this.learn(digests.slice(0, digests.length >> 1));
      this.learn(digests.slice(digests.length >> 1));
    }
  }

  private keep(digest: string, shape: Shape | undefined): void {
    // A copy, since a slice would keep its file's whole digest alive.
    this.known.set(JSON.parse(JSON.stringify(digest)) as string, shape ?? null);
    this.keptLength += digest.length;
    if (!shape) this.rejected++;
  }

  private shapeAcrossGaps(digest: string): Shape | undefined {
    const mark = digest.startsWith(CASE_MARK) ? CASE_MARK : '';
    const form = closeGrammarGaps(digest.slice(mark.length), mark !== '');
    return this.shapesOf([mark + form.text], form.offsets)?.[0];
  }

  private shapesOf(digests: readonly string[], offsets?: LineForm['offsets']): Shape[] | undefined {
    let program = '';
    const starts = digests.map((digest) => {
      const [before, after] = contextOf(digest);
      const start = program.length + before.length;
      program += before + digest + after;
      return start;
    });
    const nodes = this.read(program);
    if (!nodes) return undefined;
    const shapes: Shape[] = [];
    let next = 0;
    for (const [index, digest] of digests.entries()) {
      const end = (starts[index] as number) + digest.length;
      const start = end - digest.trimStart().length;
      while (next < nodes.length && !(nodes[next + 1] === start && isLineStarter(nodes[next] as number))) {
        next += NODE_SIZE;
      }
      const own = cutOutLine(nodes, next, { start, end }, offsets);
      if (!own) return undefined;
      next += own.length;
      regroup(own);
      shapes.push({
        nodes: own,
        opensBlock: own[own.length - NODE_SIZE] === BLOCK,
        reachesFar: reachesFar(own),
      });
    }
    return shapes;
  }
}

/**
 * The nodes of one line, renumbered in place. Undefined where the grammar ran two lines together, which it does without
 * an error after `self.` or `x =`.
 */
function cutOutLine(
  nodes: Int32Array,
  first: number,
  line: Span,
  offsets?: LineForm['offsets'],
): Int32Array | undefined {
  const field = (at: number): number => nodes[at] as number;
  const inLine = (offset: number): number => {
    const column = Math.min(offset, line.end - 1) - line.start;
    return offsets?.[column] ?? column;
  };
  let stop = first;
  while (stop < nodes.length && field(stop + 1) < line.end) stop = field(stop + 3);
  for (let at = first; at < stop; at += NODE_SIZE) {
    if (field(at + 1) >= line.end && field(at) !== BLOCK) return undefined;
    nodes[at + 1] = inLine(field(at + 1));
    nodes[at + 2] = inLine(field(at + 2) - 1) + 1;
    nodes[at + 3] = field(at + 3) - first;
  }
  return stop > first ? nodes.subarray(first, stop) : undefined;
}

function reachesFar(nodes: Int32Array): boolean {
  for (let at = 0; at < nodes.length; at += NODE_SIZE) {
    const code = nodes[at] as number;
    if (FAR_REACHING.has(code) || (code === EXPRESSION && BARE.has(nodes[at + NODE_SIZE] as number))) {
      return true;
    }
  }
  return nodes.length >= MAX_EXPRESSION_DEPTH * NODE_SIZE;
}
