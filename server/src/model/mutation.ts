import type { Expression, Node } from '../syntax/ast';
import { attributeOf, callOf } from '../syntax/walk';
import { accessOf, soleAssignment } from './access';
import { findMap } from './collections';
import { MUTATING_METHODS } from './libraries';
import { bindingMadeBy, readsOf } from './names';
import { scopeOf } from './scope';

/** Methods that give an item of the container itself, not a copy. */
const ITEM_GETTERS = new Set(['get', '__getitem__']);
const MAX_ALIASES = 4;

/** The expression or statement that changes the container in place, at any depth and through local aliases. */
export function changeOf(container: Expression, aliases = 0): Node | undefined {
  const user = container.parent;
  if (user?.kind === 'AugmentedAssign') return user.target === container ? user : undefined;
  if (accessOf(container) !== 'read') return undefined;
  if (user?.kind === 'Subscript' && user.object === container) {
    if (accessOf(user) !== 'read') return user;
    const isSlice = user.index.kind === 'Operation' && user.index.operator === 'slice';
    return isSlice ? undefined : changeOfItem(user, aliases);
  }
  const method = attributeOf(container);
  const call = method && callOf(method);
  if (call && MUTATING_METHODS.has(method.name)) return call;
  if (call && ITEM_GETTERS.has(method.name)) return changeOfItem(call, aliases);
  if (user?.kind === 'Loop' && user.head === container && user.target)
    return changeThroughVariable(user.target, aliases, true);
  const [target] = user?.kind === 'Assign' && user.value === container ? user.targets : [];
  return target && soleAssignment(target) ? changeThroughVariable(target, aliases, false) : undefined;
}

/** An item may be a number or a string, for which `+=` on a variable changes nothing in place. */
function changeOfItem(item: Expression, aliases: number): Node | undefined {
  const [target] = item.parent?.kind === 'Assign' && item.parent.value === item ? item.parent.targets : [];
  return target ? changeThroughVariable(target, aliases, true) : changeOf(item, aliases);
}

function changeThroughVariable(target: Expression, aliases: number, isItem: boolean): Node | undefined {
  const binding =
    target.kind === 'Name' && aliases < MAX_ALIASES
      ? bindingMadeBy(target, target.id, scopeOf(target))
      : undefined;
  if (!binding || binding.scope.node.kind === 'ClassDef') return undefined;
  return findMap(readsOf(binding), (read) =>
    isItem && accessOf(read) === 'update' ? undefined : changeOf(read, aliases + 1),
  );
}
