import type { Expression, Keyword, Pattern } from './ast';
import { type FlatTree, NONE } from './flat-tree';
import type { ExpressionLowering } from './lower-expressions';
import type { Span } from './span';

type Fields = Partial<Pick<Pattern, 'value' | 'parts' | 'target'>>;

function pattern(type: Pattern['type'], { start, end }: Span, fields: Fields = {}): Pattern {
  const { value, parts = NONE, target } = fields;
  return { kind: 'Pattern', start, end, parent: undefined, type, value, parts, target };
}

/** Turns the patterns of a `case` into nodes. The grammar has no node for `_` or a sign, so those are read from the text. */
export class PatternLowering {
  constructor(
    private readonly tree: FlatTree,
    private readonly values: ExpressionLowering,
  ) {}

  /** The patterns that commas divide, without brackets or in round ones. Without a comma, that is a single pattern. */
  sequence(nodes: readonly number[], span: Span, end = span.end): Pattern {
    const [only] = nodes;
    const isSingle =
      only !== undefined &&
      nodes.length === 1 &&
      !this.tree.text.slice(this.tree.end(only), end).replace(/#.*/g, '').includes(',');
    return isSingle ? this.pattern(only, span) : pattern('sequence', span, { parts: this.patterns(nodes) });
  }

  private patterns(nodes: readonly number[]): Pattern[] {
    return nodes.map((node) => this.pattern(node));
  }

  private spanOf(node: number): Span {
    return { start: this.tree.start(node), end: this.tree.end(node) };
  }

  private pattern(node: number, span = this.spanOf(node)): Pattern {
    const { tree, values } = this;
    const children = tree.children(node);
    const [first, second] = children;
    const wildcard = (): Pattern => pattern('capture', { start: tree.end(node) - 1, end: tree.end(node) });
    switch (tree.type(node)) {
      case 'case_pattern':
        return first === undefined ? wildcard() : this.pattern(first, span);
      case 'keyword_pattern':
        return second === undefined ? wildcard() : this.pattern(second);
      case 'as_pattern': {
        const parts = this.patterns(children.slice(0, 1));
        return pattern('capture', span, { parts, target: values.name(tree.last(node)) });
      }
      case 'splat_pattern':
        return pattern('rest', span, { target: first === undefined ? undefined : values.name(first) });
      case 'union_pattern': {
        const parts = this.patterns(children);
        if ((parts.at(-1)?.end ?? 0) < tree.end(node)) parts.push(wildcard());
        return pattern('or', span, { parts });
      }
      case 'tuple_pattern':
        return this.sequence(children, span, tree.end(node));
      case 'list_pattern':
        return pattern('sequence', span, { parts: this.patterns(children) });
      case 'dict_pattern':
        return pattern('mapping', span, { parts: this.patterns(children) });
      case 'class_pattern': {
        const parts = children.slice(1).map((part) => this.argument(part));
        return pattern('class', span, { value: this.dotted(tree.first(node)), parts });
      }
      case 'dotted_name':
        return second === undefined
          ? pattern('capture', span, { target: values.name(tree.first(node)) })
          : pattern('value', span, { value: this.dotted(node) });
      default:
        return pattern('value', span, { value: this.literal(node) });
    }
  }

  /** The grammar reads `name=part as other` as `(name=part) as other`. */
  private argument(node: number): Pattern | Keyword {
    const { tree } = this;
    let inner = node;
    while (/^(?:case|as)_pattern$/.test(tree.type(inner)) && tree.hasChildren(inner)) {
      inner = tree.first(inner);
    }
    const value = this.pattern(node);
    if (tree.type(inner) !== 'keyword_pattern') return value;
    return {
      kind: 'Keyword',
      ...this.spanOf(node),
      parent: undefined,
      name: tree.word(tree.first(inner)),
      value,
    };
  }

  private dotted(node: number): Expression {
    const { tree } = this;
    const [first, ...rest] = tree.children(node) as [number, ...number[]];
    return rest.reduce<Expression>(
      (object, part) => ({
        kind: 'Attribute',
        start: object.start,
        end: tree.end(part),
        parent: undefined,
        object,
        name: tree.word(part),
      }),
      this.values.name(first),
    );
  }

  private literal(node: number): Expression {
    const value = this.values.expression(node);
    const start = value.start - 1;
    return this.tree.text[start] === '-' ? { ...this.values.operation(node, '-', [value]), start } : value;
  }
}
