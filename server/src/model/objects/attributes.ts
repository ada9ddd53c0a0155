import type { Attribute, Expression } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import { writeOfName } from '../classes/by-name';
import { attributeOfModule } from '../classes/imports';
import type { Member } from '../classes/members';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { allSubclasses, relativesOf } from '../classes/subclasses';
import { classWrites, inheritedWrites, isSetOnInstance, type Write } from '../classes/writes';
import { storedName, unmangle } from '../names/access';
import { enclosingClassDef, enclosingDef, moduleOf } from '../names/scope';
import { cached, findMap, joined, mapDefined, memoized } from '../support/collections';
import { MAX_WRITES } from '../support/limits';
import { declaredBy, isBareQualifier } from './annotations';
import { byReceiver } from './by-receiver';
import {
  atBest,
  either,
  filledAt,
  follow,
  type Held,
  type Holdings,
  instanceOf,
  just,
  moved,
  NOTHING,
  outOfContext,
  type Place,
  union,
  UNTOLD,
} from './holdings';
import { holdingsOf, isOfClass, mayBeOf, named } from './infer';
import { narrowed } from './narrowing';
import { query } from './queries';
import { resultOfMember } from './results';
import { heldByBinding, heldByGlobal, receivedBy } from './variables';

const places = memoized<PyClass, Map<string, Place>>(() => new Map());

function placeOf(object: Place['object'], name: string): Place {
  return cached(places(object.cls), `${object.kind} ${object.exact} ${name}`, (): Place => ({
    kind: 'place',
    object,
    name,
  }));
}

export function heldByAttribute(program: Program, node: Attribute): Holdings {
  const name = storedName(node);
  const held = follow(holdingsOf(program, node.object), (object) => attributeOfObject(program, object, name));
  return narrowed(program, node, held);
}

export function attributeOfObject(program: Program, object: Held, name: string): Holdings {
  const { thing } = object;
  if (thing.kind === 'module' || thing.kind === 'library') {
    const value = named(attributeOfModule(program, thing, name));
    return value ?? (thing.kind === 'module' ? heldByGlobal(program, program.load(thing.ref), name) : UNTOLD);
  }
  if (!isOfClass(thing)) return UNTOLD;
  const { cls, kind, exact } = thing;
  if (name === '__class__') {
    return kind === 'instance'
      ? just({ kind: 'class', cls, exact }, object.trail, object.ofReceiver)
      : UNTOLD;
  }
  const member = cls.find(name);
  if (member && isEnumMember(member)) {
    return just(instanceOf(cls, true), { how: 'made', node: member.binding?.node ?? cls.node });
  }
  const fn = member?.fn;
  if (member && fn && (fn.kind === 'getter' || fn.kind === 'computed')) {
    const isRead =
      kind === 'instance' ? !isSetOnInstance(cls, name) || fn.kind === 'getter' : fn.takes === 'class';
    return isRead ? resultOfMember(program, member, object) : UNTOLD;
  }
  if (member && (fn ?? member.owner.table)) {
    return member.isMethod && !isSetOnInstance(cls, name)
      ? just({ kind: 'method', member, receiver: object })
      : UNTOLD;
  }
  const held = heldByPlace(program, placeOf(thing, name));
  return object.ofReceiver ? held : outOfContext(held);
}

export function isEnumMember({ owner, name, value, kind }: Member): boolean {
  if (!value || name.startsWith('_') || !owner.inherits('enum.Enum')) return false;
  return kind === 'data' || (kind === 'unknown' && (value.kind === 'Name' || lastName(value) === 'auto'));
}

const heldByPlace = query('far', (program: Program, place: Place): Holdings => {
  const { object, name } = place;
  const { cls } = object;
  const annotation = annotationOf(place);
  if (cls.isDeclarative || cls.isMetaclass) return UNTOLD;
  if (annotation) {
    const declared = declaredBy(program, annotation);
    if (isBelied(place, declared)) return UNTOLD;
    return withoutDescriptors(moved(declared, { how: 'stored', node: annotation, name, place }));
  }
  const own = either(heldByClasses(program, place, [cls]), heldByWrites(program, place, writesInside(place)));
  // Only now is it worth reading other files. Most attributes end here.
  if (own === UNTOLD || (own.held.length === 0 && cls.hasUnknownBase)) return UNTOLD;
  const subclasses = object.exact ? [] : allSubclasses(cls).filter(({ members }) => members.has(name));
  const all = either(either(own, heldByClasses(program, place, subclasses)), heldFromOutside(program, place));
  if (own === NOTHING && all.held.length === 0 && writesInside(place).length === 0) return UNTOLD;
  return filledAt(atBest(mayBeSetUnseen(place) ? 'partial' : 'complete', all), place);
});

/** As in `join: str`, where every subclass stores a function that gives a `str`. */
function isBelied({ object, name }: Place, { held }: Holdings): boolean {
  if (
    object.exact ||
    held[0]?.thing.kind !== 'data' ||
    object.cls.find(name) ||
    isSetOnInstance(object.cls, name)
  ) {
    return false;
  }
  return allSubclasses(object.cls).some(({ members }) => (members.get(name)?.kind ?? 'data') !== 'data');
}

/** A hook may store another value. An unread base may set the name too, but hardly one that `__init__` makes. */
function mayBeSetUnseen(place: Place): boolean {
  const { cls } = place.object;
  const hook = cls.find('__setattr__')?.fn;
  if (hook?.module.origin === 'own') return true;
  return (
    cls.hasUnknownBase && !writesInside(place).some(({ node }) => enclosingDef(node)?.name === '__init__')
  );
}

function annotationOf({ object: { cls, kind }, name }: Place): Expression | undefined {
  const inBodies = cls.knownMro.map(({ scope }) => scope.annotated?.get(unmangle(name)));
  const inMethods = kind === 'instance' ? inheritedWrites(cls, name).map(({ node }) => node) : [];
  return findMap([...inBodies, ...inMethods], (target) => {
    const annotation = target?.parent?.kind === 'Assign' ? target.parent.annotation : undefined;
    return annotation && !isBareQualifier(annotation) ? annotation : undefined;
  });
}

/** Reading a descriptor gives something else than the descriptor. */
function withoutDescriptors(holdings: Holdings): Holdings {
  const mayBeOne = ({ thing }: Held): boolean =>
    thing.kind === 'instance' && thing.cls.find('__get__') !== undefined;
  return holdings.held.some(mayBeOne) ? UNTOLD : holdings;
}

/** What the bodies of these classes give the name. */
function heldByClasses(program: Program, place: Place, classes: readonly PyClass[]): Holdings {
  const { name, object } = place;
  return union(classes, (cls) => {
    const member = cls.find(name);
    if (!member || member.kind === 'slot') return NOTHING;
    const isAsWritten = member.kind === 'class' || member.kind === 'data' || member.kind === 'unknown';
    if (!isAsWritten || member.owner.module.origin !== 'own' || member.bindings.length === 0) return UNTOLD;
    const held = union(member.bindings, (binding) =>
      moved(heldByBinding(program, binding), { how: 'stored', node: binding.node, name, place }),
    );
    const isPlain = ({ thing }: Held): boolean =>
      thing.kind === 'instance'
        ? thing.cls.lookup('__get__').state === 'absent'
        : !/^(?:function|foreign|library)$/.test(thing.kind);
    if (!held.held.every(isPlain)) return UNTOLD;
    // A metaclass may replace the value, and a base's value may be there only for subclasses to replace.
    const mayBeReplaced = cls.metaclasses.length > 0 || cls.hasUnknownBase || !object.exact;
    return atBest(
      mayBeReplaced && held.held.some(({ thing }) => isOfClass(thing)) ? 'partial' : 'complete',
      held,
    );
  });
}

function writesInside({ object: { cls, kind }, name }: Place): readonly Write[] {
  const onClass = joined(mapDefined(cls.knownMro, (ancestor) => classWrites(ancestor).get(name)));
  return kind === 'instance' ? [...inheritedWrites(cls, name), ...onClass] : onClass;
}

function heldByWrites(program: Program, place: Place, writes: readonly Write[]): Holdings {
  if (writes.length > MAX_WRITES) return UNTOLD;
  return union(writes, ({ node, value }) => {
    if (moduleOf(node).origin !== 'own') return UNTOLD;
    const given = value
      ? holdingsOf(program, value)
      : node.kind === 'Attribute'
        ? receivedBy(program, node)
        : UNTOLD;
    const stored = moved(given, { how: 'stored', node, name: place.name, place });
    // What is passed to a parent may be meant for another of its subclasses.
    return enclosingClassDef(node) === place.object.cls.node ? stored : outOfContext(stored);
  });
}

const writesByReceiver = byReceiver({ form: 'write', limit: MAX_WRITES, itemOf: writeOfName });

/** What other classes' methods and code outside any class assign. */
function heldFromOutside(program: Program, place: Place): Holdings {
  const { object, name } = place;
  const writes = writesByReceiver(program, name);
  if (!writes.others) return atBest('partial', NOTHING);
  const inside = new Set(writesInside(place).map(({ node }) => node));
  const others = [...writes.others, ...(object.exact ? [] : writes.on(relativesOf(object.cls)))].filter(
    ({ node }) => !inside.has(node),
  );
  if (others.length > MAX_WRITES) return atBest('partial', NOTHING);
  return union(others, (write) => {
    const reaches = mayBeOf(program, write.object, object.cls);
    if (reaches === 'yes') return heldByWrites(program, place, [write]);
    return reaches === 'no' ? NOTHING : atBest('partial', NOTHING);
  });
}
