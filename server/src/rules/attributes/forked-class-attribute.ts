import { assignThroughClassFix } from '../../edits/class-names';
import { containerType } from '../../model/classes/natures';
import { allSubclasses } from '../../model/classes/subclasses';
import { classWrites } from '../../model/classes/writes';
import { isArithmeticUpdate } from '../../model/names/access';
import { enclosingDef } from '../../model/names/scope';
import type { AttributeUse } from '../../model/objects/uses';
import type { Report, Rule } from '../rule';
import { anInstanceOf, evidence, excerpt } from '../wording';

export const forkedClassAttribute: Rule = {
  name: 'forked-class-attribute',
  family: 'attributes',
  summary: 'Updating a class attribute through `cls` or `type(self)` gives each subclass a copy of it.',
  docs: {
    whatItDoes:
      '**Info:** `cls.n += 1` or `type(self).n += 1`, where a subclass in the project has no `n` of its own.',
    why: `\`type(self)\` is the subclass when the object is one. The line reads the parent's value and stores the sum on the
subclass, which from then on counts by itself. A \`static\` field in Java or C++ would stay one field.`,
    example: `class Node:
    made = 0

    def __init__(self):
        type(self).made += 1


class Leaf(Node):
    pass


Node(), Leaf()
assert Node.made == 2
`,
    useInstead: `class Node:
    made = 0

    def __init__(self):
        Node.made += 1


class Leaf(Node):
    pass


Node(), Leaf()
assert Node.made == 2
`,
    fixes: 'Name the class that owns it (unsafe).',
    whenToIgnore:
      'When each subclass should count by itself. Then give each its own starting value, for example in `__init_subclass__`.',
  },
  checks: { write: checkUpdate },
};

function checkUpdate({ cls, name, node, object }: AttributeUse, report: Report): void {
  if (object.kind !== 'class' || object.exact) return;
  const member = isArithmeticUpdate(node) ? cls.find(name) : undefined;
  if (
    member?.kind !== 'data' ||
    !member.value ||
    containerType(cls.program, member.value) ||
    member.value.kind === 'Collection'
  ) {
    return;
  }
  const isResetPerClass = cls.knownMro.some((ancestor) =>
    classWrites(ancestor)
      .get(name)
      ?.some((write) => enclosingDef(write.node)?.name === '__init_subclass__'),
  );
  const forked = isResetPerClass
    ? undefined
    : allSubclasses(cls).find((subclass) => subclass.find(name) === member);
  if (!forked) return;
  const shared = `${member.owner.name}.${node.name}`;
  report({
    node,
    harm: 'possible',
    message: `For ${anInstanceOf(forked.name)}, this makes a separate \`${forked.name}.${node.name}\` and leaves \`${shared}\` as it was.`,
    related: [
      evidence(member, 'The class attribute'),
      evidence(forked.node, `Has no \`${node.name}\` of its own`),
    ],
    why: `\`${excerpt(node.object, 'cls')}\` is the subclass whenever the object is one. The line reads the parent's value but stores the result on the subclass, which from then on has its own.`,
    fixes: () => [assignThroughClassFix(node, member.owner)],
  });
}
