import type { Language, Tree } from 'web-tree-sitter';
import { isLeaf, NODE_TYPES } from './flat-tree';
import { NodeWriter } from './node-writer';
import { isQuote } from './strings';

const STRING = NODE_TYPES.indexOf('string');
const DROPPED = -1;

type CursorFunction = (treeAddress: number) => number;

/**
 * The WebAssembly functions behind `TreeCursor`. They keep the cursor in a buffer of their own, which
 * `TreeCursor` copies in and out around every call; that copying costs a third as much as the parse.
 * They are no promised interface, so check them when web-tree-sitter is upgraded.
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
  private readonly writer = new NodeWriter();

  constructor(
    language: Language,
    private readonly wasm: CursorExports,
  ) {
    const names: readonly string[] = NODE_TYPES;
    this.codes = Int16Array.from(language.types, (name, id) =>
      language.nodeTypeIsNamed(id) ? names.indexOf(name) : DROPPED,
    );
  }

  flatten(tree: Tree, text: string): Int32Array {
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
    const { writer } = this;
    const open: number[] = [];
    writer.size = 0;
    do {
      const code = this.codes[symbolOf(address)] ?? DROPPED;
      if (code !== DROPPED) {
        const start = startOf(address);
        const node = writer.add(code, start, endOf(address));
        const isPlainString = code === STRING && isQuote(text.charCodeAt(start));
        if (!isLeaf(code) && !isPlainString && goDown(address)) {
          open.push(node);
          continue;
        }
      }
      while (open.length > 0 && !goRight(address)) {
        goUp(address);
        writer.close(open.pop() as number);
      }
    } while (open.length > 0);
    this.wasm._ts_tree_cursor_delete_wasm(address);
    return writer.finish();
  }
}
