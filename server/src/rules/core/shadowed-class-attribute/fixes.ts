import { assignThroughClassFix } from '../../../edits/class-names';
import { asHarmless, type Fix, manualFix, replace, unsafeFix } from '../../../edits/fix';
import {
  addToInitializer,
  isOnlyForInstances,
  moveIntoInitializer,
  receiverNameIn,
} from '../../../edits/initializer';
import { hasCommentIn } from '../../../edits/layout';
import { removeStatement } from '../../../edits/statements';
import type { Member } from '../../../model/classes/members';
import { mayHaveEffects } from '../../../model/classes/natures';
import type { PyClass } from '../../../model/classes/py-class';
import { recordOf } from '../../../model/classes/records';
import { accessOf, isArithmeticUpdate, soleAssignment } from '../../../model/names/access';
import { moduleOf, scopeOf } from '../../../model/names/scope';
import { usesAt } from '../../../model/objects/uses';
import type { Attribute, Node } from '../../../syntax/ast';
import { covers } from '../../../syntax/span';
import { statementOf } from '../../../syntax/walk';

export function unshadowingFixes(
  node: Attribute,
  owner: PyClass,
  member: Member | undefined,
): (Fix | undefined)[] {
  const own = member?.owner.module === moduleOf(node) ? member : undefined;
  if (isAlsoWrittenThroughClass(node, owner)) {
    return [dropLineFix(node, owner), own && startOwnFix(node, own)];
  }
  return [
    assignThroughClassFix(node, owner),
    own &&
      asHarmless(unsafeFix(`Move ${node.name} into __init__, one for each object`, moveIntoInitializer(own))),
  ];
}

/** A second write through the class would count twice. */
function isAlsoWrittenThroughClass(node: Attribute, owner: PyClass): boolean {
  return scopeOf(node).attributes.some(
    (other) =>
      other.name === node.name &&
      accessOf(other) !== 'read' &&
      isArithmeticUpdate(other) === isArithmeticUpdate(node) &&
      usesAt(owner.program, other).found.some(
        ({ object, cls }) => object.kind === 'class' && cls.isSubclassOf(owner),
      ) &&
      !areAlternatives(other, node),
  );
}

/** Whether the two stand in different arms of one `if`, so that only one of them runs. */
function areAlternatives(a: Node, b: Node): boolean {
  let common = a.parent;
  while (common && !covers(common, b)) common = common.parent;
  return common?.kind === 'If' || common?.kind === 'Match';
}

function dropLineFix(node: Attribute, owner: PyClass): Fix | undefined {
  const statement = statementOf(node);
  const isPlain = statement.kind === 'AugmentedAssign' || soleAssignment(node) !== undefined;
  return isPlain && !hasCommentIn(moduleOf(node), statement)
    ? manualFix(
        `Remove this line, and keep one ${owner.name}.${node.name} for all`,
        removeStatement(statement),
      )
    : undefined;
}

function startOwnFix(node: Attribute, { owner, value }: Member): Fix | undefined {
  if (value?.kind !== 'Constant' && value?.kind !== 'String') return undefined;
  const line = `${receiverNameIn(owner)}.${node.name} = ${owner.module.source(value)}`;
  return manualFix(
    `Give each instance its own ${node.name} too, set in __init__`,
    addToInitializer(owner, node.name, [line]),
  );
}

/** No object ever sees the value, so nothing changes without it. */
export function dropDefaultFix(node: Attribute, member: Member): Fix | undefined {
  const { binding, owner, value } = member;
  const statement = binding && soleAssignment(binding.node);
  if (!statement || !value || mayHaveEffects(value) || owner.module !== moduleOf(node)) return undefined;
  return owner.metaclasses.length === 0 && isOnlyForInstances(member)
    ? asHarmless(manualFix(`Remove ${node.name} from the body of ${owner.name}`, removeStatement(statement)))
    : undefined;
}

/** In a dataclass, the bare annotation would make a field. */
export function dropClassVarFix(node: Attribute, owner: PyClass): Fix | undefined {
  const declaration = owner.scope.annotated?.get(node.name)?.parent;
  const annotation = declaration?.kind === 'Assign' ? declaration.annotation : undefined;
  if (annotation?.kind !== 'Subscript' || owner.module !== moduleOf(node) || recordOf(owner)) {
    return undefined;
  }
  return manualFix(
    `Remove ClassVar, since each ${owner.name} has its own ${node.name}`,
    replace(annotation, owner.module.source(annotation.index)),
  );
}
