import type { Module } from '../model/names/module';
import { enclosingDef } from '../model/names/scope';
import { nodeAt } from '../syntax/walk';
import { type Passage, passagesOf } from './finish';
import { editedText, type Fix } from './fix';
import { lineStartAt } from './layout';

/** What a fix writes, short enough to read at a glance. */
export interface Preview {
  /** Lines of the fixed file, without their common indentation. */
  readonly code: string;
  /** The code alone does not tell the change, since the fix also removes or only moves something. */
  readonly needsTitle: boolean;
}

/** Undefined for a fix that writes nothing but a comment. */
export function previewOf(module: Module, fix: Fix, maxLines: number): Preview | undefined {
  const shown: string[] = [];
  let needsTitle = false;
  for (const passage of passagesOf(module, fix.edits)) {
    const before = linesOf(module.source(passage));
    const after = linesOf(editedText(module.text, passage, passage.edits));
    if (after.some((line) => IGNORE_COMMENT.test(line) && !before.includes(line))) return undefined;
    const written = changedLines(before, after);
    const isReindented = written.some((line) => before.some((old) => old.trim() === line.trim()));
    needsTitle ||= after.length < before.length || isReindented;
    const header = written.length === after.length - before.length && headerAbove(module, passage, written);
    const hasHeader = (line: string): boolean => /^\s*(?:async )?def /.test(line);
    shown.push(...(header && !shown.some(hasHeader) ? [header] : []), ...written);
  }
  const lines = shown.length > maxLines ? shown.filter((line) => !/^(?:from|import) /.test(line)) : shown;
  const indent = Math.min(...lines.map(indentOf));
  const code = lines.slice(0, maxLines).map((line) => line.slice(indent));
  return { code: code.join('\n') + (lines.length > maxLines ? '  # …' : ''), needsTitle };
}

const IGNORE_COMMENT = /#\s*classwise:\s*ignore/;

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** From the first line that differs to the last. */
function changedLines(before: readonly string[], after: readonly string[]): string[] {
  const isNew = (line: string): boolean => !before.includes(line);
  const last = after.findLastIndex(isNew);
  return after.slice(after.findIndex(isNew), last + 1).filter(() => last >= 0);
}

/** A new line means little without the `def` that it goes into. */
function headerAbove(
  module: Module,
  { edits: [edit] }: Passage,
  [first]: readonly string[],
): string | undefined {
  // The last character of code before the new line.
  const node = nodeAt(module.tree, module.text.slice(0, edit?.start).trimEnd().length - 1);
  const def = node.kind === 'FunctionDef' ? node : enclosingDef(node);
  if (!def || first === undefined) return undefined;
  const [header, ...more] = linesOf(module.text.slice(lineStartAt(module, def.header.start), def.header.end));
  if (header === undefined || indentOf(first) <= indentOf(header)) return undefined;
  return more.length > 0 ? `${header.slice(0, indentOf(header))}def ${def.name}(...):` : header;
}
