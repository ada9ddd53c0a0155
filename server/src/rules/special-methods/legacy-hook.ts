import { type Fix, replace, unsafeFix } from '../../edits/fix';
import { appendBase } from '../../edits/members';
import { insertLines, removeStatement } from '../../edits/statements';
import type { Member } from '../../model/classes/members';
import type { PyClass } from '../../model/classes/py-class';
import { returnedValues } from '../../model/classes/returns';
import type { Doubt } from '../../model/definitions/doubts';
import { whoMayReshape } from '../../model/definitions/questions';
import { whoMayImplement } from '../../model/definitions/special-methods';
import { LEGACY_HOOKS } from '../../model/library/special-names';
import { soleAssignment } from '../../model/names/access';
import { isTestFile } from '../../model/names/guards';
import { instanceOf } from '../../model/objects/inference';
import { blockOf, descendants, lastName } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { excerpt } from '../wording';

export const legacyHook: Rule = {
  name: 'legacy-hook',
  family: 'special-methods',
  summary: 'A class uses a special name that only Python 2 looked for.',
  knownAs: ['UP001'],
  docs: {
    whatItDoes: `
- **Warning:** \`__metaclass__\`, \`__nonzero__\`, \`__cmp__\`, \`__div__\`, \`__unicode__\`, or the \`next\` of an iterator, without its Python 3 form.
- **Info:** \`__metaclass__ = ABCMeta\`, which only loses a check; a method that something else stands in for.

It is silent in Python 2 files.`,
    why: `Python 3 gave these new names, and ignores the old ones without a word. The class then behaves as if it had none.`,
    example: `class Queue:
    def __nonzero__(self):
        return False


assert not Queue()
`,
    useInstead: `class Queue:
    def __bool__(self):
        return False


assert not Queue()
`,
    fixes: 'Rename the method, or move the metaclass into the class statement (unsafe).',
    whenToIgnore: 'When the file runs on Python 2 only.',
  },
  checks: { class: checkClass },
  explains: {
    missingName: ({ cls }) => cls.knownMro.some(ignoredMetaclassOf),
    missingMethod: ({ cls, name }) =>
      cls.knownMro.some(({ members }) =>
        [...LEGACY_HOOKS].some(([old, now]) => now.includes(name) && members.has(old)),
      ),
  },
};

function checkClass(cls: PyClass, report: Report): void {
  for (const hook of legacyHooksOf(cls)) {
    const { member, modern, looksMeant, doubts } = hook;
    const isMetaclass = member.name === '__metaclass__';
    report({
      node: member.binding?.node ?? cls.node,
      harm: 'shown',
      looksMeant,
      doubts,
      message: isMetaclass
        ? `Python 3 ignores \`__metaclass__\`, so \`${cls.name}\` does not get \`${excerpt(member.value, 'that metaclass')}\`.`
        : `Python 3 never calls \`${member.name}\`; it looks for \`${modern}\`, which \`${cls.name}\` lacks.`,
      why: `\`${member.name}\` is how Python 2 spelt this. To Python 3 it is an ordinary name, so nothing warns you that it has no effect.`,
      fixes: () => [isMetaclass ? nameMetaclass(cls, member) : rename(hook)],
    });
  }
}

function rename({ member, modern }: LegacyHook): Fix | undefined {
  const { fn, name, owner } = member;
  // `__cmp__` gives a number and `__lt__` a truth value.
  if (!fn || name === '__cmp__' || member.value) return undefined;
  const body = blockOf(fn.node);
  const isCalled = owner.program.isMentioned(name, 'attribute');
  return isCalled
    ? unsafeFix(
        `Add ${modern} beside it`,
        insertLines(body, body.statements.indexOf(fn.node) + 1, ['', `${modern} = ${name}`]),
      )
    : unsafeFix(`Rename to ${modern}`, replace(fn.node.nameSpan, modern));
}

function nameMetaclass({ node, module, scope }: PyClass, { binding, value }: Member): Fix | undefined {
  const statement = binding && soleAssignment(binding.node);
  const isInReach = value && !descendants(value, 'Name').some(({ id }) => scope.bindings.has(id));
  if (!statement || !isInReach) return undefined;
  return unsafeFix(
    'Name the metaclass in the class statement',
    appendBase(node, `metaclass=${module.source(value)}`),
    removeStatement(statement),
  );
}

/** A member that only Python 2 looked for, in a class that lacks its Python 3 form. */
interface LegacyHook {
  readonly member: Member;
  readonly modern: string;
  readonly looksMeant: boolean;
  readonly doubts: Iterable<Doubt>;
}

function legacyHooksOf(cls: PyClass): LegacyHook[] {
  const { members, module, program } = cls;
  if (module.isPython2 || program.targetsPythonBefore(0)) return [];
  const hooks = [...LEGACY_HOOKS].flatMap(([old, names]): LegacyHook[] => {
    const member = members.get(old);
    const [modern = ''] = names;
    if (!member?.isCertain || names.some((name) => cls.scope.bindings.has(name))) return [];
    if (old === 'next' && !isOwnIterator(cls, member)) return [];
    // A length also decides truth, and text that is only for display does no harm.
    const looksMeant = old === '__unicode__' || (old === '__nonzero__' && cls.find('__len__') !== undefined);
    const doubts = whoMayImplement(instanceOf(cls, false), names);
    return [{ member, modern, looksMeant, doubts }];
  });
  const metaclass = ignoredMetaclassOf(cls);
  if (!metaclass?.value) return hooks;
  const doubts = whoMayReshape(cls, metaclass.name);
  return [
    ...hooks,
    {
      member: metaclass,
      modern: 'metaclass',
      looksMeant: lastName(metaclass.value) === 'ABCMeta' || isTestFile(module),
      doubts,
    },
  ];
}

function isOwnIterator(cls: PyClass, next: Member): boolean {
  const iter = cls.find('__iter__')?.fn;
  return (
    next.fn !== undefined &&
    iter !== undefined &&
    returnedValues(iter).some((value) => iter.isReceiver(value))
  );
}

/** The class's own `__metaclass__`, where it names one that the class does not have anyway. */
function ignoredMetaclassOf(cls: PyClass): Member | undefined {
  const member = cls.members.get('__metaclass__');
  const name = member?.value && lastName(member.value);
  const hasIt =
    cls.ownMetaclass !== undefined || cls.knownMro.some(({ ownMetaclass }) => ownMetaclass?.name === name);
  return name && name !== 'type' && !hasIt ? member : undefined;
}
