import type { Module } from '../model/names/module';
import type { Span } from '../syntax/span';
import { nodeAt } from '../syntax/walk';
import { realign } from './alignment';
import { applyEdits, editedText, type Fix, replace, type TextEdit } from './fix';
import { indentUnit, lineBreakAt, lineEndAt } from './layout';
import { layoutMarksOf, outerLineStart } from './tokens';
import { widthOf, wrapLine } from './wrapping';

/** The fix as a person would write it: continuation lines stay aligned, and lines that it makes too long are wrapped. */
export function finishFix(module: Module, fix: Fix, lineLength: number): Fix {
  const edits = [...fix.edits, ...realign(module, fix.edits)];
  return {
    ...fix,
    edits: passagesOf(module, edits).flatMap((passage) => wrapPassage(module, passage, lineLength)),
  };
}

/** Whole lines, from the start of a statement on, with the edits in them. */
export interface Passage {
  readonly start: number;
  end: number;
  readonly edits: TextEdit[];
}

export function passagesOf(module: Module, edits: readonly TextEdit[]): Passage[] {
  const passages: Passage[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const [start, end] = [outerLineStart(module, edit.start), lineEndAt(module, edit.end)];
    const last = passages.at(-1);
    if (last && start <= last.end) {
      last.end = Math.max(last.end, end);
      last.edits.push(edit);
    } else passages.push({ start, end, edits: [edit] });
  }
  return passages;
}

function wrapPassage(module: Module, passage: Passage, length: number): TextEdit[] {
  const before = module.source(passage);
  const after = editedText(module.text, passage, passage.edits);
  const longLines = (text: string): string[] => text.split(/[\r\n]/).filter((line) => widthOf(line) > length);
  const longBefore = longLines(before);
  // A line that was too long already is the author's to lay out.
  if (longLines(after).length <= longBefore.length) return passage.edits;
  const unit = indentUnit(module, nodeAt(module.tree, passage.start));
  const style = { length, unit, isPython2: module.isPython2 };
  const lineBreak = lineBreakAt(module, passage.start);
  const wraps = wholeLinesIn(after).flatMap((span) => {
    const line = after.slice(span.start, span.end);
    return longBefore.includes(line) ? [] : [replace(span, wrapLine(line, style).join(lineBreak))];
  });
  const wrapped = applyEdits(after, wraps);
  if (wrapped === after) return passage.edits;
  return [narrowed(passage.start, before, wrapped)];
}

/** The logical lines that take up just one line. */
function wholeLinesIn(text: string): Span[] {
  const lines: Span[] = [];
  let [start, depth] = [0, 0];
  for (const token of layoutMarksOf(`${text}\n`)) {
    depth += token.type === 'open' ? 1 : token.type === 'close' ? -1 : 0;
    if (token.type !== 'line-end' || depth !== 0) continue;
    if (!/[\r\n]/.test(text.slice(start, token.start))) lines.push({ start, end: token.start });
    start = token.end;
  }
  return lines;
}

/** One edit from the first line that differs to the last. */
function narrowed(offset: number, before: string, after: string): TextEdit {
  const [old, fresh] = [before, after].map((text) => text.split(/(\r\n?|\n)/)) as [string[], string[]];
  let start = offset;
  while (old.length > 0 && old[0] === fresh[0]) {
    start += old.shift()?.length ?? 0;
    fresh.shift();
  }
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) {
    old.pop();
    fresh.pop();
  }
  return { start, end: start + old.join('').length, text: fresh.join('') };
}
