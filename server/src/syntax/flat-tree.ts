import type { WordList } from './word-list';
import { normalized, wordAt } from './words';

/** Nodes after which a new line may start. */
const LINE_STARTERS = [
  'expression_statement', 'return_statement', 'if_statement', 'elif_clause', 'else_clause', 'for_statement',
  'while_statement', 'try_statement', 'except_clause', 'finally_clause', 'with_statement', 'match_statement',
  'case_clause', 'function_definition', 'class_definition', 'decorator', 'raise_statement', 'assert_statement',
  'delete_statement', 'pass_statement', 'break_statement', 'continue_statement', 'import_statement',
  'import_from_statement', 'future_import_statement', 'global_statement', 'nonlocal_statement',
  'print_statement', 'exec_statement', 'type_alias_statement',
] as const; // prettier-ignore

/** Nodes whose insides we never look at. */
const LEAVES = [
  'identifier', 'integer', 'float', 'true', 'false', 'none', 'ellipsis', 'keyword_separator',
  'positional_separator', 'wildcard_import', 'import_prefix', 'string_start', 'string_content', 'string_end',
  'type_conversion',
] as const; // prettier-ignore

const OTHERS = [
  'module', 'block', 'decorated_definition', 'assignment', 'augmented_assignment', 'attribute', 'call',
  'argument_list', 'keyword_argument', 'list_splat', 'dictionary_splat', 'subscript', 'slice', 'string',
  'concatenated_string', 'interpolation', 'format_specifier', 'format_expression', 'list', 'tuple', 'set',
  'dictionary', 'pair', 'expression_list', 'pattern_list', 'tuple_pattern', 'list_pattern',
  'list_splat_pattern', 'dictionary_splat_pattern', 'list_comprehension', 'set_comprehension',
  'dictionary_comprehension', 'generator_expression', 'for_in_clause', 'if_clause', 'parenthesized_expression',
  'parenthesized_list_splat', 'binary_operator', 'boolean_operator', 'comparison_operator', 'unary_operator',
  'not_operator', 'await', 'conditional_expression', 'named_expression', 'yield', 'lambda', 'lambda_parameters',
  'parameters', 'default_parameter', 'typed_parameter', 'typed_default_parameter', 'type', 'generic_type',
  'union_type', 'member_type', 'splat_type', 'constrained_type', 'type_parameter', 'as_pattern',
  'as_pattern_target', 'with_clause', 'with_item', 'dotted_name', 'aliased_import', 'relative_import', 'chevron',
  'case_pattern', 'class_pattern', 'keyword_pattern', 'splat_pattern', 'union_pattern', 'dict_pattern',
  'complex_pattern',
] as const; // prettier-ignore

/** The named nodes of the grammar that are kept. Tokens are not: operators are read from the text. */
export const NODE_TYPES = [...LINE_STARTERS, ...LEAVES, ...OTHERS] as const;
export type NodeType = (typeof NODE_TYPES)[number];

export function codeOf(type: NodeType): number {
  return NODE_TYPES.indexOf(type);
}

export function isLineStarter(code: number): boolean {
  return code < LINE_STARTERS.length;
}

export function isLeaf(code: number): boolean {
  return !isLineStarter(code) && code < LINE_STARTERS.length + LEAVES.length;
}

/** A node is its index in NODE_TYPES, its start, its end, and the position of the next node outside it. */
export const NODE_SIZE = 4;

export type NodeArray = Int32Array | Uint16Array;

/** Most files are short enough for half the bytes. */
export function compacted(nodes: Int32Array, text: string): NodeArray {
  return Math.max(nodes.length, text.length) < 2 ** 16 ? new Uint16Array(nodes) : nodes;
}

/** One parsed file, in a form that passes between threads without copying. */
export interface ParsedText {
  /** In document order, parents first. */
  readonly nodes: NodeArray;
  /** Start and end offsets, in turn. */
  readonly comments: Int32Array;
  /** Start and end offsets of the statements that are not valid Python. */
  readonly broken: Int32Array;
  readonly words: WordList;
  /** The nodes that matter to the whole module, so that the bodies around them cannot wait to be lowered. */
  readonly farReaching: Int32Array;
}

/** Reads `ParsedText.nodes`. A node is known by its position in that array. */
export class FlatTree {
  constructor(
    readonly text: string,
    private readonly nodes: NodeArray,
  ) {}

  type(node: number): NodeType {
    return NODE_TYPES[this.nodes[node] as number] as NodeType;
  }

  start(node: number): number {
    return this.nodes[node + 1] as number;
  }

  end(node: number): number {
    return this.nodes[node + 2] as number;
  }

  /** The next sibling, where there is one. */
  after(node: number): number {
    return this.nodes[node + 3] as number;
  }

  first(node: number): number {
    return node + NODE_SIZE;
  }

  second(node: number): number {
    return this.after(node + NODE_SIZE);
  }

  last(node: number): number {
    let child = this.first(node);
    while (this.after(child) < this.after(node)) child = this.after(child);
    return child;
  }

  hasChildren(node: number): boolean {
    return this.after(node) > node + NODE_SIZE;
  }

  children(node: number): number[] {
    return this.map(node, (child) => child);
  }

  /** Sized exactly: these arrays are most of the memory that a module takes. */
  map<T>(node: number, convert: (child: number) => T): T[] {
    const stop = this.after(node);
    let count = 0;
    for (let child = this.first(node); child < stop; child = this.after(child)) count++;
    const result = new Array<T>(count);
    for (let child = this.first(node), index = 0; child < stop; child = this.after(child)) {
      result[index++] = convert(child);
    }
    return result;
  }

  word(node: number): string {
    return wordAt(this.text, this.start(node), this.end(node));
  }

  /** The node's text, with its names as Python reads them. */
  source(node: number): string {
    return normalized(this.text.slice(this.start(node), this.end(node)));
  }
}

/** One empty list for all nodes that have no children of some kind. */
export const NONE: readonly never[] = [];
