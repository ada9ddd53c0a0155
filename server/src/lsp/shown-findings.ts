import type { Diagnostic, Range } from 'vscode-languageserver';
import type { Edit } from './documents';
import { alters, movedRange, type TextChange } from './text-changes';
import type { Typing } from './typing';

export interface Placed {
  readonly uri: string;
  readonly diagnostic: Diagnostic;
}

interface Entry extends Placed {
  /** `waiting`: it came while the current line was typed. `due`: that line has ended, and the next check shows it. */
  readonly state: 'shown' | 'waiting' | 'due';
  /** The latest check did not give it in this form. */
  readonly isCarried?: boolean;
  /** Its own text has been edited since it was found. */
  readonly isAltered?: boolean;
}

/** A finding is the same as long as its rule underlines the same piece of code, wherever edits move that. */
export function identityOf({ uri, diagnostic: { code, range } }: Placed): string {
  const { start, end } = range;
  return [uri, code, start.line, start.character, end.line, end.character].join(' ');
}

/**
 * Decides which findings are on show. While a line is typed, none is added. One goes as soon as a check lacks it,
 * unless that check could not tell: it left out those lines, or the typed line is half done.
 */
export class ShownFindings {
  private readonly byPath = new Map<string, readonly Entry[]>();

  constructor(
    private readonly typing: Typing,
    private readonly isCaretHalfTyped: () => boolean,
  ) {}

  /** The files that do not show just what their latest check found. */
  get unsettledPaths(): string[] {
    return [...this.byPath]
      .filter(([, entries]) => entries.some(({ state, isCarried }) => state !== 'shown' || isCarried))
      .map(([path]) => path);
  }

  of(path: string): readonly Placed[] {
    return shownAmong(this.byPath.get(path) ?? []);
  }

  /** What `update` would give for a whole check. */
  preview(path: string, found: readonly Placed[]): readonly Placed[] {
    return shownAmong(this.merged(path, found, () => true));
  }

  /** Takes in a check, which covers the ranges that `isChecked` accepts, and gives what to show. */
  update(
    path: string,
    found: readonly Placed[],
    isChecked: (range: Range) => boolean = () => true,
  ): readonly Placed[] {
    this.byPath.set(path, this.merged(path, found, isChecked));
    return this.of(path);
  }

  forget(path: string): void {
    this.byPath.delete(path);
  }

  /** Keeps each finding on its code. */
  follow({ uri, changes }: Edit): void {
    const isConcerned = (entry: Entry): boolean =>
      entry.uri === uri ||
      !!entry.diagnostic.relatedInformation?.some(({ location }) => location.uri === uri);
    this.revise(isConcerned, (entry) => changes.reduce((one, change) => moved(one, uri, change), entry));
  }

  /** The line that they waited for has ended. */
  admitWaiting(): void {
    this.revise(
      ({ state }) => state === 'waiting',
      (entry) => ({ ...entry, state: 'due' }),
    );
  }

  private revise(isConcerned: (entry: Entry) => boolean, revised: (entry: Entry) => Entry): void {
    for (const [path, entries] of this.byPath) {
      if (!entries.some(isConcerned)) continue;
      this.byPath.set(
        path,
        entries.map((entry) => (isConcerned(entry) ? revised(entry) : entry)),
      );
    }
  }

  private merged(path: string, found: readonly Placed[], isChecked: (range: Range) => boolean): Entry[] {
    const { typing } = this;
    const before = this.byPath.get(path);
    const missing = new Map(before?.map((entry) => [identityOf(entry), entry]));
    let isHalfTyped: boolean | undefined;
    const mayStillHold = ({ state, isAltered }: Entry): boolean =>
      state === 'shown' && !isAltered && (isHalfTyped ??= this.isCaretHalfTyped());

    const earlier = new Map(missing);
    const entries = found.map(({ uri, diagnostic }): Entry => {
      const identity = identityOf({ uri, diagnostic });
      const old = earlier.get(identity);
      missing.delete(identity);
      if (old?.state === 'shown' && old.diagnostic.severity !== diagnostic.severity) {
        const isGraver = (diagnostic.severity ?? 0) < (old.diagnostic.severity ?? 0);
        if (isGraver ? typing.isUnderWay : mayStillHold(old)) return { ...old, isCarried: true };
      }
      // In the first check of a file, only its place tells that a finding comes from the typing.
      const isNew = before ? !old || old.state === 'waiting' : typing.isAt(uri, diagnostic.range.start.line);
      return { uri, diagnostic, state: isNew && typing.isUnderWay ? 'waiting' : 'shown' };
    });
    const carried = [...missing.values()]
      .filter((entry) => !isChecked(entry.diagnostic.range) || mayStillHold(entry))
      .map((entry) => ({ ...entry, isCarried: true }));
    if (carried.length === 0) return entries;
    return [...carried, ...entries].sort(
      (a, b) => a.diagnostic.range.start.line - b.diagnostic.range.start.line,
    );
  }
}

function shownAmong(entries: readonly Entry[]): Entry[] {
  return entries.filter(({ state }) => state === 'shown');
}

function moved(entry: Entry, uri: string, change: TextChange): Entry {
  const { range, relatedInformation } = entry.diagnostic;
  const isHere = entry.uri === uri;
  const diagnostic = {
    ...entry.diagnostic,
    range: isHere ? movedRange(range, change) : range,
    relatedInformation: relatedInformation?.map(({ location, message }) => ({
      location: location.uri === uri ? { uri, range: movedRange(location.range, change) } : location,
      message,
    })),
  };
  return { ...entry, diagnostic, isAltered: entry.isAltered || (isHere && alters(change, range)) };
}
