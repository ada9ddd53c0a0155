import type { Language, Tree } from 'web-tree-sitter';
import { isLeaf, NODE_SIZE, NODE_TYPES, startsLine } from './flat-tree';
import { isQuote } from './strings';

const STRING = NODE_TYPES.indexOf('string');
const DROPPED = -1;

/** Copies a tree out of WebAssembly in one walk. */
export class Flattener {
  /** From the grammar's symbol to the index in NODE_TYPES. */
  private readonly codes: Int16Array;
  private buffer = new Int32Array(1 << 16);

  constructor(language: Language) {
    const names: readonly string[] = NODE_TYPES;
    this.codes = Int16Array.from(language.types, (name, id) =>
      language.nodeTypeIsNamed(id) ? names.indexOf(name) : DROPPED,
    );
  }

  /**
   * Undefined where the grammar ran two lines together, which it does without an error after `self.` or
   * `x =`: then some offset of `lineStarts` begins no statement.
   */
  flatten(tree: Tree, text: string, lineStarts: readonly number[]): Int32Array | undefined {
    const cursor = tree.walk();
    const open: number[] = [];
    let size = 0;
    let line = 0;
    do {
      const code = this.codes[cursor.nodeTypeId] ?? DROPPED;
      if (code !== DROPPED) {
        const start = cursor.startIndex;
        if (start === lineStarts[line] && startsLine(code)) line++;
        this.append(size, code, start, cursor.endIndex);
        size += NODE_SIZE;
        const isPlainString = code === STRING && isQuote(text.charCodeAt(start));
        if (!isLeaf(code) && !isPlainString && cursor.gotoFirstChild()) {
          open.push(size - NODE_SIZE);
          continue;
        }
      }
      while (open.length > 0 && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        this.buffer[(open.pop() as number) + 3] = size;
      }
    } while (open.length > 0);
    cursor.delete();
    return line === lineStarts.length ? this.buffer.slice(0, size) : undefined;
  }

  private append(at: number, code: number, start: number, end: number): void {
    if (at === this.buffer.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[at] = code;
    this.buffer[at + 1] = start;
    this.buffer[at + 2] = end;
    this.buffer[at + 3] = at + NODE_SIZE;
  }
}
