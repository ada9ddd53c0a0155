import type { Expression, FunctionDef, Node } from '../../syntax/ast';
import type { Member } from '../classes/members';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import {
  type ClassValue,
  dottedName,
  type InstanceValue,
  isSameValue,
  type LibraryValue,
  type Value,
} from '../classes/values';
import type { Binding } from '../names/scope';
import { MAX_CANDIDATES } from '../support/limits';
import type { DeclaredType } from './annotations';

/**
 * How much of the truth a set of objects is, from best to worst.
 * - `declared`: an annotation or a test says so.
 * - `in-sight`: each of them gets there on some path, but code that we do not see may bring others.
 * - `partial`: others are known to exist, or these may not get there at all.
 */
const EXTENTS = ['complete', 'declared', 'in-sight', 'partial', 'unknown'] as const;

export type Extent = (typeof EXTENTS)[number];

/** An attribute of the objects of one class. `placeOf` gives the same one each time, so that it can be a key. */
export interface Place {
  readonly kind: 'place';
  readonly object: Pick<InstanceValue | ClassValue, 'kind' | 'cls' | 'exact'>;
  readonly name: string;
}

/** Where a container's contents are told: what made it, what declares it, or a variable or attribute that it was in. */
export type Source =
  | Expression
  | FunctionDef
  | DeclaredType
  | Place
  | { readonly kind: 'variable'; readonly binding: Binding }
  | typeof UNSEEN_CHANGES;

/** Among the sources of a container that may be changed in ways that are not followed. */
export const UNSEEN_CHANGES = { kind: 'unseen' } as const;

/** `pair`: what `enumerate`, `zip` and `items` yield. `context`: the result of a `contextmanager`. */
export type ContainerType = 'list' | 'set' | 'dict' | 'tuple' | 'iterator' | 'pair' | 'context';

export interface Container {
  readonly kind: 'container';
  readonly type: ContainerType;
  readonly sources: readonly Source[];
}

export type Thing =
  | Exclude<Value, { kind: 'unknown' }>
  | Container
  | { readonly kind: 'method'; readonly member: Member; readonly receiver: Held }
  | { readonly kind: 'coroutine'; readonly fn: PyFunction; readonly receiver: Held | undefined }
  /** A number or a string; `type` is the name of its class, where that is plain. */
  | { readonly kind: 'data'; readonly type: string | undefined }
  /** What calling a library's class gives. */
  | { readonly kind: 'foreign'; readonly made: LibraryValue }
  | { readonly kind: 'none' };

// Moves and held objects are copied field by field here: V8 gives each spread object a hidden class of its own.

/** One move of an object on its way; `before` leads back to where it came from. */
export interface Move {
  /** `kept`: it lay in a container that `place` held, or else the module's variable `name`. */
  readonly how:
    'made' | 'declared' | 'recognised' | 'tested' | 'passed' | 'stored' | 'returned' | 'added' | 'kept';
  readonly node: Node;
  /** The parameter, attribute or function. */
  readonly name?: string;
  readonly place?: Place;
  readonly before?: Move;
}

export interface Held {
  readonly thing: Thing;
  readonly trail?: Move;
  /** It is the current method's own object or class, or was made from that class; so a caller knows it better. */
  readonly ofReceiver?: boolean;
}

/** What an expression may hold. With no objects and a known extent, nothing gets there. */
export interface Holdings {
  readonly held: readonly Held[];
  readonly extent: Extent;
}

export const NOTHING: Holdings = { held: [], extent: 'complete' };
export const UNTOLD: Holdings = { held: [], extent: 'unknown' };
export const NONE: Holdings = just({ kind: 'none' });

export function just(thing: Thing, trail?: Move, ofReceiver?: boolean): Holdings {
  return { held: [{ thing, trail, ofReceiver }], extent: 'complete' };
}

export function data(type?: string): Holdings {
  return just({ kind: 'data', type });
}

export function container(type: ContainerType, ...sources: Source[]): Holdings {
  return just({ kind: 'container', type, sources });
}

export function instanceOf(cls: PyClass, exact: boolean): InstanceValue {
  return { kind: 'instance', cls, exact, isReceiver: false };
}

export function isWithin({ extent }: Holdings, worst: Extent): boolean {
  return EXTENTS.indexOf(extent) <= EXTENTS.indexOf(worst);
}

export function atBest(extent: Extent, holdings: Holdings): Holdings {
  return holdings.extent !== extent && isWithin(holdings, extent)
    ? { held: holdings.held, extent }
    : holdings;
}

/** What the calls in sight bring need not be what this one object or call has. */
export function outOfContext(holdings: Holdings): Holdings {
  return holdings.extent === 'in-sight' ? atBest('partial', holdings) : holdings;
}

/** All that the parts may hold. It stops at the first that is unknown. */
export function union<Part>(parts: Iterable<Part>, holdingsOf: (part: Part) => Holdings): Holdings {
  let total = NOTHING;
  for (const part of parts) {
    total = either(total, holdingsOf(part));
    if (total === UNTOLD) break;
  }
  return total;
}

export function either(first: Holdings, second: Holdings): Holdings {
  if (first.extent === 'unknown' || second.extent === 'unknown') return UNTOLD;
  if (first === NOTHING) return second;
  const held = [...first.held];
  for (const one of second.held) {
    const index = held.findIndex(({ thing }) => isAlike(thing, one.thing));
    if (index < 0) held.push(one);
    else held[index] = merged(held[index] as Held, one);
  }
  return held.length > MAX_CANDIDATES ? UNTOLD : atBest(first.extent, { held, extent: second.extent });
}

export function withoutNone(holdings: Holdings): Holdings {
  const { held, extent } = holdings;
  return held.some(isNone) ? { held: held.filter((one) => !isNone(one)), extent } : holdings;
}

function isNone({ thing }: Held): boolean {
  return thing.kind === 'none';
}

/** Replaces each object by what follows from it. None is passed over: code tests for it before it goes on. */
export function follow(holdings: Holdings, next: (held: Held) => Holdings): Holdings {
  if (holdings.extent === 'unknown') return UNTOLD;
  const objects = withoutNone(holdings).held;
  // Where only None is seen, something unseen must bring the object.
  if (objects.length === 0 && holdings.held.length > 0) return UNTOLD;
  return atBest(holdings.extent, union(objects, next));
}

/** Notes a move on each object. Past it, no object is the current method's own. */
export function moved(holdings: Holdings, { how, node, name, place }: Move): Holdings {
  const held = holdings.held.map(({ thing, trail }) => ({
    thing: thing.kind === 'instance' && thing.isReceiver ? instanceOf(thing.cls, thing.exact) : thing,
    trail: { how, node, name, place, before: trail },
    ofReceiver: false,
  }));
  return held.length > 0 ? { held, extent: holdings.extent } : holdings;
}

/** Notes on each container that can change where else it may be filled. */
export function filledAt(holdings: Holdings, source: Source): Holdings {
  const isFillable = (thing: Thing): thing is Container =>
    thing.kind === 'container' && /^(?:list|set|dict)$/.test(thing.type) && !thing.sources.includes(source);
  if (!holdings.held.some(({ thing }) => isFillable(thing))) return holdings;
  const held = holdings.held.map((one) =>
    isFillable(one.thing) ? withSources(one, one.thing, [...one.thing.sources, source]) : one,
  );
  return { held, extent: holdings.extent };
}

function withSources({ trail, ofReceiver }: Held, { type }: Container, sources: readonly Source[]): Held {
  return { thing: { kind: 'container', type, sources }, trail, ofReceiver };
}

function merged(first: Held, second: Held): Held {
  const [a, b] = [first.thing, second.thing];
  if (a.kind === 'container' && b.kind === 'container') {
    return withSources(first, a, [...new Set([...a.sources, ...b.sources])]);
  }
  return first.ofReceiver && !second.ofReceiver ? second : first;
}

function isAlike(a: Thing, b: Thing): boolean {
  if (a.kind === 'container' || a.kind === 'data') return a.kind === b.kind && a.type === b.type;
  if (a.kind === 'none') return b.kind === 'none';
  if (a.kind === 'foreign') return b.kind === 'foreign' && dottedName(a.made) === dottedName(b.made);
  if (a.kind === 'function' || a.kind === 'coroutine') return a.kind === b.kind && a.fn === b.fn;
  if (a.kind === 'method') {
    return b.kind === 'method' && a.member === b.member && isAlike(a.receiver.thing, b.receiver.thing);
  }
  return a.kind === b.kind && isSameValue(a, b);
}

export function areSame(a: Holdings, b: Holdings): boolean {
  const sourcesOf = (thing: Thing): number => (thing.kind === 'container' ? thing.sources.length : 0);
  return (
    a.extent === b.extent &&
    a.held.length === b.held.length &&
    a.held.every(({ thing }) =>
      b.held.some((other) => isAlike(thing, other.thing) && sourcesOf(thing) === sourcesOf(other.thing)),
    )
  );
}

/** The moves of the object, the first one first. */
export function movesOf({ trail }: Held): Move[] {
  const moves: Move[] = [];
  for (let move = trail; move; move = move.before) moves.unshift(move);
  return moves;
}
