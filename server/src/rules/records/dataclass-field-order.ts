import { type Fix, manualFix, unsafeFix } from '../../edits/fix';
import { cutStatement, insertBefore } from '../../edits/statements';
import type { PyClass } from '../../model/classes/py-class';
import { allFields, type Field, recordOf } from '../../model/classes/records';
import { isPositional, signatureOfMember } from '../../model/classes/signature';
import { allSubclasses, instantiationsOf } from '../../model/classes/subclasses';
import type { Call } from '../../syntax/ast';
import { argumentOf, blockOf, isDocstring, statementOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence, nameApart } from '../wording';

export const dataclassFieldOrder: Rule = {
  name: 'dataclass-field-order',
  family: 'records',
  summary: 'A required field follows one with a default, or frozen and unfrozen dataclasses are mixed.',
  docs: {
    whatItDoes: `**Error:** in a dataclass, an attrs class or a \`NamedTuple\`, a field without a default comes after one with a default, an inherited
one too; or a frozen dataclass inherits from one that is not, or the other way round.

Fields that are \`kw_only\`, \`init=False\` or \`ClassVar\` may stand anywhere.`,
    why: `The fields become the parameters of \`__init__\`, the parents' first. As in any function, a required parameter cannot follow an
optional one, so Python refuses to create the class.`,
    example: `from dataclasses import dataclass


@dataclass
class Parcel:
    weight: int = 1
    address: str
`,
    useInstead: `from dataclasses import dataclass


@dataclass
class Parcel:
    address: str
    weight: int = 1
`,
    fixes:
      'Move the field up (unsafe), where both are in one class. That is manual where a call relies on the written order.',
    whenToIgnore: 'When the decorator is not the standard one.',
  },
  checks: { class: checkClass },
};

function checkClass(cls: PyClass, report: Report): void {
  const record = recordOf(cls);
  if (!record) return;
  const [required, optional] = misorderedFieldsOf(cls) ?? [];
  if (required && optional) {
    const isOwn = optional.owner === cls && required.owner === cls;
    report({
      node: [required, optional].find(({ owner }) => owner === cls)?.node ?? cls.node,
      harm: 'raises',
      message: `\`${required.name}\` has no default but comes after \`${optional.owner === cls ? '' : `${optional.owner.name}.`}${optional.name}\`, which has one, so Python cannot create \`${cls.name}\`.`,
      related: [evidence(optional.node, 'Has a default')],
      raises: `${record.flavour === 'attrs' ? 'ValueError' : 'TypeError'}: non-default argument '${required.name}' follows default argument`,
      why: "The fields become the parameters of the constructor, in their order and the parents' first. As in any function, a required parameter cannot follow an optional one.",
      fixes: () => (isOwn ? [moveUp(required, optional)] : []),
    });
  }
  const parent = differentlyFrozenParentOf(cls);
  if (!parent || !record.decorator) return;
  const [own, other] = record.isFrozen ? ['is frozen', 'is not'] : ['is not frozen', 'is'];
  report({
    node: record.decorator,
    harm: 'raises',
    message: `\`${cls.name}\` ${own} but its parent \`${nameApart(parent, cls)}\` ${other}, so Python cannot create it.`,
    related: [evidence(recordOf(parent)?.decorator, 'The parent')],
    raises: 'TypeError: cannot mix frozen and non-frozen dataclasses',
    why: 'Code that is written for the parent counts on whether its objects can change, so all dataclasses of one family must agree on that.',
  });
}

function moveUp(required: Field, optional: Field): Fix | undefined {
  const [statement, target] = [statementOf(required.node), statementOf(optional.node)];
  const { statements } = blockOf(statement);
  // A docstring below a field belongs to it.
  if (statement.parent !== target.parent || isDocstring(statements[statements.indexOf(statement) + 1])) {
    return undefined;
  }
  const { edit, lines } = cutStatement(statement, required.owner.module.source(statement));
  // A call that gives the fields in their written order would then fill the wrong ones.
  const place = [...allFields(required.owner).keys()].indexOf(required.name);
  const keepsWrittenOrder = ({ args }: Call): boolean => {
    const given = args.filter(({ kind }) => kind !== 'Keyword');
    return given.length > place || given.some(({ kind }) => kind === 'Starred');
  };
  const fix = [required.owner, ...allSubclasses(required.owner)]
    .flatMap((cls) => instantiationsOf(cls))
    .some(keepsWrittenOrder)
    ? manualFix
    : unsafeFix;
  return fix(`Move ${required.name} above ${optional.name}`, insertBefore(target, lines), edit);
}

/** A required field and the one with a default that stands before it in the constructor. */
function misorderedFieldsOf(cls: PyClass): readonly [required: Field, optional: Field] | undefined {
  const generates = recordOf(cls)?.generates;
  const constructor = generates && cls.members.get(generates);
  const parameters = (constructor && signatureOfMember(constructor))?.slice(1).filter(isPositional) ?? [];
  const optional = parameters.findIndex(({ hasDefault }) => hasDefault);
  const required =
    optional < 0 ? undefined : parameters.slice(optional).find(({ hasDefault }) => !hasDefault);
  const fieldOf = (name: string | undefined): Field | undefined =>
    [...allFields(cls).values()].find(({ parameter }) => parameter === name);
  const [late, early] = required ? [fieldOf(required.name), fieldOf(parameters[optional]?.name)] : [];
  return late && early && !cls.knownBases.some(misorderedFieldsOf) ? [late, early] : undefined;
}

/** The dataclass among the ancestors that is frozen where this one is not, or the other way round. */
function differentlyFrozenParentOf(cls: PyClass): PyClass | undefined {
  const isFrozen = (one: PyClass): boolean | undefined => {
    const record = recordOf(one);
    const option =
      record?.decorator?.kind === 'Call' ? argumentOf(record.decorator, -1, 'frozen') : undefined;
    const isPlain =
      record?.flavour === 'dataclass' && record.isUnderstood && (!option || option.kind === 'Constant');
    return isPlain ? record.isFrozen : undefined;
  };
  const own = isFrozen(cls);
  const parents = own === undefined ? [] : cls.knownMro.slice(1).filter((one) => recordOf(one));
  const other = parents.find((one) => isFrozen(one) === !own);
  return parents.every((one) => isFrozen(one) === !own) ? other : undefined;
}
