import type { Call, Expression, FunctionDef, Node } from '../../syntax/ast';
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
import type { Rows } from './django-queries';
import type { TypeArguments } from './type-arguments';

/**
 * How far a set of candidates can be relied on, from best to worst.
 * - `declared`: an annotation or a test says so.
 * - `in-sight`: each of them gets there on some path, but code that we do not see may bring others.
 * - `partial`: others are known to exist, or these may not get there at all.
 */
const CONFIDENCES = ['complete', 'declared', 'in-sight', 'partial', 'unknown'] as const;

type Confidence = (typeof CONFIDENCES)[number];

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
  | Rows
  | Place
  | { readonly kind: 'variable'; readonly binding: Binding }
  | typeof UNSEEN_CHANGES;

/** Among the sources of a container that may be changed in ways that are not followed. */
export const UNSEEN_CHANGES = { kind: 'unseen' } as const;

/** `pair`: what `enumerate`, `zip` and `items` yield. `context`: the result of a `contextmanager`. `query`: a manager or a queryset of Django. */
export type ContainerType = 'list' | 'set' | 'dict' | 'tuple' | 'iterator' | 'pair' | 'context' | 'query';

export interface Container {
  readonly kind: 'container';
  readonly type: ContainerType;
  readonly sources: readonly Source[];
}

/** An instance of a generic class, with what its type variables stand for. */
interface GenericInstance extends InstanceValue {
  readonly typeArguments: TypeArguments;
}

export type InferredValue =
  | Exclude<Value, { kind: 'unknown' }>
  | GenericInstance
  | Container
  | { readonly kind: 'method'; readonly member: Member; readonly receiver: Candidate }
  | {
      readonly kind: 'coroutine';
      readonly fn: PyFunction;
      readonly receiver: Candidate | undefined;
      readonly call: Call | undefined;
    }
  /** A number or a string; `type` is the name of its class, where that is plain. */
  | { readonly kind: 'data'; readonly type: string | undefined }
  /** What calling a library's class gives. */
  | { readonly kind: 'foreign'; readonly made: LibraryValue }
  | { readonly kind: 'none' };

// Candidates and their provenance are copied field by field here: V8 gives each spread object a hidden class of its own.

/** One step of an object on its way; `before` leads back to where it came from. */
export interface Provenance {
  /** `kept`: it lay in a container that `place` held, or else the module's variable `name`. */
  readonly how:
    'made' | 'declared' | 'recognised' | 'tested' | 'passed' | 'stored' | 'returned' | 'added' | 'kept';
  readonly node: Node;
  /** The parameter, attribute or function. */
  readonly name?: string;
  readonly place?: Place;
  readonly before?: Provenance;
}

export interface Candidate {
  readonly inferred: InferredValue;
  readonly provenance?: Provenance;
  /** It is the current method's own object or class, or was made from that class; so a caller knows it better. */
  readonly ofReceiver?: boolean;
}

/** What an expression may hold. With no candidates and a known confidence, nothing gets there. */
export interface Inference {
  readonly candidates: readonly Candidate[];
  readonly confidence: Confidence;
}

export const Never: Inference = { candidates: [], confidence: 'complete' };
export const Unknown: Inference = { candidates: [], confidence: 'unknown' };
export const NONE: Inference = just({ kind: 'none' });

export function just(inferred: InferredValue, provenance?: Provenance, ofReceiver?: boolean): Inference {
  return { candidates: [{ inferred, provenance, ofReceiver }], confidence: 'complete' };
}

export function data(type?: string): Inference {
  return just({ kind: 'data', type });
}

export function container(type: ContainerType, ...sources: Source[]): Inference {
  return just({ kind: 'container', type, sources });
}

export function instanceOf(
  cls: PyClass,
  exact: boolean,
  typeArguments?: TypeArguments,
): InstanceValue | GenericInstance {
  return typeArguments
    ? { kind: 'instance', cls, exact, isReceiver: false, typeArguments }
    : { kind: 'instance', cls, exact, isReceiver: false };
}

export function typeArgumentsOf(inferred: InferredValue | undefined): TypeArguments | undefined {
  return inferred && 'typeArguments' in inferred ? inferred.typeArguments : undefined;
}

export function isWithin({ confidence }: Inference, worst: Confidence): boolean {
  return CONFIDENCES.indexOf(confidence) <= CONFIDENCES.indexOf(worst);
}

export function atBest(confidence: Confidence, inference: Inference): Inference {
  return inference.confidence !== confidence && isWithin(inference, confidence)
    ? { candidates: inference.candidates, confidence }
    : inference;
}

/** What the calls in sight bring need not be what this one object or call has. */
export function outOfContext(inference: Inference): Inference {
  return inference.confidence === 'in-sight' ? atBest('partial', inference) : inference;
}

/** All that the parts may hold. It stops at the first that is unknown. */
export function union<Part>(parts: Iterable<Part>, inferValue: (part: Part) => Inference): Inference {
  let total = Never;
  for (const part of parts) {
    total = either(total, inferValue(part));
    if (total === Unknown) break;
  }
  return total;
}

export function either(first: Inference, second: Inference): Inference {
  if (first.confidence === 'unknown' || second.confidence === 'unknown') return Unknown;
  if (first === Never) return second;
  const candidates = [...first.candidates];
  for (const one of second.candidates) {
    const index = candidates.findIndex(({ inferred }) => isAlike(inferred, one.inferred));
    if (index < 0) candidates.push(one);
    else candidates[index] = merged(candidates[index] as Candidate, one);
  }
  return candidates.length > MAX_CANDIDATES
    ? Unknown
    : atBest(first.confidence, { candidates, confidence: second.confidence });
}

export function withoutNone(inference: Inference): Inference {
  const { candidates, confidence } = inference;
  return candidates.some(isNone)
    ? { candidates: candidates.filter((one) => !isNone(one)), confidence }
    : inference;
}

function isNone({ inferred }: Candidate): boolean {
  return inferred.kind === 'none';
}

/** Replaces each object by what follows from it. None is passed over: code tests for it before it goes on. */
export function follow(inference: Inference, next: (candidate: Candidate) => Inference): Inference {
  if (inference.confidence === 'unknown') return Unknown;
  const objects = withoutNone(inference).candidates;
  // Where only None is seen, something unseen must bring the object.
  if (objects.length === 0 && inference.candidates.length > 0) return Unknown;
  return atBest(inference.confidence, union(objects, next));
}

/** Adds a step to the provenance of each candidate. Past it, no object is the current method's own. */
export function withProvenance(inference: Inference, { how, node, name, place }: Provenance): Inference {
  const candidates = inference.candidates.map(({ inferred, provenance }) => ({
    inferred:
      inferred.kind === 'instance' && inferred.isReceiver
        ? instanceOf(inferred.cls, inferred.exact)
        : inferred,
    provenance: { how, node, name, place, before: provenance },
    ofReceiver: false,
  }));
  return candidates.length > 0 ? { candidates, confidence: inference.confidence } : inference;
}

/** Notes on each container that can change where else it may be filled. */
export function filledAt(inference: Inference, source: Source): Inference {
  const isFillable = (inferred: InferredValue): inferred is Container =>
    inferred.kind === 'container' &&
    /^(?:list|set|dict)$/.test(inferred.type) &&
    !inferred.sources.includes(source);
  if (!inference.candidates.some(({ inferred }) => isFillable(inferred))) return inference;
  const candidates = inference.candidates.map((one) =>
    isFillable(one.inferred) ? withSources(one, one.inferred, [...one.inferred.sources, source]) : one,
  );
  return { candidates, confidence: inference.confidence };
}

function withSources(
  { provenance, ofReceiver }: Candidate,
  { type }: Container,
  sources: readonly Source[],
): Candidate {
  return { inferred: { kind: 'container', type, sources }, provenance, ofReceiver };
}

function merged(first: Candidate, second: Candidate): Candidate {
  const [a, b] = [first.inferred, second.inferred];
  if (a.kind === 'container' && b.kind === 'container') {
    return withSources(first, a, [...new Set([...a.sources, ...b.sources])]);
  }
  // Of a `Box[Job]` and a `Box[Task]`, only the class is certain.
  if (a.kind === 'instance' && typeArgumentsOf(a) !== typeArgumentsOf(b)) {
    return { inferred: instanceOf(a.cls, a.exact), provenance: first.provenance };
  }
  return first.ofReceiver && !second.ofReceiver ? second : first;
}

function isAlike(a: InferredValue, b: InferredValue): boolean {
  if (a.kind === 'container' || a.kind === 'data') return a.kind === b.kind && a.type === b.type;
  if (a.kind === 'none') return b.kind === 'none';
  if (a.kind === 'foreign') return b.kind === 'foreign' && dottedName(a.made) === dottedName(b.made);
  if (a.kind === 'function') return b.kind === 'function' && a.fn === b.fn;
  if (a.kind === 'coroutine') return b.kind === 'coroutine' && a.fn === b.fn && a.call === b.call;
  if (a.kind === 'method') {
    return b.kind === 'method' && a.member === b.member && isAlike(a.receiver.inferred, b.receiver.inferred);
  }
  return a.kind === b.kind && isSameValue(a, b);
}

export function areSame(a: Inference, b: Inference): boolean {
  const sourcesOf = (inferred: InferredValue): number =>
    inferred.kind === 'container' ? inferred.sources.length : 0;
  return (
    a.confidence === b.confidence &&
    a.candidates.length === b.candidates.length &&
    a.candidates.every(({ inferred }) =>
      b.candidates.some(
        (other) =>
          isAlike(inferred, other.inferred) &&
          sourcesOf(inferred) === sourcesOf(other.inferred) &&
          typeArgumentsOf(inferred) === typeArgumentsOf(other.inferred),
      ),
    )
  );
}

/** The steps of its provenance, the first one first. */
export function provenanceOf({ provenance }: Candidate): Provenance[] {
  const steps: Provenance[] = [];
  for (let step = provenance; step; step = step.before) steps.unshift(step);
  return steps;
}
