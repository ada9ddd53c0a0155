import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import { recordOf } from '../../../model/classes/records';
import { unmangle } from '../../../model/names/access';
import { moduleOf } from '../../../model/names/scope';
import {
  isDeclaredShared,
  sharedAttribute,
  type SharedAttribute,
} from '../../../model/objects/shared-values';
import type { AttributeUse } from '../../../model/objects/uses';
import type { Node } from '../../../syntax/ast';
import type { Claim, Report, Rule } from '../../rule';
import { actorAt, evidence, excerpt, typeWord } from '../../wording';
import {
  changesInSight,
  isWaitingToBeFilled,
  rejectedDefault,
  sharedChange,
  type SharedChange,
} from './changes';
import { unsharingFixes } from './fixes';

export const mutableClassAttribute: Rule = {
  name: 'mutable-class-attribute',
  family: 'core',
  summary:
    'A list, dict, set or object in the class body is shared by every instance, and one of them changes it.',
  knownAs: ['RUF012', 'RUF008'],
  docs: {
    whatItDoes: `
- **Warning:** a container, or an object of one of your classes, is made in the class body and changed in place
  through an instance that has not surely been given its own: directly, by its own methods, or by a function that is
  handed it. The same goes for the default of a \`NamedTuple\` or attrs field.
- **Error:** a dataclass default that Python rejects because it is mutable.
- **Info:** an empty container with no change in sight; a list to which \`self\` is added; a memo whose values do not
  depend on the instance; one that is also changed through the class; a change that \`finally\` undoes.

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
- Copy it in \`__init__\` (unsafe), where the class still needs the attribute. That is manual where code seems to
  collect the instances' changes from the class.
- Use \`field(default_factory=…)\` in a dataclass or attrs class (unsafe).
- Mark it as \`ClassVar\` (safe), if it is meant to be shared. This comes first, and is manual, where the code shows that.`,
    whenToIgnore:
      'When sharing is the point, as with a cache or a registry. `ClassVar` says so to readers too.',
  },
  checks: { class: checkClass, read: checkChangeFromAnotherFile },
};

function checkClass(cls: PyClass, report: Report): void {
  const record = recordOf(cls);
  const rejected =
    record?.flavour === 'dataclass' ? record.ownFields.flatMap((field) => rejectedDefault(field) ?? []) : [];
  for (const shared of rejected) report(rejectionClaim(shared));
  for (const member of cls.members.values()) {
    const shared = sharedAttribute(member);
    if (!shared || rejected.some((other) => other.member === member) || isDeclaredShared(member, cls)) {
      continue;
    }
    const changes = changesInSight(shared);
    const change = changes.find(({ isProven, looksMeant }) => isProven && !looksMeant) ?? changes[0];
    if (change) report(changeClaim(shared, change, nodeOf(member), cls));
    else if (isWaitingToBeFilled(shared)) report(emptyClaim(shared));
  }
}

function checkChangeFromAnotherFile(use: AttributeUse, report: Report): void {
  const member = use.object.kind === 'instance' ? use.cls.find(use.name) : undefined;
  if (!member?.value || member.owner.module === moduleOf(use.node)) return;
  const shared = sharedAttribute(member);
  if (!shared || isDeclaredShared(member, use.cls) || (shared.field && rejectedDefault(shared.field))) {
    return;
  }
  const change = sharedChange(use, shared);
  if (change) report({ ...changeClaim(shared, change, use.node, use.cls), cause: member });
}

function nodeOf({ binding, owner }: Member): Node {
  return binding?.node ?? owner.node;
}

function sharedBy(shared: SharedAttribute): string {
  const { member } = shared;
  return `\`${unmangle(member.name)}\` is one ${typeWord(shared)} shared by every \`${member.owner.name}\``;
}

function changeClaim(shared: SharedAttribute, change: SharedChange, node: Node, cls: PyClass): Claim {
  const { member } = shared;
  const type = typeWord(shared);
  const isAtChange = node === change.use.node;
  const { who, where } = isAtChange ? { who: 'this line', where: '' } : actorAt(change.node, moduleOf(node));
  return {
    node,
    harm: change.isProven ? 'shown' : 'possible',
    looksMeant: change.looksMeant,
    message: `${sharedBy(shared)}, and ${who} changes it through \`${excerpt(change.use.node.object, 'an instance')}\`${where}.`,
    related: [
      isAtChange
        ? evidence(member, `The one ${type} is made here`)
        : evidence(change.node, `The shared ${type} is changed here`),
    ],
    why: whyShared(shared),
    fixes: () => unsharingFixes(shared, cls, node, change),
  };
}

function emptyClaim(shared: SharedAttribute): Claim {
  const { owner } = shared.member;
  const node = nodeOf(shared.member);
  return {
    node,
    harm: 'possible',
    message: `${sharedBy(shared)}, so whatever one of them adds, all will see.`,
    why: whyShared(shared),
    fixes: () => unsharingFixes(shared, owner, node),
  };
}

function rejectionClaim(shared: SharedAttribute): Claim {
  const { member, type } = shared;
  const name = unmangle(member.name);
  return {
    ...emptyClaim(shared),
    harm: 'raises',
    message: `Every \`${member.owner.name}\` would share one ${type} as \`${name}\`, so \`@dataclass\` refuses this default.`,
    raises: `ValueError: mutable default <class '${type}'> for field ${name} is not allowed: use default_factory`,
  };
}

function whyShared(shared: SharedAttribute): string {
  const { name } = shared.member.owner;
  return `The body of \`${name}\` runs once, so it makes just one ${typeWord(shared)}. What \`__init__\` makes is new for each object.`;
}
