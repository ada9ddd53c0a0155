import type { Call, Expression } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import { evaluate, resolve } from '../classes/evaluate';
import { attributeOfModule, importModule } from '../classes/imports';
import { resolveLibrary } from '../classes/library-reading';
import type { Member } from '../classes/members';
import { expectsData, isPlainData } from '../classes/natures';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { returnedValues } from '../classes/returns';
import { possibleClasses } from '../classes/subclasses';
import { usesModuleTable } from '../names/mentions';
import { bindingsOf, soleBindingOf } from '../names/resolution';
import { moduleOf } from '../names/scope';
import { inferValue } from './infer';
import { type InferredValue, instanceOf, withoutNone } from './inference';
import { attributeUse } from './uses';

/** Whether calling the object raises TypeError. */
export function isUncallable(inferred: InferredValue): boolean {
  if (inferred.kind === 'instance') {
    return possibleClasses(inferred).every((cls) => cls.lookup('__call__').state === 'absent');
  }
  // The manager of a relation is called to pick another manager.
  if (inferred.kind === 'container') return inferred.type !== 'query';
  return inferred.kind === 'data' || inferred.kind === 'module';
}

/** Whether the value is data that cannot be called, on some path that we can see. */
export function isDataValue(program: Program, value: Expression): boolean {
  if (isPlainData(program, value)) return true;
  const only = soleBindingOf(value);
  if (only?.node.kind === 'Parameter' && expectsData(program, only.node)) return true;
  if (value.kind === 'Call' && makesData(program, value)) return true;
  const { candidates } = withoutNone(inferValue(program, value));
  return candidates.length > 0 && candidates.every(({ inferred }) => isUncallable(inferred));
}

/** It calls a library's class, or a method that does arithmetic. */
function makesData(program: Program, call: Call): boolean {
  const use = call.callee.kind === 'Attribute' ? attributeUse(program, call.callee) : undefined;
  const fn = use?.cls.find(use.name)?.fn;
  if (fn) return returnsData(fn);
  const made = resolve(program, call.callee);
  return made.kind === 'class' && made.cls.makesOwnInstances && isUncallable(instanceOf(made.cls, true));
}

/** Whether the member is a property whose getter surely returns data. */
export function givesData(member: Member | undefined): boolean {
  const fn = member?.fn;
  return fn !== undefined && (fn.kind === 'getter' || fn.kind === 'computed') && returnsData(fn);
}

export function returnsData(fn: PyFunction): boolean {
  const isArithmetic = (value: Expression): boolean =>
    value.kind === 'Operation' && /^[-+*/%]/.test(value.operator);
  const returned = fn.runsWhenCalled ? returnedValues(fn) : [];
  return (
    returned.length > 0 && returned.every((value) => isPlainData(fn.program, value) || isArithmetic(value))
  );
}

/** Where the expression is a module: the class of the same name in it, or the only one of a project's own module. */
export function classMeantByModule(program: Program, node: Expression): PyClass | undefined {
  const named = evaluate(program, node);
  const isImportedWhole = named.kind === 'module' || (named.kind === 'library' && named.path.length === 0);
  const source = isImportedWhole ? resolveLibrary(program, named) : undefined;
  const module = source?.kind === 'module' ? program.load(source.ref) : undefined;
  // A module may put something callable in its own place.
  if (!source || !module || usesModuleTable(module) || mayBeReplacedInPackage(program, node)) {
    return undefined;
  }
  const stem = (word: string): string => word.toLowerCase().replaceAll('_', '');
  const classes = [...module.scope.bindings].flatMap(([name, [first]]) =>
    first?.node.kind === 'ClassDef' ? [name] : [],
  );
  const name = [...module.scope.bindings.keys()].find((other) => stem(other) === stem(lastName(node) ?? ''));
  const meant = attributeOfModule(
    program,
    source,
    name ?? (module.origin === 'own' && classes.length === 1 ? (classes[0] ?? '') : ''),
  );
  return meant.kind === 'class' ? meant.cls : undefined;
}

/** A package that fills itself in ways that are not followed may hide a submodule behind the class of the same name. */
function mayBeReplacedInPackage(program: Program, node: Expression): boolean {
  const imported = node.kind === 'Name' ? bindingsOf(node)[0]?.node.parent : undefined;
  const from = imported?.kind === 'Import' ? imported.from : undefined;
  const holder =
    node.kind === 'Attribute'
      ? evaluate(program, node.object)
      : from
        ? importModule(program, moduleOf(node), from)
        : undefined;
  const init = holder?.kind === 'module' ? program.load(holder.ref) : undefined;
  return (
    init !== undefined &&
    (init.scope.starImports !== undefined ||
      init.scope.bindings.has('__getattr__') ||
      usesModuleTable(init) ||
      ['globals', 'setattr', '__getattr__'].some((word) => init.mentionsOf(word).length > 0))
  );
}
