import type { Expression, Import, ImportedName } from '../../syntax/ast';
import { attributeOf, callOf, isDocstring, lastName, statementOf } from '../../syntax/walk';
import { STANDARD_PACKAGES, topOf, TYPING_ALIASES } from '../library/packages';
import { interchangeableName, isKnownExport } from '../library/qt';
import type { ModuleRef } from '../modules/module-finder';
import { isInHandler } from '../names/flow';
import type { Module } from '../names/module';
import { finalBindings } from '../names/resolution';
import type { Binding } from '../names/scope';
import { memoized } from '../support/collections';
import { isMissing } from './alternatives';
import { valueOfBindings } from './evaluate';
import { knownNameOf } from './known-names';
import type { Program } from './program';
import { UNKNOWN, type Value } from './values';

/** The user's own modules are followed at once; a library is only named until a question needs it. */
export function importModule(program: Program, importer: Module, name: string): Value {
  const library: Value = { kind: 'library', importer, module: name, path: [] };
  if (STANDARD_PACKAGES.has(topOf(name))) return library;
  // Many projects carry their own copy of `six`.
  const moved = /(?:^|\.)(six\.moves(?:\..+)?)$/.exec(name)?.[1];
  if (moved) return { ...library, module: moved };
  const { finder } = program.project;
  // Python 2 looks beside the importer first.
  const looksBeside =
    importer.isPython2 && !name.startsWith('.') && !importer.scope.bindings.has('absolute_import');
  const beside = looksBeside ? finder.find(importer.path, `.${name}`) : undefined;
  const ref =
    beside?.file !== undefined && beside.file !== importer.path ? beside : finder.find(importer.path, name);
  if (name.startsWith('.')) return ref ? { kind: 'module', ref } : UNKNOWN;
  const place = ref?.file ?? ref?.folders.map((folder) => `${folder}/__init__.py`)[0];
  return ref && place !== undefined && program.project.host.owns(place) ? { kind: 'module', ref } : library;
}

export function importedValue(program: Program, importer: Module, imported: ImportedName): Value {
  const { from } = imported.parent as Import;
  if (from === undefined) {
    return importModule(program, importer, imported.alias ? imported.name : topOf(imported.name));
  }
  const source = importModule(program, importer, from);
  // `from . import sibling` in `__init__.py` binds the very name that it looks for.
  const { finder } = program.project;
  const home = importer.path.includes('/__init__.') ? finder.find(importer.path, from) : undefined;
  const sibling = home?.file === importer.path ? finder.submodule(home, imported.name) : undefined;
  if (sibling) return { kind: 'module', ref: sibling };
  return attributeOfModule(program, source, imported.name);
}

export function attributeOfModule(program: Program, source: Value, name: string): Value {
  if (source.kind === 'library') {
    // Until Python 3.10, `collections` offered the abstract classes too.
    const hasMoved =
      source.module === 'collections' &&
      source.path.length === 0 &&
      TYPING_ALIASES.get(`typing.${name}`) === `collections.abc.${name}`;
    const module = hasMoved ? 'collections.abc' : source.module;
    return { kind: 'library', importer: source.importer, module, path: [...source.path, name] };
  }
  if (source.kind !== 'module') return UNKNOWN;
  const module = program.load(source.ref);
  const exported = module && exportedValue(program, module, name, new Set());
  const bindings = module?.scope.bindings.get(name) ?? [];
  const isOnlyFallback = bindings.every(isStandIn);
  if (
    exported &&
    (exported.kind !== 'unknown' || exported.choices) &&
    (bindings.length === 0 || !isOnlyFallback)
  ) {
    return exported;
  }
  const ref = isOnlyFallback ? program.project.finder.submodule(source.ref, name) : undefined;
  if (ref) return { kind: 'module', ref };
  if (exported && exported.kind !== 'unknown') return exported;
  return (module && bindings.length === 0 ? declaredInStub(program, module, name) : undefined) ?? UNKNOWN;
}

/** What a package binds where its submodule cannot be imported, or is to be imported on first use. */
function isStandIn({ node, value }: Binding): boolean {
  return isInHandler(node) || (value?.kind === 'Call' && /lazy/i.test(lastName(value) ?? ''));
}

/** What a module loads lazily, or takes from compiled code, the stub beside it may declare. */
function declaredInStub(program: Program, { path }: Module, name: string): Value | undefined {
  const file = program.project.finder.stubBeside(path);
  const stub = file === undefined ? undefined : program.load({ file, folders: [] });
  return stub && exportedValue(program, stub, name, new Set());
}

/** Undefined where the module surely lacks the name. */
function exportedValue(program: Program, module: Module, name: string, seen: Set<Module>): Value | undefined {
  if (seen.has(module)) return undefined;
  seen.add(module);
  if (module.scope.broken && module.hasBrokenWord(name)) return UNKNOWN;
  const bindings = finalBindings(module.scope, name);
  const starred = starImportedValue(program, module, name, bindings.at(-1), seen);
  if (bindings.length > 0) {
    if (starred && starred.kind !== 'unknown') return starred;
    const bound = valueOfBindings(program, bindings);
    // A layer over several bindings of one library imports a class by name from one, and with a star from the others.
    const isFromOtherBinding =
      module.scope.starImports &&
      interchangeableName(knownNameOf(program, bound)) &&
      isMissing(program, bound);
    const other = isFromOtherBinding ? starImportedValue(program, module, name) : undefined;
    return other && other.kind !== 'unknown' ? other : bound;
  }
  return starred ?? (module.origin === 'table' ? UNKNOWN : undefined);
}

/** What the star imports after `since` give the name: undefined where they surely give nothing. */
export function starImportedValue(
  program: Program,
  module: Module,
  name: string,
  since?: Binding,
  seen?: Set<Module>,
): Value | undefined {
  const { starImports } = module.scope;
  if (!starImports) return undefined;
  seen ??= new Set([module]);
  let result: Value | undefined;
  // The last import wins; but one in an `except` clause runs only where the one before it failed.
  const stars = starImports.toReversed().sort((a, b) => Number(isInHandler(a)) - Number(isInHandler(b)));
  for (const star of stars) {
    if (since && star.start < since.from) continue;
    const from = star.from ?? '';
    const ref = program.project.finder.find(module.path, from);
    const source = ref && program.load(ref);
    const value = source ? starExport(program, source, ref, name, seen) : UNKNOWN;
    const named: Value | undefined = STANDARD_PACKAGES.has(topOf(from))
      ? { kind: 'library', importer: module, module: from, path: [name] }
      : undefined;
    if (value && value.kind !== 'unknown') return named ?? value;
    // The table lists only the classes of `typing` and its like, not `ClassVar` or `Final`.
    if (value && named && /^[A-Z]/.test(name)) result = named;
    if (value && isKnownExport(from, name) && result?.kind !== 'library') {
      result = { kind: 'library', importer: module, module: from, path: [name] };
    }
    result ??= value;
  }
  return result;
}

function starExport(
  program: Program,
  source: Module,
  ref: ModuleRef,
  name: string,
  seen: Set<Module>,
): Value | undefined {
  if (!isStarExported(source, name)) return undefined;
  const value = exportedValue(program, source, name, seen);
  if (value || !publicNames(source)) return value;
  const submodule = program.project.finder.submodule(ref, name);
  return submodule ? { kind: 'module', ref: submodule } : UNKNOWN;
}

/** Whether `import *` would take the name, if the module has it. */
export function isStarExported(source: Module, name: string): boolean {
  const listed = publicNames(source);
  if (listed) return listed.has(name);
  return (
    (!name.startsWith('_') || source.scope.bindings.has('__all__')) && !isOnlyImportedByStub(source, name)
  );
}

/** A stub passes on an import only where it writes `import name as name`. */
function isOnlyImportedByStub({ isStub, scope }: Module, name: string): boolean {
  const bindings = isStub ? scope.bindings.get(name) : undefined;
  return bindings?.every(({ node }) => node.kind === 'ImportedName' && node.alias !== node.name) ?? false;
}

/** `__all__`, where it is made of literal names only. */
const publicNames = memoized((module: Module): ReadonlySet<string> | undefined => {
  const { bindings, names } = module.scope;
  const parts: (Expression | undefined)[] = (bindings.get('__all__') ?? []).map(({ node, value }) => {
    const statement = statementOf(node);
    return statement.kind === 'AugmentedAssign' ? statement.value : value;
  });
  if (parts.length === 0) return undefined;
  for (const name of names) {
    const method = name.id === '__all__' ? attributeOf(name) : undefined;
    const argument = method && callOf(method)?.args[0];
    if (method) parts.push(argument?.kind === 'Keyword' ? undefined : argument);
  }
  const items = parts.flatMap((part): readonly (Expression | undefined)[] =>
    part?.kind === 'Collection' ? part.items : [part],
  );
  const strings = items.flatMap((item) =>
    item?.kind === 'String' && item.value !== undefined ? [item.value] : [],
  );
  return strings.length === items.length ? new Set(strings) : undefined;
});

export function hasFutureAnnotations(module: Module): boolean {
  for (const statement of module.tree.body.statements) {
    if (isDocstring(statement)) continue;
    if (statement.kind !== 'Import' || statement.from !== '__future__') return false;
    if (statement.names.some(({ name }) => name === 'annotations')) return true;
  }
  return false;
}
