import { countWhile } from '../syntax/search';
import type { Diagnostic, Position, Range } from 'vscode-languageserver';
import type { Span } from '../syntax/span';
import type { Report } from './publisher';
import type { Part, Source } from './source';

/** Characters; some 1,500 lines. A smaller file is checked whole between two keystrokes. */
const LARGE_FILE = 50_000;
/** Checking more lines than this saves little. */
const MAX_LINES = 100;

/** The lines from `first` to `last` were replaced, and those below have moved by `shift`. */
interface ChangedLines {
  readonly first: number;
  readonly last: number;
  readonly shift: number;
}

function changedLines(before: Part, after: Part): ChangedLines {
  const [old, now] = [before.text, after.text];
  const shorter = Math.min(old.length, now.length);
  const head = countWhile(shorter, (at) => old.slice(0, at + 1) === now.slice(0, at + 1));
  const tail = countWhile(shorter - head, (at) => old.slice(-at - 1) === now.slice(-at - 1));
  const last = before.lines.lineOf(old.length - tail);
  return { first: before.lines.lineOf(head), last, shift: after.lines.lineOf(now.length - tail) - last };
}

function moved(diagnostic: Diagnostic, uri: string, { last, shift }: ChangedLines): Diagnostic {
  const move = ({ line, character }: Position): Position => ({
    line: line > last ? line + shift : Math.min(line, last + shift),
    character,
  });
  const moveRange = ({ start, end }: Range): Range => ({ start: move(start), end: move(end) });
  return {
    ...diagnostic,
    range: moveRange(diagnostic.range),
    relatedInformation: diagnostic.relatedInformation?.map(({ location, message }) => ({
      location: location.uri === uri ? { uri, range: moveRange(location.range) } : location,
      message,
    })),
  };
}

/**
 * What a large file shows while the user types: the changed lines are checked at once, and the others keep their
 * diagnostics until a pause leaves time for the whole check.
 */
export class InterimReports {
  private readonly shown = new Map<
    string,
    { readonly part: Part; readonly diagnostics: readonly Diagnostic[] }
  >();

  constructor(private readonly checkLines: (source: Source, lines: Span) => Diagnostic[]) {}

  /** Call it with all that is published for a file. `source` is undefined for a closed one. */
  note(path: string, source: Source | undefined, [report]: readonly Report[]): void {
    const part = source?.parts.length === 1 ? source.parts[0] : undefined;
    if (part && report && part.text.length >= LARGE_FILE) {
      this.shown.set(path, { part, diagnostics: report.diagnostics });
    } else this.shown.delete(path);
  }

  /** Whether the file is large, and shows diagnostics for this very version. */
  isCurrent(source: Source | undefined): boolean {
    return source !== undefined && this.shown.get(source.path)?.part === source.parts[0];
  }

  /** Undefined where the file must be checked whole. */
  reportOn(source: Source): Report | undefined {
    const before = this.shown.get(source.path);
    const [part, ...others] = source.parts;
    if (!before || part?.uri !== before.part.uri || part.text === before.part.text || others.length > 0) {
      return undefined;
    }
    const change = changedLines(before.part, part);
    const { first, last, shift } = change;
    if (last - first + Math.max(shift, 0) > MAX_LINES) return undefined;
    const { uri, version } = part;
    const offsetAt = (line: number, character: number): number =>
      source.offsetAt(uri, { line, character }) ?? 0;
    const kept = before.diagnostics
      .filter(({ range: { start } }) => start.line < first || start.line > last)
      .map((diagnostic) => moved(diagnostic, uri, change));
    const fresh = this.checkLines(source, {
      start: offsetAt(first, 0),
      end: offsetAt(last + shift, Infinity),
    });
    return {
      uri,
      version,
      diagnostics: [...kept, ...fresh].sort((a, b) => a.range.start.line - b.range.start.line),
    };
  }
}
