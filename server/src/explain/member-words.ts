// What a read gets from an entry of a class's namespace.
import { frameworkRoleOf } from '../model/classes/declared-fields';
import type { Member } from '../model/classes/members';
import { containerType } from '../model/classes/natures';
import type { PyClass } from '../model/classes/py-class';
import { descriptorClass, isCachedProperty } from './members';
import type { Names } from './names';

/** Whether the name stands after an instance or after a class. */
export type Through = 'instance' | 'class';

const FRAMEWORK_WORDS: Record<NonNullable<ReturnType<typeof frameworkRoleOf>>, Record<Through, string>> = {
  'model field': {
    instance: 'Each instance has its own value, which Django loads from the database and saves there.',
    class: 'Through the class you get the field’s description, not a value. Each instance has its own value.',
  },
  'many-to-many field': {
    instance: 'It gives a manager for the rows that are related to this instance.',
    class: 'Through the class you get the relation’s description. Each instance has its own related rows.',
  },
  manager: {
    instance: 'Django gives it through the class only, not through an instance.',
    class: 'It makes queries for the rows of this model.',
  },
  'form field': {
    instance: 'The framework takes it out of the class. Each instance has its own copy, in `self.fields`.',
    class: 'The framework takes it out of the class. Each instance has its own copy, in `self.fields`.',
  },
  'mapped attribute': {
    instance: 'In a mapped class, each instance has its own value, which SQLAlchemy loads and saves.',
    class:
      'In a mapped class, this stands for the column or relation in a query. Each instance has its own value.',
  },
};

export function frameworkWords(member: Member, cls: PyClass, through: Through): string | undefined {
  const role = frameworkRoleOf(member, cls);
  return role && FRAMEWORK_WORDS[role][through];
}

/** `sharers` names the instances that read the class's value. */
export function natureOf(
  member: Member,
  through: Through,
  sharers: string,
  names: Names,
): string | undefined {
  const onClass = through === 'class';
  switch (member.kind) {
    case 'method':
      return onClass
        ? 'Through the class it is a plain function, so the caller passes the instance as the first argument.'
        : 'The instance arrives as its first parameter.';
    case 'classmethod':
      return 'The class arrives as its first parameter.';
    case 'staticmethod':
      return 'It receives neither the instance nor the class.';
    case 'property':
      return onClass
        ? 'Through the class you get the property itself: its getter does not run.'
        : 'Each read runs its getter.';
    case 'slot':
      return `${onClass ? 'The class holds no value for it. ' : ''}Each instance has its own value.`;
    case 'descriptor':
      return descriptorWords(member, through, names);
    default:
      return valueWords(member, sharers);
  }
}

function descriptorWords(member: Member, through: Through, names: Names): string {
  if (isCachedProperty(member)) {
    return through === 'class'
      ? 'Through the class you get the cached property itself: its method does not run.'
      : 'The first read runs its method and stores the result on the instance, where later reads find it.';
  }
  const getter = descriptorClass(member)?.lookup('__get__');
  if (getter?.state === 'absent') return 'It steps in when the name is assigned, but not when it is read.';
  const code = getter?.state === 'found' ? names.ofMember(getter.member) : names.code('__get__');
  return `Reading it runs ${code}, which decides what you get.`;
}

function valueWords({ kind, fn, value, owner }: Member, sharers: string): string | undefined {
  if (fn) return 'What its decorator makes of it is unknown.';
  if (owner.isDeclarative || (!value && kind !== 'unknown')) return undefined;
  const container = value && containerType(owner.program, value);
  if (container) return `One ${container}, shared by ${sharers}.`;
  if (kind === 'unknown') {
    return `Shared by ${sharers}, unless it is a descriptor: an object that computes each read, as a property does.`;
  }
  const isAtMercy = value?.kind === 'Call' && kind === 'data' && owner.metaclasses.length > 0;
  return `Shared by ${sharers}${isAtMercy ? ', unless the metaclass puts something else in its place' : ''}.`;
}
