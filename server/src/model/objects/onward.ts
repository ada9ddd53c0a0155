// Where an object goes from an expression: the opposite way to `inferValue`.
import type { Argument, Attribute, Call, Expression, Name, Parameter } from '../../syntax/ast';
import { isSameCode } from '../../syntax/expressions';
import { callOf } from '../../syntax/walk';
import { implicitArguments } from '../classes/calls';
import { evaluate } from '../classes/evaluate';
import type { Program } from '../classes/program';
import type { PyFunction } from '../classes/py-function';
import { parameterFor, signatureOf } from '../classes/signature';
import { accessOf, assignedValue, isSpecialName, mayKeepItsValue, targetOf } from '../names/access';
import { isConditional, surelyPrecedes } from '../names/flow';
import { bindingMadeBy, bindingsOf, readsOf } from '../names/resolution';
import { enclosingDef, scopeOf } from '../names/scope';
import { callsAt } from './call-targets';
import { attributeUse, isOnReceiver, usesThrough } from './uses';

/** The reads that surely see what was passed in. After `if not items: items = []`, the name may hold another. */
export function readsOfParameter(fn: PyFunction, parameter: Parameter): Name[] {
  const binding = bindingMadeBy(parameter, parameter.name, fn.scope);
  return binding ? readsOf(binding).filter((read) => bindingsOf(read).length === 1) : [];
}

/** The expressions in other functions that give the same object, one step away. It may need the index. */
export function placesReachedFrom(program: Program, node: Expression): readonly Expression[] {
  const argument = node.parent?.kind === 'Keyword' ? node.parent : node;
  if (argument.parent?.kind === 'Call') return readsInCallee(program, argument.parent, argument);
  if (node.parent?.kind === 'Return') return usesOfResult(program, node);
  const target = storingAttribute(node);
  const stored = target && attributeUse(program, target);
  if (!stored || !isOnReceiver(stored) || stored.cls.find(stored.name)?.kind === 'property') return [];
  return usesThrough(stored.cls, stored.name).flatMap((use) =>
    use.object.kind === 'instance' && !holdsAnother(use.node, target) ? [use.node] : [],
  );
}

/** Whether the use's own function has surely assigned the attribute since `store` could have run. */
function holdsAnother(use: Attribute, store: Attribute): boolean {
  const scope = scopeOf(use);
  const isAfterStore = (write: Attribute): boolean =>
    scopeOf(store) !== scope || write.start > store.start || use.start < store.start;
  return scope.attributes.some(
    (write) =>
      write !== store &&
      accessOf(write) === 'write' &&
      isSameCode(write, use) &&
      !mayKeepItsValue(write, assignedValue(write) ?? write) &&
      isAfterStore(write) &&
      surelyPrecedes(write, use),
  );
}

/** The `self.songs` of `self.songs = songs`, unless the function goes on to replace it. */
export function storingAttribute(value: Expression): Attribute | undefined {
  const target = targetOf(value);
  if (target?.kind !== 'Attribute') return undefined;
  const isReplaced = scopeOf(target).attributes.some(
    (other) =>
      other.name === target.name &&
      accessOf(other) === 'write' &&
      surelyPrecedes(target, other) &&
      !isConditional(other),
  );
  return isReplaced ? undefined : target;
}

function readsInCallee(program: Program, call: Call, argument: Argument): Name[] {
  if (call.callee === argument) return [];
  const plain = evaluate(program, call.callee);
  const [target, ...others] =
    plain.kind === 'function' || plain.kind === 'library' ? [] : callsAt(program, call).found;
  const fn = plain.kind === 'function' ? plain.fn : target?.member.fn;
  // What another object could do with it says little of what is done.
  if (!fn || fn.isWrapped || others.length > 0 || target?.form === 'constructor') return [];
  const taker = parameterFor(signatureOf(fn), call, argument, target ? implicitArguments(target) : 0)?.node;
  return taker ? readsOfParameter(fn, taker) : [];
}

function usesOfResult(program: Program, node: Expression): Expression[] {
  const def = enclosingDef(node);
  const fn = def && program.functionOf(def);
  if (!fn?.owner || fn.isWrapped || fn.takes !== 'instance' || isSpecialName(fn.name)) return [];
  const uses = usesThrough(fn.owner, fn.storedName).filter(
    ({ cls, name, object }) => object.kind === 'instance' && cls.find(name)?.fn === fn,
  );
  return uses.flatMap((use): Expression | [] => (fn.kind === 'method' ? (callOf(use.node) ?? []) : use.node));
}
