import { replace, unsafeFix } from '../../edits/fix';
import { evaluate } from '../../model/classes/evaluate';
import { metaclassDefinitions } from '../../model/definitions/possible-definitions';
import { moduleOf } from '../../model/names/scope';
import { type AttributeUse, methodAround } from '../../model/objects/uses';
import { hasNone } from '../../model/support/collections';
import { attributeOf, callOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { excerpt } from '../wording';

export const classOfClass: Rule = {
  name: 'class-of-class',
  family: 'calls',
  summary: '`__class__` is read from a class, which gives its metaclass.',
  docs: {
    whatItDoes: `**Warning:** \`cls.__class__\` or \`C.__class__\` is asked for its name, for a member of the class, or is called. It is silent in
a metaclass, and where the metaclass has that member.`,
    why: `\`self.__class__\` is the class of an object. But a class is an object too, and its own class is \`type\`. So in a class method,
\`cls.__class__.__name__\` is always \`"type"\`.`,
    example: `class Violin:
    @classmethod
    def label(cls):
        return cls.__class__.__name__


assert Violin.label() == "Violin"
`,
    useInstead: `class Violin:
    @classmethod
    def label(cls):
        return cls.__name__


assert Violin.label() == "Violin"
`,
    fixes: 'Drop `.__class__` (unsafe).',
    whenToIgnore: 'When you do want the name of the metaclass.',
  },
  checks: { read: checkRead },
};

function checkRead({ node, object, cls }: AttributeUse, report: Report): void {
  if (node.name !== '__class__' || object.kind !== 'class' || cls.isMetaclass) return;
  const asked = attributeOf(node)?.name;
  const isAboutClass =
    asked === undefined
      ? callOf(node) !== undefined && callOf(node)?.args.length !== 3
      : /^__(?:name|qualname)__$/.test(asked) ||
        (cls.find(asked) !== undefined && hasNone(metaclassDefinitions(cls, asked)));
  // Behind a decorator that cannot be read, or a parameter, the object may as well be an instance.
  const isSurelyClass =
    evaluate(cls.program, node.object).kind === 'class' &&
    (object.exact || !methodAround({ node, cls })?.isWrapped);
  if (!isAboutClass || !isSurelyClass) return;
  const written = excerpt(node.object, cls.name);
  report({
    node,
    harm: 'shown',
    looksMeant: cls.metaclasses.length > 0 && object.exact,
    message: `\`${written}\` is already a class, so \`${written}.__class__\` is ${cls.metaclasses.length > 0 ? 'its metaclass' : '`type`'} and not \`${cls.name}\`.`,
    why: '`__class__` leads from an object to its class. A class is an object too, so from there it leads one step further, to the class of classes.',
    fixes: () => [unsafeFix('Drop .__class__', replace(node, moduleOf(node).source(node.object)))],
  });
}
