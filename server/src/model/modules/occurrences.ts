import { cached } from '../support/collections';

/** More than the claims of a few open files ask for. */
const MAX_WORDS = 500;

/** How often each text has a word, in strings and comments too. An edit is followed by a search of that one text. */
export class Occurrences {
  private readonly byWord = new Map<string, Map<string, number>>();
  /** The paths whose counts are out of date. */
  private readonly changed = new Set<string>();

  constructor(
    private readonly paths: () => Iterable<string>,
    private readonly textOf: (path: string) => string | undefined,
  ) {}

  of(word: string): ReadonlyMap<string, number> {
    if (this.changed.size > 0) {
      for (const [known, counts] of this.byWord) {
        this.byWord.set(known, this.count(known, this.changed, counts));
      }
      this.changed.clear();
    }
    if (this.byWord.size >= MAX_WORDS && !this.byWord.has(word)) this.clear();
    return cached(this.byWord, word, () => this.count(word, this.paths()));
  }

  textChanged(path: string): void {
    if (this.byWord.size > 0) this.changed.add(path);
  }

  clear(): void {
    this.byWord.clear();
    this.changed.clear();
  }

  private count(word: string, paths: Iterable<string>, before?: Map<string, number>): Map<string, number> {
    const counts = new Map(before);
    const pattern = new RegExp(`(?<!\\w)${word.replace(/[^\p{L}\p{N}_]/gu, '.')}(?!\\w)`, 'g');
    for (const path of paths) {
      const text = this.textOf(path);
      const count = text?.includes(word) ? text.match(pattern)?.length : undefined;
      if (count) counts.set(path, count);
      else counts.delete(path);
    }
    return counts;
  }
}
