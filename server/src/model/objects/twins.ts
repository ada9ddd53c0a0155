import type { Expression, Node } from '../../syntax/ast';
import { calledFunction } from '../classes/calls';
import type { Program } from '../classes/program';
import { enclosingMethod } from '../classes/py-function';
import { returnedValues } from '../classes/returns';
import { bindingsOf } from '../names/resolution';
import { scopeOf } from '../names/scope';
import { findMap, mapDefined } from '../support/collections';
import { MAX_TWIN_STEPS } from '../support/limits';
import { inferValue } from './infer';
import type { Candidate } from './inference';

/**
 * Where, on some path, the expression gets an object of the same class as the method's own, as from `type(self)()`.
 * Inference gives no answer at all once another path is unknown.
 */
export function twinMadeFor(program: Program, node: Expression, steps = MAX_TWIN_STEPS): Node | undefined {
  const isTwin = ({ inferred, ofReceiver }: Candidate): boolean =>
    inferred.kind === 'instance' && ofReceiver === true;
  if (node.kind === 'Call' && inferValue(program, node).candidates.some(isTwin)) return node;
  return steps === 0
    ? undefined
    : findMap(sourcesOf(program, node), (one) => twinMadeFor(program, one, steps - 1));
}

function sourcesOf(program: Program, node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'Name':
      return mapDefined(bindingsOf(node), ({ value, scope }) =>
        scope === scopeOf(node) ? value : undefined,
      );
    case 'Conditional':
      return [node.whenTrue, node.whenFalse];
    case 'Operation':
      return node.operator === 'or' ? node.operands : [];
    case 'Call': {
      const object = node.callee.kind === 'Attribute' ? node.callee.object : undefined;
      const fn = enclosingMethod(program, node)?.isReceiver(object)
        ? calledFunction(program, node)
        : undefined;
      return fn?.runsWhenCalled ? returnedValues(fn) : [];
    }
    default:
      return [];
  }
}
