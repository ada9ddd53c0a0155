import type {
  Argument,
  Collection,
  Comprehension,
  Constant,
  Expression,
  ForClause,
  Name,
  Operation,
} from './ast';
import { type FlatTree, NONE } from './flat-tree';
import { MAX_EXPRESSION_DEPTH } from './limits';
import { lowerParameters } from './lower-parameters';
import { lowerString } from './lower-strings';

export class TooDeepError extends Error {}

const OPERATOR = /(?:[\s()\\]|#[^\r\n]*)*(not\s+in\b|is\s+not\b|and|or|in|is|[^\w\s()"'[{#\\.]+)/y;
/** What may follow an operator directly is a sign, which belongs to the operand. */
const TRAILING_SIGNS = /(?<=.)[-+~]+$/;
const YIELD_FROM = /^yield(?:[\s\\]|#.*)+from\b/;

function numberOf(text: string): Constant['number'] {
  const type = /^0[xob]|^[\d_]+l?$/i.test(text) ? 'int' : /j$/i.test(text) ? 'complex' : 'float';
  return { type, value: Number(text.replace(/_|[jl]$/gi, '')) };
}

/** Turns the flat tree's expressions into typed nodes. */
export class ExpressionLowering {
  depth = 0;
  /** Takes the target of each `value as target`, which the grammar puts inside `a if b else c as target`. */
  aliases: Expression[] | undefined;

  constructor(private readonly tree: FlatTree) {}

  readonly expression = (node: number): Expression => {
    if (++this.depth > MAX_EXPRESSION_DEPTH) throw new TooDeepError();
    const result = this.convert(node, this.tree.start(node), this.tree.end(node));
    this.depth--;
    return result;
  };

  expressions(node: number): readonly Expression[] {
    return this.tree.hasChildren(node) ? this.tree.map(node, this.expression) : NONE;
  }

  name(node: number): Name {
    const start = this.tree.start(node);
    const end = this.tree.end(node);
    const id = this.tree.word(node);
    return { kind: 'Name', start, end, parent: undefined, id, scope: undefined, bindings: undefined };
  }

  operation(
    node: number,
    operator: string,
    operands: readonly Expression[],
    operators: readonly string[] = NONE,
  ): Operation {
    const { tree } = this;
    return {
      kind: 'Operation',
      start: tree.start(node),
      end: tree.end(node),
      parent: undefined,
      operator,
      operands,
      operators,
    };
  }

  /** One expression as it is, several as a tuple. */
  sequence(nodes: readonly number[]): Expression {
    const [first, last] = [nodes[0] as number, nodes.at(-1) as number];
    if (nodes.length === 1) return this.expression(first);
    const items = nodes.map(this.expression);
    const [start, end] = [this.tree.start(first), this.tree.end(last)];
    return { kind: 'Collection', start, end, parent: undefined, type: 'tuple', items };
  }

  operatorAfter(operand: number): string {
    OPERATOR.lastIndex = this.tree.end(operand);
    const operator = OPERATOR.exec(this.tree.text)?.[1] ?? '';
    return operator.length > 1 ? operator.replace(TRAILING_SIGNS, '').replace(/\s+/, ' ') : operator;
  }

  readonly argument = (node: number): Argument => {
    const { tree } = this;
    const type = tree.type(node);
    if (type !== 'keyword_argument' && type !== 'dictionary_splat') return this.expression(node);
    const name = type === 'keyword_argument' ? tree.word(tree.first(node)) : undefined;
    const value = this.expression(name === undefined ? tree.first(node) : tree.second(node));
    return { kind: 'Keyword', start: tree.start(node), end: tree.end(node), parent: undefined, name, value };
  };

  private convert(node: number, start: number, end: number): Expression {
    const { tree, expression } = this;
    const parent = undefined;
    const type = tree.type(node);
    const first = tree.first(node);
    switch (type) {
      case 'identifier':
        return this.name(node);
      case 'attribute':
      case 'member_type': {
        const object = expression(first);
        const name = tree.word(tree.after(first));
        const nameStart = tree.start(tree.after(first));
        return nameStart === end - name.length
          ? { kind: 'Attribute', start, end, parent, object, name }
          : { kind: 'Attribute', start, end, parent, object, name, nameStart };
      }
      case 'call': {
        const list = tree.after(first);
        const callee = expression(first);
        let args: readonly Argument[] = NONE;
        if (tree.type(list) !== 'argument_list') args = [expression(list)];
        else if (tree.hasChildren(list)) args = tree.map(list, this.argument);
        return { kind: 'Call', start, end, parent, callee, args, open: tree.start(list) };
      }
      case 'string':
      case 'concatenated_string':
        return lowerString(tree, node, expression);
      case 'none':
        return this.constant(node, 'None');
      case 'integer':
      case 'float':
        return this.constant(node, 'number');
      case 'true':
        return this.constant(node, 'True');
      case 'false':
        return this.constant(node, 'False');
      case 'ellipsis':
        return this.constant(node, 'ellipsis');
      case 'type':
      case 'parenthesized_expression':
      case 'parenthesized_list_splat':
      case 'as_pattern_target':
        return tree.hasChildren(node) ? expression(first) : this.name(node);
      case 'subscript':
      case 'generic_type': {
        const indices =
          type === 'subscript' ? tree.children(node).slice(1) : tree.children(tree.after(first));
        return {
          kind: 'Subscript',
          start,
          end,
          parent,
          object: expression(first),
          index: this.sequence(indices),
        };
      }
      case 'tuple_pattern':
        if (tree.children(node).length === 1 && !tree.text.slice(tree.end(first), end).includes(',')) {
          return expression(first);
        }
        return this.collection(node, 'tuple');
      case 'tuple':
      case 'expression_list':
      case 'pattern_list':
        return this.collection(node, 'tuple');
      case 'list':
      case 'list_pattern':
        return this.collection(node, 'list');
      case 'set':
        return this.collection(node, 'set');
      case 'dictionary':
        return this.collection(node, 'dict');
      case 'binary_operator':
      case 'boolean_operator':
      case 'comparison_operator':
        return this.chain(node);
      case 'union_type':
        return this.operation(node, '|', this.expressions(node), ['|']);
      case 'as_pattern':
        this.aliases?.push(expression(tree.after(first)));
        return expression(first);
      case 'pair':
        if (tree.text.startsWith('**', start)) {
          return this.operation(node, '**', [expression(tree.after(first))]);
        }
        return this.operation(node, ':', this.expressions(node));
      case 'not_operator':
        return this.operation(node, 'not', this.expressions(node));
      case 'unary_operator':
        return this.operation(node, tree.text.charAt(start), this.expressions(node));
      case 'dictionary_splat':
        return this.operation(node, '**', this.expressions(node));
      case 'list_splat':
      case 'list_splat_pattern':
      case 'splat_type': {
        const value = expression(tree.start(first) === start ? tree.second(first) : first);
        return { kind: 'Starred', start, end, parent, value };
      }
      case 'conditional_expression': {
        const [whenTrue, test, whenFalse] = this.expressions(node) as [Expression, Expression, Expression];
        return { kind: 'Conditional', start, end, parent, test, whenTrue, whenFalse };
      }
      case 'named_expression':
        return {
          kind: 'Walrus',
          start,
          end,
          parent,
          target: this.name(first),
          value: expression(tree.after(first)),
        };
      case 'yield': {
        const [value] = this.expressions(node);
        const isDelegating =
          value !== undefined && YIELD_FROM.test(tree.text.slice(start, tree.start(first)));
        return { kind: 'Yield', start, end, parent, value, isDelegating };
      }
      case 'lambda': {
        const hasParameters = tree.type(first) === 'lambda_parameters';
        const parameters = hasParameters ? lowerParameters(tree, first, expression) : NONE;
        const body = expression(hasParameters ? tree.after(first) : first);
        return { kind: 'Lambda', start, end, parent, parameters, body, scope: undefined };
      }
      case 'list_comprehension':
        return this.comprehension(node, 'list');
      case 'set_comprehension':
        return this.comprehension(node, 'set');
      case 'dictionary_comprehension':
        return this.comprehension(node, 'dict');
      case 'generator_expression':
        return this.comprehension(node, 'generator');
      default:
        return this.operation(node, type, this.expressions(node));
    }
  }

  private constant(node: number, type: Constant['type']): Constant {
    return {
      kind: 'Constant',
      start: this.tree.start(node),
      end: this.tree.end(node),
      parent: undefined,
      type,
      number: type === 'number' ? numberOf(this.tree.source(node)) : undefined,
    };
  }

  private collection(node: number, type: Collection['type']): Collection {
    const { tree } = this;
    const items = this.expressions(node);
    return {
      kind: 'Collection',
      start: tree.start(node),
      end: tree.end(node),
      parent: undefined,
      type,
      items,
    };
  }

  /** `a + b + c` nests to the left, thousands deep in generated code; so it is unrolled by a loop. */
  private chain(node: number): Operation {
    const { tree } = this;
    const type = tree.type(node);
    const operator = this.operatorAfter(tree.first(node));
    const continues = (left: number): boolean =>
      tree.type(left) === type &&
      (type === 'binary_operator' ||
        (type === 'boolean_operator' && this.operatorAfter(tree.first(left)) === operator));
    const operands = tree.children(node).reverse();
    while (continues(operands.at(-1) as number)) {
      operands.push(...tree.children(operands.pop() as number).reverse());
    }
    operands.reverse();
    const operators =
      operands.length === 2 ? [operator] : operands.slice(0, -1).map((one) => this.operatorAfter(one));
    return this.operation(node, operator, operands.map(this.expression), operators);
  }

  private comprehension(node: number, type: Comprehension['type']): Comprehension {
    const { tree } = this;
    const [body, ...rest] = tree.children(node) as [number, ...number[]];
    const clauses: ForClause[] = [];
    let conditions: Expression[] = [];
    for (const clause of rest) {
      if (tree.type(clause) === 'if_clause') {
        conditions.push(this.expression(tree.first(clause)));
        continue;
      }
      conditions = [];
      const target = this.expression(tree.first(clause));
      const iterable = this.sequence(tree.children(clause).slice(1));
      const [start, end] = [tree.start(clause), tree.end(node) - 1];
      clauses.push({ kind: 'ForClause', start, end, parent: undefined, target, iterable, conditions });
    }
    const element = this.expression(body);
    return {
      kind: 'Comprehension',
      start: tree.start(node),
      end: tree.end(node),
      parent: undefined,
      type,
      element,
      clauses,
      scope: undefined,
    };
  }
}
