import type { Member } from '../model/classes/members';
import type { PyClass } from '../model/classes/py-class';
import type { PyFunction } from '../model/classes/py-function';
import { signatureOfMember } from '../model/classes/signature';
import { allSubclasses } from '../model/classes/subclasses';
import { discardedParents, ownInitializer } from '../model/construction/initializers';
import { constructionOf } from '../model/construction/trace';
import { frozenAncestor, lacksDict } from '../model/definitions/refusals';
import { accessOf, soleAssignment, unmangle } from '../model/names/access';
import { bindingsOf, readsOf } from '../model/names/resolution';
import { methodAround, unplacedUses, usesIn, usesThrough } from '../model/objects/uses';
import { hasNone } from '../model/support/collections';
import type { Assign, Node, Statement } from '../syntax/ast';
import { blockOf, descendants, isDocstring, lastName, someNode } from '../syntax/walk';
import { insert, replace, type TextEdit } from './fix';
import { blockIndent, indentUnit, lineBreakAt, startsLine } from './layout';
import { callParentFixes } from './parent-call';
import { indentedSource } from './reindent';
import { cutStatement, gapAbove, insertAfter, insertAtTop, insertBefore, insertLines } from './statements';
import { superInMethodOf } from './super-call';

/** The `__init__` that lines can be added to. */
function editableInitializer(cls: PyClass): PyFunction | undefined {
  const init = ownInitializer(cls);
  return init?.isCertain && init.fn?.receiver && init.fn.name === '__init__' ? init.fn : undefined;
}

export function receiverNameIn(cls: PyClass): string {
  const method =
    editableInitializer(cls) ?? cls.methods.find(({ takes, receiver }) => takes === 'instance' && receiver);
  return method?.receiver?.name ?? 'self';
}

/** The lines of a new `__init__` that does `body` and leaves the rest of construction as it was. */
function newInitializer(cls: PyClass, body: readonly string[]): string[] | undefined {
  const receiver = receiverNameIn(cls);
  const classes = [cls, ...allSubclasses(cls)];
  const next = classes.map((concrete) => concrete.lookupAfter(cls, '__init__').member);
  const isDefault = (member: Member | undefined): boolean => member?.owner.isObject === true;
  const callsParent = !next.every(isDefault) || /mixin/i.test(cls.name);
  const takesArguments = callsParent
    ? next.some((member) => !member || signatureOfMember(member)?.length !== 1) || next.every(isDefault)
    : classes.some((concrete) => !isDefault(concrete.find('__new__')));
  const forwarded = takesArguments ? '*args, **kwargs' : '';
  const start = superInMethodOf(cls, receiver);
  if (callsParent && !start) return undefined;
  const unit = indentUnit(cls.module, cls.node.body);
  return [
    `def __init__(${[receiver, forwarded].filter(Boolean).join(', ')}):`,
    ...[...body, ...(callsParent ? [`${start}.__init__(${forwarded})`] : [])].map((line) => unit + line),
  ];
}

function takesNewAttributes(cls: PyClass): boolean {
  return !lacksDict(cls) && !frozenAncestor(cls) && !cls.find('__setattr__')?.fn && !cls.isProtocol;
}

/** The end of the run of plain `self.x = x` lines with which `__init__` opens; none of them can need `name`. */
function lastOfOpeningAssignments(
  { node, receiver, owner }: PyFunction,
  name: string,
): Statement | undefined {
  const isPlain = (statement: Statement): boolean => {
    const [target] = statement.kind === 'Assign' ? statement.targets : [];
    const stored = target?.kind === 'Attribute' && soleAssignment(target) ? target : undefined;
    const usesReceiver = (inner: Node): boolean =>
      inner.kind === 'Name' &&
      inner !== stored?.object &&
      (inner.id === receiver?.name || inner.id === 'super');
    return (
      stored !== undefined &&
      stored.name !== name &&
      !owner?.find(stored.name) &&
      !someNode(statement, usesReceiver)
    );
  };
  const statements = node.body.statements.slice(isDocstring(node.body.statements[0]) ? 1 : 0);
  const end = statements.findIndex((statement) => !isPlain(statement));
  return statements[(end < 0 ? statements.length : end) - 1];
}

/**
 * Puts the lines that set `name` into the class's `__init__`, before any use, and makes that method if need be.
 * `leaving` is a statement of the class body that the same fix removes.
 */
export function addToInitializer(
  cls: PyClass,
  name: string,
  lines: readonly string[],
  leaving?: Statement,
): TextEdit[] | undefined {
  if (!takesNewAttributes(cls)) return undefined;
  const init = editableInitializer(cls);
  if (init) {
    const anchor = lastOfOpeningAssignments(init, name);
    return anchor ? insertAfter(anchor, lines) : insertAtTop(init.node, lines);
  }
  if (ownInitializer(cls)) return undefined;
  const { body } = cls.node;
  const index = body.statements.findIndex(
    (statement) => statement.kind === 'FunctionDef' && statement.name !== '__new__',
  );
  const definition = newInitializer(cls, lines);
  if (!definition) return undefined;
  if (index < 0) return insertLines(body, body.statements.length, ['', ...definition]);
  return insertLines(body, index, [
    ...gapAbove(body.statements[index] as Statement, leaving),
    ...definition,
    '',
  ]);
}

/** Makes every subclass reach the class's `__init__`; undefined where one cannot be made to. */
function connectSubclasses(cls: PyClass): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  const connected = new Set([cls]);
  for (const subclass of allSubclasses(cls)) {
    const { runs, isIncomplete } = constructionOf(subclass);
    const last = runs.findLast(({ owner }) => subclass.mro.indexOf(owner) < subclass.mro.indexOf(cls));
    if (!last || runs.some(({ owner }) => owner !== subclass && connected.has(owner))) continue;
    // Without an `__init__` in the class yet, a subclass's `super().__init__()` ends in `object`.
    const callsOn = last.member.fn?.scope.attributes.some(
      ({ name, object }) => name === '__init__' && object.kind === 'Call',
    );
    // `Parent(name)` is an attempt at that call, and has a fix of its own.
    const triesTo = last.member.fn !== undefined && discardedParents(last.member.fn).length > 0;
    if ((callsOn || triesTo) && !isIncomplete) continue;
    const child = editableInitializer(last.owner);
    const parent = subclass.lookupAfter(last.owner, '__init__');
    const isNext =
      parent.state === 'found' && last.owner.isSubclassOf(cls) && cls.isSubclassOf(parent.member.owner);
    const fix =
      child?.module === cls.module && isNext && !isIncomplete
        ? callParentFixes(child, parent.member)[0]
        : undefined;
    if (fix?.safety !== 'unsafe') return undefined;
    connected.add(last.owner);
    edits.push(...fix.edits);
  }
  return edits;
}

/** Whether `__new__`, or a method that it calls, reads the attribute before any `__init__` could set it. */
export function isUsedByNew(cls: PyClass, name: string): boolean {
  return [cls, ...allSubclasses(cls)].some((concrete) =>
    constructionOf(concrete).events.some(
      (event) => event.type === 'read' && event.name === name && !event.run,
    ),
  );
}

/** Whether only instances need the class attribute, so that nothing misses it once it has moved. */
export function isOnlyForInstances({ owner, name, binding }: Member): boolean {
  const isThroughClass = usesThrough(owner, name).some(({ object }) => object.kind === 'class');
  const isThroughSuper = !hasNone(
    unplacedUses(owner.program, name, ({ object }) => object.kind === 'Call' && lastName(object) === 'super'),
  );
  const isRedeclared = allSubclasses(owner).some((subclass) => subclass.find(name)?.owner !== owner);
  // A parent's class method or `__new__` may look for it before any `__init__` runs.
  const isNeededEarlier = owner.knownMro.some((ancestor) =>
    usesIn(ancestor.module, ancestor, name).some(
      (use) => use.cls === ancestor && (use.object.kind === 'class' || methodAround(use)?.name === '__new__'),
    ),
  );
  // Once it is gone, an assignment would meet the parent's property of that name.
  const uncoversProperty = [owner, ...allSubclasses(owner)].some((concrete) =>
    /^(?:property|descriptor)$/.test(concrete.lookupAfter(owner, name).member?.kind ?? ''),
  );
  // `__init__` runs again each time that `__new__` hands out the same object.
  const create = owner.find('__new__')?.fn;
  const reusesObjects = create?.ownAttributes.some((node) => accessOf(node) === 'write');
  return (
    binding !== undefined &&
    !reusesObjects &&
    !uncoversProperty &&
    !isUsedByNew(owner, name) &&
    readsOf(binding).length === 0 &&
    !isThroughClass &&
    !isThroughSuper &&
    !isRedeclared &&
    !isNeededEarlier
  );
}

/** Turns `items = []` in the class body into `self.items = []` in `__init__`. */
export function moveIntoInitializer(member: Member): TextEdit[] | undefined {
  const { owner: cls, binding } = member;
  const statement: Assign | undefined =
    binding && member.isCertain ? soleAssignment(binding.node) : undefined;
  if (
    !statement ||
    blockOf(statement) !== cls.node.body ||
    cls.metaclasses.length > 0 ||
    !isOnlyForInstances(member)
  ) {
    return undefined;
  }
  const init = editableInitializer(cls);
  const outerNames = descendants(statement.value ?? statement, 'Name').filter((name) =>
    bindingsOf(name).every(
      ({ scope }) => scope.node.kind !== 'Comprehension' && scope.node.kind !== 'Lambda',
    ),
  );
  const ofClass = outerNames.filter((name) => bindingsOf(name).some(({ scope }) => scope === cls.scope));
  const changesMeaning = outerNames.some((name) =>
    ofClass.includes(name)
      ? cls.members.get(name.id)?.kind !== 'data' || bindingsOf(name)[0] !== cls.members.get(name.id)?.binding
      : init?.scope.bindings.has(name.id),
  );
  const calls = changesMeaning ? undefined : connectSubclasses(cls);
  if (!calls) return undefined;

  const prefixes = [statement, ...ofClass].map(({ start }) => insert(start, `${receiverNameIn(cls)}.`));
  const moved = moveStatementIntoInitializer(cls, unmangle(member.name), statement, prefixes);
  return moved && [...moved, ...calls];
}

/** Moves the statement of the class body that sets `name`, with the edits in it. */
export function moveStatementIntoInitializer(
  cls: PyClass,
  name: string,
  statement: Statement,
  edits: readonly TextEdit[],
): TextEdit[] | undefined {
  const { module } = cls;
  const init = editableInitializer(cls);
  const outer = blockIndent(module, cls.node.body);
  const extra = init
    ? blockIndent(module, init.node.body).slice(outer.length)
    : indentUnit(module, cls.node.body);
  const text = indentedSource(statement, extra, edits);
  const { edit, lines } = cutStatement(statement, text);
  const isLastOfFields =
    !ownInitializer(cls) && cls.methods.length === 0 && cls.node.body.statements.at(-1) === statement;
  if (isLastOfFields && takesNewAttributes(cls)) {
    // The new `__init__` takes the very place of the attribute.
    const definition = newInitializer(cls, [text]);
    if (!definition || !startsLine(module, statement)) return undefined;
    return [
      ...insertBefore(statement, gapAbove(statement)),
      replace(statement, definition.join(lineBreakAt(module, statement.start) + outer)),
    ];
  }
  const added = startsLine(module, cls.node.body) ? addToInitializer(cls, name, lines, statement) : undefined;
  return added && [edit, ...added];
}
