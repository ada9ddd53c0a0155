import type { Expression, StringLiteral } from './ast';
import { type FlatTree, NONE } from './flat-tree';
import { contentSpanOf } from './strings';

export type Lower = (node: number) => Expression;

export function lowerString(tree: FlatTree, node: number, expression: Lower): StringLiteral {
  const [start, end] = [tree.start(node), tree.end(node)];
  const interpolations = tree.hasChildren(node) ? interpolationsOf(tree, node, expression) : NONE;
  let value: string | undefined;
  if (interpolations.length === 0) {
    value =
      tree.type(node) === 'string'
        ? contentOf(tree, node)
        : tree.map(node, (part) => contentOf(tree, part)).join('');
  }
  return { kind: 'String', start, end, parent: undefined, value, interpolations };
}

function contentOf(tree: FlatTree, node: number): string {
  const { start, end } = contentSpanOf(tree.text, tree.start(node), tree.end(node));
  return tree.text.slice(start, end);
}

function interpolationsOf(tree: FlatTree, node: number, expression: Lower): Expression[] {
  return tree.children(node).flatMap((child) => {
    const type = tree.type(child);
    if (type === 'string' || type === 'format_specifier') return interpolationsOf(tree, child, expression);
    if (type !== 'interpolation' && type !== 'format_expression') return [];
    const formats = tree.children(child).filter((part) => tree.type(part) === 'format_specifier');
    return [
      expression(tree.first(child)),
      ...formats.flatMap((format) => interpolationsOf(tree, format, expression)),
    ];
  });
}
