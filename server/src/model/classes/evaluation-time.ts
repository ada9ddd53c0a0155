import type { Expression, Node } from '../../syntax/ast';
import { isForTypeCheckers } from '../names/conditions';
import { moduleOf, scopeOf } from '../names/scope';
import { hasFutureAnnotations } from './imports';
import type { Program } from './program';

/** The whole annotation that the node is part of. */
export function annotationAround(node: Node): Expression | undefined {
  for (let child = node, parent = node.parent; parent; child = parent, parent = parent.parent) {
    const annotation =
      parent.kind === 'FunctionDef'
        ? parent.returns
        : parent.kind === 'Assign' || parent.kind === 'Parameter'
          ? parent.annotation
          : undefined;
    if (annotation === child) return annotation;
  }
  return undefined;
}

/** Whether Python never runs the node: it is for type checkers only, or in an annotation that is not evaluated. */
export function isNeverRun(program: Program, node: Node): boolean {
  const annotation = annotationAround(node);
  if (!annotation) return isForTypeCheckers(node);
  const isOfLocal = annotation.parent?.kind === 'Assign' && scopeOf(annotation).node.kind === 'FunctionDef';
  return (
    isOfLocal ||
    hasFutureAnnotations(moduleOf(node)) ||
    !program.targetsPythonBefore(14) ||
    isForTypeCheckers(node)
  );
}
