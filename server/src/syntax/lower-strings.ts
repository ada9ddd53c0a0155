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
  const pieces = value === undefined ? piecesOf(tree, node) : NONE;
  const isBytes = /^r?b/i.test(tree.text.slice(start, start + 2));
  return { kind: 'String', start, end, parent: undefined, value, interpolations, pieces, isBytes };
}

function piecesOf(tree: FlatTree, node: number): string[] {
  const pieces: string[] = [];
  let piece = '';
  for (const part of tree.type(node) === 'string' ? [node] : tree.children(node)) {
    const content = contentSpanOf(tree.text, tree.start(part), tree.end(part));
    let from = content.start;
    for (const field of tree.children(part).filter((child) => tree.type(child) === 'interpolation')) {
      pieces.push(piece + tree.text.slice(from, tree.start(field)));
      [piece, from] = ['', tree.end(field)];
    }
    piece += tree.text.slice(from, content.end);
  }
  return pieces.concat(piece);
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
