import { defaultFactoryFix, defaultToNone } from '../../edits/defaults';
import { manualFix, replace } from '../../edits/fix';
import { evaluate } from '../../model/classes/evaluate';
import type { Member } from '../../model/classes/members';
import type { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { allFields, declaredQualifier, recordOf } from '../../model/classes/records';
import { dottedName } from '../../model/classes/values';
import { CHANGING_CALLS } from '../../model/library/special-names';
import { enclosingDef, scopeOf } from '../../model/names/scope';
import type { Call, Expression } from '../../syntax/ast';
import { argumentOf, descendants } from '../../syntax/walk';
import type { Claim, Report, Rule } from '../rule';
import { excerpt } from '../wording';

export const defaultComputedOnce: Rule = {
  name: 'default-computed-once',
  family: 'sharing',
  summary: 'A default comes from the clock, a random generator or a uuid, and is computed only once.',
  knownAs: ['B008', 'RUF009'],
  docs: {
    whatItDoes: `**Warning:** such a call is in the default of a parameter, of a dataclass, attrs or pydantic field, or in the \`default=\` of a
model's field. It is silent on \`ClassVar\` and on other class attributes, which are one value on purpose.`,
    why: `Python evaluates a default when it runs the \`def\` or the class body, and not for each call or object as C++ and Java do. Every
order then gets the same "unique" key, and the time at which the program started.`,
    example: `import uuid
from dataclasses import dataclass, field


@dataclass
class Order:
    key: uuid.UUID = uuid.uuid4()


assert Order().key != Order().key
`,
    useInstead: `import uuid
from dataclasses import dataclass, field


@dataclass
class Order:
    key: uuid.UUID = field(default_factory=uuid.uuid4)


assert Order().key != Order().key
`,
    fixes: 'Use a factory, or default to `None` and compute it inside (unsafe).',
    whenToIgnore: 'When one moment or one random value for the whole run is what you want.',
  },
  checks: { function: checkParameters, class: checkFields },
};

function claimOf(call: Call, name: string, user: string): Claim {
  return {
    node: call,
    harm: 'shown',
    message: `\`${excerpt(call, 'This call')}\` runs only once, so every ${user} gets the same \`${name}\`.`,
    why: 'Python works a default out once, when it reads the definition, and keeps the result. It does not run again for each call or object.',
  };
}

function checkParameters(fn: PyFunction, report: Report): void {
  for (const parameter of fn.node.parameters) {
    const { defaultValue: value, name } = parameter;
    const call = value && changingCallIn(fn.program, value);
    if (!value || !call) continue;

    report({
      ...claimOf(call, name, `call of \`${fn.label}\``),
      // A nested function is defined anew each time, and a private parameter is a constant by another name.
      looksMeant: enclosingDef(fn.node) !== undefined || name.startsWith('_'),
      fixes: () => [defaultToNone(fn, parameter, value)],
    });
  }
}

function checkFields(cls: PyClass, report: Report): void {
  for (const member of cls.members.values()) {
    const value = member.value && declaredDefaultOf(member);
    const call = value && changingCallIn(cls.program, value);
    if (!value || !call) continue;
    const field = recordOf(cls) && allFields(cls).get(member.name);
    const factory =
      value === call && call.args.length === 0 ? excerpt(call.callee) : `lambda: ${excerpt(value)}`;
    const isKeyword = value.parent?.kind === 'Keyword' && !field && !cls.copiesDefaults;
    report({
      ...claimOf(call, member.name, `\`${cls.name}\``),
      looksMeant: enclosingDef(cls.node) !== undefined,
      fixes: () => [
        field
          ? defaultFactoryFix(field, value)
          : isKeyword && !factory.includes('...')
            ? manualFix(`Pass ${factory} itself`, replace(value, factory))
            : undefined,
      ],
    });
  }
}

/** The call in a default that gives another value each time: of a clock, a random generator or a uuid. */
function changingCallIn(program: Program, value: Expression): Call | undefined {
  const isChanging = (call: Call): boolean => {
    const callee = evaluate(program, call.callee);
    return (
      callee.kind === 'library' && CHANGING_CALLS.test(dottedName(callee)) && scopeOf(call) === scopeOf(value)
    );
  };
  return value.kind === 'Constant' || value.kind === 'Lambda'
    ? undefined
    : descendants(value, 'Call').find(isChanging);
}

/** The value that a class attribute gives each instance as its default: that of a field, or of `Column(default=…)`. */
function declaredDefaultOf(member: Member): Expression | undefined {
  const { owner, name, value } = member;
  const field = recordOf(owner)?.ownFields.find((one) => one.name === name);
  if (field) return field.sharedDefault;
  const keyword = value?.kind === 'Call' ? argumentOf(value, -1, 'default') : undefined;
  return (
    keyword ??
    (owner.copiesDefaults && !declaredQualifier(owner, name) && owner.scope.annotated?.has(name)
      ? value
      : undefined)
  );
}
