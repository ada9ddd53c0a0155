import type { Expression, Node } from '../syntax/ast';
import { callOf, stringValue } from '../syntax/walk';
import { soleAssignment, unmangle } from './access';
import { classEffects, isDraft, metaclassAdditions } from './class-effects';
import { findMap, isDefined, memoized } from './collections';
import { addEffects, type Effects, effectsAround, noEffects } from './effects';
import { evaluate } from './evaluate';
import { standardClass } from './hierarchy';
import { OPEN_CLASSES } from './libraries';
import { type Member, slotsOf } from './members';
import { bindingMadeBy, bindingsOf, readsOf } from './names';
import type { PyClass } from './py-class';
import { enclosingMethod } from './py-function';
import { allFields } from './records';
import { scopeOf } from './scope';
import { wordsOf } from './standard-table';
import { instantiationsOf } from './subclasses';
import { outsideWrites } from './uses';
import {
  classWrites,
  computedWrites,
  inheritedWrites,
  instanceWrites,
  isForwarded,
  type Write,
  writeMadeBy,
} from './writes';

/**
 * How far the code shows all the attributes of a class's instances. `partial`: it comes from a stub or
 * from C, or is handed to code that we cannot read; `open`: any name may exist.
 */
export type Openness = 'closed' | 'partial' | 'open';

const FULLY_KNOWN_TABLES = /^(?:builtins|abc|typing|collections)\./;

/** Whether this class alone, not its ancestors, sets, declares or defines the name. */
function givesName(cls: PyClass, name: string): boolean {
  const written = unmangle(name);
  const isOwnSpelling = written === name || name.startsWith(`_${cls.name.replace(/^_+/, '')}__`);
  return (
    cls.members.has(name) ||
    instanceWrites(cls).has(name) ||
    classWrites(cls).has(name) ||
    classEffects(cls).added.has(name) ||
    wordsOf(cls.table?.attributes).includes(name) ||
    (isOwnSpelling && (cls.scope.annotated?.has(written) === true || cls.scope.bindings.has(written))) ||
    declaredOnInstance(cls).has(name)
  );
}

/** `self.size: int` without a value promises that something else sets it. */
const declaredOnInstance = memoized(
  (cls: PyClass) =>
    new Set(
      cls.scope.children.flatMap(({ attributes }) =>
        attributes
          .filter((node) => node.parent?.kind === 'Assign' && !node.parent.value)
          .map(({ name }) => name),
      ),
    ),
);

/** Whether the code of a metaclass mentions the name, and so may add or replace that member. */
export function isNamedByMetaclass(cls: PyClass, name: string): boolean {
  return cls.metaclasses.some(
    (metaclass) => metaclass.isKnown && metaclassAdditions(metaclass).names.has(name),
  );
}

function hasUnreadableMetaclass(cls: PyClass): boolean {
  return cls.metaclasses.some(
    (metaclass) => !metaclass.isKnown || metaclassAdditions(metaclass).computesNames,
  );
}

/** Whether the class, an ancestor or a metaclass gives instances the name. */
export function isGivenByHierarchy(cls: PyClass, name: string): boolean {
  return (
    cls.knownMro.some((ancestor) => givesName(ancestor, name)) ||
    isNamedByMetaclass(cls, name) ||
    (name.startsWith('_') &&
      allFields(cls).size > 0 &&
      /^_(?:asdict|replace|fields|make|field_defaults)$/.test(name))
  );
}

/** Whether anything in the project gives instances of just this class the name. Needs the index. */
export function isGiven(cls: PyClass, name: string): boolean {
  return (
    isGivenByHierarchy(cls, name) ||
    cls.knownMro.some(({ module }) => module.hasBrokenWord(unmangle(name))) ||
    cls.knownMro.some((ancestor) =>
      computedWrites(ancestor).some((write) => namesPassedTo(ancestor, write)?.includes(name)),
    ) ||
    effectsOnInstances(cls).sets.has(name) ||
    outsideWrites(cls, name).length > 0
  );
}

/** Whether the class, as an object, may get the name from its metaclass. */
export function isOnMetaclass(cls: PyClass, name: string): boolean {
  // Computed slots are descriptors of the class.
  if (cls.knownMro.some((ancestor) => slotsOf(ancestor) === 'unknown')) return true;
  const named = cls.knownMro.flatMap(({ ownMetaclass }) => ownMetaclass ?? []);
  return [...named, standardClass(cls.program, 'builtins.type')].some(
    (metaclass) =>
      !metaclass?.isKnown || isGivenByHierarchy(metaclass, name) || metaclass.find('__getattr__'),
  );
}

/** For a private helper like `_store(self, key, value)`: the names that it is called with, where all are literal. Needs the index. */
function namesPassedTo(cls: PyClass, { node }: Write): string[] | undefined {
  const method = enclosingMethod(cls.program, node);
  const key =
    node.kind === 'Call' ? node.args[1] : node.parent?.kind === 'Subscript' ? node.parent.index : undefined;
  const [binding, ...others] = key?.kind === 'Name' ? bindingsOf(key) : [];
  const position = method?.node.parameters.findIndex((parameter) => parameter === binding?.node) ?? -1;
  if (!method || position < 1 || others.length > 0 || !/^_[^_]/.test(method.name)) return undefined;
  const names = cls.program
    .mentionsOf(method.name)
    .map((mention) => stringValue(callOf(mention)?.args[position - 1]));
  return names.length > 0 && names.every(isDefined) ? names : undefined;
}

/** The names that instances are known to have, for suggestions. */
export const knownNames = memoized(
  (cls: PyClass): ReadonlySet<string> =>
    new Set(
      cls.knownMro.flatMap((ancestor) => [
        ...instanceWrites(ancestor).keys(),
        ...ancestor.members.keys(),
        ...classWrites(ancestor).keys(),
        ...(ancestor.scope.annotated?.keys() ?? []),
      ]),
    ),
);

/** Whether `__getattr__` or `__getattribute__` may answer for any name. */
export function answersAnyName(cls: PyClass): boolean {
  return cls.knownMro.some(
    ({ scope, table, members }) =>
      scope.bindings.has('__getattr__') ||
      scope.bindings.has('__getattribute__') ||
      (table !== undefined && members.has('__getattr__')),
  );
}

/** Whether something that we cannot read may have changed the class: a base, decorator or metaclass. */
export const isReshaped = memoized(
  (cls: PyClass): boolean =>
    cls.hasUnknownBase ||
    cls.knownMro.some((ancestor) => classEffects(ancestor).isOpaque) ||
    hasUnreadableMetaclass(cls),
);

/** Whether some method has a line that is broken or only begun. */
export const isBeingWritten = memoized((cls: PyClass): boolean =>
  cls.scope
    .withDescendants()
    .some(
      ({ broken, names }) =>
        broken ?? names.some(({ parent }) => parent?.kind === 'ExpressionStatement' && isDraft(parent)),
    ),
);

/** Whether we know the class from a stub or from the table only, which may lack names of other versions. */
export function isSketched({ table, module, knownName }: PyClass): boolean {
  return module.isStub || (table !== undefined && !FULLY_KNOWN_TABLES.test(knownName));
}

/** Needs the index. */
export function opennessOf(cls: PyClass, despiteHooks = false): Openness {
  return !despiteHooks && answersAnyName(cls) ? 'open' : opennessOfStores(cls);
}

const opennessOfStores = memoized((cls: PyClass): Openness => {
  const setsAnything = (ancestor: PyClass): boolean =>
    computedWrites(ancestor).some((write) => !namesPassedTo(ancestor, write)) ||
    ancestor.table?.setsComputedNames === true ||
    isBeingWritten(ancestor);
  if (isReshaped(cls) || cls.inherits(OPEN_CLASSES) || cls.knownMro.some(setsAnything)) return 'open';
  const effects = effectsOnInstances(cls);
  if (
    effects.computesNames ||
    cls.knownMro.some((ancestor) => writtenByComputedName(cls.program).has(ancestor))
  )
    return 'open';
  return effects.escapes || cls.knownMro.some(isSketched) ? 'partial' : 'closed';
});

/** What the class's methods let other code do to their instance. */
const effectsOfMethods = memoized((cls: PyClass): Effects => {
  const reads = cls.methods.flatMap(({ receiver, scope }) => {
    const binding = receiver && bindingMadeBy(receiver, receiver.name, scope);
    return binding ? readsOf(binding).filter(({ parent }) => parent?.kind !== 'Attribute') : [];
  });
  return effectsAround(
    cls.program,
    reads.filter((read) => read.parent?.kind !== 'Call' || !writeMadeBy(cls.program, read.parent)),
  );
});

/** What happens to instances in their methods and where they are made. */
const effectsOnInstances = memoized((cls: PyClass): Effects => {
  const total = noEffects();
  for (const ancestor of cls.knownMro) addEffects(total, effectsOfMethods(ancestor));
  for (const call of instantiationsOf(cls)) {
    const { sets, computesNames } = effectsOnObject(cls, call);
    addEffects(total, { sets, computesNames, escapes: false });
  }
  return total;
});

/** What happens to the one object that the expression gives, through the variable that holds it. */
export function effectsOnObject({ program }: PyClass, object: Expression): Effects {
  const [target] = object.parent?.kind === 'Assign' ? object.parent.targets : [];
  const made =
    target?.kind === 'Name' && soleAssignment(target)
      ? bindingMadeBy(target, target.id, scopeOf(target))
      : undefined;
  const bindings = object.kind === 'Name' ? bindingsOf(object) : made ? [made] : [];
  return effectsAround(program, bindings.length > 0 ? bindings.flatMap(readsOf) : [object]);
}

/** The classes on which, or on whose instances, outside code sets names that it computes. */
const writtenByComputedName = memoized((program: PyClass['program']): ReadonlySet<PyClass> => {
  const classes = new Set<PyClass>();
  for (const mention of ['setattr', '__dict__'].flatMap((word) => program.mentionsOf(word))) {
    const node = mention.kind === 'Name' ? mention.parent : mention;
    const write =
      node?.kind === 'Call' || node?.kind === 'Attribute' ? writeMadeBy(program, node) : undefined;
    const object =
      write && write.name === undefined && !isForwarded(write) ? evaluate(program, write.object) : undefined;
    if (object?.kind === 'class' || (object?.kind === 'instance' && !object.isReceiver))
      classes.add(object.cls);
  }
  return classes;
});

/** Whether the member may have been replaced since its `def`: by a decorator, a metaclass or an assignment. Needs the index. */
export function isRewired(cls: PyClass, { name }: Member): boolean {
  const isChanged = (ancestor: PyClass): boolean =>
    classEffects(ancestor).mayAdd(name) ||
    classWrites(ancestor).has(name) ||
    computedWrites(ancestor).some(({ object }) => evaluate(cls.program, object).kind === 'class');
  return (
    cls.knownMro.some(isChanged) ||
    hasUnreadableMetaclass(cls) ||
    cls.knownMro.some(({ scope }) => scope.bindings.has('__getattribute__')) ||
    outsideWrites(cls, name).some(
      ({ object }) => name !== '__init__' || evaluate(cls.program, object).kind === 'class',
    )
  );
}

/** Where the class or an ancestor first defines, assigns or declares the name. */
export function definitionOf(cls: PyClass, name: string): Member | Node | undefined {
  return (
    findMap(cls.knownMro, ({ members }) => members.get(name)) ??
    inheritedWrites(cls, name)[0]?.node ??
    allFields(cls).get(name)?.node
  );
}
