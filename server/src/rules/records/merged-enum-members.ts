import { knownName } from '../../model/classes/known-names';
import type { Member } from '../../model/classes/members';
import type { PyClass } from '../../model/classes/py-class';
import { allFields, recordOf } from '../../model/classes/records';
import { isEnumMember } from '../../model/objects/attributes';
import { findMap } from '../../model/support/collections';
import { numberValue } from '../../syntax/expressions';
import { argumentOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence, excerpt, listOf } from '../wording';

export const mergedEnumMembers: Rule = {
  name: 'merged-enum-members',
  family: 'records',
  summary: 'Members of an enum that look different are one and the same.',
  knownAs: ['PIE796', 'RUF049'],
  docs: {
    whatItDoes: `**Warning:** a number is repeated just where a run of numbers has a hole; one \`auto()\` is assigned to several names; or
\`@dataclass\` stands on an enum, which makes all its members equal. An alias by name, as in \`WARN = WARNING\`, is left alone.`,
    why: `In a Python enum, a second name for a value is no new member but an alias of the first. It compares equal to it, prints as it, and is
left out of loops.`,
    example: `from enum import Enum


class Suit(Enum):
    HEARTS = 1
    CLUBS = 2
    SPADES = 2
    DIAMONDS = 4


assert len(Suit) == 4
`,
    useInstead: `from enum import Enum


class Suit(Enum):
    HEARTS = 1
    CLUBS = 2
    SPADES = 3
    DIAMONDS = 4


assert len(Suit) == 4
`,
    whenToIgnore: 'When the alias is meant. Writing it as `SPADES = CLUBS` says so.',
  },
  checks: { class: checkClass },
};

const WHY =
  'An enum has one member for each value. A second name for the same value is only an alias: it equals the first, prints as it, and is left out of loops.';

function checkClass(cls: PyClass, report: Report): void {
  if (!cls.inherits('enum.Enum')) return;
  const [repeat, first, missing] = repeatInRun(cls) ?? [];
  if (repeat?.binding && first) {
    report({
      node: repeat.binding.node,
      harm: 'shown',
      message: `\`${repeat.name}\` has the value of \`${first.name}\`, so it is just another name for it; did you mean ${missing}?`,
      related: [evidence(first, 'The same value')],
      why: WHY,
    });
  }
  for (const statement of cls.node.body.statements) {
    if (
      statement.kind !== 'Assign' ||
      statement.value?.kind !== 'Call' ||
      knownName(cls.program, statement.value.callee) !== 'enum.auto'
    ) {
      continue;
    }
    const names = statement.targets.map((target) => excerpt(target));
    if (names.length < 2) continue;
    report({
      node: statement.value,
      harm: 'shown',
      // Two names are often an alias; a longer row is meant to be counted.
      looksMeant: names.length === 2 && cls.node.body.statements.length > 1,
      message: `This one \`auto()\` gives ${listOf(names)} the same value, so they are a single member.`,
      why: WHY,
    });
  }
  const record = recordOf(cls);
  const { decorator } = record ?? {};
  const keepsIdentity =
    cls.members.has('__eq__') || (decorator?.kind === 'Call' && argumentOf(decorator, -1, 'eq'));
  const hasData = [...allFields(cls).values()].some(({ hasDefault }) => !hasDefault);
  if (record?.flavour !== 'dataclass' || !decorator || keepsIdentity || hasData) return;
  report({
    node: decorator,
    harm: 'shown',
    message: `\`@dataclass\` makes all members of \`${cls.name}\` equal to one another.`,
    why: '`@dataclass` writes an `__eq__` that compares the fields. The members of an enum differ in none of those.',
  });
}

/** A member of an enum whose number repeats another's, just where a run of numbers has a hole. */
function repeatInRun(cls: PyClass): readonly [repeat: Member, first: Member, missing: number] | undefined {
  const members = [...cls.members.values()].filter(isEnumMember);
  const numbers = members.map(({ value }) => numberValue(value) ?? NaN);
  return findMap(members.entries(), ([index, member]) => {
    const [before = NaN, own = NaN, after = NaN] = [index - 1, index, index + 1].map((at) => numbers[at]);
    const first = members[numbers.indexOf(own)];
    const isHole = after === before + 2 && !numbers.includes(before + 1);
    return isHole && first && first !== member && first.value !== member.value
      ? ([member, first, before + 1] as const)
      : undefined;
  });
}
