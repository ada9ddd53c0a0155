import { numberValue } from '../../syntax/expressions';
import { argumentOf } from '../../syntax/walk';
import type { Member } from '../classes/members';
import type { PyClass } from '../classes/py-class';
import { allFields, type Field, recordOf } from '../classes/records';
import { isPositional, signatureOfMember } from '../classes/signature';
import { referencesTo } from '../classes/subclasses';
import { ownInitializer } from '../construction/initializers';
import { constructionOf } from '../construction/trace';
import { isEnumMember } from '../objects/attributes';
import type { Doubt } from '../supply/doubts';
import { findMap } from '../support/collections';

/** A required field and the one with a default that stands before it in the constructor. */
export function misorderedFieldsOf(cls: PyClass): readonly [required: Field, optional: Field] | undefined {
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
export function differentlyFrozenParentOf(cls: PyClass): PyClass | undefined {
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

/** Who may make a dataclass of the class, other than a decorator that we can read? Needs the index. */
export function* whoMayMakeDataclass(cls: PyClass): Generator<Doubt> {
  if (cls.node.decorators.length > 0 && !recordOf(cls)) yield { kind: 'unread-code' };
  if (cls.hasUnknownBase || cls.metaclasses.length > 0) yield { kind: 'unread-base' };
  if (cls.findInherited('__init_subclass__')?.fn) yield { kind: 'hook' };
  const isHandedOn = referencesTo(cls).some(
    (reference) => reference.parent?.kind === 'Call' && reference.parent.args[0] === reference,
  );
  if (isHandedOn) yield { kind: 'unread-code' };
}

/** The inherited field whose default the constructor stores over this plain class attribute. */
export function fieldHiding(member: Member): Field | undefined {
  const { owner, name, value } = member;
  const field = value && !owner.scope.annotated?.has(name) ? allFields(owner).get(name) : undefined;
  if (
    !field ||
    field.owner === owner ||
    recordOf(field.owner)?.flavour !== 'dataclass' ||
    member.kind !== 'data'
  ) {
    return undefined;
  }
  const stores = constructionOf(owner).events.filter((event) => event.type === 'set' && event.name === name);
  const isStored =
    field.parameter !== undefined && field.hasDefault && stores.length === 1 && !ownInitializer(owner)?.fn;
  return isStored && owner.find('__init__')?.fn === undefined ? field : undefined;
}

/** A member of an enum whose number repeats another's, just where a run of numbers has a hole. */
export function repeatInRun(
  cls: PyClass,
): readonly [repeat: Member, first: Member, missing: number] | undefined {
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
