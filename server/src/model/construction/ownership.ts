import type { Attribute, Node } from '../../syntax/ast';
import { isSameCode } from '../../syntax/expressions';
import { callOf, lastName, someNode } from '../../syntax/walk';
import { classEffects, unreadableMetaclass } from '../classes/class-effects';
import { isOfFramework } from '../classes/framework-classes';
import type { Member } from '../classes/members';
import type { PyClass } from '../classes/py-class';
import { allFields } from '../classes/records';
import { computedWrites, isSetOnInstance } from '../classes/writes';
import { accessOf } from '../names/access';
import { surelyPrecedes } from '../names/flow';
import { scopeOf } from '../names/scope';
import { type AttributeUse, isOnReceiver, methodAround } from '../objects/uses';
import { memoized } from '../support/collections';
import { constructionOf, mayCompute, preparationsOf, type ReadEvent, type Trace, traceOf } from './trace';

/** Whether an instance has a value of its own for a class attribute. `unknown`: code that we cannot read may give it one. */
export type Ownership = 'surely' | 'possibly' | 'no' | 'unknown';

const readsByNode = memoized((trace: Trace) => {
  const reads = new Map<Node, ReadEvent>();
  for (const event of trace.events) {
    if (event.type === 'read' && !reads.has(event.node)) reads.set(event.node, event);
  }
  return reads;
});

/** The first time that the trace passes this read. */
function readAt(trace: Trace, node: Attribute): ReadEvent | undefined {
  return readsByNode(trace).get(node);
}

/** Whether the instance, which is a `concrete`, has its own value at the moment of this use. */
export function ownershipAt(use: AttributeUse, concrete: PyClass): Ownership {
  const { name, node } = use;
  if (isGivenJustBefore(use, concrete)) return 'surely';
  const preparations = preparationsOf(concrete);
  // The generated `__init__` stores the shared default itself.
  const isField = allFields(concrete).has(name);
  const counts = (trace: Trace): boolean =>
    !isField ||
    trace.events.some((event) => event.type === 'set' && event.name === name && event.node.kind !== 'Name');
  const early = preparations.map((trace) => readAt(trace, node)).find(Boolean);
  if (early?.isSet === 'surely' && !isField) return 'surely';
  if (early?.isSet !== 'no' && preparations.some((trace) => trace.surelySet.has(name) && counts(trace))) {
    return 'surely';
  }
  if (copiesEveryDefault(concrete, name)) return 'surely';
  if (
    mayCopyDefaults(concrete) ||
    (early?.isSet !== 'no' && preparations.some((trace) => mayCompute(trace, name)))
  ) {
    return 'unknown';
  }
  if (early?.isSet === 'no' || isField) return 'no';
  return isSetOnInstance(concrete, name) ? 'possibly' : 'no';
}

/** An assignment earlier in the same function, or in every method that leads here. */
function isGivenJustBefore(use: AttributeUse, concrete: PyClass): boolean {
  const { name, node } = use;
  for (let scope: ReturnType<typeof scopeOf> | undefined = scopeOf(node); scope; scope = scope.parent) {
    const isGiven = scope.attributes.some(
      (other) =>
        other.end <= node.start &&
        (other.name === node.name
          ? accessOf(other) === 'write'
          : !isOnReceiver(use) && callSets(concrete, other, name)) &&
        isSameCode(other.object, node.object) &&
        (surelyPrecedes(other, node) || isCopyOnFirstUse(other)),
    );
    if (isGiven) return true;
    if (scope.parent?.node.kind === 'ClassDef') break;
  }
  const method = isOnReceiver(use) ? methodAround(use) : undefined;
  if (!method || !isSetOnInstance(concrete, name)) return false;
  const own = method.owner?.members.get(method.storedName);
  const isSetFrom = (entry: Member): boolean => readAt(traceOf(concrete, entry), node)?.isSet === 'surely';
  if (own && isSetFrom(own)) return true;
  return (
    method.name.startsWith('_') &&
    concrete.knownMro.some(({ members }) =>
      [...members.values()].some((entry) => entry.fn && isSetFrom(entry)),
    )
  );
}

function callSets(cls: PyClass, callee: Attribute, name: string): boolean {
  const method = callOf(callee) && cls.find(callee.name);
  return method?.fn !== undefined && traceOf(cls, method).surelySet.has(name);
}

/** `if self.items is Basket.items: self.items = []` */
function isCopyOnFirstUse(write: Attribute): boolean {
  const test = write.parent?.parent?.parent?.kind === 'Branch' ? write.parent.parent.parent.test : undefined;
  const namesIt = (node: Node): boolean =>
    (node.kind === 'Attribute' && node.name === write.name) ||
    (node.kind === 'String' && node.value === write.name);
  return test !== undefined && someNode(test, namesIt);
}

/** As in `for name in names: setattr(self, name, copy(getattr(self, name)))`. */
function copiesEveryDefault(cls: PyClass, name: string): boolean {
  const isCopy = (node: Node): boolean =>
    node.kind === 'Call' && /^(?:getattr|copy|deepcopy)$/.test(lastName(node) ?? '');
  return (
    mayCompute(constructionOf(cls), name) &&
    cls.knownMro
      .flatMap(computedWrites)
      .some(({ value }) => value?.kind === 'Call' && someNode(value, isCopy))
  );
}

/** A framework's class that is not installed is still known to leave the attributes of its subclasses alone. */
function mayCopyDefaults(cls: PyClass): boolean {
  return (
    cls.mro.some((one) => (one.isKnown ? classEffects(one).isOpaque : !isOfFramework(one))) ||
    unreadableMetaclass(cls) !== undefined
  );
}
