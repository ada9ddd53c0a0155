import type { Expression, TypeAlias, TypeParameter } from './ast';
import { type FlatTree, NONE } from './flat-tree';
import type { ExpressionLowering } from './lower-expressions';
import { lastName } from './walk';

export function lowerTypeAlias(tree: FlatTree, values: ExpressionLowering, node: number): TypeAlias {
  const head = tree.first(tree.first(node));
  return {
    kind: 'TypeAlias',
    start: tree.start(node),
    end: tree.end(node),
    parent: undefined,
    name: lastName(values.expression(tree.first(node))) ?? '',
    typeParameters:
      tree.type(head) === 'generic_type' ? lowerTypeParameters(tree, values, tree.second(head)) : NONE,
    value: values.expression(tree.second(node)),
  };
}

export function lowerTypeParameters(
  tree: FlatTree,
  values: ExpressionLowering,
  list: number,
): TypeParameter[] {
  return tree.map(list, (item): TypeParameter => {
    const [head, next] = partsOf(values.expression(item)) as [Expression, Expression?];
    // The grammar is given a default as one more bound.
    const isBound = next !== undefined && tree.text.slice(head.end, next.start).includes(':');
    return {
      kind: 'TypeParameter',
      name: lastName(head.kind === 'Starred' ? head.value : head) ?? '',
      bound: isBound ? next : undefined,
    };
  });
}

function partsOf(node: Expression): Expression[] {
  return node.kind === 'Operation' && node.operator === 'constrained_type'
    ? node.operands.flatMap(partsOf)
    : [node];
}
