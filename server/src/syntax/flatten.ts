import type { Language, Tree } from 'web-tree-sitter';
import { isLeaf, isLineStarter, NODE_SIZE, NODE_TYPES } from './flat-tree';
import { isQuote } from './strings';

const STRING = NODE_TYPES.indexOf('string');
const DEFINITIONS = [NODE_TYPES.indexOf('function_definition'), NODE_TYPES.indexOf('class_definition')];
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

/** The nodes of the text before an edit, and what the edit replaced. */
export interface EarlierNodes {
  readonly nodes: Int32Array;
  readonly edit: { readonly startIndex: number; readonly oldEndIndex: number; readonly newEndIndex: number };
}

/** Finds a definition that the edit left alone among the earlier nodes, and how far it has moved. */
function reuseFinder({
  nodes,
  edit,
}: EarlierNodes): (start: number, end: number) => { at: number; shift: number } | undefined {
  const byStart = new Map<number, number>();
  for (let at = 0; at < nodes.length; at += NODE_SIZE) {
    if (DEFINITIONS.includes(nodes[at] as number)) byStart.set(nodes[at + 1] as number, at);
  }
  return (start, end) => {
    if (end >= edit.startIndex && start <= edit.newEndIndex) return undefined;
    const shift = start > edit.newEndIndex ? edit.newEndIndex - edit.oldEndIndex : 0;
    const at = byStart.get(start - shift);
    return at !== undefined && nodes[at + 2] === end - shift ? { at, shift } : undefined;
  };
}

/** Turns the offsets of the digest into those of the source. */
export function inSourceOffsets(nodes: Int32Array, origins: Int32Array): Int32Array {
  const mapped = nodes.slice();
  for (let at = 0; at < nodes.length; at += NODE_SIZE) {
    mapped[at + 1] = origins[nodes[at + 1] as number] ?? 0;
    mapped[at + 2] = (origins[(nodes[at + 2] as number) - 1] ?? 0) + 1;
  }
  return mapped;
}

/** Copies a tree out of WebAssembly in one walk. */
export class Flattener {
  /** From the grammar's symbol to the index in NODE_TYPES. */
  private readonly codes: Int16Array;
  private size = 0;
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
  flatten(
    tree: Tree,
    text: string,
    lineStarts: readonly number[],
    earlier?: EarlierNodes,
  ): Int32Array | undefined {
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
    const findReusable = earlier && reuseFinder(earlier);
    const open: number[] = [];
    let line = 0;
    this.size = 0;
    do {
      const code = this.codes[symbolOf(address)] ?? DROPPED;
      if (code !== DROPPED) {
        const start = startOf(address);
        const end = endOf(address);
        if (isLineStarter(code) && line < lineStarts.length && start === lineStarts[line]) line++;
        const reusable = findReusable && DEFINITIONS.includes(code) ? findReusable(start, end) : undefined;
        if (earlier && reusable) {
          this.appendSubtree(earlier.nodes, reusable.at, reusable.shift);
          while ((lineStarts[line] ?? end) < end) line++;
        } else {
          this.append(code, start, end, this.size + NODE_SIZE);
          const isPlainString = code === STRING && isQuote(text.charCodeAt(start));
          if (!isLeaf(code) && !isPlainString && goDown(address)) {
            open.push(this.size - NODE_SIZE);
            continue;
          }
        }
      }
      while (open.length > 0 && !goRight(address)) {
        goUp(address);
        this.buffer[(open.pop() as number) + 3] = this.size;
      }
    } while (open.length > 0);
    this.wasm._ts_tree_cursor_delete_wasm(address);
    return line === lineStarts.length ? this.buffer.slice(0, this.size) : undefined;
  }

  private appendSubtree(nodes: Int32Array, root: number, shift: number): void {
    const moved = this.size - root;
    const field = (at: number): number => nodes[at] as number;
    for (let at = root; at < field(root + 3); at += NODE_SIZE) {
      this.append(field(at), field(at + 1) + shift, field(at + 2) + shift, field(at + 3) + moved);
    }
  }

  private append(code: number, start: number, end: number, after: number): void {
    const at = this.size;
    if (at === this.buffer.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[at] = code;
    this.buffer[at + 1] = start;
    this.buffer[at + 2] = end;
    this.buffer[at + 3] = after;
    this.size += NODE_SIZE;
  }
}
