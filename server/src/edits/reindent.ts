import { moduleOf } from '../model/names/scope';
import type { Node, Statement } from '../syntax/ast';
import { covers } from '../syntax/span';
import { descendants } from '../syntax/walk';
import { realign } from './alignment';
import { editedText, insert, replace, type TextEdit } from './fix';
import { indentAt, leadingComments, startsLine } from './layout';

/** Moves the lines of the statements, and the comments above the first, to another indentation. Strings keep their text. */
export function reindent(statements: readonly Statement[], indent: string): TextEdit[] | undefined {
  const [first] = statements;
  const last = statements.at(-1);
  if (!first || !last) return undefined;
  const module = moduleOf(first);
  const { lines, text } = module;
  if (!startsLine(module, first)) return undefined;
  const old = indentAt(module, first.start);
  const strings = statements.flatMap((statement) => descendants(statement, 'String'));
  const top = leadingComments(module, first)[0] ?? first;
  const edits: TextEdit[] = [];
  for (let line = lines.lineOf(top.start); line <= lines.lineOf(last.end - 1); line++) {
    const start = lines.lineStart(line);
    const isInString = strings.some((string) => string.start < start && start < string.end);
    const isBlank = text.slice(start, lines.lineEnd(line)).trim() === '';
    if (!isInString && !isBlank && text.startsWith(old, start)) {
      edits.push(replace({ start, end: start + old.length }, indent));
    }
  }
  return edits;
}

/** The node's text with the edits made and its later lines indented further, but for those inside strings. */
export function indentedSource(node: Node, extra: string, edits: readonly TextEdit[] = []): string {
  const module = moduleOf(node);
  const strings = descendants(node, 'String');
  const indents = [...module.source(node).matchAll(/(?:\r\n?|\n)(?=[^\r\n])/g)]
    .map((lineBreak) => node.start + lineBreak.index + lineBreak[0].length)
    .filter((offset) => !strings.some(({ start, end }) => start < offset && offset < end))
    .map((offset) => insert(offset, extra));
  const aligned = realign(module, edits).filter((edit) => covers(node, edit));
  return editedText(module.text, node, [...indents, ...aligned, ...edits]);
}
