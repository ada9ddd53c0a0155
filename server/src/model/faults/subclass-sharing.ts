import type { Expression, Node } from '../../syntax/ast';
import { attributeOf, descendants, lastName, statementOf } from '../../syntax/walk';
import { attributesNamed, writesNamed } from '../classes/by-name';
import { evaluate } from '../classes/evaluate';
import type { Member } from '../classes/members';
import { containerType } from '../classes/natures';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { allSubclasses, instantiationsOf, referencesTo } from '../classes/subclasses';
import { accessOf, assignedValue, isSpecialName } from '../names/access';
import { isTested } from '../names/roles';
import { enclosingDef } from '../names/scope';
import { localChangeOf } from '../objects/mutation';
import { type AttributeUse, methodAround, usesThrough } from '../objects/uses';
import { findMap, some } from '../support/collections';

/** One subclass changes what it inherits, and a sibling sees that. */
export interface SiblingLeak {
  readonly changer: AttributeUse;
  readonly reader: AttributeUse;
}

/** For a container or a nested class of the member's class. Needs the index. */
export function siblingLeakOf(member: Member): SiblingLeak | undefined {
  const { owner, name, value } = member;
  const { program } = owner;
  const nested = member.binding?.node.kind === 'ClassDef';
  if (!nested && !(value && containerType(program, value))) return undefined;
  if (allSubclasses(owner).length < 2) return undefined;
  const changes = ({ node }: Pick<AttributeUse, 'node'>): boolean => {
    const part = attributeOf(node);
    const change = nested ? part && accessOf(part) !== 'read' && part : localChangeOf(program, node);
    return Boolean(change) && !(change && addsClass(program, change));
  };
  // It is much quicker to see what is done with an attribute than whose it is.
  if (!some(attributesNamed(program, name), (node) => changes({ node }))) {
    return undefined;
  }
  const uses = usesThrough(owner, name).filter(({ object }) => object.kind === 'class');
  // A class that gets its own, when it is made or on first use, shares nothing.
  if (uses.every((use) => !changes(use)) || uses.some(({ access }) => access === 'write')) return undefined;
  const throughSubclasses = (use: AttributeUse): AttributeUse[] => {
    const method = use.object.exact ? undefined : methodAround(use);
    const direct = method && !isSpecialName(method.name) ? usesThrough(owner, method.storedName) : [use];
    return direct.filter(({ cls, object }) => object.exact && cls !== owner && cls.find(name) === member);
  };
  const readers = uses.flatMap(throughSubclasses);
  return findMap(uses.filter(changes).flatMap(throughSubclasses), (changer) => {
    const reader = readers.find(
      ({ cls }) => !cls.isSubclassOf(changer.cls) && !changer.cls.isSubclassOf(cls),
    );
    return reader && { changer, reader };
  });
}

/** A registry of the subclasses, or one that is keyed by them. */
function addsClass(program: Program, change: Node): boolean {
  const target =
    change.kind === 'Call' && change.callee.kind === 'Attribute'
      ? change.callee.object
      : change.kind === 'Subscript'
        ? change.object
        : undefined;
  const root = target?.kind === 'Attribute' ? target.object : undefined;
  return descendants(statementOf(change), 'Name').some((name) => {
    const asked = attributeOf(name)?.name;
    return (
      name !== root &&
      (asked === undefined || isSpecialName(asked)) &&
      evaluate(program, name).kind === 'class'
    );
  });
}

/** A single instance is cached on the class, where a subclass finds its parent's. */
export interface InheritedSingleton {
  readonly parent: PyClass;
  readonly child: PyClass;
}

/** For the test in `if cls.only is None: cls.only = …`. Needs the index. */
export function inheritedSingletonAt(use: AttributeUse): InheritedSingleton | undefined {
  const { node, cls, object } = use;
  const method = !object.exact && isTested(node) ? methodAround(use) : undefined;
  const isOfMetaclass = cls.isMetaclass && method?.name === '__call__';
  if (!method || !method.isReceiver(node.object) || !(isOfMetaclass || method.takes === 'class')) {
    return undefined;
  }
  const makesInstance = (value: Expression | undefined): boolean =>
    value?.kind === 'Call' &&
    (method.isReceiver(value.callee) || /^__(?:new|call)__$/.test(lastName(value) ?? ''));
  const stores = method.scope.attributes.some(
    (write) =>
      write.name === node.name && method.isReceiver(write.object) && makesInstance(assignedValue(write)),
  );
  const checksClass = method.scope.calls.some(
    ({ callee, args: [first] }) =>
      /^(?:isinstance|type)$/.test(lastName(callee) ?? '') &&
      first?.kind === 'Attribute' &&
      first.name === node.name,
  );
  if (
    !stores ||
    checksClass ||
    writesNamed(cls.program, use.name).some((write) => enclosingDef(write.node) !== method.node)
  ) {
    return undefined;
  }
  const isAsked = (one: PyClass): boolean =>
    isSpecialName(method.name)
      ? instantiationsOf(one).length > 0
      : usesThrough(one, method.storedName).some((other) => other.cls === one && other.object.exact);
  const roots = isOfMetaclass ? usersOfMetaclass(cls) : [cls];
  return findMap(roots.flatMap((root) => [root, ...allSubclasses(root)]).filter(isAsked), (parent) => {
    const child = allSubclasses(parent).find(
      (one) => isAsked(one) && one.find(use.name) === parent.find(use.name),
    );
    return child && { parent, child };
  });
}

function usersOfMetaclass(metaclass: PyClass): PyClass[] {
  return referencesTo(metaclass).flatMap(({ parent }) =>
    parent?.kind === 'Keyword' && parent.parent?.kind === 'ClassDef'
      ? [metaclass.program.classOf(parent.parent)]
      : [],
  );
}
