// Code that is written for another environment than the one in sight: another version, platform or set of packages.
import type { Expression, Import, Node } from '../../syntax/ast';
import { argumentOf, lastName, someNode } from '../../syntax/walk';
import { evaluate } from '../classes/evaluate';
import { attributeOfModule, importModule } from '../classes/imports';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { returnedValues } from '../classes/returns';
import { conditionsAround, conditionsAt } from '../names/conditions';
import { asksForPlatform } from '../names/environment-tests';
import { isConditional, isInHandler } from '../names/flow';
import type { Module } from '../names/module';
import { bindingsOf, finalBindings } from '../names/resolution';
import { type Binding, isBoundDirectlyIn, moduleOf } from '../names/scope';
import { MAX_ALIASES } from '../support/limits';
import type { Doubt } from './doubts';

/**
 * Behind a test of the environment, the class may be another version of the one in sight. That goes for a library's
 * class, for one that an import picks among several, and for one whose own module states the version that is tested.
 */
export function* otherVersionsAt(node: Node, cls: PyClass): Generator<Doubt> {
  const { program } = cls;
  const tests = [...conditionsAt(node), ...conditionsAround(node)].map(({ test }) => test);
  if (tests.length === 0) return;
  const here = moduleOf(node);
  const parts = tests.flatMap((test) => withDefinitions(program, test));
  const asking = parts.filter((part) => asksForEnvironment(program, part));
  const isVersioned = ({ module, isObject }: PyClass): boolean =>
    module.origin === 'own'
      ? module !== here && asking.some((part) => readsVersionOf(program, part, module))
      : !isObject && asking.length > 0;
  const isSwitched = asking.length > 0 || tests.some((test) => variablesOf(program, test).length > 0);
  const isPicked = ({ name }: PyClass): boolean =>
    [here, cls.module].some((module) => isImportedOnCondition(program, module, name, new Set()));
  if (cls.knownMro.some((one) => isVersioned(one) || (isSwitched && isPicked(one)))) {
    yield { kind: 'other-version' };
  }
}

/** The expression, and what the flags and argument-less functions in it stand for. */
function withDefinitions(program: Program, test: Expression): Expression[] {
  const parts = new Set([test]);
  for (const part of parts) {
    if (parts.size > MAX_ALIASES) break;
    someNode(part, (node) => {
      if (node.kind !== 'Name' && node.kind !== 'Attribute') return false;
      for (const value of definitionsOf(program, node)) parts.add(value);
      return false;
    });
  }
  return [...parts];
}

function definitionsOf(program: Program, node: Expression): Expression[] {
  return variablesOf(program, node).flatMap(({ node: target, value }) => {
    if (target.kind === 'FunctionDef') {
      return target.parameters.length === 0 ? returnedValues(program.functionOf(target)) : [];
    }
    return [...(value ? [value] : []), ...conditionsAround(target).map(({ test }) => test)];
  });
}

/** The bindings in a module of the user's that `flag` or `module.flag` means, through imports. */
function variablesOf(program: Program, node: Node): readonly Binding[] {
  if (node.kind === 'Name') return followed(program, bindingsOf(node), 0);
  const source = node.kind === 'Attribute' ? evaluate(program, node.object) : undefined;
  const module = source?.kind === 'module' ? program.load(source.ref) : undefined;
  return module && node.kind === 'Attribute'
    ? followed(program, finalBindings(module.scope, node.name), 0)
    : [];
}

function followed(program: Program, bindings: readonly Binding[], depth: number): readonly Binding[] {
  return bindings.flatMap((binding) => {
    const { node, scope } = binding;
    if (scope.parent) return [];
    const source =
      node.kind === 'ImportedName' && depth < MAX_ALIASES
        ? sourceOf(program, node.parent as Import)
        : undefined;
    return source && node.kind === 'ImportedName'
      ? followed(program, finalBindings(source.scope, node.name), depth + 1)
      : [binding];
  });
}

function sourceOf(program: Program, statement: Import): Module | undefined {
  const { from } = statement;
  const source = from === undefined ? undefined : importModule(program, moduleOf(statement), from);
  return source?.kind === 'module' ? program.load(source.ref) : undefined;
}

/** `__version__`, `VERSION`, `QT_VERSION_STR`, `parse_version` and their like. */
const VERSION = /(?:^|_)version(?:_|$)/i;

/** The `self.version` of a document or a protocol says nothing of the environment. */
function namesVersion(node: Node): boolean {
  if ((node.kind !== 'Name' && node.kind !== 'Attribute') || !VERSION.test(lastName(node) ?? '')) {
    return false;
  }
  let root: Expression = node;
  while (root.kind === 'Attribute') root = root.object;
  return (
    root.kind === 'Name' &&
    bindingsOf(root).every((binding) => !binding.scope.parent || binding.node.kind === 'ImportedName')
  );
}

/** It asks for the platform or a version, whether a package is there, or what a library has. */
function asksForEnvironment(program: Program, test: Expression): boolean {
  const asks = (node: Node): boolean => {
    // As in `except ImportError: HAS_YAML = False`.
    if (node.kind !== 'Call') return variablesOf(program, node).some(({ node }) => isInHandler(node));
    const asked = lastName(node) === 'hasattr' ? argumentOf(node, 0) : undefined;
    const kind = asked && evaluate(program, asked).kind;
    return lastName(node) === 'find_spec' || kind === 'library' || kind === 'module';
  };
  return asksForPlatform(test) || someNode(test, namesVersion) || someNode(test, asks);
}

function readsVersionOf(program: Program, test: Expression, module: Module): boolean {
  const { finder } = program.project;
  const isStatedThere = ({ name, scope }: Binding): boolean =>
    VERSION.test(name) &&
    scope.module !== moduleOf(test) &&
    finder.topName(scope.module.path) === finder.topName(module.path);
  return someNode(test, (node) => variablesOf(program, node).some(isStatedThere));
}

/** Whether an import under `if` or `try` gives the module the name, itself or by way of other modules. */
function isImportedOnCondition(program: Program, module: Module, name: string, seen: Set<Module>): boolean {
  if (seen.has(module)) return false;
  seen.add(module);
  const { scope, tree } = module;
  const bindings = finalBindings(scope, name);
  if (bindings.length > 1 && bindings.some((one) => !isBoundDirectlyIn(one, tree.body))) return true;
  const stars = bindings.length > 0 ? [] : (scope.starImports ?? []);
  const gives = (star: Import): boolean =>
    attributeOfModule(program, importModule(program, module, star.from ?? ''), name).kind !== 'unknown';
  if (stars.some((star) => isConditional(star) && gives(star))) return true;
  const named = bindings.flatMap(({ node }) => (node.kind === 'ImportedName' ? (node.parent as Import) : []));
  return [...named, ...stars].some((statement) => {
    const source = sourceOf(program, statement);
    return source !== undefined && isImportedOnCondition(program, source, name, seen);
  });
}
