import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { countWhile } from '../syntax/search';

/** One replacement in a document. The range is in the text before it. */
export interface TextChange {
  readonly range: Range;
  readonly removed: string;
  readonly inserted: string;
  /** The first characters after it. */
  readonly following: string;
}

/** Enough to see past a line break and the indentation after it. */
const LOOKAHEAD = 200;

/** How many characters the texts share at their start, and then at their end. */
export function commonEnds(old: string, now: string): { head: number; tail: number } {
  const shorter = Math.min(old.length, now.length);
  const head = countWhile(shorter, (at) => old.slice(0, at + 1) === now.slice(0, at + 1));
  const tail = countWhile(shorter - head, (at) => old.slice(-at - 1) === now.slice(-at - 1));
  return { head, tail };
}

/** Updates the document, and says what changed in it, also where the client has sent the whole text. */
export function applyChanges(
  document: TextDocument,
  events: readonly TextDocumentContentChangeEvent[],
  version: number,
): TextChange[] {
  const changes = events.map((event) => {
    const change = describe(document, event);
    TextDocument.update(document, [event], version);
    return change;
  });
  TextDocument.update(document, [], version);
  return changes.filter(({ removed, inserted }) => removed !== inserted);
}

function describe(document: TextDocument, event: TextDocumentContentChangeEvent): TextChange {
  const old = document.getText();
  const replacing = (start: number, end: number, inserted: string): TextChange => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    removed: old.slice(start, end),
    inserted,
    following: old.slice(end, end + LOOKAHEAD),
  });
  if ('range' in event) {
    const [from, to] = [document.offsetAt(event.range.start), document.offsetAt(event.range.end)];
    return replacing(Math.min(from, to), Math.max(from, to), event.text);
  }
  const { head, tail } = commonEnds(old, event.text);
  return replacing(head, old.length - tail, event.text.slice(head, event.text.length - tail));
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Where the inserted text ends, in the text after the change. */
export function endOf({ range: { start }, inserted }: TextChange): Position {
  const lines = inserted.split(/\r\n|\r|\n/);
  const last = lines.at(-1)?.length ?? 0;
  return { line: start.line + lines.length - 1, character: lines.length > 1 ? last : start.character + last };
}

/** Where the range is after the change. Text that is inserted at one of its ends stays outside. */
export function movedRange({ start, end }: Range, change: TextChange): Range {
  const { start: from, end: to } = change.range;
  if (comparePositions(end, from) <= 0) return { start, end };
  const after = endOf(change);
  const move = (position: Position): Position => {
    if (comparePositions(position, to) < 0) return comparePositions(position, from) < 0 ? position : from;
    const { line, character } = position;
    return line === to.line
      ? { line: after.line, character: after.character + character - to.character }
      : { line: line + after.line - to.line, character };
  };
  return { start: move(start), end: move(end) };
}

/** Whether the change alters the text of the range, or lengthens a word at one of its ends. */
export function alters({ range, inserted }: TextChange, { start, end }: Range): boolean {
  const [toEnd, fromStart] = [comparePositions(range.start, end), comparePositions(start, range.end)];
  if (toEnd === 0) return /^[\p{L}\p{N}_]/u.test(inserted);
  if (fromStart === 0) return /[\p{L}\p{N}_]$/u.test(inserted);
  return toEnd < 0 && fromStart < 0;
}
