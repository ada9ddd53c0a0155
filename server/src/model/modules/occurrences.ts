import { filterTestFor, type WordFilter } from '../../syntax/word-filter';
import { MAX_CHANGES, MAX_COUNTED_WORDS } from '../support/limits';

interface Counts {
  readonly byPath: ReadonlyMap<string, number>;
  /** How many of the changes they take in. */
  readonly changes: number;
}

/** How often each text has a word, in strings and comments too. An edit is followed by a search of that one text. */
export class Occurrences {
  private readonly byWord = new Map<string, Counts>();
  /** The paths that got a new text since the first word was counted. */
  private readonly changed: string[] = [];

  constructor(
    private readonly paths: () => Iterable<string>,
    private readonly textOf: (path: string) => string | undefined,
    private readonly filterOf: (path: string) => WordFilter | undefined,
  ) {}

  of(word: string): ReadonlyMap<string, number> {
    const known = this.byWord.get(word);
    if (known?.changes === this.changed.length) return known.byPath;
    if (!known && this.byWord.size >= MAX_COUNTED_WORDS) this.clear();
    const paths = known ? new Set(this.changed.slice(known.changes)) : this.paths();
    const byPath = this.count(word, paths, known?.byPath);
    this.byWord.set(word, { byPath, changes: this.changed.length });
    return byPath;
  }

  textChanged(path: string): void {
    if (this.byWord.size > 0 && this.changed.push(path) > MAX_CHANGES) this.clear();
  }

  clear(): void {
    this.byWord.clear();
    this.changed.length = 0;
  }

  private count(word: string, paths: Iterable<string>, before?: Counts['byPath']): Map<string, number> {
    const counts = new Map(before);
    const passes = filterTestFor(word);
    const pattern = new RegExp(`(?<!\\w)${word.replace(/[^\p{L}\p{N}_]/gu, '.')}(?!\\w)`, 'g');
    for (const path of paths) {
      const filter = this.filterOf(path);
      const text = !filter || passes(filter) ? this.textOf(path) : undefined;
      const count = text?.includes(word) ? text.match(pattern)?.length : undefined;
      if (count) counts.set(path, count);
      else counts.delete(path);
    }
    return counts;
  }
}
