// The evidence that a name which an object lacks is a mistake, and not defined by something unseen.
import { attributesNamed } from '../../../model/classes/by-name';
import { patternsOfWrite } from '../../../model/classes/name-patterns';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import { allSubclasses, isIncompleteByDesign } from '../../../model/classes/subclasses';
import { computedWrites, instanceWrites } from '../../../model/classes/writes';
import type { Doubt } from '../../../model/definitions/doubts';
import { isSketched } from '../../../model/definitions/possible-definitions';
import { missingNames, whoMayDefine } from '../../../model/definitions/questions';
import { accessOf } from '../../../model/names/access';
import { isTestFile } from '../../../model/names/guards';
import { enclosingClassDef, moduleOf } from '../../../model/names/scope';
import { type AttributeUse, isOnReceiver } from '../../../model/objects/uses';
import { countUpTo, some } from '../../../model/support/collections';
import { isDistinctive, isReworded, isTypo, spellingDistance } from '../../../model/support/spelling';
import type { Attribute } from '../../../syntax/ast';
import { lastName } from '../../../syntax/walk';

/** `nearest` is the name that it may be a misspelling of. Needs the index. */
export function isEvidentlyMissing(use: AttributeUse, nearest: string | undefined): boolean {
  return (
    (nearest !== undefined && isTypoOf(use.cls, use.node.name, nearest)) || isStray(use) || isInOwnWords(use)
  );
}

const MAX_REPEATS_OF_A_TYPO = 2;

/** Whether the name is nearly `known`, and the project hardly has it anywhere else. Needs the index. */
function isTypoOf(cls: PyClass, name: string, known: string): boolean {
  const { program } = cls;
  const edits = spellingDistance(name, known);
  const [stem, knownStem] = [name, known].map((word) => word.replace(/^_+/, ''));
  // An unread base may have `setCursor` or `Close` beside the class's own `set_cursor` and `close`.
  const isSameWords = isReworded(name, known);
  if ((edits > 1 && !isSameWords) || (edits < 1 && stem !== knownStem && !isFullyRead(cls))) return false;
  if (name === `_${known}` && storesPrivately(cls)) return false;
  // The index is quicker than a search of every text.
  if (isCommon(attributesNamed(program, name))) return false;
  const countOf = (word: string): number => countOfWord(program, word);
  const isOnlyRead = isOnlyReadInOneFile(program, name);
  if (!isOnlyRead && countOf(name) > MAX_REPEATS_OF_A_TYPO) return false;
  if (isTypo(name, known)) return true;
  // The class sets the one and nothing reads it, while it reads the other and nothing sets it.
  const sets = instanceWrites(cls).get(known)?.length ?? 0;
  const isNeverRead =
    isOnlyRead &&
    sets > 0 &&
    countUpTo(sets + 1, attributesNamed(program, known)) === sets &&
    sets === countOf(known);
  if (isOnlyRead && (isNeverRead || (stem === knownStem && isFullyRead(cls)))) return true;
  // A lost `s` or underscore is a typo in a long name. But an unread base may have the `send` behind a class's `_send`.
  const isOwn = cls.knownMro.some(({ members, module }) => module.origin === 'own' && members.has(known));
  const isVariant =
    stem === knownStem
      ? isFullyRead(cls) || countOf(known) === 1
      : `${stem}s` === knownStem || stem === `${knownStem}s`;
  return isOwn && isOnlyRead && (isVariant || isSameWords) && /[^_]_[^_]/.test(name);
}

const MAX_STRAYS = 2;
const MIN_PLAIN_ATTRIBUTES = 4;

/** The class assigns what it reads in plain sight, but for this long name. One that is filled from data lacks many. */
function isStray(use: AttributeUse): boolean {
  const { cls, name } = use;
  if (!isOnReceiver(use) || !/_[a-z]/.test(name) || isTestFile(cls.module)) return false;
  const own = cls.knownMro.filter(({ module }) => module.origin === 'own');
  const mayComeByName = ({ kind }: Doubt): boolean =>
    /^(?:any-name|unread-code|escape)$/.test(kind) ||
    (kind === 'unseen-class' && allSubclasses(cls).length > 0);
  return (
    missingNames(cls).size <= MAX_STRAYS &&
    own.reduce((sum, one) => sum + instanceWrites(one).size, 0) >= MIN_PLAIN_ATTRIBUTES &&
    isOnlyReadIn(cls, name) &&
    !some(whoMayDefine(use), (doubt) => !mayComeByName(doubt))
  );
}

/** A long private name that occurs nowhere else, in the words of one of the class's own: a method that was renamed. */
function isInOwnWords(use: AttributeUse): boolean {
  const { cls, name } = use;
  if (!isOnReceiver(use) || !/^_[a-z]/.test(name) || !isDistinctive(name)) return false;
  const words = name.split('_').filter(Boolean);
  const sharesWords = (other: string): boolean =>
    other.startsWith('_') && other.split('_').filter((word) => words.includes(word)).length > 1;
  const overrides = (other: string): boolean =>
    cls.members.get(other)?.fn?.scope.calls.some((call) => lastName(call) === 'super') === true;
  return (
    [...cls.members.keys()].some((other) => sharesWords(other) && !overrides(other)) &&
    !isIncompleteByDesign(cls) &&
    isOnlyReadIn(cls, name)
  );
}

function isOnlyReadIn({ program, node }: PyClass, name: string): boolean {
  return (
    !some(attributesNamed(program, name), (use) => enclosingClassDef(use) !== node) &&
    isOnlyReadInOneFile(program, name)
  );
}

/** Not even a string or a comment in the project has the word. */
function isOnlyReadInOneFile(program: Program, name: string): boolean {
  if (isCommon(attributesNamed(program, name))) return false;
  const uses = [...attributesNamed(program, name)];
  return (
    areReadsInOneFile(uses) &&
    program.occurrencesOf(name).size === 1 &&
    countOfWord(program, name) === uses.length
  );
}

/** More uses than a typo has, and not just reads in one file. */
function isCommon(uses: Iterable<Attribute>): boolean {
  const seen: Attribute[] = [];
  return some(uses, (use) => seen.push(use) > MAX_REPEATS_OF_A_TYPO && !areReadsInOneFile(seen));
}

function areReadsInOneFile(uses: readonly Attribute[]): boolean {
  return uses.every((use) => accessOf(use) === 'read' && moduleOf(use) === moduleOf(uses[0] ?? use));
}

function countOfWord(program: Program, word: string): number {
  return [...program.occurrencesOf(word).values()].reduce((sum, count) => sum + count, 0);
}

function isFullyRead(cls: PyClass): boolean {
  return [cls, ...allSubclasses(cls)].every((one) => !one.hasUnknownBase && !one.knownMro.some(isSketched));
}

/** As in `setattr(self, "_" + field, value)`, where a property of each field's name reads it. */
function storesPrivately({ knownMro, program }: PyClass): boolean {
  return knownMro.flatMap(computedWrites).some((write) => patternsOfWrite(program, write).includes('_*'));
}
