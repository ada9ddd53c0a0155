import type { Language, Tree } from 'web-tree-sitter';
import type { Digest } from './digest';
import { isLeaf, isLineStarter, NODE_SIZE, NODE_TYPES } from './flat-tree';
import { isQuote } from './strings';

const STRING = NODE_TYPES.indexOf('string');
const DROPPED = -1;

type CursorFunction = (treeAddress: number) => number;

/**
 * The WebAssembly functions behind `TreeCursor`. They keep the cursor in a buffer of their own, which
 * `TreeCursor` copies in and out around every call; that copying costs a third as much as the parse.
 */
export interface CursorExports {
  readonly _ts_tree_root_node_wasm: CursorFunction;
  readonly _ts_tree_cursor_new_wasm: CursorFunction;
  readonly _ts_tree_cursor_delete_wasm: CursorFunction;
  readonly _ts_tree_cursor_current_node_type_id_wasm: CursorFunction;
  readonly _ts_tree_cursor_start_index_wasm: CursorFunction;
  readonly _ts_tree_cursor_end_index_wasm: CursorFunction;
  readonly _ts_tree_cursor_goto_first_child_wasm: CursorFunction;
  readonly _ts_tree_cursor_goto_next_sibling_wasm: CursorFunction;
  readonly _ts_tree_cursor_goto_parent_wasm: CursorFunction;
}

/** Copies a tree out of WebAssembly in one walk. */
export class Flattener {
  /** From the grammar's symbol to the index in NODE_TYPES. */
  private readonly codes: Int16Array;
  private buffer = new Int32Array(1 << 16);

  constructor(
    language: Language,
    private readonly wasm: CursorExports,
  ) {
    const names: readonly string[] = NODE_TYPES;
    this.codes = Int16Array.from(language.types, (name, id) =>
      language.nodeTypeIsNamed(id) ? names.indexOf(name) : DROPPED,
    );
  }

  /**
   * Undefined where the grammar ran two lines together, which it does without an error after `self.` or
   * `x =`: then some offset of `lineStarts` begins no statement.
   */
  flatten(tree: Tree, { text, origins }: Digest, lineStarts: readonly number[]): Int32Array | undefined {
    const {
      _ts_tree_cursor_current_node_type_id_wasm: symbolOf,
      _ts_tree_cursor_start_index_wasm: startOf,
      _ts_tree_cursor_end_index_wasm: endOf,
      _ts_tree_cursor_goto_first_child_wasm: goDown,
      _ts_tree_cursor_goto_next_sibling_wasm: goRight,
      _ts_tree_cursor_goto_parent_wasm: goUp,
    } = this.wasm;
    const address = (tree as unknown as { readonly 0: number })[0];
    this.wasm._ts_tree_root_node_wasm(address);
    this.wasm._ts_tree_cursor_new_wasm(address);
    const open: number[] = [];
    let size = 0;
    let line = 0;
    do {
      const code = this.codes[symbolOf(address)] ?? DROPPED;
      if (code !== DROPPED) {
        const start = startOf(address);
        if (isLineStarter(code) && line < lineStarts.length && start === lineStarts[line]) line++;
        this.append(size, code, origins[start] ?? 0, (origins[endOf(address) - 1] ?? 0) + 1);
        size += NODE_SIZE;
        const isPlainString = code === STRING && isQuote(text.charCodeAt(start));
        if (!isLeaf(code) && !isPlainString && goDown(address)) {
          open.push(size - NODE_SIZE);
          continue;
        }
      }
      while (open.length > 0 && !goRight(address)) {
        goUp(address);
        this.buffer[(open.pop() as number) + 3] = size;
      }
    } while (open.length > 0);
    this.wasm._ts_tree_cursor_delete_wasm(address);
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
