import { type Fix, replace, unsafeFix } from '../../edits/fix';
import { classReference } from '../../edits/imports';
import { moveIntoInitializer } from '../../edits/initializer';
import { assignedValue, isSpecialName, readsOfItself } from '../../model/access';
import { isConditional } from '../../model/flow';
import { isReshaped } from '../../model/instance-attributes';
import type { Member } from '../../model/members';
import { containerType } from '../../model/natures';
import type { PyClass } from '../../model/py-class';
import { allFields, declaredQualifier } from '../../model/records';
import { enclosingDef, moduleOf } from '../../model/scope';
import { ownershipAt } from '../../model/sharing';
import { constructionOf } from '../../model/trace';
import { type AttributeUse, isOnReceiver, usesThrough } from '../../model/uses';
import { instanceWrites, isSetOnInstance } from '../../model/writes';
import type { Attribute } from '../../syntax/ast';
import { descendants, isNone, someNode, statementOf } from '../../syntax/walk';
import type { Claim, Report, Rule } from '../rule';
import { evidence, excerpt, lineNote } from '../wording';

export const shadowedClassAttribute: Rule = {
  name: 'shadowed-class-attribute',
  family: 'core',
  summary:
    'An assignment through an instance makes a new attribute and leaves the class attribute as it was.',
  docs: {
    whatItDoes: `
- **Warning:** \`x.n += 1\` or \`x.n = x.n + 1\` on an instance that has no \`n\` of its own, in \`__init__\` or where \`n\`
  is also used through the class; any assignment through an instance to a \`ClassVar\`.
- **Info:** other augmented assignments; an assignment from outside the class; an \`__init__\` that always hides
  a value of its own class.

It is silent on declared defaults (\`None\`, annotated, overridden under a condition or by an ordinary method),
dataclass fields, properties and other descriptors.`,
    why: `Reading \`self.n\` falls back to the class, but assigning to it always writes to the instance. So
\`self.n += 1\` reads the class's value, adds one, and stores the sum on this one object. In Java and C++ the
same line would update a \`static\` field.`,
    example: `class Ticket:
    issued = 0

    def __init__(self):
        self.issued += 1


Ticket(), Ticket()
assert Ticket.issued == 2
`,
    useInstead: `class Ticket:
    issued = 0

    def __init__(self):
        Ticket.issued += 1


Ticket(), Ticket()
assert Ticket.issued == 2
`,
    fixes: `- Assign through the class that owns it (unsafe).
- Make it an instance attribute (unsafe), where nothing uses it through the class.`,
    whenToIgnore: 'When the class value is only the point from which each instance starts its own count.',
  },
  checks: { write: checkAssignment },
};

function checkAssignment(use: AttributeUse, report: Report): void {
  const { cls, name, node, access, object } = use;
  if (object.kind !== 'instance' || (access !== 'write' && access !== 'update') || isSpecialName(name))
    return;
  const member = cls.find(name);
  const declarer = cls.knownMro.find(({ scope }) => scope.annotated?.has(node.name));
  const isClassVar = declarer !== undefined && declaredQualifier(declarer, node.name) === 'ClassVar';
  if (member ? member.kind !== 'data' : !isClassVar) return;
  if (
    cls.isDeclarative ||
    cls.isMetaclass ||
    cls.find('__setattr__')?.fn ||
    (allFields(cls).has(name) && !isClassVar)
  )
    return;
  const isContainer = member?.value !== undefined && containerType(cls.program, member.value) !== undefined;
  // `+=` changes a list in place, which is another rule's business.
  if (isContainer && access === 'update') return;
  const owner = member?.owner ?? declarer ?? cls;
  const say = (level: Claim['level'], message: string, related: Claim['related'] = []): void =>
    report(claimOf(use, owner, member, { level, message, related }));
  const [target, shared] = [`\`${excerpt(node, node.name)}\``, `\`${owner.name}.${node.name}\``];

  if (isClassVar) {
    return say(
      'warning',
      `${shared} is declared \`ClassVar\`, but assigning to ${target} gives this one object its own \`${node.name}\` and leaves the class's as it was.`,
    );
  }
  if (!member || isReshaped(cls) || cls.copiesDefaults) return;
  const [read] = access === 'update' ? [node] : readsOfItself(node);
  if (read) {
    if (
      isContainer ||
      isNone(member.value) ||
      (access === 'write' && assignedValue(node)?.kind !== 'Operation')
    )
      return;
    if (/^(?:and|or)$/.test(operatorOf(node))) return;
    const ownership = ownershipAt({ ...use, node: read }, cls);
    if (ownership === 'surely' || ownership === 'unknown') return;
    const isOwnElsewhere = cls.knownMro.some((ancestor) =>
      instanceWrites(ancestor)
        .get(name)
        ?.some((write) => write.node.kind !== 'Attribute' || readsOfItself(write.node).length === 0),
    );
    if (
      isOwnElsewhere &&
      constructionOf(cls).possiblySet.get(name)?.node !== node &&
      constructionOf(cls).possiblySet.has(name)
    )
      return;
    const throughClass = usesThrough(member.owner, name).find((other) => other.object.kind === 'class');
    const isCount =
      member.value !== undefined &&
      !someNode(member.value, ({ kind }) => kind === 'Collection' || kind === 'String');
    const isInInit = isOnReceiver(use) && enclosingDef(node)?.name === '__init__';
    const isProven = !isOwnElsewhere && (isInInit ? isCount : throughClass !== undefined);
    const witness =
      throughClass && isProven ? `, which is used too${lineNote(throughClass.node, moduleOf(node))},` : '';
    return say(
      isProven ? 'warning' : 'info',
      `This gives one object its own \`${node.name}\`, and ${shared}${witness} keeps its old value.`,
      [evidence(throughClass?.node, 'Used through the class here')],
    );
  }
  if (isNone(member.value) || declarer) return;
  if (!isOnReceiver(use)) {
    if (isSetOnInstance(cls, name) || ownershipAt(use, cls) !== 'no') return;
    return say(
      'info',
      `This gives \`${excerpt(node.object, 'the object')}\` its own \`${node.name}\`; ${shared} and all other instances keep the old value.`,
    );
  }
  if (alwaysHides(use, member))
    say(
      'info',
      `\`__init__\` gives every \`${cls.name}\` its own \`${node.name}\`, so no instance ever sees ${shared}.`,
    );
}

function operatorOf(target: Attribute): string {
  const value = assignedValue(target);
  return value?.kind === 'Operation' ? value.operator : '';
}

function alwaysHides({ cls, node, name }: AttributeUse, member: Member): boolean {
  if (member.owner !== cls || enclosingDef(node)?.name !== '__init__' || isConditional(node)) return false;
  const first = constructionOf(cls).events.find((event) => event.type !== 'escape' && event.name === name);
  const consultsClass = descendants(statementOf(node), 'Attribute').some(
    (other) => other !== node && other.name === node.name,
  );
  return first?.type === 'set' && first.node === node && first.isCertain && !consultsClass;
}

function claimOf(
  use: AttributeUse,
  owner: PyClass,
  member: Member | undefined,
  said: Pick<Claim, 'level' | 'message' | 'related'>,
): Claim {
  const { node } = use;
  const statement = statementOf(node);
  const [target, shared] = [excerpt(node, node.name), `${owner.name}.${node.name}`];
  return {
    ...said,
    node,
    related: [
      evidence(member ?? owner.scope.annotated?.get(node.name), 'The class attribute'),
      ...(said.related ?? []),
    ],
    explain: () => ({
      why:
        `Reading \`${target}\` falls back to the class, but assigning to it always writes to the object itself. ` +
        `From then on the object's own \`${node.name}\` hides \`${shared}\`. Unlike a \`static\` field in Java or C++, a class attribute changes only when you name the class.`,
      corrected:
        isOnReceiver(use) && member && alwaysHides(use, member) && said.level === 'info'
          ? `${excerpt(statement, `${target} = ...`)}  # and no ${node.name} in the class body`
          : excerpt(statement, `${target} = ...`).replaceAll(target, shared),
    }),
    fixes: () => [throughClassFix(node, owner), member && instanceAttributeFix(node, member)],
  };
}

function throughClassFix(node: Attribute, owner: PyClass): Fix | undefined {
  const reference = classReference(owner, node);
  if (!reference || node.object.kind === 'Call') return undefined;
  return unsafeFix(
    `Assign to ${reference}.${node.name}`,
    [node, ...readsOfItself(node)].map(({ object }) => replace(object, reference)),
  );
}

function instanceAttributeFix(node: Attribute, member: Member): Fix | undefined {
  return member.owner.module === moduleOf(node)
    ? unsafeFix(`Make ${node.name} an instance attribute, set in __init__`, moveIntoInitializer(member))
    : undefined;
}
