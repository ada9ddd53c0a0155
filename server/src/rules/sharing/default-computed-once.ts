import { defaultFactoryFix, defaultToNone } from '../../edits/defaults';
import { manualFix, replace } from '../../edits/fix';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { allFields, recordOf } from '../../model/classes/records';
import { changingCallIn, declaredDefaultOf } from '../../model/faults/shared-defaults';
import { enclosingDef } from '../../model/names/scope';
import type { Call } from '../../syntax/ast';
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
