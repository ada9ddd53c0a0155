import { insert, unsafeFix } from '../../edits/fix';
import type { PyClass } from '../../model/classes/py-class';
import { allFields, recordOf } from '../../model/classes/records';
import { isDeclared } from '../../model/definitions/declared';
import { whoMayDefineOnClass } from '../../model/definitions/questions';
import { SELF_MATCHING } from '../../model/library/special-names';
import type { ImplicitCallOnObject } from '../../model/objects/implicit-calls';
import { only } from '../../model/support/collections';
import type { Expression } from '../../syntax/ast';
import type { Report, Rule } from '../rule';
import { counted, evidence } from '../wording';

export const classPatternMismatch: Rule = {
  name: 'class-pattern-mismatch',
  family: 'special-methods',
  summary: 'A `case` pattern has more positional parts than its class allows.',
  knownAs: ['too-many-positional-sub-patterns', 'E1903'],
  docs: {
    whatItDoes: `**Error:** \`case Move(steps)\`, where the class has no \`__match_args__\` or a shorter one. Dataclasses and named tuples get
theirs from their fields.`,
    why: `A class pattern looks like a call of the constructor, but Python never consults \`__init__\` for it. It takes the order of the
attributes from \`__match_args__\`, and without that accepts only keywords.`,
    example: `class Move:
    def __init__(self, steps):
        self.steps = steps


match Move(2):
    case Move(steps):
        print(steps)
`,
    useInstead: `class Move:
    def __init__(self, steps):
        self.steps = steps


match Move(2):
    case Move(steps=steps):
        print(steps)
`,
    fixes: 'Match by keyword (unsafe), where `__init__` stores its parameters under their own names.',
    whenToIgnore: 'When `__match_args__` is added at run time.',
  },
  checks: { implicitCall: checkPattern },
};

function checkPattern({ kind, node, inferred }: ImplicitCallOnObject, report: Report): void {
  if (kind !== 'pattern' || inferred.kind !== 'class') return;
  const { cls } = inferred;
  const parts = positionalPatternsAfter(node);
  const allowed = parts.length > 0 ? positionalPatternLimit(cls) : undefined;
  if (allowed === undefined || parts.length <= allowed) return;
  const names =
    cls
      .find('__init__')
      ?.fn?.node.parameters.slice(1, parts.length + 1)
      .map(({ name }) => name) ?? [];
  const areStored =
    allowed === 0 && names.length === parts.length && names.every((name) => isDeclared(cls, name));
  report({
    node,
    harm: 'raises',
    doubts: only(whoMayDefineOnClass(cls, '__match_args__'), (doubt) => doubt.kind !== 'member'),
    message: `\`${cls.name}\` ${allowed === 0 ? 'has no `__match_args__`, so it takes no positional patterns' : `takes ${counted(allowed, 'positional pattern')}`}, but this \`case\` has ${parts.length}.`,
    related: [evidence(cls.find('__match_args__') ?? cls.node, 'The class')],
    raises: `TypeError: ${cls.name}() accepts ${allowed} positional sub-patterns (${parts.length} given)`,
    why: 'A class pattern looks like a call, but does not use `__init__`. Python takes the order of the attributes from `__match_args__`; a keyword needs no order.',
    fixes: () =>
      areStored
        ? [
            unsafeFix(
              'Match by keyword',
              parts.map((start, index) => insert(start, `${names[index]}=`)),
            ),
          ]
        : [],
  });
}

/** Where each positional part starts, of the pattern that names this class. */
function positionalPatternsAfter({ parent }: Expression): number[] {
  const parts = parent?.kind === 'Pattern' ? parent.parts : [];
  return parts.filter(({ kind }) => kind === 'Pattern').map(({ start }) => start);
}

/** How many positional patterns the class takes; undefined where that cannot be told. */
function positionalPatternLimit(cls: PyClass): number | undefined {
  for (const ancestor of cls.knownMro) {
    const own = ancestor.members.get('__match_args__');
    if (own) {
      const items = own.value?.kind === 'Collection' ? own.value.items : undefined;
      return items?.every(({ kind }) => kind === 'String') ? items.length : undefined;
    }
    if (recordOf(ancestor)) {
      return [...allFields(ancestor).values()].filter(({ isKeywordOnly }) => !isKeywordOnly).length;
    }
    if (SELF_MATCHING.test(ancestor.knownName)) return 1;
  }
  return 0;
}
