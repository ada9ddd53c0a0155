import type { Position } from 'vscode-languageserver';
import type { Edit } from './documents';
import { endOf, type TextChange } from './text-changes';

/** Between two keys of one word, a beginner may search for a second or two. */
const PAUSE_MS = 2500;
/** A line that is left half done for so long is no longer being written. */
const ABANDONED_MS = 15_000;
/** Longer than the gap between the keys of a fast typist, whose next edit would undo any long work. */
const BURST_MS = 300;

/** One character, a pair that closes itself, or indentation. */
const KEY = /^(?:.|\(\)|\[\]|\{\}|(["'])\1+|[ \t]+)$/u;
const WORD = /^[\p{L}\p{N}_]+$/u;
const LINE_BREAK = /^[ \t]*[\r\n]\s*$/;

/** Where the last key was typed. */
export interface Caret {
  readonly path: string;
  readonly uri: string;
  readonly position: Position;
  /** There are several with several cursors. */
  readonly lines: readonly number[];
}

/** Tells typing from other edits, and knows when the user has done with a line. */
export class Typing {
  /** Undefined after an edit that was not typed. It outlasts a pause, until the line is abandoned. */
  caret: Caret | undefined;
  private pauseTimer: ReturnType<typeof setTimeout> | undefined;
  private caretTimer: ReturnType<typeof setTimeout> | undefined;
  private burstTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly events: { lineEnded(): void; lineAbandoned(): void; burstEnded(): void }) {}

  /** A line is being typed: there has been no pause or save since the last key, and the cursor is still there. */
  get isUnderWay(): boolean {
    return this.pauseTimer !== undefined;
  }

  /** Edits of any kind are following each other closely. */
  get isInBurst(): boolean {
    return this.burstTimer !== undefined;
  }

  isAt(uri: string | undefined, line: number | undefined): boolean {
    const { caret } = this;
    return caret !== undefined && caret.uri === uri && caret.lines.some((typed) => typed === line);
  }

  edited({ path, uri, changes }: Edit): void {
    const isSameLine = changes.some(({ range }) => this.isAt(uri, range.end.line));
    const isTyped = changes.every((change) => isKeystroke(change, isSameLine && this.isUnderWay));
    const lineBreak = changes.find(({ inserted }) => LINE_BREAK.test(inserted));
    // Inside brackets, the statement goes on in the next line.
    const goesOn = isTyped && (!lineBreak || /^\s*[)\]}]/.test(lineBreak.following));
    if (!goesOn || !isSameLine) this.endLine();
    if (goesOn) {
      clearTimeout(this.pauseTimer);
      this.pauseTimer = setTimeout(() => this.endLine(), PAUSE_MS);
    }
    const last = changes.findLast(({ inserted }) => inserted !== '') ?? changes.at(-1);
    // What is pasted into a half-typed line may leave it half typed.
    const keepsCaret = isTyped || (isSameLine && changes.every(isWithinLine));
    const lines = changes.map(({ range }) => range.start.line + (lineBreak ? 1 : 0));
    this.caret = last && keepsCaret ? { path, uri, position: endOf(last), lines } : undefined;
    clearTimeout(this.caretTimer);
    this.caretTimer = setTimeout(() => this.reset(), ABANDONED_MS);
  }

  endLine(): void {
    if (!this.isUnderWay) return;
    clearTimeout(this.pauseTimer);
    this.pauseTimer = undefined;
    this.events.lineEnded();
  }

  /** From now on, nothing is put down to the typed line. */
  reset(): void {
    this.endLine();
    if (!this.caret) return;
    this.caret = undefined;
    this.events.lineAbandoned();
  }

  /** The end of the burst is counted from now. */
  prolongBurst(): void {
    clearTimeout(this.burstTimer);
    this.burstTimer = setTimeout(() => {
      this.burstTimer = undefined;
      this.events.burstEnded();
    }, BURST_MS);
  }

  dispose(): void {
    for (const timer of [this.pauseTimer, this.caretTimer, this.burstTimer]) clearTimeout(timer);
  }
}

function isWithinLine({ removed, inserted }: TextChange): boolean {
  return !/[\r\n]/.test(removed + inserted);
}

/** In a line that is being typed, a whole word is a completion, or several keys that the editor sent as one. */
function isKeystroke(change: TextChange, isUnderWay: boolean): boolean {
  const { removed, inserted } = change;
  if (inserted === '') return KEY.test(removed) || WORD.test(removed) || LINE_BREAK.test(removed);
  if (LINE_BREAK.test(inserted)) return removed.trim() === '';
  return isWithinLine(change) && (KEY.test(inserted) || (isUnderWay && WORD.test(inserted)));
}
