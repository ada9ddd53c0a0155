import { countWhile } from './search';
import { HASH_BITS, hashOfWord } from './words';

/** What a word is where it stands. */
export enum Role {
  Attribute,
  /** An attribute that may be assigned to. */
  Target,
  /** Those two, where they stand on the `self` of a plain method. */
  OwnAttribute,
  OwnTarget,
  /** A string in a place where it may name an attribute. */
  Key,
  /** A plain or imported name that may mean a class or a function. */
  Name,
  /** A plain name that is called. */
  Callee,
  /** The name of a `def`. */
  Function,
  /** Listed besides for a name that is kept somewhere: as a base, under another name or in a dict. */
  KeptName,
  KeptAttribute,
  /** A name that an import binds, or its star. */
  Imported,
  /** The start of the module's name in an import. */
  Module,
}

const ROLES = 16;
/** With the hash and the role, this fills the 53 bits that a number holds exactly. */
const OFFSETS = 2 ** (53 - HASH_BITS) / ROLES;

/** Stands for a word in a role. Now and then, two words have the same. */
export type WordKey = number;

/** A file's words, sorted: each number is a key and an offset. It can be searched without parsing the file. */
export type WordList = Float64Array;

export function keysOfWord(word: string, roles: readonly Role[]): WordKey[] {
  const hash = hashOfWord(word);
  return roles.map((role) => hash * ROLES + role);
}

export function entryFor(text: string, start: number, end: number, role: Role): number {
  return (hashOfWord(text, start, end) * ROLES + role) * OFFSETS + start;
}

/** Where the words with these keys start, in rising order. The keys are those of one word. */
export function offsetsOf(list: WordList, keys: readonly WordKey[]): number[] {
  const firstKey = (keys[0] as WordKey) - roleOf(keys[0] as WordKey);
  const offsets: number[] = [];
  let isSorted = true;
  for (let at = countWhile(list.length, (index) => keyAt(list, index) < firstKey); at < list.length; at++) {
    const key = keyAt(list, at);
    if (key >= firstKey + ROLES) break;
    if (!keys.includes(key)) continue;
    const offset = ((list[at] as number) - key * OFFSETS) | 0;
    isSorted &&= offset > (offsets.at(-1) ?? -1);
    offsets.push(offset);
  }
  return isSorted ? offsets : offsets.sort((a, b) => a - b);
}

function roleOf(key: WordKey): Role {
  return key % ROLES;
}

function keyAt(list: WordList, index: number): WordKey {
  return ((list[index] as number) / OFFSETS) | 0;
}

/** The keys of the first list that the second lacks, each once. */
export function keysOnlyIn(list: WordList, other: WordList): WordKey[] {
  const keys: WordKey[] = [];
  let last = -1;
  for (let index = 0, at = 0; index < list.length; index++) {
    const key = keyAt(list, index);
    if (key === last) continue;
    last = key;
    const least = key * OFFSETS;
    while (at < other.length && (other[at] as number) < least) at++;
    if (at === other.length || (other[at] as number) >= least + OFFSETS) keys.push(key);
  }
  return keys;
}

/** Where the words in these roles start, in rising order. */
export function offsetsInRoles(list: WordList, roles: readonly Role[]): Int32Array {
  const offsets: number[] = [];
  for (let index = 0; index < list.length; index++) {
    const key = keyAt(list, index);
    if (roles.includes(roleOf(key))) offsets.push((list[index] as number) - key * OFFSETS);
  }
  return new Int32Array(offsets).sort();
}
