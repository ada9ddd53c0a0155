// The one place that knows the ways in which an object can get a name.
import { callOf, lastName } from '../../syntax/walk';
import { classEffects, hasDraftInBody, isBeingWritten, unreadableMetaclass } from '../classes/class-effects';
import { evaluate } from '../classes/evaluate';
import { frameworkOf, mayHaveUnread } from '../classes/framework-classes';
import { standardClass } from '../classes/hierarchy';
import { slotsOf } from '../classes/members';
import {
  isVague,
  matchesName,
  type NamePattern,
  patternsOf,
  patternsOfWrite,
} from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { enclosingMethod } from '../classes/py-function';
import type { Value } from '../classes/values';
import { computedWrites, type Write } from '../classes/writes';
import { OPEN_CLASSES } from '../library/libraries';
import { isSpecialName, unmangle } from '../names/access';
import { bindingsOf } from '../names/resolution';
import { chained, only } from '../support/collections';
import { declaredDefinitions, isDeclared } from './declared';
import { descriptorDefinitions } from './descriptors';
import type { BlindSpot, PossibleDefinition } from './doubts';
import { frameworkDefinitions } from './framework-names';
import { outsideDefinitions } from './outside';

/** Who may give the name to just this class, or to its instances. Those that need the index come last. */
export function possibleDefinitionsOf(
  cls: PyClass,
  name: string,
  on?: 'class',
): Iterable<PossibleDefinition> {
  const all = chained(insideDefinitions(cls, name), outsideDefinitions(cls, name, on));
  return on ? only(all, (definition) => definition.on === on) : all;
}

/** Those of them that the class and its ancestors show. */
export function* insideDefinitions(cls: PyClass, name: string): Generator<PossibleDefinition> {
  yield* declaredDefinitions(cls, name);
  yield* shapersOf(cls, name);
  yield* hooksOf(cls);
  yield* descriptorDefinitions(cls, name);
  yield* computedInside(cls, name);
  yield* frameworkDefinitions(cls, name);
}

/** No class has it, so whatever may give it may give any. */
const UNHEARD_OF_NAME = 'an_unheard_of_name';

/** What may give the class's objects any attribute, so that a missing one cannot be told. Needs the index. */
export function blindSpotsOf(cls: PyClass): BlindSpot[] {
  const origins = [...insideDefinitions(cls, UNHEARD_OF_NAME)].flatMap(({ kind, origin }) =>
    origin && kind !== 'draft' && kind !== 'newer-python' ? [origin] : [],
  );
  return [...new Map(origins.map((origin) => [`${origin.kind} ${origin.name}`, origin])).values()];
}

/** What may have changed the class itself, beyond its readable body. */
export function* shapersOf(cls: PyClass, name: string): Generator<PossibleDefinition> {
  for (const ancestor of cls.mro) {
    if (!ancestor.isKnown) {
      if (mayHaveUnread(ancestor, name)) {
        yield { kind: 'unread-base', on: 'class', origin: { kind: 'base', name: ancestor.name } };
      }
      continue;
    }
    const { isOpaque, computed, unreadDecorator } = classEffects(ancestor);
    if (isBeingWritten(ancestor) || ancestor.module.hasBrokenWord(unmangle(name))) {
      yield { kind: 'draft', on: 'class' };
    }
    if (isOpaque) {
      const origin: BlindSpot = unreadDecorator
        ? { kind: 'decorator', name: lastName(unreadDecorator) ?? '…' }
        : computedBy(ancestor);
      yield { kind: hasDraftInBody(ancestor) ? 'draft' : 'unread-code', on: 'class', replaces: true, origin };
    }
    yield* computedDefinitions(computed, name, { on: 'class', replaces: true });
    // Computed slots are descriptors of the class.
    if (slotsOf(ancestor) === 'unknown') {
      yield { kind: 'any-name', on: 'class', origin: computedBy(ancestor) };
    }
    if (isSketched(ancestor) && (!frameworkOf(ancestor) || isSpecialName(name))) {
      const isPublic = ancestor.table && !name.startsWith('_');
      yield {
        kind: isPublic ? 'newer-python' : 'stub',
        on: 'class',
        origin: { kind: 'base', name: ancestor.name },
      };
    }
    if (differsByPlatform(ancestor, name)) yield { kind: 'unread-base', on: 'class', replaces: true };
  }
  const unread = unreadableMetaclass(cls);
  if (!unread) return;
  // A framework's metaclass turns the values in the body into something else, and leaves the methods alone.
  const isUnderstood = cls.metaclasses.every((metaclass) => metaclass.isKnown && frameworkOf(metaclass));
  const member = cls.find(name);
  if (!isUnderstood || (member && !member.fn)) {
    yield {
      kind: 'unread-code',
      on: 'class',
      replaces: true,
      origin: { kind: 'metaclass', name: unread.name },
    };
  }
}

function computedBy({ name }: PyClass): BlindSpot {
  return { kind: 'computed', name };
}

/** Whether the class inherits the name, or might, from a base that another platform has in the place of ours. */
function differsByPlatform({ bases, members }: PyClass, name: string): boolean {
  const mayHave = (other: Value): boolean =>
    other.kind !== 'class' || other.cls.hasUnknownBase || isDeclared(other.cls, name);
  return bases.some(({ alternatives }) => alternatives?.some(mayHave)) && !members.has(name);
}

const FULLY_KNOWN_TABLES = /^(?:builtins|abc|typing|collections|enum)\./;

/** Whether we know the class from a stub or from the table only, which may lack names of other versions. */
export function isSketched({ table, module, knownName }: PyClass): boolean {
  return module.isStub || (table !== undefined && !FULLY_KNOWN_TABLES.test(knownName));
}

/** What answers for any name on an instance. */
export function* hooksOf(cls: PyClass): Generator<PossibleDefinition> {
  for (const ancestor of cls.knownMro.filter((one) => !frameworkOf(one))) {
    const { scope, table, members } = ancestor;
    const hook = (name: string): PossibleDefinition => ({
      kind: 'hook',
      on: 'instance',
      replaces: name === '__getattribute__',
      node: scope.bindings.get(name)?.[0]?.node,
      origin: { kind: 'hook', name: `${ancestor.name}.${name}` },
    });
    if (scope.bindings.has('__getattribute__')) yield hook('__getattribute__');
    if (scope.bindings.has('__getattr__') || (table && members.has('__getattr__'))) yield hook('__getattr__');
    if (table?.setsComputedNames) yield { kind: 'any-name', on: 'instance', origin: computedBy(ancestor) };
  }
  if (cls.inherits(OPEN_CLASSES)) yield { kind: 'library', on: 'instance' };
}

export function computedDefinitions(
  patterns: Iterable<NamePattern>,
  name: string,
  how: Omit<PossibleDefinition, 'kind'>,
): PossibleDefinition[] {
  return [...patterns]
    .filter((pattern) => matchesName(pattern, name))
    .map((pattern) => ({
      ...how,
      kind: isVague(pattern) ? 'any-name' : 'computed-name',
      // Whoever stores any name on an instance stores data, and hardly a method.
      replaces: how.replaces ?? (how.on === 'class' || !isVague(pattern)),
    }));
}

function* computedInside(cls: PyClass, name: string): Generator<PossibleDefinition> {
  const { program } = cls;
  for (const ancestor of cls.knownMro) {
    for (const write of frameworkOf(ancestor) ? [] : computedWrites(ancestor)) {
      const { node, object, value } = write;
      const changesClass = node.kind === 'Attribute' && node.name === '__class__';
      const on = changesClass || evaluate(program, object).kind === 'class' ? 'class' : 'instance';
      const copiesMembers = value?.kind === 'Call' && lastName(value) === 'getattr';
      const patterns = namesPassedTo(program, write) ?? patternsOfWrite(program, write);
      yield* computedDefinitions(patterns, name, {
        on,
        node,
        replaces: copiesMembers || undefined,
        origin: computedBy(ancestor),
      });
    }
  }
}

/** For a private helper like `_store(self, key, value)`: the names that it is called with. Needs the index. */
function namesPassedTo(program: Program, { node, key }: Write): NamePattern[] | undefined {
  const method = enclosingMethod(program, node);
  const [binding, ...others] = key?.kind === 'Name' ? bindingsOf(key) : [];
  const position = method?.node.parameters.findIndex((parameter) => parameter === binding?.node) ?? -1;
  if (!method || position < 1 || others.length > 0 || !/^_[^_]/.test(method.name)) return undefined;
  const mentions = program.mentionsOf(method.name);
  return mentions.length > 0
    ? mentions.flatMap((mention) => patternsOf(program, callOf(mention)?.args[position - 1]))
    : undefined;
}

/** What the metaclass gives the class as an object, which its instances do not see. */
export function* metaclassDefinitions(cls: PyClass, name: string): Generator<PossibleDefinition> {
  const metaclasses = cls.knownMro.flatMap(({ ownMetaclass }) => ownMetaclass ?? []);
  for (const metaclass of [...metaclasses, standardClass(cls.program, 'builtins.type')]) {
    if (!metaclass?.isKnown) yield { kind: 'unread-code', on: 'class' };
    else if (isDeclared(metaclass, name)) yield { kind: 'metaclass', on: 'class' };
    else if (metaclass.find('__getattr__')) yield { kind: 'hook', on: 'class' };
  }
}
