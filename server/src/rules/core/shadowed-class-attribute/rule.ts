import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import { allFields, declaredQualifier } from '../../../model/classes/records';
import { inheritedWrites, isSetOnInstance } from '../../../model/classes/writes';
import { ownershipAt } from '../../../model/construction/ownership';
import { constructionOf } from '../../../model/construction/trace';
import { whoMayIntercept } from '../../../model/definitions/questions';
import {
  accessOf,
  assignedValue,
  isArithmeticUpdate,
  isSpecialName,
  readsOfItself,
} from '../../../model/names/access';
import { enclosingDef, moduleOf, scopeOf } from '../../../model/names/scope';
import { sharedAttribute } from '../../../model/objects/shared-values';
import { type AttributeUse, isOnReceiver, methodAround, usesThrough } from '../../../model/objects/uses';
import type { Attribute, Expression } from '../../../syntax/ast';
import { isSameCode, numberValue } from '../../../syntax/expressions';
import { descendants, isNone, statementOf, stringValue } from '../../../syntax/walk';
import type { Claim, Report, Rule, Verdict } from '../../rule';
import { evidence, excerpt, lineNote } from '../../wording';
import { dropClassVarFix, dropDefaultFix, unshadowingFixes } from './fixes';
import { checkHiddenByParent } from './hidden-by-parent';

export const shadowedClassAttribute: Rule = {
  name: 'shadowed-class-attribute',
  family: 'core',
  summary:
    'An assignment through an instance makes a new attribute and leaves the class attribute as it was.',
  docs: {
    whatItDoes: `
- **Warning:** \`x.n += 1\` or \`x.n = x.n + 1\` on an instance that has no \`n\` of its own, in \`__init__\` or where \`n\`
  is also used through the class; any assignment through an instance to a \`ClassVar\`; a subclass's class attribute that
  its parent's \`__init__\` always hides.
- **Info:** \`__init__\` derives the instance's value from the class's and counts nothing; a method compares the two; other
  augmented assignments; an assignment from outside the class, in a script or beside a use through the class; an \`__init__\` that always hides
  a value of its own class. These last two are reported once for a class in a file.

It is silent on declared defaults (\`None\`, annotated, overridden under a condition or by an ordinary method),
dataclass fields, properties and other descriptors; where \`__init__\` hides a mere \`0\` or \`""\`; and where outside code
gives one object its own value for several defaults.`,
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
    fixes: `- Assign through the class that owns it (unsafe). For a warning, this comes first.
- Make it an instance attribute (unsafe), where nothing uses it through the class. For an info, this comes first.
- Remove the value from the class body, or its \`ClassVar\`, where \`__init__\` gives each object its own (manual).
- Where the method changes it through the class as well: remove the line, or give each instance its own (manual).`,
    whenToIgnore: 'When the class value is only the point from which each instance starts its own count.',
  },
  checks: { write: checkAssignment, class: checkHiddenByParent },
};

function checkAssignment(use: AttributeUse, report: Report): void {
  const { cls, name, node, access, object } = use;
  if (object.kind !== 'instance' || access === 'delete' || isSpecialName(name)) return;
  const member = cls.find(name);
  const declarer = cls.knownMro.find(({ scope }) => scope.annotated?.has(node.name));
  const isClassVar = declarer !== undefined && declaredQualifier(declarer, node.name) === 'ClassVar';
  if (member ? member.kind !== 'data' : !isClassVar) return;
  // `+=` changes a list in place, which is the business of mutable-class-attribute.
  if (access === 'update' && member && sharedAttribute(member)) return;

  const owner = member?.owner ?? declarer ?? cls;
  const verdict = isClassVar
    ? judgeClassVar(use, owner)
    : member && judge(use, member, declarer !== undefined);
  if (verdict) report(claimOf(use, owner, member, verdict));
}

function judgeClassVar({ node }: AttributeUse, owner: PyClass): Verdict {
  return {
    harm: 'shown',
    message: `\`${owner.name}.${node.name}\` is declared \`ClassVar\`, but assigning to \`${excerpt(node, node.name)}\` gives this one object its own \`${node.name}\` and leaves the class's as it was.`,
  };
}

function judge(use: AttributeUse, member: Member, isAnnotated: boolean): Verdict | undefined {
  const { cls, name, node } = use;
  if (isNone(member.value) || allFields(cls).has(name) || cls.copiesDefaults) {
    return undefined;
  }
  const [read] = use.access === 'update' ? [node] : readsOfItself(node);
  if (read) {
    return isArithmeticUpdate(node) && !sharedAttribute(member) ? judgeUpdate(use, read, member) : undefined;
  }
  if (isAnnotated) return undefined;
  const shared = `\`${member.owner.name}.${node.name}\``;
  if (alwaysHides(use, member)) {
    if (isBlank(member.value)) return undefined;
    return {
      harm: 'possible',
      cause: cls.node,
      message: `\`__init__\` gives every \`${cls.name}\` its own \`${node.name}\`, so no instance ever sees ${shared}.`,
    };
  }
  if (isOnReceiver(use) || isSetOnInstance(cls, name) || ownershipAt(use, cls) !== 'no') return undefined;
  // Inside a function, that is how a default is overridden, unless the class's value is in use as such.
  const isScript = enclosingDef(node) === undefined;
  if (!isScript && !usesThrough(member.owner, name).some(({ object }) => object.kind === 'class')) {
    return undefined;
  }
  if (fillsInRecord(use)) return undefined;
  return {
    harm: 'possible',
    cause: member.owner,
    message: `This gives \`${excerpt(node.object, 'the object')}\` its own \`${node.name}\`; ${shared} and all other instances keep the old value.`,
  };
}

/** `name = ""` and `age = 0` only list what each object has. */
function isBlank(value: Expression | undefined): boolean {
  return stringValue(value) === '' || numberValue(value) === 0;
}

/** The same code gives the object its own value for another of the class's defaults, so it means each of them. */
function fillsInRecord({ cls, node }: AttributeUse): boolean {
  return scopeOf(node).attributes.some(
    (other) =>
      other.name !== node.name &&
      accessOf(other) === 'write' &&
      isSameCode(other.object, node.object) &&
      cls.find(other.name)?.kind === 'data',
  );
}

function judgeUpdate(use: AttributeUse, read: Attribute, member: Member): Verdict | undefined {
  const { cls, name, node } = use;
  const ownership = ownershipAt({ ...use, node: read }, cls);
  if (ownership === 'surely' || ownership === 'unknown') return undefined;
  // Where a method also sets it afresh, each instance is meant to have its own.
  const isPerInstance = inheritedWrites(cls, name).some(
    (write) => write.node.kind !== 'Attribute' || !isArithmeticUpdate(write.node),
  );
  const firstSet = constructionOf(cls).possiblySet.get(name);
  if (isPerInstance && firstSet && firstSet.node !== node) return undefined;

  const throughClass = usesThrough(member.owner, name).find(({ object }) => object.kind === 'class')?.node;
  if (isPerInstance && !throughClass) return undefined;
  const isProven = !isPerInstance && (isInInitializer(use) || throughClass !== undefined);
  const witness =
    throughClass && isProven ? `, which is used too${lineNote(throughClass, moduleOf(node))},` : '';
  return {
    harm: isProven ? 'shown' : 'possible',
    looksMeant: isProven && isStartingValue(use, member, throughClass !== undefined),
    message: `This gives one object its own \`${node.name}\`, and \`${member.owner.name}.${node.name}\`${witness} keeps its old value.`,
    related: [evidence(throughClass, 'Used through the class here')],
  };
}

function isInInitializer(use: AttributeUse): boolean {
  return isOnReceiver(use) && enclosingDef(use.node)?.name === '__init__';
}

function alwaysHides(use: AttributeUse, member: Member): boolean {
  const { cls, node, name } = use;
  if (member.owner !== cls || !isInInitializer(use)) return false;
  const first = constructionOf(cls).events.find((event) => event.type !== 'escape' && event.name === name);
  const consultsClass = descendants(statementOf(node), 'Attribute').some(
    (other) => other !== node && other.name === node.name,
  );
  return first?.type === 'set' && first.node === node && first.isCertain && !consultsClass;
}

function claimOf(use: AttributeUse, owner: PyClass, member: Member | undefined, verdict: Verdict): Claim {
  const { node } = use;
  const [target, shared] = [excerpt(node, node.name), `${owner.name}.${node.name}`];
  return {
    ...verdict,
    node,
    doubts: whoMayIntercept(use.cls, use.name),
    related: [
      evidence(member ?? owner.scope.annotated?.get(node.name), 'The class attribute'),
      ...(verdict.related ?? []),
    ],
    why: `Reading \`${target}\` falls back to the class, but assigning to it always writes to the object. To change \`${shared}\`, name the class.`,
    fixes: () => {
      if (member && verdict.harm === 'possible' && alwaysHides(use, member)) {
        return [dropDefaultFix(node, member)];
      }
      const isEachObjectsOwn =
        isInInitializer(use) && use.access === 'write' && readsOfItself(node).length === 0;
      return [
        isEachObjectsOwn ? dropClassVarFix(node, owner) : undefined,
        ...unshadowingFixes(node, owner, member),
      ];
    },
  };
}

/** Whether `x.n = x.n + …` takes the class's value only as the point from which each instance starts. Needs the index. */
function isStartingValue(use: AttributeUse, member: Member, isUsedThroughClass: boolean): boolean {
  const { node } = use;
  const comparesBoth = (other: AttributeUse): boolean =>
    other.object.kind === 'class' &&
    other.node.parent?.kind === 'Operation' &&
    assignedValue(node) !== other.node.parent &&
    other.node.parent.operands.some(
      (operand) =>
        operand.kind === 'Attribute' &&
        operand.name === node.name &&
        methodAround(other)?.isReceiver(operand.object),
    );
  if (usesThrough(member.owner, member.name).some(comparesBoth)) return true;
  if (enclosingDef(node)?.name !== '__init__') return false;
  const update = node.parent?.kind === 'AugmentedAssign' ? node.parent : undefined;
  const value = assignedValue(node);
  const [operator = '', operands = []] = update
    ? [update.operator, [update.value]]
    : value?.kind === 'Operation'
      ? [value.operator, value.operands]
      : [];
  const start = numberValue(member.value);
  const counts = isUsedThroughClass || start === 0 || operands.some((operand) => numberValue(operand) === 1);
  return !(start !== undefined && /^[-+]/.test(operator) && counts);
}
