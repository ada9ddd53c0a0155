import type { PyClass } from '../../model/classes/py-class';
import { isDeclaredShared } from '../../model/faults/deliberate-sharing';
import { inheritedSingletonAt, siblingLeakOf } from '../../model/faults/subclass-sharing';
import { isSpecialName, unmangle } from '../../model/names/access';
import type { AttributeUse } from '../../model/objects/uses';
import { whoMayReplace } from '../../model/supply/questions';
import type { Report, Rule } from '../rule';
import { anInstanceOf, evidence, lineNote } from '../wording';

export const sharedBySubclasses: Rule = {
  name: 'shared-by-subclasses',
  family: 'sharing',
  summary:
    "Subclasses share their parent's container, nested class or cached instance, where each seems to have its own.",
  docs: {
    whatItDoes: `**Warning:** a parent's container or nested class is changed through one subclass and used through a sibling; or a class caches
its single instance where a subclass, which is called too, finds it.

It is silent on a registry of the subclasses, on \`ClassVar\` and ALL_CAPS names, and where each class is given its own.`,
    why: `A subclass gets no copy of its parent's class attributes. \`Login.fields\` finds nothing in \`Login\` and goes on to \`Form\`, and so does
\`Search.fields\`: they are one list.`,
    example: `class Form:
    fields = []

    @classmethod
    def add(cls, name):
        cls.fields.append(name)


class Login(Form):
    pass


class Search(Form):
    pass


Login.add("user")
assert Search.fields == []
`,
    useInstead: `class Form:
    fields = []

    def __init_subclass__(cls):
        cls.fields = []

    @classmethod
    def add(cls, name):
        cls.fields.append(name)


class Login(Form):
    pass


class Search(Form):
    pass


Login.add("user")
assert Search.fields == []
`,
    whenToIgnore: 'When the subclasses are meant to fill one table together. `ClassVar` says so.',
  },
  checks: { class: checkMembers, read: checkSingleton },
};

function checkMembers(cls: PyClass, report: Report): void {
  for (const member of cls.members.values()) {
    const leak =
      member.binding && !isSpecialName(member.name) && !isDeclaredShared(member, cls)
        ? siblingLeakOf(member)
        : undefined;
    if (!leak || !member.binding) continue;
    const { changer, reader } = leak;
    const name = unmangle(member.name);
    report({
      node: member.binding.node,
      harm: 'shown',
      doubts: whoMayReplace(changer.cls, member.name, 'class'),
      message: `All subclasses of \`${cls.name}\` share one \`${name}\`, so what \`${changer.cls.name}\` changes${lineNote(changer.node, cls.module)} shows in \`${reader.cls.name}\` too.`,
      related: [
        evidence(changer.node, 'Changed through one subclass'),
        evidence(reader.node, 'Used through another'),
      ],
      why: `A subclass gets no copy of a class attribute. \`${changer.cls.name}.${name}\` and \`${reader.cls.name}.${name}\` both find the one in \`${cls.name}\`.`,
    });
  }
}

function checkSingleton(use: AttributeUse, report: Report): void {
  const inherited = inheritedSingletonAt(use);
  if (!inherited) return;
  const { node } = use;
  const { parent, child } = inherited;
  report({
    node,
    harm: 'shown',
    message: `Once there is ${anInstanceOf(parent.name)}, \`${child.name}\` inherits it as its \`${node.name}\`, and no \`${child.name}\` is ever made.`,
    related: [evidence(child.node, `Has no \`${node.name}\` of its own`)],
    why: `Reading \`${node.name}\` from a class falls back to its parents. To ask what this very class has, look into its own namespace.`,
  });
}
