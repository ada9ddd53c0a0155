import { valueOfName } from '../model/classes/evaluate';
import type { Program } from '../model/classes/program';
import { dottedName } from '../model/classes/values';
import type { Module } from '../model/names/module';
import { bindingsAt } from '../model/names/resolution';
import { moduleOf, scopeOf } from '../model/names/scope';
import { memoized } from '../model/support/collections';
import type { Node } from '../syntax/ast';
import { isDocstring } from '../syntax/walk';
import { insert, type TextEdit } from './fix';
import { lineBreakAt, lineStartAt } from './layout';
import { insertAfter } from './statements';

/** How to write a name at some place, and the import that this needs. */
export interface Reference {
  readonly text: string;
  readonly edits: readonly TextEdit[];
}

const topLevelImports = memoized((module: Module) =>
  module.tree.body.statements.filter((statement) => statement.kind === 'Import'),
);

/** Uses the imports that are there; undefined where both the name and its module's name are taken. */
export function referenceTo(
  program: Program,
  place: Node,
  from: string,
  name: string,
): Reference | undefined {
  const module = moduleOf(place);
  const imports = topLevelImports(module).filter(({ end }) => end <= place.start);
  const means = (id: string, dotted: string): boolean => {
    const value = valueOfName(program, id, place);
    return value.kind === 'library' && dottedName(value) === dotted;
  };
  for (const imported of imports.flatMap(({ names }) => names)) {
    const id = imported.alias ?? imported.name;
    if (means(id, `${from}.${name}`)) return { text: id, edits: [] };
    if (means(id, from)) return { text: `${id}.${name}`, edits: [] };
  }
  const isFree = (id: string): boolean =>
    !module.scope.bindings.has(id) && bindingsAt(id, place).length === 0 && !scopeOf(place).bindings.has(id);
  if (!isFree(name)) {
    return isFree(from) ? { text: `${from}.${name}`, edits: addImport(place, `import ${from}`) } : undefined;
  }
  const last = imports.find((statement) => statement.from === from)?.names.at(-1);
  const edits =
    last && last.name !== '*'
      ? [insert(last.end, `, ${name}`)]
      : addImport(place, `from ${from} import ${name}`);
  return { text: name, edits };
}

/** After the opening run of imports, else after the docstring, else above the first statement. */
function addImport(place: Node, line: string): TextEdit[] {
  const module = moduleOf(place);
  const { statements } = module.tree.body;
  const firstOther = statements.findIndex(
    (statement, index) => statement.kind !== 'Import' && !(index === 0 && isDocstring(statement)),
  );
  const anchor = statements[firstOther - 1];
  if (anchor) return insertAfter(anchor, [line]);
  const lineBreak = lineBreakAt(module, 0);
  // A shebang and a coding line must stay first.
  const pinned = module.comments
    .slice(0, 2)
    .findLast(
      (comment) => module.lines.lineOf(comment.start) < 2 && /^#!|coding[:=]/.test(module.source(comment)),
    );
  const top = pinned ? module.lines.lineStart(module.lines.lineOf(pinned.start) + 1) : 0;
  return [
    insert(Math.min(top, lineStartAt(module, statements[0]?.start ?? 0)), line + lineBreak + lineBreak),
  ];
}
