import { LARGE_FILE, MAX_EDITED_LINES } from '../workspace/limits';
import type { Part, Source } from './source';
import { commonEnds } from './text-changes';

export interface Lines {
  readonly first: number;
  readonly last: number;
}

/** In a large file, the lines of an edit are checked at once, and the whole file when the burst of edits ends. */
export class LargeFiles {
  private readonly reported = new Map<string, Part>();

  /** Call it whenever a file is reported on. Without `source`, its next check is a whole one. */
  note(path: string, source: Source | undefined): void {
    const part = source?.parts.length === 1 ? source.parts[0] : undefined;
    if (part && part.text.length >= LARGE_FILE) this.reported.set(path, part);
    else this.reported.delete(path);
  }

  /** Whether the file is large, and shows diagnostics for this very version. */
  isCurrent(source: Source | undefined): boolean {
    return source !== undefined && this.reported.get(source.path) === source.parts[0];
  }

  /** Since the last report. Undefined where the file must be checked whole. */
  changedLines(source: Source): Lines | undefined {
    const before = this.reported.get(source.path);
    const [part, ...others] = source.parts;
    if (!before || part?.uri !== before.uri || part.text === before.text || others.length > 0) {
      return undefined;
    }
    const { head, tail } = commonEnds(before.text, part.text);
    const first = part.lines.lineOf(head);
    const last = part.lines.lineOf(part.text.length - tail);
    const lastBefore = before.lines.lineOf(before.text.length - tail);
    return Math.max(last, lastBefore) - first > MAX_EDITED_LINES ? undefined : { first, last };
  }
}
