import { isReshaped } from '../../../model/classes/class-effects';
import { evaluate } from '../../../model/classes/evaluate';
import { containerType, isEmptyContainer } from '../../../model/classes/natures';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import { type Field, isUnhashable, recordOf } from '../../../model/classes/records';
import { allSubclasses, instantiationsOf } from '../../../model/classes/subclasses';
import { runsIn } from '../../../model/classes/super-calls';
import { isSetOnInstance } from '../../../model/classes/writes';
import { type Ownership, ownershipAt } from '../../../model/construction/ownership';
import { mayCompute, preparationsOf } from '../../../model/construction/trace';
import { accessOf } from '../../../model/names/access';
import { readsOf } from '../../../model/names/resolution';
import { changeOf } from '../../../model/objects/mutation';
import type { SharedAttribute } from '../../../model/objects/shared-values';
import {
  type AttributeUse,
  isOnReceiver,
  methodAround,
  unplacedUses,
  usesIn,
  usesThrough,
} from '../../../model/objects/uses';
import { hasNone } from '../../../model/support/collections';
import type { Expression, Node } from '../../../syntax/ast';
import { isMeantToBeShared } from './deliberate-sharing';

/** A change that reaches the class's container through an instance. */
export interface SharedChange {
  readonly use: AttributeUse;
  readonly node: Node;
  /** False where the instance may have its own after all. */
  readonly isProven: boolean;
  readonly looksMeant: boolean;
}

/** The changes in the attribute's own file, and in the methods that its class inherits. */
export function changesInSight(shared: SharedAttribute): SharedChange[] {
  const { owner, name } = shared.member;
  const inherited = owner.knownMro
    .filter((ancestor) => ancestor !== owner && !ancestor.table)
    .flatMap((ancestor) =>
      usesIn(ancestor.module, ancestor, name).filter((use) => use.cls === ancestor && isOnReceiver(use)),
    );
  return [...usesIn(owner.module, owner, name), ...inherited].flatMap(
    (use) => sharedChange(use, shared) ?? [],
  );
}

export function sharedChange(use: AttributeUse, shared: SharedAttribute): SharedChange | undefined {
  const { member, value } = shared;
  const { program } = use.cls;
  const shape = shared.cls ? { cls: shared.cls } : { isFlat: holdsOnlyObjects(program, value) };
  const node = use.object.kind === 'instance' ? changeOf(program, use.node, shape) : undefined;
  if (!node) return undefined;
  const isInParent = !use.cls.isSubclassOf(member.owner);
  const cls = isInParent ? member.owner : use.cls;
  const method = isOnReceiver(use) ? methodAround(use) : undefined;
  // The class's object only stands in until a method stores the real one, and outside code cannot tell when that was.
  if (!method && shared.cls && isSetOnInstance(cls, use.name)) return undefined;
  const ownershipIn = (concrete: PyClass): Ownership => {
    const isAffected =
      concrete.find(use.name) === member && !concrete.copiesDefaults && (!method || runsIn(concrete, method));
    return isAffected ? ownershipAt(use, concrete) : 'surely';
  };
  if (ownershipIn(cls) === 'surely') return undefined;
  const ownerships = (use.object.exact ? [cls] : concreteClasses(cls)).map(ownershipIn);
  if (ownerships.every((ownership) => ownership === 'surely')) return undefined;
  // A parent that also assigns the name has its own idea of when an instance gets one.
  const isShared = ownerships.includes('no') || (ownerships.includes('possibly') && !isInParent);
  return { use, node, isProven: isShared, looksMeant: isMeantToBeShared(use, node, shared) };
}

/** In `[Logger()]`, a call of the item's own `add` changes no container. */
function holdsOnlyObjects(program: Program, value: Expression): boolean {
  if (value.kind !== 'Collection' || value.items.length === 0) return false;
  return value.items
    .map((item) => (item.kind === 'Operation' && item.operator === ':' ? item.operands[1] : item))
    .every((item) => item?.kind === 'Call' && !containerType(program, item));
}

/** The classes of which instances are really made: a base that is never called stands for its subclasses. */
function concreteClasses(cls: PyClass): readonly PyClass[] {
  const subclasses = allSubclasses(cls);
  return subclasses.length === 0 || instantiationsOf(cls).length > 0 ? [cls, ...subclasses] : subclasses;
}

/** A dataclass refuses a container as a default, and since 3.11 anything that cannot be hashed. */
export function rejectedDefault(field: Field): SharedAttribute | undefined {
  const { owner, sharedDefault: value } = field;
  const member = owner.members.get(field.name);
  if (!value || !member || !field.isStored || recordOf(owner)?.flavour !== 'dataclass') return undefined;
  const made =
    value.kind === 'Call' && !owner.program.targetsPythonBefore(11)
      ? evaluate(owner.program, value)
      : undefined;
  const unhashable =
    made?.kind === 'instance' && !isReshaped(made.cls) && isUnhashable(made.cls) ? made.cls.name : undefined;
  const type = containerType(owner.program, value) ?? unhashable;
  return type === undefined ? undefined : { member, value, type, field, cls: undefined };
}

/** Empty, and neither a setting that classes override nor filled or replaced anywhere. */
export function isWaitingToBeFilled({ member, value, field }: SharedAttribute): boolean {
  const { owner, name, binding } = member;
  if (
    !containerType(owner.program, value) ||
    !isEmptyContainer(owner.program, value) ||
    isReshaped(owner) ||
    (binding && readsOf(binding).length > 0)
  ) {
    return false;
  }
  const isInMetaBlock = owner.scope.parent?.node.kind === 'ClassDef';
  if (isInMetaBlock || owner.lookupAfter(owner, name).state !== 'absent') return false;
  const isRebound = preparationsOf(owner).some(
    (trace) => trace.surelySet.has(name) || mayCompute(trace, name),
  );
  if ((isRebound && !field) || allSubclasses(owner).some(({ members }) => members.has(name))) return false;
  // A change through an object that we cannot place is no proof, but no reason for silence either.
  return (
    !usesThrough(owner, name).some(
      ({ node, access }) => access === 'write' || changeOf(owner.program, node),
    ) && hasNone(unplacedUses(owner.program, name, (node) => accessOf(node) === 'write'))
  );
}
