import { insert, replace, unsafeFix } from '../../edits/fix';
import { forwardArguments, superExpression } from '../../edits/super-call';
import { enclosingMethod } from '../../model/classes/py-function';
import { superAttributesIn, type SuperCall } from '../../model/classes/super-calls';
import type { Report, Rule, Subjects } from '../rule';
import { evidence, excerpt } from '../wording';

export const uncalledSuper: Rule = {
  name: 'uncalled-super',
  family: 'inheritance',
  summary: '`super` is used without its parentheses, or without a method to call.',
  knownAs: ['super-without-brackets', 'W0245', 'PLW0245'],
  docs: {
    whatItDoes: `
- **Error:** \`super.name\` in a method.
- **Warning:** a lone \`super()\` as a statement, which calls nothing.`,
    why: `In Java, \`super\` is a keyword that stands for the parent. In Python it is a built-in class, and you have to call it to get an
object that leads to the parent. \`super.name\` looks on that built-in class itself.`,
    example: `class Animal:
    def __init__(self):
        self.alive = True


class Cat(Animal):
    def __init__(self):
        super.__init__()


Cat()
`,
    useInstead: `class Animal:
    def __init__(self):
        self.alive = True


class Cat(Animal):
    def __init__(self):
        super().__init__()


Cat()
`,
    fixes: 'Add the parentheses, or the call of the method (unsafe).',
    whenToIgnore: 'When you really mean the built-in class, as in a subclass of `super`.',
  },
  checks: { uncalledSuper: checkAttribute, superCall: checkStatement },
};

const ABOUT_THE_TYPE = /^__(?:name|qualname|doc|module|class|dict|mro|bases)__$/;

function checkAttribute({ program, node }: Subjects['uncalledSuper'], report: Report): void {
  const { object, name } = node;
  const method = enclosingMethod(program, node);
  if (!method?.owner || ABOUT_THE_TYPE.test(name) || method.owner.inherits('builtins.super')) return;
  report({
    node: object,
    harm: 'raises',
    message: `\`super\` needs parentheses here: \`super.${name}\` looks on the built-in class \`super\`, not on the parent of \`${method.owner.name}\`.`,
    raises:
      name === '__init__'
        ? "TypeError: descriptor '__init__' of 'super' object needs an argument"
        : `AttributeError: type object 'super' has no attribute '${name}'`,
    why: '`super` is a built-in that you have to call: `super()` gives an object that leads to the parent.',
    fixes: () => {
      const text = superExpression(method, node);
      return text ? [unsafeFix(`Use ${text}.${name}`, replace(object, text))] : [];
    },
  });
}

function checkStatement({ node, method, after, cls }: SuperCall, report: Report): void {
  if (node.parent?.kind !== 'ExpressionStatement' || !method || !cls || after !== cls) return;
  if (superAttributesIn(method).some(({ name }) => name === method.storedName)) return;
  const target = cls.findInherited(method.storedName);
  const call = `.${method.name}(${target ? forwardArguments(method, target).text : '...'})`;
  report({
    node,
    harm: 'shown',
    message: `\`${excerpt(node, 'super(…)')}\` alone calls nothing, so the parent's \`${method.name}\` does not run.`,
    related: [evidence(target, 'Never called')],
    why: '`super()` only gives an object that leads to the parent. You still have to name the method and call it.',
    fixes: () =>
      target && forwardArguments(method, target).lacking.length === 0
        ? [unsafeFix(`Call super()${call}`, insert(node.end, call))]
        : [],
  });
}
