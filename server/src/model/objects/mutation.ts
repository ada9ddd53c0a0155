import type { Attribute, Expression, Name, Node } from '../../syntax/ast';
import { attributeOf, callOf, lastName, someNode } from '../../syntax/walk';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { returnedValues } from '../classes/returns';
import { isSetOnInstance } from '../classes/writes';
import { CONTAINER_CLASSES, MUTATING_FUNCTIONS, MUTATING_METHODS } from '../library/standard-containers';
import { accessOf, assignedValue, isArithmeticUpdate, storedName, targetOf } from '../names/access';
import { conditionsAt } from '../names/conditions';
import { isInHandler } from '../names/flow';
import { bindingOfTarget, bindingsOf, readsOf } from '../names/resolution';
import { findMap } from '../support/collections';
import { MAX_CHANGE_ALIASES, MAX_CHANGE_HOPS } from '../support/limits';
import { attributeOfObject } from './attributes';
import { isSeenToHaveItems } from './emptiness';
import { instanceOf, withoutNone } from './inference';
import { placesReachedFrom, readsOfParameter } from './onward';

/** What is shared: a container, or an object of a class that can be read. */
type Shared =
  | {
      readonly cls?: undefined;
      /** Its items are no containers, so a call on one of them changes none. */
      readonly isFlat?: boolean;
      /** Its type, where it starts empty: it has no items to take out or to change. */
      readonly empty?: string;
    }
  | { readonly cls: PyClass };

interface Search {
  readonly program: Program;
  readonly aliases: number;
  /** How many more functions and attributes it may be followed into. */
  readonly hops: number;
}

/** Methods that give an item of the container itself, not a copy. */
const ITEM_GETTERS = new Set(['get', '__getitem__']);
const ONLY_TAKES_OUT = /^(?:pop\w*|remove|discard|clear|sort|reverse)$/;

/**
 * The expression or statement that changes the object in place, or one of its parts: here, through a variable, or
 * where it is passed, stored or returned to. It may need the index.
 */
export function changeOf(program: Program, node: Expression, shared: Shared = {}): Node | undefined {
  return findChange({ program, aliases: MAX_CHANGE_ALIASES, hops: MAX_CHANGE_HOPS }, node, shared);
}

/** Like `changeOf` for a container, but within the function. */
export function localChangeOf(program: Program, node: Expression): Node | undefined {
  return findChange({ program, aliases: MAX_CHANGE_ALIASES, hops: 0 }, node, {});
}

function findChange(search: Search, node: Expression, shared: Shared): Node | undefined {
  if (!shared.cls && shared.empty && isSeenToHaveItems(search.program, node)) return undefined;
  const direct = shared.cls
    ? changeOfObject(search, node, shared.cls)
    : changeOfContainer(search, node, shared);
  if (direct ?? accessOf(node) !== 'read') return direct;
  const near = { ...search, aliases: search.aliases - 1 };
  const far = { ...search, hops: search.hops - 1 };
  return (
    findMap(readsOfVariable(search, targetOf(node)), (read) => findChange(near, read, shared)) ??
    findMap(search.hops > 0 ? placesReachedFrom(search.program, node) : [], (use) =>
      findChange(far, use, shared),
    )
  );
}

function changeOfContainer(
  search: Search,
  node: Expression,
  shared: Shared & { cls?: undefined },
): Node | undefined {
  const user = node.parent;
  // A `defaultdict` makes an item for every key that is asked for.
  const lacksItems = shared.empty !== undefined && shared.empty !== 'defaultdict';
  const isFlat = shared.isFlat === true || lacksItems;
  if (user?.kind === 'AugmentedAssign') return user.target === node ? user : undefined;
  if (accessOf(node) !== 'read') return undefined;
  if (user?.kind === 'Subscript' && user.object === node) {
    const access = accessOf(user);
    const isSlice = user.index.kind === 'Operation' && user.index.operator === 'slice';
    const needsItem =
      access === 'delete' ||
      (shared.empty === 'list' ? !isSlice : shared.empty === 'dict' && access === 'update');
    if (access !== 'read') return shared.empty && needsItem ? undefined : user;
    return isSlice || isFlat ? undefined : changeOfItem(search, user);
  }
  if (user?.kind === 'Call' && user.args[0] === node) {
    return MUTATING_FUNCTIONS.test(lastName(user) ?? '') ? user : undefined;
  }
  const method = attributeOf(node);
  const call = method && callOf(method);
  if (call && MUTATING_METHODS.has(method.name)) {
    return shared.empty && ONLY_TAKES_OUT.test(method.name) ? undefined : call;
  }
  if (isFlat) return undefined;
  if (call && ITEM_GETTERS.has(method.name)) return changeOfItem(search, call);
  return user?.kind === 'Loop' && user.head === node && user.target
    ? changeOfItemIn(search, user.target)
    : undefined;
}

/** An item is not followed out of the function, since it may be anything. */
function changeOfItem(search: Search, item: Expression): Node | undefined {
  const target = targetOf(item);
  return target ? changeOfItemIn(search, target) : findChange({ ...search, hops: 0 }, item, {});
}

/** An item may be a number or a string, for which `+=` on a variable changes nothing in place. */
function changeOfItemIn(search: Search, variable: Expression): Node | undefined {
  const near = { ...search, aliases: search.aliases - 1, hops: 0 };
  return findMap(readsOfVariable(search, variable), (read) =>
    accessOf(read) === 'update' ? undefined : findChange(near, read, {}),
  );
}

function readsOfVariable({ aliases }: Search, target: Expression | undefined): Name[] {
  const binding = aliases > 0 ? bindingOfTarget(target) : undefined;
  return binding && binding.scope.node.kind !== 'ClassDef' ? readsOf(binding) : [];
}

function changeOfObject(search: Search, node: Expression, cls: PyClass): Node | undefined {
  const attribute = attributeOf(node);
  if (cls.inherits(CONTAINER_CLASSES) && !(attribute && cls.find(attribute.name)?.fn)) {
    const change = changeOfContainer(search, node, { isFlat: true });
    if (change) return change;
  }
  const isItemWrite =
    node.parent?.kind === 'Subscript' && node.parent.object === node && accessOf(node.parent) === 'write';
  if (isItemWrite) return changesItself(search, cls, '__setitem__') ? node.parent : undefined;
  if (!attribute || cls.find('__setattr__')?.fn) return undefined;
  const name = storedName(attribute);
  const access = accessOf(attribute);
  if (access !== 'read') return access === 'declare' ? undefined : attribute;
  const call = callOf(attribute);
  if (call) return changesItself(search, cls, name) ? call : undefined;
  const [part, ...others] = withoutNone(
    attributeOfObject(search.program, { inferred: instanceOf(cls, true) }, name),
  ).candidates;
  if (others.length > 0 || !isSetOnInstance(cls, name) || search.hops === 0) return undefined;
  const inner = { ...search, hops: search.hops - 1 };
  if (part?.inferred.kind === 'instance') return changeOfObject(inner, attribute, part.inferred.cls);
  return part?.inferred.kind === 'container' ? findChange({ ...inner, hops: 0 }, attribute, {}) : undefined;
}

/** Whether the method leaves its object with something that a caller gave it or that adds up: no cache, no scratch value. */
function changesItself(search: Search, cls: PyClass, name: string): boolean {
  const fn = cls.find(name)?.fn;
  if (!fn?.receiver || fn.takes !== 'instance' || fn.isWrapped || search.hops === 0) return false;
  const reads = readsOfParameter(fn, fn.receiver);
  const resets = (part: string): boolean =>
    fn.scope.attributes.some((other) => other.name === part && accessOf(other) === 'write' && !isKept(other));
  const isKept = (write: Attribute): boolean => {
    const value = assignedValue(write);
    const isGiven =
      value?.kind === 'Name' && bindingsOf(value).every(({ node }) => node.kind === 'Parameter');
    return isArithmeticUpdate(write) || (isGiven && returnedValues(fn).length === 0);
  };
  const isCached = (part: string, change: Node): boolean =>
    returnedValues(fn).length > 0 &&
    (isInHandler(change) ||
      conditionsAt(change).some(({ test }) =>
        someNode(test, (inner) => inner.kind === 'Attribute' && inner.name === part),
      ));
  return reads.some((read) => {
    const part = attributeOf(read)?.name ?? '';
    const change = changeOfObject(
      { ...search, hops: search.hops - (callOf(read.parent ?? read) ? 1 : 0) },
      read,
      cls,
    );
    return change !== undefined && !resets(part) && !isCached(part, change);
  });
}
