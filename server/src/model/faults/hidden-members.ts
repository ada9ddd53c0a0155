// A member that a parent's construction hides behind an attribute of the instance.
import type { Expression, Node } from '../../syntax/ast';
import { hasNameLike, isSameCode, truthOf } from '../../syntax/expressions';
import { isNone, lastName, someNode, stringValue } from '../../syntax/walk';
import type { Member } from '../classes/members';
import { instanceWrites, isSetOnInstance } from '../classes/writes';
import { constructionOf, type SetEvent } from '../construction/trace';
import { assignedValue } from '../names/access';
import { readsOf } from '../names/resolution';
import { type AttributeUse, unplacedUses, usesIn, usesThrough } from '../objects/uses';
import { hasNone } from '../support/collections';
import { isDataValue } from './callables';

/** The assignment by which an ancestor's `__init__` always sets the name, before anything has read it. */
function setByAncestor({ owner, name }: Member): SetEvent | undefined {
  if (!isSetOnInstance(owner, name)) return undefined;
  const { possiblySet, events } = constructionOf(owner);
  const set = possiblySet.get(name);
  if (
    !set?.isCertain ||
    set.node.kind !== 'Attribute' ||
    set.frame.member.owner === owner ||
    set.frame.member.owner.table
  ) {
    return undefined;
  }
  return events.find((event) => event.type !== 'escape' && event.name === name) === set ? set : undefined;
}

/** `None`, `False`, zero, or something empty. */
function declaresOnly(value: Expression): boolean {
  return (
    truthOf(value) === false ||
    stringValue(value) === '' ||
    (value.kind === 'Collection' && value.items.length === 0)
  );
}

/** For a class attribute that is a real value, and that nothing asks the class for. Needs the index. */
export function assignmentHiding(member: Member): SetEvent | undefined {
  const { owner, name, value } = member;
  if (!value || member.kind !== 'data' || declaresOnly(value)) return undefined;
  const set = setByAncestor(member);
  const given = set?.node.kind === 'Attribute' ? assignedValue(set.node) : undefined;
  if (!set || !given) return undefined;
  const isOwnToo = instanceWrites(owner).has(name) || isSameCode(given, value);
  // A parameter or a call may bring the class's value by a way that is not followed.
  const isIndependent =
    !someNode(given, ({ kind }) => kind === 'Attribute') &&
    !set.frame.member.fn?.scope.calls.some((call) => lastName(call) === 'getattr');
  const isReadInBody = member.binding !== undefined && readsOf(member.binding).length > 0;
  return isIndependent && !isOwnToo && !isReadInBody && !isAskedOfClass(member) ? set : undefined;
}

function isAskedOfClass({ owner, name }: Member): boolean {
  const isOnClass = ({ object }: AttributeUse): boolean => object.kind === 'class';
  return (
    owner.knownMro.some(({ module }) => module.mentionsOf(name, 'attribute').some(looksAskedOfClass)) ||
    owner.knownMro.some((ancestor) => usesIn(ancestor.module, ancestor, name).some(isOnClass)) ||
    usesThrough(owner, name).some(isOnClass) ||
    !hasNone(unplacedUses(owner.program, name, looksAskedOfClass))
  );
}

function looksAskedOfClass(node: Node): boolean {
  return node.kind === 'Attribute' && hasNameLike(node.object, /cls|class|klass|type/i);
}

/** For a method: where an ancestor's `__init__` stores data over it. */
export function dataHiding(member: Member): SetEvent | undefined {
  const set = member.isMethod && member.isCertain ? setByAncestor(member) : undefined;
  const given = set?.node.kind === 'Attribute' ? assignedValue(set.node) : undefined;
  const isOverride = set?.frame.member.owner.find(member.name) !== undefined;
  return given && !isOverride && (isNone(given) || isDataValue(member.owner.program, given))
    ? set
    : undefined;
}
