import type { Call } from '../../syntax/ast';
import type { ModuleRef } from '../modules/module-finder';
import type { Module } from '../names/module';
import type { PyClass } from './py-class';
import type { PyFunction } from './py-function';

/** Not `exact`: a subclass may be meant, as with `self`, `cls` or an annotation. */
export interface ClassValue {
  readonly kind: 'class';
  readonly cls: PyClass;
  readonly exact: boolean;
}

export interface InstanceValue {
  readonly kind: 'instance';
  readonly cls: PyClass;
  readonly exact: boolean;
  /** The method's own object: its first parameter, or what `__new__` has just made. */
  readonly isReceiver: boolean;
}

/** Something from a library that has not been read. `resolveLibrary` reads it. */
export interface LibraryValue {
  readonly kind: 'library';
  readonly importer: Module;
  readonly module: string;
  readonly path: readonly string[];
}

/** What an expression evaluates to, as far as the text tells. */
export type Value =
  /** `choices` are good enough for a base: what the platform picks from, or the outline of a `namedtuple`. */
  | { readonly kind: 'unknown'; readonly choices?: readonly Value[] }
  | { readonly kind: 'module'; readonly ref: ModuleRef }
  | { readonly kind: 'function'; readonly fn: PyFunction }
  | { readonly kind: 'super'; readonly call: Call }
  | ClassValue
  | InstanceValue
  | LibraryValue;

export const UNKNOWN: Value = { kind: 'unknown' };

/** The one value that all candidates agree on. */
export function commonValue(values: readonly Value[]): Value {
  const [first = UNKNOWN] = values;
  return values.every((value) => isSameValue(value, first)) ? first : UNKNOWN;
}

export function isSameValue(a: Value, b: Value): boolean {
  if (a.kind === 'instance' && b.kind === 'instance') {
    return a.cls === b.cls && a.exact === b.exact && a.isReceiver === b.isReceiver;
  }
  if (a.kind === 'class' && b.kind === 'class') return a.cls === b.cls && a.exact === b.exact;
  if (a.kind === 'library' && b.kind === 'library') return dottedName(a) === dottedName(b);
  if (a.kind === 'module' && b.kind === 'module') return a.ref.file === b.ref.file;
  return a === b;
}

export function dottedName({ module, path }: LibraryValue): string {
  return [module, ...path].join('.');
}
