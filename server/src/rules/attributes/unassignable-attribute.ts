import { type Fix, replace, unsafeFix } from '../../edits/fix';
import { appendItem } from '../../edits/lists';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { allFields, recordOf } from '../../model/classes/records';
import { possibleClasses } from '../../model/classes/subclasses';
import { ownershipAt } from '../../model/construction/ownership';
import { constructionOf } from '../../model/construction/trace';
import { whoMayIntercept, whoMayReplace } from '../../model/definitions/questions';
import {
  doubtsAboutRefusal,
  isReadOnlyProperty,
  lacksDeleter,
  type Refusal,
  refusalOf,
  strandedSetterOf,
} from '../../model/definitions/refusals';
import { FIXED_LAYOUTS } from '../../model/library/libraries';
import { isSpecialName } from '../../model/names/access';
import { isExpected } from '../../model/names/guards';
import { moduleOf } from '../../model/names/scope';
import type { AttributeUse } from '../../model/objects/uses';
import { chained } from '../../model/support/collections';
import type { Attribute } from '../../syntax/ast';
import type { Claim, Report, Rule } from '../rule';
import { evidence, labelOf, lineNote, noAttribute } from '../wording';

export const unassignableAttribute: Rule = {
  name: 'unassignable-attribute',
  family: 'attributes',
  summary: 'The object refuses this assignment or `del`.',
  knownAs: ['assigning-non-slot', 'E0237', 'PLE0237'],
  docs: {
    whatItDoes: `**Error:** an assignment to a name that \`__slots__\` lacks, to a plain \`object()\`, to a frozen dataclass or \`NamedTuple\`, or to a property
with no setter; or \`del\` of a class attribute through an instance.`,
    why: `Most objects take any attribute, but these have been told not to: \`__slots__\` lists all the names that they can hold,
a frozen dataclass cannot change once made, and a property decides for itself what an assignment means. Python
raises \`AttributeError\`.`,
    example: `class Point:
    __slots__ = ("x",)

    def __init__(self, x, y):
        self.x = x
        self.y = y


Point(1, 2)
`,
    useInstead: `class Point:
    __slots__ = ("x", "y")

    def __init__(self, x, y):
        self.x = x
        self.y = y


Point(1, 2)
`,
    fixes: 'Add the name to `__slots__` (unsafe).',
    whenToIgnore: 'When the class is only ever used through subclasses that make room for the attribute.',
  },
  checks: { write: checkUse, class: checkInheritedWrites },
  explains: {
    missingName: ({ cls, name, access }) => access === 'update' && refusalOf(cls, name) !== undefined,
  },
};

function checkUse(use: AttributeUse, report: Report): void {
  const { cls, name, node, object, access } = use;
  if (object.kind !== 'instance' || isSpecialName(name)) return;
  const refusal = refusalOf(cls, name);
  if (access === 'delete' && refusal?.cause !== 'frozen') return checkDeletion(use, report);
  const isStranded = (fn: PyFunction): boolean => strandedSetterOf(fn)?.id === name;
  if (refusal && !(refusal.cause === 'property' && refusal.member.owner.methods.some(isStranded))) {
    report({
      node,
      harm: 'raises',
      doubts: doubtsAboutRefusal(use, refusal),
      ...describe(refusal, cls, node),
    });
  }
}

function describe(refusal: Refusal, cls: PyClass, node: Attribute): Omit<Claim, 'node' | 'harm'> {
  const { name } = node;
  if (refusal.cause === 'property') {
    return {
      message: `\`${labelOf(refusal.member)}\` is a property with no setter, so it cannot be assigned to.`,
      related: [evidence(refusal.member, 'The property')],
      ...withoutSetter(cls, name),
    };
  }
  if (refusal.cause === 'frozen') {
    const isTuple = recordOf(refusal.cls)?.flavour === 'namedtuple';
    return {
      message: `\`${refusal.cls.name}\` is ${isTuple ? 'a `NamedTuple`' : 'frozen'}, so \`${name}\` cannot be changed.`,
      related: [
        evidence(recordOf(refusal.cls)?.decorator ?? refusal.cls.node, 'Its instances cannot change'),
      ],
      raises: isTuple
        ? "AttributeError: can't set attribute"
        : `FrozenInstanceError: cannot assign to field '${name}'`,
      why: `Once made, such an object never changes. To get one with another \`${name}\`, make a changed copy with \`${isTuple ? '_replace' : recordOf(refusal.cls)?.flavour === 'attrs' ? 'attrs.evolve' : 'dataclasses.replace'}\`.`,
    };
  }
  if (cls.isObject) {
    return {
      message: `A plain \`object()\` has no place for attributes, so it cannot take \`${name}\`.`,
      raises: noAttribute(cls, name),
      why: 'A plain `object()` has nowhere to keep attributes. Write a small class of your own, or use `types.SimpleNamespace()`.',
    };
  }
  return {
    message: `\`${name}\` is not in the \`__slots__\` of \`${cls.name}\`, so its instances have no place for it.`,
    related: [evidence(cls.find('__slots__') ?? cls.node, 'The slots')],
    raises: noAttribute(cls, name),
    why: 'With `__slots__`, an object has room for just the names that are listed there. It cannot take any other.',
    fixes: () => [addSlot(cls, node)],
  };
}

function withoutSetter(cls: PyClass, name: string): Pick<Claim, 'raises' | 'why'> {
  return {
    raises: `AttributeError: property '${name}' of '${cls.name}' object has no setter`,
    why: `A property takes over its name, for assignments too, and with only a getter it refuses them. Keep the value under another name, such as \`_${name}\`, or add a setter.`,
  };
}

function addSlot(cls: PyClass, node: Attribute): Fix | undefined {
  const slots = cls.members.get('__slots__')?.value;
  // A slot may not have the name of a class attribute.
  if (
    (slots?.kind !== 'Collection' && slots?.kind !== 'String') ||
    cls.module !== moduleOf(node) ||
    cls.scope.bindings.has(node.name) ||
    cls.inherits(FIXED_LAYOUTS)
  ) {
    return undefined;
  }
  const quote = /['"]/.exec(cls.module.source(slots))?.[0] ?? '"';
  const item = quote + node.name + quote;
  const edit =
    slots.kind === 'Collection'
      ? appendItem(slots, item)
      : replace(slots, `(${cls.module.source(slots)}, ${item})`);
  return unsafeFix(`Add ${node.name} to __slots__`, edit);
}

/** A parent's `__init__` assigns a name that this class has turned into a read-only property. */
function checkInheritedWrites(cls: PyClass, report: Report): void {
  const hasProperty = cls.bases.length > 0 && cls.methods.some(({ kind }) => kind === 'getter');
  for (const event of hasProperty ? constructionOf(cls).possiblySet.values() : []) {
    const member =
      event.isCertain && event.node.kind === 'Attribute' && event.node.name !== '__dict__'
        ? cls.members.get(event.name)
        : undefined;
    const writer = event.frame.member.owner;
    if (
      !member?.fn ||
      writer === cls ||
      writer.table ||
      !isReadOnlyProperty(member) ||
      refusalOf(cls, event.name)?.cause !== 'property'
    ) {
      continue;
    }
    if (refusalOf(writer, event.name) || isExpected(event.node, 'AttributeError', true)) continue;
    report({
      node: member.fn.node,
      harm: 'raises',
      message: `\`${labelOf(event.frame.member, cls)}\` assigns to \`${event.name}\`${lineNote(event.node, cls.module)}, but here it is a property with no setter.`,
      related: [evidence(event.node, 'Assigned here')],
      ...withoutSetter(cls, event.name),
    });
  }
}

function checkDeletion(use: AttributeUse, report: Report): void {
  const { cls, name, node } = use;
  const member = cls.find(name);
  if (
    member &&
    lacksDeleter(member) &&
    possibleClasses(use.object).every(
      (other) => other.find(name) === member && !other.find('__delattr__')?.fn,
    )
  ) {
    return report({
      node,
      harm: 'raises',
      doubts: whoMayReplace(cls, name, 'class'),
      message: `\`${labelOf(member)}\` is a property with no deleter, so it cannot be deleted.`,
      related: [evidence(member, 'The property')],
      raises: `AttributeError: property '${name}' of '${cls.name}' object has no deleter`,
      why: 'A property takes over its name, for `del` too, and refuses what it has no function for.',
    });
  }
  if (member?.kind !== 'data' || cls.find('__delattr__')?.fn || allFields(cls).has(name)) return;
  if (possibleClasses(use.object).some((other) => ownershipAt(use, other) !== 'no')) return;
  report({
    node,
    harm: 'raises',
    doubts: chained(whoMayIntercept(cls, name), whoMayReplace(cls, name)),
    message: `\`${node.name}\` belongs to the class \`${member.owner.name}\`, so it cannot be deleted through an instance.`,
    related: [evidence(member, 'The class attribute')],
    raises: noAttribute(cls, name),
    why: `Reading \`${node.name}\` falls back to the class, but \`del\` looks only at the object itself, which has no \`${node.name}\` of its own.`,
  });
}
