import { mayBeCalledByFramework } from '../../../model/classes/framework-classes';
import { slotsOf } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import { enclosingMethod, type PyFunction } from '../../../model/classes/py-function';
import { isIncompleteByDesign, mayShareInstances } from '../../../model/classes/subclasses';
import { inheritedWrites, instanceWrites } from '../../../model/classes/writes';
import {
  constructionOf,
  type Frame,
  type ReadEvent,
  type SetEvent,
  type Trace,
  traceOf,
} from '../../../model/construction/trace';
import type { Doubt, PossibleDefinition } from '../../../model/definitions/doubts';
import { possibleDefinitionsOf } from '../../../model/definitions/possible-definitions';
import { accessOf, assignedValue, isSpecialName, targetOf } from '../../../model/names/access';
import { conditionsAround } from '../../../model/names/conditions';
import { isConditional, mayBeSkipped } from '../../../model/names/flow';
import { isProbe, isProbed } from '../../../model/names/guards';
import { bindingsOf, readsOf } from '../../../model/names/resolution';
import { isTested } from '../../../model/names/roles';
import { enclosingDef, scopeOf } from '../../../model/names/scope';
import { outsideWrites, targetKindOf } from '../../../model/objects/outside-writes';
import { memoized, some } from '../../../model/support/collections';
import type { Attribute, Node } from '../../../syntax/ast';
import { covers } from '../../../syntax/span';
import { callOf, someNode, statementOf, stringValue } from '../../../syntax/walk';

/** A read during construction of an attribute that does not exist yet. */
export interface EarlyRead {
  readonly read: ReadEvent;
  /** The assignment that comes too late. */
  readonly set: Node;
  /** The read, then each call that leads to it, from the inside out. */
  readonly path: readonly Node[];
  /** By then, code that the trace does not follow has had the instance. */
  readonly hasEscaped: boolean;
  /** All of that code was a known framework's. */
  readonly onlyToFramework: boolean;
}

/** Needs the index. */
export const earlyReads = memoized((cls: PyClass): readonly EarlyRead[] => {
  const found = new Map<string, EarlyRead>();
  let hasEscaped = false;
  let onlyToFramework = true;
  const trace = constructionOf(cls);
  for (const read of trace.events) {
    hasEscaped ||= read.type === 'escape';
    onlyToFramework &&= read.type !== 'escape' || read.toFramework;
    if (read.type !== 'read' || found.has(read.name)) continue;
    const isUnset =
      read.isSet === 'no' || isReadJustBeforeSet(trace, read) || isSetOnlyInOtherArms(trace, read);
    const set =
      isUnset && (isSurelyReached(read) ? lateAssignment(cls, read.name) : lateFirstValue(cls, read));
    if (set && isOnlyOnInstances(cls, read.name)) {
      found.set(read.name, {
        read,
        set,
        path: pathTo(read).map(({ place }) => place),
        hasEscaped,
        onlyToFramework,
      });
    }
  }
  return [...found.values()];
});

/** As in `if done: self.flag = True`, followed by `elif self.flag:`. */
export function isSetOnlyInOtherArms({ events }: Trace, read: ReadEvent): boolean {
  const chain = read.isSet === 'possibly' ? statementOf(read.node) : undefined;
  if (chain?.kind !== 'If' || isConditional(chain)) return false;
  const before = events.slice(0, events.indexOf(read));
  const sets = before.filter((event): event is SetEvent => event.type === 'set' && event.name === read.name);
  return sets.length > 0 && sets.every(({ node, frame }) => frame === read.frame && covers(chain, node));
}

/** Whether no class that can be read has the name, other than as a slot. */
export function isOnlyOnInstances({ knownMro }: PyClass, name: string): boolean {
  return knownMro.every(({ members }) => (members.get(name)?.kind ?? 'slot') === 'slot');
}

/**
 * `__init__` reads `self.margin`, and only further down stores its parameter `margin` there. No parent that cannot be
 * read can have got that value, so this is a mistake whatever such a parent sets.
 */
export function isReadJustBeforeSet({ possiblySet }: Trace, { name, node, frame }: ReadEvent): boolean {
  const set = possiblySet.get(name);
  const init = frame.member.name === '__init__' ? frame.member.fn : undefined;
  if (!init || set?.frame !== frame || set.node.kind !== 'Attribute' || set.node.start < node.end) {
    return false;
  }
  const value = assignedValue(set.node);
  const [binding, ...others] = value?.kind === 'Name' ? bindingsOf(value) : [];
  return (
    binding?.node.kind === 'Parameter' &&
    others.length === 0 &&
    targetOf(node) === undefined &&
    readsOf(binding).every(({ start }) => start > node.start)
  );
}

/** Who else may have given the instance the name by then? */
export function* doubtsAboutEarlyRead(
  cls: PyClass,
  { read, hasEscaped, onlyToFramework }: EarlyRead,
): Generator<Doubt> {
  const { name, node } = read;
  if (isProbed(node)) yield { kind: 'probe' };

  if (read.isSet !== 'no') yield { kind: 'unread-code' };
  // Whoever was handed the object may set what its class lists.
  const isListed = (inner: Node): boolean =>
    stringValue(inner) === name && inner.parent?.kind === 'Collection';
  if (hasEscaped && !slotsOf(cls) && someNode(cls.node, isListed)) yield { kind: 'computed-name' };
  for (const definition of possibleDefinitionsOf(cls, name)) {
    if (definition.kind === 'assignment' && definition.node) {
      const method = enclosingMethod(cls.program, definition.node);
      // A class method may prepare an object that it makes with `__new__`, and then call `__init__`.
      const isPrepared = method?.takes !== 'instance' && method?.name !== '__new__';
      const mayHaveRun =
        hasEscaped &&
        method?.name !== '__init__' &&
        (!method ||
          (onlyToFramework ? mayBeCalledByFramework(cls, method) : mayBeCalledByOthers(cls, method, name)));
      if (isPrepared || mayHaveRun) yield definition;
    } else if (mayComeFirst(cls, definition, name, hasEscaped)) yield definition;
  }
}

/**
 * Whether code that was handed the object can get to the method. Where `__init__` goes on to give the name its first
 * value, it needs a way there: another object's call, a bound method that is handed on, or a method that has either.
 */
function mayBeCalledByOthers(cls: PyClass, method: PyFunction, name: string): boolean {
  const { program } = cls;
  if (!constructionOf(cls).possiblySet.has(name) || mayBeCalledByFramework(cls, method)) return true;
  const callers = new Set([method]);
  for (const fn of callers) {
    if (fn.node.decorators.length > 0 || fn.module.origin !== 'own') return true;
    for (const mention of program.mentionsOf(fn.name)) {
      const caller = enclosingMethod(program, mention);
      const isOwnCall = mention.kind === 'Attribute' && callOf(mention) && caller?.isReceiver(mention.object);
      if (!caller || !isOwnCall || scopeOf(mention) !== caller.scope) return true;
      // The trace has followed what `__init__` calls.
      if (caller.name !== '__init__' && caller.owner && mayShareInstances(cls, caller.owner)) {
        callers.add(caller);
      }
    }
  }
  return [...callers].some((fn) => isSpecialName(fn.name));
}

function mayComeFirst(
  cls: PyClass,
  { kind, on, node }: PossibleDefinition,
  name: string,
  hasEscaped: boolean,
): boolean {
  if (
    kind === 'member' ||
    kind === 'declaration' ||
    kind === 'stub' ||
    kind === 'newer-python' ||
    kind === 'assignment'
  ) {
    return false;
  }
  if (kind === 'outside-assignment' && !hasEscaped) {
    if (node && makesBareObject(node)) return true;
    return some(
      outsideWrites(cls, name),
      (write) => write.node === node && targetKindOf(cls.program, write) === 'class',
    );
  }
  return (
    on === 'class' ||
    kind === 'hook' ||
    kind === 'library' ||
    (hasEscaped && kind !== 'unread-code' && kind !== 'escape')
  );
}

/** Whether the function around the node calls `__new__`, and so may hold an object before its `__init__` runs. */
function makesBareObject(node: Node): boolean {
  return scopeOf(node).attributes.some((other) => other.name === '__new__' && callOf(other));
}

function lateAssignment(cls: PyClass, name: string): Node | undefined {
  const duringConstruction = constructionOf(cls).possiblySet.get(name)?.node;
  const afterwards = duringConstruction ? undefined : inheritedWrites(cls, name)[0]?.node;
  if (!afterwards || isInSkippedInitializer(afterwards)) return duringConstruction;
  return isIncompleteByDesign(cls) ? undefined : afterwards;
}

function pathTo({ node, frame }: ReadEvent): { readonly place: Node; readonly frame: Frame }[] {
  const path = [{ place: node as Node, frame }];
  for (let callee = frame; callee.caller; callee = callee.caller) {
    const place = callee.step?.node ?? callee.access;
    if (!place) break;
    path.push({ place, frame: callee.caller });
  }
  return path;
}

/** A condition in a helper, or on an attribute, may well be there to tell whether construction is over. */
export function isSurelyReached(read: ReadEvent): boolean {
  return pathTo(read).every(({ place, frame }) => {
    if (mayAskForState(place, read)) return false;
    if (frame.member.name !== '__init__') return !isConditional(place) && !mayBeSkipped(place);
    // Which way a parent's `__init__` goes depends on what the subclass gives it.
    return !frame.caller || !isConditional(place);
  });
}

/** Where `__init__` gives a flag its first value, after a helper that tests it on a condition that is not about the object. */
function lateFirstValue(cls: PyClass, read: ReadEvent): Node | undefined {
  const mayBeReached = ({ place }: { readonly place: Node }): boolean =>
    !mayAskForState(place, read) && !testsParameter(place) && !mayBeSkipped(place);
  if (!isTested(read.node) || !pathTo(read).every(mayBeReached)) return undefined;
  return instanceWrites(cls)
    .get(read.name)
    ?.find(({ node, value }) => value?.kind === 'Constant' && enclosingDef(node)?.name === '__init__')?.node;
}

function mayAskForState(place: Node, read: ReadEvent): boolean {
  const asksInstance = conditionsAround(place).some(({ test }) =>
    someNode(test, (node) => node.kind === 'Attribute' || isProbe(node)),
  );
  return asksInstance || isInLoopThatSets(place, read.node);
}

function testsParameter(place: Node): boolean {
  const isParameter = (node: Node): boolean =>
    node.kind === 'Name' && bindingsOf(node).some((binding) => binding.node.kind === 'Parameter');
  return conditionsAround(place).some(({ test }) => someNode(test, isParameter));
}

/** An earlier round of the loop may have set it. */
function isInLoopThatSets(place: Node, read: Attribute): boolean {
  const setsIt = (node: Node): boolean =>
    node.kind === 'Attribute' && node.name === read.name && accessOf(node) === 'write';
  for (let loop = place.parent; loop && loop.kind !== 'FunctionDef'; loop = loop.parent) {
    if (loop.kind === 'Loop' && isConditional(place, loop.body) && someNode(loop.body, setsIt)) return true;
  }
  return false;
}

/** Where construction leaves out an `__init__`, or one is misspelled, that is the cause. */
export function isInSkippedInitializer(write: Node): boolean {
  return /init|^__int__$/.test(enclosingDef(write)?.name ?? '');
}

/** The class's own `__setattr__` reads an attribute, and so fails on the first assignment of construction. */
export function readByHookTooEarly(cls: PyClass): EarlyRead | undefined {
  const hook = cls.find('__setattr__');
  if (hook?.fn?.module.origin !== 'own') return undefined;
  const { events, possiblySet } = constructionOf(cls);
  const first = events.findIndex(
    (event) => event.type === 'set' && event.node.kind === 'Attribute' && event.node.name !== '__dict__',
  );
  const assignment = events[first];
  const before = events.slice(0, first);
  if (assignment?.type !== 'set' || before.some(({ type }) => type === 'escape')) return undefined;
  const [read] = traceOf(cls, hook).events;
  if (read?.type !== 'read' || before.some((event) => event.type === 'set' && event.name === read.name)) {
    return undefined;
  }
  const set = possiblySet.get(read.name)?.node;
  return set && isOnlyOnInstances(cls, read.name) && isSurelyReached(read)
    ? { read, set, path: [read.node, assignment.node], hasEscaped: false, onlyToFramework: true }
    : undefined;
}
