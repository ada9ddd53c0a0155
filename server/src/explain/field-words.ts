// The fields of a dataclass and its kin, where a line of the class body declares what each instance gets.
import { allFields, recordOf } from '../model/classes/records';
import { type AttributeFacts, ownValue, settersAmong } from './attribute-facts';
import { isFilledUnseen } from './members';
import { type Names, sentences } from './names';

export function fieldWords(facts: AttributeFacts, names: Names): string {
  const { cls, name, declaration, onInstance } = facts;
  const setters = settersAmong(onInstance);
  const field = allFields(cls).get(name);
  if (field?.parameter && !field.isStored && setters.length === 0) {
    return `${names.markup.strong('Parameter of the constructor')}: it is passed on to ${names.code('__post_init__')}, and not stored.`;
  }
  const node = field?.node ?? declaration;
  const isStored = isFilledUnseen(cls) || ownValue(facts) === 'always';
  return sentences(
    `${names.markup.strong('Instance attribute')}: a field of ${names.ofSites(node ? [node] : [])}.`,
    isStored ? 'The constructor stores it on each instance.' : 'The constructor does not always store it.',
    setters.length > 0 && `${isStored ? 'Also set' : 'It is set'} in ${names.ofSites(setters)}.`,
  );
}

export function fieldWordsThroughClass(facts: AttributeFacts, names: Names): string {
  const { cls, name, member } = facts;
  const field = allFields(cls).get(name);
  const record = field && recordOf(field.owner);
  const keepsDefault = member && field?.sharedDefault && record?.flavour === 'dataclass' && !record.hasSlots;
  return sentences(fieldWords(facts, names), keepsDefault && 'Through the class you get its default.');
}
