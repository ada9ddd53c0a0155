// Following what is only named into the library that has it.
import { SIX_MOVES, STANDARD_PACKAGES, topOf } from '../library/packages';
import { modulesGatheredBy } from '../library/qt';
import { tableHomeOf } from '../library/standard-table';
import { MAX_REEXPORTS } from '../support/limits';
import { isMissing } from './alternatives';
import { standardClass } from './hierarchy';
import { attributeOfModule } from './imports';
import type { Program } from './program';
import { dottedName, type LibraryValue, UNKNOWN, type Value } from './values';

/** Reads one library module further. */
function readLibrary(program: Program, library: LibraryValue): Value {
  const moved = movedBySix(library);
  if (moved) return moved;
  const { importer, module, path } = library;
  const ref = program.project.finder.find(importer.path, module);
  const value = path.reduce<Value>(
    (outer, name) => attributeOfModule(program, outer, name),
    ref ? { kind: 'module', ref } : UNKNOWN,
  );
  if (value.kind !== 'unknown' || value.choices?.length === 1) return value;
  return fromTable(program, library) ?? fromGatheredModule(program, library) ?? value;
}

function movedBySix(library: LibraryValue): Value | undefined {
  const [, name, rest = ''] = /(?:^|\.)six\.moves\.(\w+)(.*)$/.exec(dottedName(library)) ?? [];
  if (name === undefined) return undefined;
  const [module = '', ...path] = `${SIX_MOVES.get(name) ?? name}${rest}`.split('.');
  return { ...library, module, path };
}

/** A standard module may compute its names, as `multiprocessing` does, or take them from one that is compiled. */
function fromTable(program: Program, library: LibraryValue): Value | undefined {
  const dotted = dottedName(library);
  const dot = dotted.lastIndexOf('.');
  const home = dot < 0 ? undefined : tableHomeOf(dotted.slice(0, dot), dotted.slice(dot + 1));
  if (home === undefined) return undefined;
  const at = home.lastIndexOf('.');
  if (home !== dotted) return { ...library, module: home.slice(0, at), path: [home.slice(at + 1)] };
  const cls = standardClass(program, home);
  // One that is written in Python may be made quite differently in the version that is installed.
  return cls?.table?.native ? { kind: 'class', cls, exact: true } : undefined;
}

function fromGatheredModule(program: Program, library: LibraryValue): Value | undefined {
  const [top = '', part, ...path] = dottedName(library).split('.');
  return (path.length > 0 ? modulesGatheredBy(top, part) : [])
    .map((module): Value => ({ ...library, module, path }))
    .find((value) => !isMissing(program, value));
}

/** The chain of re-exports behind a value, ending in what it really is; or, with `stopAtStandard`, in a name that we know. */
export function reexports(program: Program, value: Value, stopAtStandard: boolean): Value[] {
  const chain = [value];
  for (let last = value; last.kind === 'library'; chain.push(last)) {
    if (stopAtStandard && STANDARD_PACKAGES.has(topOf(last.module))) break;
    last = chain.length > MAX_REEXPORTS ? UNKNOWN : readLibrary(program, last);
  }
  return chain;
}

/** What the value really is, reading libraries as far as that takes. */
export function resolveLibrary(program: Program, value: Value): Value {
  return value.kind === 'library' ? (reexports(program, value, false).at(-1) as Value) : value;
}
