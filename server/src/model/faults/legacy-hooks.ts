import { lastName } from '../../syntax/walk';
import type { Member } from '../classes/members';
import type { PyClass } from '../classes/py-class';
import { returnedValues } from '../classes/returns';
import { LEGACY_HOOKS } from '../library/special-names';
import { isTestFile } from '../names/guards';
import { instanceOf } from '../objects/holdings';
import type { Doubt } from '../supply/doubts';
import { whoMayReshape } from '../supply/questions';
import { whoMayImplement } from './protocols';

/** A member that only Python 2 looked for, in a class that lacks its Python 3 form. */
export interface LegacyHook {
  readonly member: Member;
  readonly modern: string;
  readonly looksMeant: boolean;
  readonly doubts: Iterable<Doubt>;
}

export function legacyHooksOf(cls: PyClass): LegacyHook[] {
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
export function ignoredMetaclassOf(cls: PyClass): Member | undefined {
  const member = cls.members.get('__metaclass__');
  const name = member?.value && lastName(member.value);
  const hasIt =
    cls.ownMetaclass !== undefined || cls.knownMro.some(({ ownMetaclass }) => ownMetaclass?.name === name);
  return name && name !== 'type' && !hasIt ? member : undefined;
}
