import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import { instanceWrites } from '../../../model/classes/writes';
import { setByAncestor } from '../../../model/construction/initializers';
import type { SetEvent } from '../../../model/construction/trace';
import { whoMayIntercept } from '../../../model/definitions/questions';
import { assignedValue, unmangle } from '../../../model/names/access';
import { readsOf } from '../../../model/names/resolution';
import { type AttributeUse, unplacedUses, usesIn, usesThrough } from '../../../model/objects/uses';
import { hasNone } from '../../../model/support/collections';
import type { Expression, Node } from '../../../syntax/ast';
import { hasNameLike, isSameCode, truthOf } from '../../../syntax/expressions';
import { lastName, someNode, stringValue } from '../../../syntax/walk';
import type { Report } from '../../rule';
import { evidence, labelOf, lineNote } from '../../wording';

/** `None`, `False`, zero, or something empty. */
function declaresOnly(value: Expression): boolean {
  return (
    truthOf(value) === false ||
    stringValue(value) === '' ||
    (value.kind === 'Collection' && value.items.length === 0)
  );
}

/** For a class attribute that is a real value, and that nothing asks the class for. Needs the index. */
function assignmentHiding(member: Member): SetEvent | undefined {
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

export function checkHiddenByParent(cls: PyClass, report: Report): void {
  for (const member of cls.bases.length > 0 ? cls.members.values() : []) {
    const hiding = member.binding && assignmentHiding(member);
    if (!hiding || !member.binding) continue;
    const name = unmangle(member.name);
    report({
      node: member.binding.node,
      harm: 'shown',
      doubts: whoMayIntercept(cls, member.name),
      message: `\`${labelOf(hiding.frame.member, cls)}\` gives every \`${cls.name}\` its own \`${name}\`${lineNote(hiding.node, cls.module)}, so no instance ever sees this value.`,
      related: [evidence(hiding.node, 'Always set here')],
      why: 'Python looks on the object first, and on its class only if the object has no such attribute. Set the value in `__init__`, after the parent has set its own.',
    });
  }
}
