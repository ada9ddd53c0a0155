import { insert, replace, unsafeFix } from '../../../edits/fix';
import { evaluate } from '../../../model/classes/evaluate';
import type { Base } from '../../../model/classes/hierarchy';
import { knownName } from '../../../model/classes/known-names';
import { resolveLibrary } from '../../../model/classes/library-reading';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { possibleDefinitionsOf } from '../../../model/definitions/possible-definitions';
import { FINAL_BUILTINS } from '../../../model/library/special-names';
import { bindingsOf } from '../../../model/names/resolution';
import { isEnumMember } from '../../../model/objects/attributes';
import { classMeantByModule } from '../../../model/objects/callables';
import { hasNone } from '../../../model/support/collections';
import type { Import } from '../../../syntax/ast';
import type { Report, Rule } from '../../rule';
import { evidence, excerpt } from '../../wording';
import { checkTypingForms } from './typing-forms';

export const invalidBase: Rule = {
  name: 'invalid-base',
  family: 'bases',
  summary: 'A class inherits from something that cannot be a base.',
  knownAs: ['inherit-non-class', 'E0239', 'invalid-enum-extension', 'E0244'],
  docs: {
    whatItDoes: `**Error:** a base is a module, a function, an instance, a built-in class that is final such as \`bool\`, or an enum that has
members. It is silent on objects with \`__mro_entries__\`.

**Error:** a \`NamedTuple\` has another base, \`@dataclass\`, a field that starts with an underscore, or a method that uses \`super()\`;
a protocol or a \`TypedDict\` inherits from an ordinary class; or \`@runtime_checkable\` stands on a class that is no protocol.`,
    why: `Only a class can be a base. \`import engine\` gives the file and not the class in it, as an import in Java would. And an enum with
members is complete: nothing can be added to it.`,
    example: `from enum import Enum


class Size(Enum):
    SMALL = 1


class MoreSizes(Size):
    HUGE = 2
`,
    useInstead: `from enum import Enum


class Size(Enum):
    SMALL = 1
    HUGE = 2
`,
    fixes: 'Name the class inside the module, or drop the parentheses of a call (unsafe).',
    whenToIgnore: 'When the module replaces itself by a class.',
  },
  checks: { class: checkClass },
};

function checkClass(cls: PyClass, report: Report): void {
  checkTypingForms(cls, report);
  for (const base of cls.bases) {
    const fault = faultOfBase(cls, base);
    if (!fault) continue;
    const { node } = base;
    const written = excerpt(node, base.ancestor.name);
    const [what, why] = wordsFor(fault);
    report({
      node,
      harm: 'raises',
      message: `\`${written}\` is ${what}, so \`${cls.name}\` cannot inherit from it.`,
      related: [
        fault.cause === 'module'
          ? evidence(fault.meant?.node, 'The class in it')
          : evidence(
              'fn' in fault ? fault.fn.node : 'cls' in fault ? fault.cls.node : undefined,
              'Defined here',
            ),
      ],
      raises: `TypeError: ${written} is not an acceptable base`,
      why,
      fixes: () => {
        if (fault.cause === 'module' && fault.meant) {
          return [unsafeFix(`Use ${written}.${fault.meant.name}`, insert(node.end, `.${fault.meant.name}`))];
        }
        const isCalled = fault.cause === 'instance' && node.kind === 'Call' && node.args.length === 0;
        return isCalled
          ? [unsafeFix('Drop the parentheses', replace({ start: node.open, end: node.end }, ''))]
          : [];
      },
    });
  }
}

function wordsFor(fault: BaseFault): [what: string, why: string] {
  switch (fault.cause) {
    case 'module':
      return [
        'a module',
        'An import of a file gives the module: all that the file defines. The class has to be named inside it.',
      ];
    case 'function':
      return [
        'a function',
        'Only a class can be a base. A function may return one, but then it has to be called.',
      ];
    case 'instance':
      return [
        `an object of the class \`${fault.cls.name}\``,
        'Only a class can be a base. With parentheses after it, its name gives an object instead.',
      ];
    case 'final':
      return [
        'closed to subclasses',
        'Python allows no subclasses of this built-in class. Keep a value of it in an attribute instead.',
      ];
    default:
      return [
        'an enum with members',
        'An enum is a fixed set of values, so once it has members nothing can extend it. Share methods through an enum that has none.',
      ];
  }
}

/** Why Python refuses a base. */
type BaseFault =
  | { readonly cause: 'module'; readonly meant: PyClass | undefined }
  | { readonly cause: 'function'; readonly fn: PyFunction }
  | { readonly cause: 'final' }
  | { readonly cause: 'instance' | 'enum'; readonly cls: PyClass };

function faultOfBase(cls: PyClass, { node, ancestor }: Base): BaseFault | undefined {
  const { program } = cls;
  if (FINAL_BUILTINS.test(knownName(program, node) ?? '')) return { cause: 'final' };
  if (ancestor.isKnown) {
    const isClosed =
      [...ancestor.members.values()].some(isEnumMember) &&
      ancestor.metaclasses.every((one) => one.isKnown && one.table);
    return isClosed ? { cause: 'enum', cls: ancestor } : undefined;
  }
  // A metaclass may be any function, and take anything for a base.
  if (cls.node.keywords.length > 0 || (node.kind === 'Name' && bindingsOf(node).length !== 1)) {
    return undefined;
  }
  const meant = classMeantByModule(program, node);
  const value = evaluate(program, node);
  const isWholeModule =
    node.kind === 'Name' &&
    bindingsOf(node).every((binding) => (binding.node.parent as Import).from === undefined);
  if (meant ?? (isWholeModule && resolveLibrary(program, value).kind === 'module')) {
    return { cause: 'module', meant };
  }
  if (value.kind === 'function') {
    const { fn } = value;
    // The `def` that should be a class is reported itself.
    const isPlain =
      fn.node.decorators.length === 0 && fn.scope.inner.length === 0 && fn.module.origin === 'own';
    return isPlain && fn.module.mentionsOf('__mro_entries__').length === 0
      ? { cause: 'function', fn }
      : undefined;
  }
  const isPlain =
    value.kind === 'instance' && value.exact && !value.cls.isMetaclass && !value.cls.find('__new__')?.fn;
  return isPlain && hasNone(possibleDefinitionsOf(value.cls, '__mro_entries__'))
    ? { cause: 'instance', cls: value.cls }
    : undefined;
}
