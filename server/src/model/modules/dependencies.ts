import type { WordKey } from '../../syntax/word-list';

/** What changed when a file got a new text. */
export interface Change {
  readonly path: string;
  /** The words that the file newly mentions; undefined where its new text is not known yet. */
  readonly newWords: readonly WordKey[] | undefined;
}

/** What the answers of one Program rest on: the files that it read and the words that it looked up. */
export class Dependencies {
  readonly paths = new Set<string>();
  private readonly words = new Set<WordKey>();

  addWords(keys: readonly WordKey[]): void {
    for (const key of keys) this.words.add(key);
  }

  areAffectedBy({ path, newWords }: Change): boolean {
    if (this.paths.has(path)) return true;
    if (!newWords) return this.words.size > 0;
    return newWords.some((word) => this.words.has(word));
  }
}
