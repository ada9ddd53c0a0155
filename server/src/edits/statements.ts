import { moduleOf } from '../model/names/scope';
import type { Block, ClassDef, FunctionDef, Statement } from '../syntax/ast';
import { blockOf, isDocstring } from '../syntax/walk';
import { insert, replace, type TextEdit } from './fix';
import {
  blockIndent,
  endsLine,
  indentAt,
  leadingComments,
  lineBreakAt,
  lineEndAt,
  lineStartAt,
  startsLine,
  trailingComment,
} from './layout';

/** Puts lines, given without indentation, before the statement at `index`. An empty line stays empty. */
export function insertLines(block: Block, index: number, lines: readonly string[]): TextEdit[] {
  const module = moduleOf(block);
  const [before, after] = [block.statements[index - 1], block.statements[index]];
  const indent = blockIndent(module, block);
  const lineBreak = lineBreakAt(module, (after ?? block).start);
  const indented = lines.map((line) => line && indent + line);
  const following = indented.map((line) => lineBreak + line).join('');
  const edits: TextEdit[] = [];
  if (block.parent?.kind !== 'Module' && !startsLine(module, block)) {
    // `def f(): x` must first become a real block.
    const gap = { start: module.text.lastIndexOf(':', block.start - 1) + 1, end: block.start };
    edits.push(replace(gap, (before ? '' : following) + lineBreak + indent));
    if (!before) return edits;
  }
  if (before && !after) edits.push(insert(lineEndAt(module, before.end), following));
  else if (before && after && !startsLine(module, after)) {
    edits.push(replace({ start: before.end, end: after.start }, following + lineBreak + indent));
  } else {
    const top = after ? lineStartAt(module, (leadingComments(module, after)[0] ?? after).start) : 0;
    edits.push(insert(top, indented.map((line) => line + lineBreak).join('')));
  }
  return edits;
}

/** Puts the lines first in the body, after its docstring; a body of only `pass` gives way to them. */
export function insertAtTop({ body }: FunctionDef | ClassDef, lines: readonly string[]): TextEdit[] {
  const module = moduleOf(body);
  const index = isDocstring(body.statements[0]) ? 1 : 0;
  const first = body.statements[index];
  if (first?.kind !== 'Pass' || first !== body.statements.at(-1)) return insertLines(body, index, lines);
  const indent = blockIndent(module, body);
  const lineBreak = lineBreakAt(module, first.start);
  const text = lines.map((line, at) => (at === 0 || line === '' ? line : indent + line)).join(lineBreak);
  if (startsLine(module, first)) return [replace(first, text)];
  if (index > 0) return insertLines(body, index, lines);
  const afterColon = module.text.lastIndexOf(':', first.start) + 1;
  return [replace({ start: afterColon, end: first.end }, lineBreak + indent + text)];
}

export function insertAfter(statement: Statement, lines: readonly string[]): TextEdit[] {
  const block = blockOf(statement);
  const module = moduleOf(statement);
  if (!startsLine(module, block) || !endsLine(module, statement)) {
    return insertLines(block, block.statements.indexOf(statement) + 1, lines);
  }
  const prefix = lineBreakAt(module, statement.end) + blockIndent(module, block);
  return [insert(lineEndAt(module, statement.end), lines.map((line) => prefix + line).join(''))];
}

export function insertBefore(statement: Statement, lines: readonly string[]): TextEdit[] {
  const block = blockOf(statement);
  return insertLines(block, block.statements.indexOf(statement), lines);
}

/** Removes the statement and leaves its comments; the last statement of a block becomes `pass`. */
export function removeStatement(statement: Statement): TextEdit {
  const module = moduleOf(statement);
  const { statements } = blockOf(statement);
  const index = statements.indexOf(statement);
  if (statements.length === 1) return replace(statement, 'pass');
  if (!endsLine(module, statement)) {
    return replace({ start: statement.start, end: statements[index + 1]?.start ?? statement.end }, '');
  }
  if (!startsLine(module, statement)) {
    return replace({ start: statements[index - 1]?.end ?? statement.start, end: statement.end }, '');
  }
  const comment = trailingComment(module, statement);
  return comment
    ? replace({ start: statement.start, end: comment.start }, '')
    : removeLines(statement, statement.start);
}

function removeLines(statement: Statement, from: number): TextEdit {
  const module = moduleOf(statement);
  const { lines, text } = module;
  const [first, last] = [lines.lineOf(from), lines.lineOf(statement.end)];
  // On a last line with no line end, the line end before it goes instead.
  if (last === lines.count - 1 && first > 0) {
    return replace({ start: lines.lineEnd(first - 1), end: text.length }, '');
  }
  const isBlank = (line: number): boolean =>
    line < lines.count - 1 && text.slice(lines.lineStart(line), lines.lineEnd(line)).trim() === '';
  const leavesGap =
    isBlank(last + 1) && (blockOf(statement).statements[0] === statement || isBlank(first - 1));
  const isLast = blockOf(statement).statements.at(-1) === statement;
  return replace(
    { start: lines.lineStart(first), end: lines.lineStart(last + (leavesGap && !isLast ? 2 : 1)) },
    '',
  );
}

/** Takes the statement out for a move: `lines` are its new text with the comments that belong to it. */
export function cutStatement(statement: Statement, newText: string): { edit: TextEdit; lines: string[] } {
  const module = moduleOf(statement);
  const isAlone = startsLine(module, statement) && endsLine(module, statement);
  if (!isAlone || blockOf(statement).statements.length === 1) {
    return { edit: removeStatement(statement), lines: [newText] };
  }
  const above = leadingComments(module, statement);
  const beside = trailingComment(module, statement);
  return {
    edit: removeLines(statement, (above[0] ?? statement).start),
    lines: [
      ...above.map((comment) => module.source(comment)),
      beside ? `${newText}  ${module.source(beside)}` : newText,
    ],
  };
}

/** Adds a decorator next to the `def`, inside any others. */
export function addDecorator(definition: FunctionDef | ClassDef, decorator: string): TextEdit {
  const module = moduleOf(definition);
  const { start } = definition.header;
  return insert(start, `@${decorator}${lineBreakAt(module, start)}${indentAt(module, start)}`);
}

/** The blank line that a new method needs above it, where it takes the place of the statement and finds none. */
export function gapAbove(statement: Statement, leaving?: Statement): string[] {
  const module = moduleOf(statement);
  const { statements } = blockOf(statement);
  const above = statements.slice(0, statements.indexOf(statement)).findLast((one) => one !== leaving);
  const between =
    above &&
    module.text
      .slice(above.end, statement.start)
      .split(/\r\n?|\n/)
      .slice(1, -1);
  return between?.every((line) => line.trim() !== '') ? [''] : [];
}
