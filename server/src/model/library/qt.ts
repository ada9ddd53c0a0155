// Qt is compiled, and comes in several bindings that offer the same classes. The model asks these questions of any library.

import { PACKAGE_ALIASES, topOf } from './packages';

/** As `PACKAGE_ALIASES` calls them. */
const BINDINGS: ReadonlySet<string> = new Set(['PyQt', 'PySide']);

function isBinding(module: string): boolean {
  return BINDINGS.has(PACKAGE_ALIASES.get(topOf(module)) ?? '');
}

/** Whether a class with this known name is compiled, even where no stub shows that. */
export function isCompiledClass(knownName: string): boolean {
  return BINDINGS.has(topOf(knownName));
}

/** The name that a class or module has in every package that can stand in for its own. */
export function interchangeableName(knownName: string | undefined): string | undefined {
  const [top = '', name] = knownName?.split('.') ?? [];
  return BINDINGS.has(top) ? name?.replace(/^pyqt/, '') : undefined;
}

/** Whether `import *` surely takes the name from a module that cannot be read. */
export function isKnownExport(module: string, name: string): boolean {
  return isBinding(module) && /^(?:Q[A-Z]\w*[a-z]\w*|pyqt[A-Z]\w+)$/.test(name);
}

/** The modules whose classes this one gathers. The compiled `PyQt5.Qt` has no stub. */
export function modulesGatheredBy(top: string, part: string | undefined): string[] {
  return part === 'Qt' && isBinding(top)
    ? ['QtWidgets', 'QtGui', 'QtCore'].map((name) => `${top}.${name}`)
    : [];
}

/** `from __feature__ import snake_case` makes PySide rename every method. */
export const RENAMING_IMPORT = '__feature__';

/** These give an object the widgets of a file, even where they are not handed `self` in plain sight. */
export const FORM_LOADING_CALLS = /load_?ui/i;
