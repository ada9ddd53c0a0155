import type { Call, Expression, Import, Name, Node } from '../../syntax/ast';
import { isNone } from '../../syntax/walk';
import { BUILTIN_NAMES } from '../library/standard-table';
import { storedName } from '../names/access';
import { asksForPlatform } from '../names/environment-tests';
import { isInHandler } from '../names/flow';
import { classStatementFor, tupleStatementFor } from '../names/made-classes';
import type { Module } from '../names/module';
import { bindingsAt, bindingsOf, typeParameterAt } from '../names/resolution';
import { type Binding, enclosingClassDef, moduleOf } from '../names/scope';
import { memoized } from '../support/collections';
import { MAX_ALTERNATIVES } from '../support/limits';
import { type Question, Solver } from '../support/solver';
import { isMissing, valueOfAlternatives } from './alternatives';
import { attributeOfModule, importedValue, starImportedValue } from './imports';
import { resolveLibrary } from './library-reading';
import { fillsNamespace } from './namespaces';
import type { Program } from './program';
import type { PyClass } from './py-class';
import { valueOfReceiver } from './receiver';
import { dottedName, UNKNOWN, type Value } from './values';

/** A name that depends on itself, or on more than 120 aliases and imports, is unknown. */
const solverOf = memoized(
  (program: Program) =>
    new Solver<Program, Value>(program, {
      budget: 120,
      unknown: UNKNOWN,
      start: UNKNOWN,
      isSame: () => true,
    }),
);

const BINDING: Question<Program, Binding, Value> = { cost: 1, compute: valueOfBinding };

/**
 * What the expression names, by declarations alone: a module, class or function, a method's own object, or the
 * direct result of calling a class. A library's objects are only named; see `resolve`.
 */
export function evaluate(program: Program, expression: Expression): Value {
  switch (expression.kind) {
    case 'Name':
      return valueOfName(program, expression.id, expression, bindingsOf(expression));
    case 'Attribute': {
      const object = evaluate(program, expression.object);
      return object === UNKNOWN ? object : valueOfAttribute(program, object, storedName(expression));
    }
    case 'Call':
      return resultOfCall(program, expression);
    case 'Subscript': {
      const generic = evaluate(program, expression.object);
      return generic.kind === 'library' || (generic.kind === 'class' && !generic.cls.isIndexable)
        ? generic
        : UNKNOWN;
    }
    case 'Walrus':
      return evaluate(program, expression.value);
    case 'Conditional':
      return asksForPlatform(expression.test)
        ? {
            kind: 'unknown',
            choices: [expression.whenTrue, expression.whenFalse].map((one) => evaluate(program, one)),
          }
        : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** Like `evaluate`, but reads the library where the value comes from one. */
export function resolve(program: Program, expression: Expression): Value {
  return resolveLibrary(program, evaluate(program, expression));
}

/** What the name would mean at `place`. */
export function valueOfName(
  program: Program,
  id: string,
  place: Node,
  bindings = bindingsAt(id, place),
): Value {
  const first = bindings[0];
  if (first) {
    const { module, parent, broken } = first.scope;
    if (broken && first.node.kind !== 'Parameter' && mayBeRebound(module, id)) return UNKNOWN;
    const starred =
      !parent && module.scope.starImports ? overridingStarImport(program, id, place, bindings) : undefined;
    return starred ?? valueOfBindings(program, bindings);
  }
  const module = moduleOf(place);
  const enclosing = id === '__class__' ? enclosingClassDef(place) : undefined;
  if (enclosing) return { kind: 'class', cls: program.classOf(enclosing), exact: true };
  if (BUILTIN_NAMES.has(id)) return { kind: 'library', importer: module, module: 'builtins', path: [id] };
  return starImportedValue(program, module, id) ?? UNKNOWN;
}

/** The class that a star import between the binding and the place puts in the binding's stead. */
function overridingStarImport(
  program: Program,
  id: string,
  place: Node,
  bindings: readonly Binding[],
): Value | undefined {
  const last = bindings.at(-1) as Binding;
  const { module, starImports = [] } = last.scope;
  const isInBetween = starImports.some(({ start }) => start >= last.from && start < place.start);
  const starred = isInBetween ? starImportedValue(program, module, id, last) : undefined;
  return starred?.kind === 'class' ? starred : undefined;
}

/** Whether a broken statement starts like a definition, an import or an assignment of the name. */
function mayBeRebound(module: Module, id: string): boolean {
  return (
    module.hasBrokenWord(id) &&
    module.broken.some(({ words: [first, second, ...rest] }) =>
      first === 'from' || first === 'import'
        ? [second, ...rest].includes(id)
        : first === id || (second === id && /^(class|def)$/.test(first ?? '')),
    )
  );
}

/** Whether reading the name would surely raise NameError, because nothing anywhere binds it. */
export function isUndefinedName(
  program: Program,
  name: Name,
  despiteUnreadStars = name.id === 'self',
): boolean {
  const { id } = name;
  if (bindingsAt(id, name).length > 0 || BUILTIN_NAMES.has(id) || typeParameterAt(id, name)) return false;
  const module = moduleOf(name);
  const isPartlyUnread = module.broken.some(({ words }) => words.includes(id) || words[0] === 'from');
  return (
    !isPartlyUnread &&
    !fillsNamespace(program, module.scope, ['globals', 'locals', 'vars']) &&
    (starImportedValue(program, module, id) === undefined ||
      (despiteUnreadStars && isOnlyMaybeStarred(program, name)))
  );
}

/** Whether nothing but a star import of a module that cannot be found could bind the name. */
function isOnlyMaybeStarred(program: Program, name: Name): boolean {
  const module = moduleOf(name);
  return (module.scope.starImports ?? []).every(({ from = '' }) => {
    const ref = program.project.finder.find(module.path, from);
    const source = ref && program.load(ref);
    return (
      !source ||
      (source.origin !== 'table' &&
        !source.text.includes(name.id) &&
        starImportedValue(program, source, name.id) === undefined)
    );
  });
}

export function valueOfBindings(program: Program, bindings: readonly Binding[]): Value {
  if (bindings.length === 1) return rememberedValue(program, bindings[0] as Binding);
  return bindings.length > MAX_ALTERNATIVES || bindings.every(({ isOpaque }) => isOpaque)
    ? UNKNOWN
    : valueOfSeveral(program, bindings);
}

function valueOfSeveral(program: Program, bindings: readonly Binding[]): Value {
  const valueOf = (binding: Binding): Value => rememberedValue(program, binding);
  const attempt = bindings.findLast(isAttemptedImport);
  if (attempt && bindings.slice(bindings.indexOf(attempt) + 1).every(({ node }) => isInHandler(node))) {
    const value = valueOf(attempt);
    const before = bindings.slice(0, bindings.indexOf(attempt));
    // A stand-in that the handler defines says nothing of what is imported where the package is installed.
    const others =
      before.length > 0
        ? before
        : bindings.filter(({ node }) => node !== attempt.node && isSameImport(node, attempt.node));
    return others.length > 0 && isMissing(program, value) ? valueOfBindings(program, others) : value;
  }
  return valueOfAlternatives(
    program,
    bindings.filter((binding) => !isNone(binding.value)),
    valueOf,
  );
}

/** `from unittest import TestCase as WebTestCase` is a stand-in too. A module may well go by another name. */
function isSameImport(other: Node, attempted: Node): boolean {
  if (other.kind !== 'ImportedName' || attempted.kind !== 'ImportedName') return false;
  return (
    other.name === attempted.name ||
    !/^[A-Z]\w*[a-z]/.test(attempted.name) ||
    (attempted.parent as Import).from === undefined
  );
}

function rememberedValue(program: Program, binding: Binding): Value {
  return binding.isOpaque ? UNKNOWN : solverOf(program).ask(BINDING, binding);
}

function isAttemptedImport({ node }: Binding): boolean {
  const attempt = node.parent?.parent?.parent;
  return (
    node.kind === 'ImportedName' &&
    attempt?.kind === 'Try' &&
    attempt.body === node.parent?.parent &&
    !isInHandler(node)
  );
}

function valueOfBinding(program: Program, { node, value, scope }: Binding): Value {
  switch (node.kind) {
    case 'ClassDef':
      return { kind: 'class', cls: program.classOf(node), exact: true };
    case 'FunctionDef':
      return { kind: 'function', fn: program.functionOf(node) };
    case 'ImportedName':
      return importedValue(program, scope.module, node);
    case 'Parameter':
      return valueOfReceiver(program, node);
    default:
      return value ? evaluate(program, value) : UNKNOWN;
  }
}

export function valueOfAttribute(program: Program, object: Value, name: string): Value {
  if (object.kind !== 'class' && object.kind !== 'instance') return attributeOfModule(program, object, name);
  const { cls, exact, kind } = object;
  if (name === '__class__') return kind === 'instance' ? { kind: 'class', cls, exact } : UNKNOWN;
  // A subclass may replace any class attribute.
  return kind === 'class' && exact ? classInClass(cls, name) : UNKNOWN;
}

/** What `a.b.c` would mean at `place`. */
export function valueOfDotted(program: Program, dotted: string, place: Node): Value {
  const [first = '', ...rest] = dotted.split('.');
  return rest.reduce(
    (object, name) => valueOfAttribute(program, object, name),
    valueOfName(program, first, place),
  );
}

function classInClass(cls: PyClass, name: string): Value {
  const member = cls.find(name);
  const node = member?.isCertain ? member.binding?.node : undefined;
  // A metaclass may turn a class attribute into anything, as an enum does.
  const isAsWritten =
    node?.kind === 'ClassDef'
      ? !cls.isDeclarative
      : node?.kind !== 'FunctionDef' && cls.metaclasses.length === 0;
  const value = member && node && isAsWritten ? valueOfBindings(cls.program, member.bindings) : UNKNOWN;
  return value.kind === 'class' || value.kind === 'library' ? value : UNKNOWN;
}

function resultOfCall(program: Program, call: Call): Value {
  const { callee, args } = call;
  const [first] = args;
  if (callee.kind === 'Attribute' && callee.name === '__new__' && first && first.kind !== 'Keyword') {
    const made = evaluate(program, first);
    if (made.kind !== 'class' || made.cls.isMetaclass) return UNKNOWN;
    return {
      kind: 'instance',
      cls: made.cls,
      exact: made.exact,
      isReceiver: made.cls.node === enclosingClassDef(call),
    };
  }
  const called = evaluate(program, callee);
  const statement = args.length === 3 && isMetaclass(program, called) ? classStatementFor(call) : undefined;
  if (statement) return { kind: 'class', cls: program.classOf(statement), exact: true };
  const isTuple = called.kind === 'library' && dottedName(called) === 'collections.namedtuple';
  const tuple = isTuple ? tupleStatementFor(call) : undefined;
  if (tuple) {
    return { kind: 'unknown', choices: [{ kind: 'class', cls: program.classOf(tuple), exact: true }] };
  }
  if (called.kind === 'class') {
    return called.cls.makesOwnInstances
      ? { kind: 'instance', cls: called.cls, exact: called.exact, isReceiver: false }
      : UNKNOWN;
  }
  if (called.kind !== 'library' || called.module !== 'builtins' || called.path.length !== 1) return UNKNOWN;
  if (called.path[0] === 'super') return { kind: 'super', call };
  if (called.path[0] !== 'type' || args.length !== 1 || !first || first.kind === 'Keyword') return UNKNOWN;
  const instance = evaluate(program, first);
  return instance.kind === 'instance' ? { kind: 'class', cls: instance.cls, exact: instance.exact } : UNKNOWN;
}

function isMetaclass(program: Program, value: Value): boolean {
  const looksLikeOne = value.kind === 'library' && /^type$|Meta|Type$/.test(value.path.at(-1) ?? '');
  const called = looksLikeOne ? resolveLibrary(program, value) : value;
  return called.kind === 'class' && called.exact && called.cls.isMetaclass;
}
