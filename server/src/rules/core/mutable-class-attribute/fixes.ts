import { defaultFactoryFix } from '../../../edits/defaults';
import { asHarmless, asManual, type Fix, insert, safeFix, unsafeFix } from '../../../edits/fix';
import { referenceTo } from '../../../edits/imports';
import {
  addToInitializer,
  isUsedByNew,
  moveIntoInitializer,
  receiverNameIn,
} from '../../../edits/initializer';
import { isForPython2 } from '../../../edits/super-call';
import type { Member } from '../../../model/classes/members';
import { containerType, isEmptyContainer } from '../../../model/classes/natures';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import { allFields, recordOf } from '../../../model/classes/records';
import { allSubclasses } from '../../../model/classes/subclasses';
import { constructionOf } from '../../../model/construction/trace';
import { soleAssignment, unmangle } from '../../../model/names/access';
import { enclosingDef, moduleOf } from '../../../model/names/scope';
import type { SharedAttribute } from '../../../model/objects/shared-values';
import { usesThrough } from '../../../model/objects/uses';
import type { Attribute, Expression, Node } from '../../../syntax/ast';
import { covers } from '../../../syntax/span';
import { descendants, isInLoop, lastName, someNode, statementOf, stringValue } from '../../../syntax/walk';
import type { SharedChange } from './changes';

/** `cls` is the class whose instances change the container; `at` is where the finding stands. */
export function unsharingFixes(
  { member, field, value, type }: SharedAttribute,
  cls: PyClass,
  at: Node,
  change?: SharedChange,
): (Fix | undefined)[] {
  if (field) {
    return member.owner.module === moduleOf(at) ? [asHarmless(defaultFactoryFix(field, value), !change)] : [];
  }
  const isCollected = isCollectedOnClass(member, value, change);
  if (member.owner.module !== moduleOf(at)) {
    const isInSubclass = cls.module === moduleOf(at) && covers(cls.node, at);
    return isInSubclass && !isCollected ? [copyPerInstanceFix(cls, member, value)] : [];
  }
  const unsharing =
    makeFieldFix(member, value, type) ?? moveFix(member) ?? copyPerInstanceFix(cls, member, value);
  const marked = markClassVarFix(member, type);
  // Marking only declares the sharing, so it must never be what a bulk fix does.
  if (isCollected) return [asManual(marked), asManual(unsharing)];
  if (!unsharing || isLookedUpOnClasses(member)) return [asManual(unsharing), asManual(marked)];
  const isProven = change?.isProven === true && !change.looksMeant;
  return [asHarmless(unsharing, !change), isProven ? marked : asManual(marked)];
}

/** An ancestor may gather it with `getattr(cls, "name")`, and would then miss what an instance has. */
function isLookedUpOnClasses({ owner, name }: Member): boolean {
  return owner.knownMro
    .flatMap(({ methods }) => methods)
    .some((method) =>
      descendants(method.node.body, 'Call').some(
        (call) =>
          lastName(call) === 'getattr' &&
          stringValue(call.args[1]) === name &&
          !(method.takes === 'instance' && method.isReceiver(call.args[0])),
      ),
    );
}

function moveFix(member: Member): Fix | undefined {
  return unsafeFix(`Move ${unmangle(member.name)} into __init__`, moveIntoInitializer(member));
}

/** Keeps the class attribute as the starting value. */
function copyPerInstanceFix(cls: PyClass, member: Member, value: Expression): Fix | undefined {
  const { program } = cls;
  if (!containerType(program, value) || isUsedByNew(cls, member.name)) return undefined;
  const attribute = `${receiverNameIn(cls)}.${unmangle(member.name)}`;
  // The new line must run, and find something with a `copy` method, in every subclass.
  const suits = (subclass: PyClass): boolean => {
    const own = subclass.find(member.name)?.value;
    return (
      own !== undefined &&
      containerType(program, own) !== undefined &&
      !(recordOf(subclass)?.generates && subclass !== cls)
    );
  };
  if (!allSubclasses(cls).every(suits)) return undefined;
  const isNested = holdsContainers(program, value);
  const deepCopy = isNested ? referenceTo(program, cls.node, 'copy', 'deepcopy') : undefined;
  if (isNested && !deepCopy) return undefined;
  // Python 2's lists have no `copy`.
  const shallow =
    isForPython2(cls) && containerType(program, value) === 'list' ? `${attribute}[:]` : `${attribute}.copy()`;
  const line = `${attribute} = ${deepCopy ? `${deepCopy.text}(${attribute})` : shallow}`;
  return unsafeFix(
    `Copy ${unmangle(member.name)} for each instance in __init__`,
    deepCopy?.edits ?? [],
    addToInitializer(cls, unmangle(member.name), [line]),
  );
}

/** Code that resets the class's container, or looks into one that the instances are to fill, counts on their sharing it. */
function isCollectedOnClass(
  { owner, name }: Member,
  value: Expression,
  change: SharedChange | undefined,
): boolean {
  const isFilledByInstances =
    isEmptyContainer(owner.program, value) || (change && enclosingDef(change.node)?.name === '__init__');
  if (isFilledByInstances && isConsultedWhileMade(owner, name, change)) return true;
  return usesThrough(owner, name).some(
    ({ object, access, node }) =>
      object.kind === 'class' &&
      (access !== 'read' || (isFilledByInstances && !isAssertedUnchanged(node, value))),
  );
}

/** A new object adds itself and asks what is there, as for a free code. One of its own would have nothing to tell. */
function isConsultedWhileMade(cls: PyClass, name: string, change: SharedChange | undefined): boolean {
  const reads = constructionOf(cls).events.flatMap((event) =>
    event.type === 'read' && event.name === name ? [event.node] : [],
  );
  const isAsked = ({ parent }: Attribute): boolean =>
    parent?.kind === 'Operation'
      ? /\bin$/.test(parent.operator)
      : parent?.kind === 'Call' && lastName(parent) === 'len';
  return (
    change !== undefined &&
    reads.includes(change.use.node) &&
    reads.some((read) => isAsked(read) && !isInLoop(read))
  );
}

/** `assert not Basket.items`, or that it equals its first value, or has no length. */
function isAssertedUnchanged(read: Attribute, value: Expression): boolean {
  if (statementOf(read).kind !== 'Assert') return false;
  const measured = read.parent?.kind === 'Call' && lastName(read.parent) === 'len' ? read.parent : read;
  const test = measured.parent;
  if (test?.kind !== 'Operation') return false;
  const unchanged = measured === read ? moduleOf(value).source(value) : '0';
  return (
    test.operator.startsWith('not') ||
    test.operands.some((operand) => moduleOf(operand).source(operand) === unchanged)
  );
}

function markClassVarFix({ owner, binding, name }: Member, type: string): Fix | undefined {
  const statement = binding && soleAssignment(binding.node);
  const marker = statement && referenceTo(owner.program, statement, 'typing', 'ClassVar');
  if (!binding || !statement || !marker || isForPython2(owner)) return undefined;
  // An assignment through an instance would contradict the mark.
  if (
    usesThrough(owner, name).some(({ object, access }) => object.kind === 'instance' && access === 'write')
  ) {
    return undefined;
  }
  const { annotation } = statement;
  const edits = annotation
    ? [insert(annotation.start, `${marker.text}[`), insert(annotation.end, ']')]
    : [
        insert(
          binding.node.end,
          `: ${marker.text}${/^(?:list|dict|set)$/.test(type) && !owner.scope.bindings.has(type) ? `[${type}]` : ''}`,
        ),
      ];
  return safeFix(`Mark ${unmangle(name)} as ClassVar, shared on purpose`, marker.edits, edits);
}

/** In a dataclass, an attribute with no annotation is not a field yet. */
function makeFieldFix({ owner, binding }: Member, value: Expression, type: string): Fix | undefined {
  const node = binding?.node;
  if (
    node?.kind !== 'Name' ||
    recordOf(owner)?.flavour !== 'dataclass' ||
    owner.scope.annotated?.has(node.id) ||
    !soleAssignment(node)
  ) {
    return undefined;
  }
  // A new field with a default must come after all others, or the constructor would change.
  const isLast = [owner, ...allSubclasses(owner)].every((cls) =>
    [...allFields(cls).values()].every(
      (field) => field.owner !== cls || (cls === owner && field.node.start < node.start),
    ),
  );
  const factory = defaultFactoryFix({ owner, node }, value, isLast ? '' : ', init=False');
  const annotation = value.kind === 'Call' ? owner.module.source(value.callee) : type;
  return factory && { ...factory, edits: [insert(node.end, `: ${annotation}`), ...factory.edits] };
}

function holdsContainers(program: Program, value: Expression): boolean {
  if (value.kind === 'Operation' && value.operator !== ':') {
    return value.operands.some((operand) => holdsContainers(program, operand));
  }
  return someNode(
    value,
    (node) =>
      node !== value &&
      /^(?:Collection|Comprehension|Call)$/.test(node.kind) &&
      containerType(program, node as Expression) !== undefined,
  );
}
