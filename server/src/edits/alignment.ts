import type { Module } from '../model/names/module';
import { editedText, replace, type TextEdit } from './fix';
import { lineEndAt, lineStartAt } from './layout';
import { layoutMarksOf, outerLineStart } from './tokens';

interface OpenBracket {
  /** Where its first item starts, if that is on the bracket's own line. */
  readonly itemColumn: number | undefined;
  /** Whether the next line starts in that column too; undefined until that line is reached. */
  isAligned?: boolean;
  /** How far the edits move the bracket, and how far the start of its line. */
  readonly shift: number;
  readonly lineShift: number;
}

/** The further edits that keep continuation lines under their bracket, where `edits` move that bracket sideways. */
export function realign(module: Module, edits: readonly TextEdit[]): TextEdit[] {
  const added: TextEdit[] = [];
  let done = -1;
  for (const { end } of edits.toSorted((a, b) => a.end - b.end)) {
    if (end > done) done = realignFrom(module, end, edits, added);
  }
  return added;
}

/** Goes through the logical line around the offset, and returns its end. */
function realignFrom(module: Module, offset: number, edits: readonly TextEdit[], added: TextEdit[]): number {
  const { text } = module;
  const open: OpenBracket[] = [];
  let lineShift = 0;
  for (const { type, start, end } of layoutMarksOf(text, outerLineStart(module, offset))) {
    if (type === 'open') {
      const isHanging = /^\s*(?:#|$)/.test(text.slice(end, lineEndAt(module, end)));
      const column = end - lineStartAt(module, start);
      const shift = lineShift + shiftAt(module, start, edits);
      open.push({ itemColumn: isHanging ? undefined : column, shift, lineShift });
    } else if (type === 'close') open.pop();
    else if (type !== 'line-end') {
      // The line after a backslash, or inside a string, stays where it is.
      if (/[\r\n]/.test(text.slice(start, end))) lineShift = 0;
    } else {
      const bracket = open.at(-1);
      if (!bracket && start >= offset) return start;
      const line = text.slice(end, lineEndAt(module, end));
      const indent = /^[ \t]*/.exec(line)?.[0] ?? '';
      const first = end + indent.length;
      const isEdited = edits.some((edit) => edit.start < first && edit.end >= end);
      if (bracket && line !== indent) {
        bracket.isAligned ??= indent.length + (/^\s*[)\]}]/.test(line) ? 1 : 0) === bracket.itemColumn;
      }
      lineShift =
        !bracket || isEdited || line === indent ? 0 : bracket.isAligned ? bracket.shift : bracket.lineShift;
      if (indent.includes('\t') || indent.length + lineShift < 0) lineShift = 0;
      if (lineShift !== 0) {
        added.push(
          replace({ start: first + Math.min(lineShift, 0), end: first }, ' '.repeat(Math.max(lineShift, 0))),
        );
      }
    }
  }
  return text.length;
}

/** How many columns the character at the offset moves; 0 where it is replaced, or its line is joined to another. */
function shiftAt(module: Module, offset: number, edits: readonly TextEdit[]): number {
  const start = lineStartAt(module, offset);
  const before = edits.filter((edit) => edit.start <= offset && (edit.end > start || edit.start === start));
  if (before.some((edit) => edit.start < start || edit.end > offset)) return 0;
  const edited = editedText(module.text, { start, end: offset }, before);
  return edited.length - Math.max(edited.lastIndexOf('\n'), edited.lastIndexOf('\r')) - 1 - (offset - start);
}
