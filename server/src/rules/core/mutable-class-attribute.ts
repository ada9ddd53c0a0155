import { accessOf, isSpecialName, unmangle } from '../../model/access';
import { findMap } from '../../model/collections';
import { evaluate } from '../../model/evaluate';
import { ownInitializer } from '../../model/initializers';
import { isReshaped } from '../../model/instance-attributes';
import type { Member } from '../../model/members';
import { changeOf } from '../../model/mutation';
import { readsOf } from '../../model/names';
import { containerType, isEmptyContainer } from '../../model/natures';
import type { Program } from '../../model/program';
import type { PyClass } from '../../model/py-class';
import { allFields, declaredQualifier, type Field, recordOf } from '../../model/records';
import { moduleOf } from '../../model/scope';
import { concreteClasses, ownershipAt } from '../../model/sharing';
import { allSubclasses } from '../../model/subclasses';
import { runsIn } from '../../model/super-calls';
import { preparationsOf } from '../../model/trace';
import {
  type AttributeUse,
  isOnReceiver,
  methodAround,
  unplacedUses,
  usesIn,
  usesThrough,
} from '../../model/uses';
import type { Expression, Node } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { lastName } from '../../syntax/walk';
import type { Claim, Report, Rule } from '../rule';
import { actorAt, evidence, excerpt, headerOf, nested } from '../wording';
import {
  copyPerInstanceFix,
  defaultFactoryFix,
  makeFieldFix,
  markClassVarFix,
  moveFix,
} from './mutable-class-attribute-fixes';

export const mutableClassAttribute: Rule = {
  name: 'mutable-class-attribute',
  family: 'core',
  summary: 'A list, dict or set in the class body is shared by every instance, and one of them changes it.',
  knownAs: ['RUF012', 'RUF008'],
  docs: {
    whatItDoes: `
- **Warning:** a container made in the class body is changed in place through an instance that has not
  surely been given its own. The same goes for the default of a \`NamedTuple\` or attrs field.
- **Error:** a dataclass default that Python rejects because it is mutable.
- **Info:** an empty container with no change in sight, or a list to which \`self\` is added.

It is silent where the container is only read, is changed only through the class, is marked \`ClassVar\` or
\`Final\`, has an ALL_CAPS or dunder name, or belongs to an enum or to a library that copies defaults, such as
pydantic. The finding stands at the attribute, or at the change when the attribute is in another file.`,
    why: `The class body runs once, so it makes one list. \`self.items\` finds that same list from every
instance, and what one of them adds, all of them see. In Java and C++ such a line declares a field of each
object; in Python it is closer to a \`static\` field.`,
    example: `class Basket:
    items = []

    def add(self, item):
        self.items.append(item)


mine, yours = Basket(), Basket()
mine.add("pear")
assert yours.items == []
`,
    useInstead: `class Basket:
    def __init__(self):
        self.items = []

    def add(self, item):
        self.items.append(item)


mine, yours = Basket(), Basket()
mine.add("pear")
assert yours.items == []
`,
    fixes: `- Move it into \`__init__\` (unsafe). A new \`__init__\` still runs the parent's, and subclasses in the file get the call that they lack.
- Copy it in \`__init__\` (unsafe), where the class still needs the attribute.
- Use \`field(default_factory=…)\` in a dataclass or attrs class (unsafe).
- Mark it as \`ClassVar\` (safe), if it is meant to be shared.`,
    whenToIgnore:
      'When sharing is the point, as with a cache or a registry. `ClassVar` says so to readers too.',
  },
  checks: { class: checkClass, read: checkChangeFromAnotherFile },
};

/** A container that the class body makes. */
interface Shared {
  readonly member: Member;
  readonly value: Expression;
  readonly type: string;
  readonly field: Field | undefined;
}

interface Change {
  readonly use: AttributeUse;
  readonly node: Node;
  readonly level: 'warning' | 'info';
}

function sharedContainer(member: Member): Shared | undefined {
  const { owner, name } = member;
  if (!member.value || isSpecialName(name)) return undefined;
  const field = recordOf(owner)?.ownFields.find((candidate) => candidate.name === name);
  const value = field ? field.sharedDefault : member.value;
  const type = value && containerType(owner.program, value);
  return value && type ? { member, value, type, field } : undefined;
}

function isSharedOnPurpose({ owner, name }: Member, cls: PyClass): boolean {
  const id = unmangle(name);
  if (id === id.toUpperCase() && id !== id.toLowerCase()) return true;
  return (
    cls.isDeclarative ||
    cls.copiesDefaults ||
    owner.isMetaclass ||
    cls.knownMro.some((ancestor) => declaredQualifier(ancestor, id))
  );
}

function checkClass(cls: PyClass, report: Report): void {
  const record = recordOf(cls);
  const rejected =
    record?.flavour === 'dataclass' ? record.ownFields.filter((field) => reportRejected(field, report)) : [];
  for (const member of cls.members.values()) {
    const shared = sharedContainer(member);
    if (!shared || rejected.some((field) => field === shared.field) || isSharedOnPurpose(member, cls))
      continue;
    const changes = usesInSight(member).flatMap((use) => harmfulChange(use, member) ?? []);
    const change = changes.find(({ level }) => level === 'warning') ?? changes[0];
    if (change) report(changeClaim(shared, change, member.binding?.node ?? cls.node, cls));
    else if (isWaitingToBeFilled(shared)) report(emptyClaim(shared));
  }
}

function checkChangeFromAnotherFile(use: AttributeUse, report: Report): void {
  if (use.object.kind !== 'instance' || !changeOf(use.node)) return;
  const member = use.cls.find(use.name);
  const shared = member && member.owner.module !== moduleOf(use.node) ? sharedContainer(member) : undefined;
  if (
    !shared ||
    isSharedOnPurpose(shared.member, use.cls) ||
    recordOf(shared.member.owner)?.flavour === 'dataclass'
  )
    return;
  const change = harmfulChange(use, shared.member);
  if (change) report(changeClaim(shared, change, use.node, use.cls));
}

/** The uses in the attribute's own file, and in the methods that its class inherits. */
function usesInSight({ owner, name }: Member): AttributeUse[] {
  const inherited = owner.knownMro
    .slice(1)
    .flatMap((ancestor) =>
      ancestor.table
        ? []
        : usesIn(ancestor.module, ancestor, name).filter((use) => use.cls === ancestor && isOnReceiver(use)),
    );
  return [...usesIn(owner.module, owner, name), ...inherited].filter(
    ({ object }) => object.kind === 'instance',
  );
}

/** In `[Logger()]`, a call of the item's own `add` changes no container. */
function holdsOnlyObjects(program: Program, value: Expression | undefined): boolean {
  const items =
    value?.kind === 'Collection'
      ? value.items.map((item) =>
          item.kind === 'Operation' && item.operator === ':' ? item.operands[1] : item,
        )
      : [];
  return items.length > 0 && items.every((item) => item?.kind === 'Call' && !containerType(program, item));
}

function harmfulChange(use: AttributeUse, member: Member): Change | undefined {
  const node = changeOf(use.node, holdsOnlyObjects(member.owner.program, member.value));
  if (!node) return undefined;
  const cls = use.cls.isSubclassOf(member.owner) ? use.cls : member.owner;
  const method = isOnReceiver(use) ? methodAround(use) : undefined;
  const ownershipIn = (concrete: PyClass): ReturnType<typeof ownershipAt> =>
    concrete.find(use.name) !== member || concrete.copiesDefaults || (method && !runsIn(concrete, method))
      ? 'surely'
      : ownershipAt(use, concrete);
  if (ownershipIn(cls) === 'surely') return undefined;
  const ownerships = (use.object.exact ? [cls] : concreteClasses(cls)).map(ownershipIn);
  if (ownerships.every((ownership) => ownership === 'surely')) return undefined;
  // A parent that also assigns the name has its own idea of when an instance gets one.
  const isProven = ownerships.some(
    (ownership) => ownership === 'no' || (ownership === 'possibly' && cls === use.cls),
  );
  return { use, node, level: isProven && !addsReceiver(use, node) ? 'warning' : 'info' };
}

/** `self.instances.append(self)` and `self.by_name[name] = self` keep a register of all instances. */
function addsReceiver({ cls }: AttributeUse, change: Node): boolean {
  const added =
    change.kind === 'Call'
      ? change.args
      : change.parent?.kind === 'Assign'
        ? [change.parent.value]
        : change.kind === 'AugmentedAssign' && change.value.kind === 'Collection'
          ? change.value.items
          : [];
  return added.some((arg) => {
    const inner =
      arg?.kind === 'Call' && arg.args.length === 1 && lastName(arg) === 'ref' ? arg.args[0] : arg;
    const value = inner?.kind === 'Name' ? evaluate(cls.program, inner) : undefined;
    return value?.kind === 'instance' && value.isReceiver;
  });
}

/** Empty, and neither a default that classes replace nor filled from anywhere. */
function isWaitingToBeFilled({ member, value, field }: Shared): boolean {
  const { owner, name } = member;
  const { program } = owner;
  if (!isEmptyContainer(program, value) || isReshaped(owner) || owner.scope.parent?.node.kind === 'ClassDef')
    return false;
  if (owner.lookupAfter(owner, name).state !== 'absent') return false;
  if (
    !field &&
    preparationsOf(owner).some(({ surelySet, setsUnknownNames }) => surelySet.has(name) || setsUnknownNames)
  )
    return false;
  if (
    allSubclasses(owner).some(({ members }) => members.has(name)) ||
    (member.binding && readsOf(member.binding).length > 0)
  )
    return false;
  // A change through an object that we cannot place is no proof, but no reason for silence either.
  return (
    !usesThrough(owner, name).some(({ node, access }) => access === 'write' || changeOf(node)) &&
    !unplacedUses(program, name).some((node) => accessOf(node) === 'write')
  );
}

function explanation({ member, value, type }: Shared, cls: PyClass): ReturnType<Claim['explain']> {
  const name = unmangle(member.name);
  const flavour = recordOf(member.owner)?.flavour;
  const init = ownInitializer(cls)?.fn;
  const why =
    `The body of \`${member.owner.name}\` runs once, so there is just one ${type}. Reading \`${name}\` on an instance finds ` +
    `that same ${type}, and a change made through one \`${cls.name}\` shows in all the others. Unlike a field in Java or C++, it is not made anew for each object.`;
  if (flavour === 'namedtuple')
    return { why, corrected: nested(`class ${cls.name}(NamedTuple):`, `${name}: tuple = ()`) };
  const factory = flavour === 'attrs' ? 'factory' : 'default_factory';
  if (flavour)
    return {
      why,
      corrected: `${name}: ${type} = field(${factory}=${isEmptyContainer(cls.program, value) ? type : `lambda: ${excerpt(value)}`})`,
    };
  return {
    why,
    corrected: nested(init ? headerOf(init) : 'def __init__(self):', [
      `self.${name} = ${excerpt(value, `${type}(...)`)}`,
      ...(init ? ['...'] : cls.bases.length > 0 ? ['super().__init__(...)'] : []),
    ]),
  };
}

function fixesFor(shared: Shared, cls: PyClass, at: Node): ReturnType<NonNullable<Claim['fixes']>> {
  const { member, field, value, type } = shared;
  const isHere = member.owner.module === moduleOf(at);
  if (field) return isHere ? [defaultFactoryFix(field, value)] : [];
  if (!isHere)
    return covers(cls.node, at) && cls.module === moduleOf(at)
      ? [copyPerInstanceFix(cls, member, value)]
      : [];
  const preferred =
    makeFieldFix(member, value, type) ?? moveFix(member) ?? copyPerInstanceFix(cls, member, value);
  const marked = markClassVarFix(member, type);
  // Marking only declares the sharing, so it must never be what a bulk fix does.
  return [preferred, marked && !preferred ? { ...marked, safety: 'manual' } : marked];
}

function changeClaim(shared: Shared, change: Change, at: Node, cls: PyClass): Claim {
  const { member, type } = shared;
  const name = unmangle(member.name);
  const isAtChange = at === change.use.node;
  const { who, where } = isAtChange ? { who: 'this line', where: '' } : actorAt(change.node, moduleOf(at));
  const through = excerpt(change.use.node.object, 'an instance');
  return {
    node: at,
    level: change.level,
    message: `\`${name}\` is one ${type} shared by every \`${member.owner.name}\`, and ${who} changes it through \`${through}\`${where}.`,
    related: [
      isAtChange
        ? evidence(member, `The one ${type} is made here`)
        : evidence(change.node, `The shared ${type} is changed here`),
    ],
    explain: () => explanation(shared, cls),
    fixes: () => fixesFor(shared, cls, at),
  };
}

function emptyClaim(shared: Shared): Claim {
  const { member, type } = shared;
  const node = member.binding?.node ?? member.owner.node;
  return {
    node,
    level: 'info',
    message: `\`${unmangle(member.name)}\` is one ${type} shared by every \`${member.owner.name}\`, so whatever one of them adds, all will see.`,
    explain: () => explanation(shared, member.owner),
    fixes: () => fixesFor(shared, member.owner, node),
  };
}

/** Since 3.11, a dataclass refuses any default that cannot be hashed. */
function unhashableClass({ owner: { program }, sharedDefault }: Field): string | undefined {
  const value =
    sharedDefault?.kind === 'Call' && !program.targetsPythonBefore(11)
      ? evaluate(program, sharedDefault)
      : undefined;
  if (value?.kind !== 'instance' || isReshaped(value.cls)) return undefined;
  const isUnhashable = findMap(value.cls.knownMro, (ancestor) => {
    const record = recordOf(ancestor);
    if (ancestor.members.has('__hash__')) return ancestor.members.get('__hash__')?.kind === 'data';
    if (record?.flavour === 'dataclass')
      return (
        !record.isFrozen &&
        !/\b(?:eq|unsafe_hash)\b/.test(ancestor.module.source(record.decorator ?? ancestor.node))
      );
    return record ? false : ancestor.members.has('__eq__') || undefined;
  });
  return isUnhashable ? value.cls.name : undefined;
}

function reportRejected(field: Field, report: Report): boolean {
  const { owner, sharedDefault: value, node } = field;
  const type = value && field.isStored && (containerType(owner.program, value) ?? unhashableClass(field));
  const member = owner.members.get(field.name);
  if (!value || !type || !member || allFields(owner).get(field.name) !== field) return false;
  report({
    node,
    level: 'error',
    message: `Every \`${owner.name}\` would share one ${type} as \`${node.id}\`, so \`@dataclass\` refuses this default.`,
    raises: `ValueError: mutable default <class '${type}'> for field ${node.id} is not allowed: use default_factory`,
    explain: () => explanation({ member, value, type, field }, owner),
    fixes: () => [defaultFactoryFix(field, value)],
  });
  return true;
}
