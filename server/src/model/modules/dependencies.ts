import type { Roles, WordKey } from '../../syntax/word-list';

/** What changed when a file got a new text. */
export interface Change {
  readonly path: string;
  /** The words that the file newly mentions; undefined where its new text is not known yet. */
  readonly newWords: readonly WordKey[] | undefined;
}

/** What the answers of one Program rest on: the files that it read and the words that it looked up. */
export class Dependencies {
  readonly paths = new Set<string>();
  /** By hash. */
  private readonly words = new Map<number, Roles>();

  addWord({ hash, roles }: WordKey): void {
    this.words.set(hash, (this.words.get(hash) ?? 0) | roles);
  }

  areAffectedBy({ path, newWords }: Change): boolean {
    if (this.paths.has(path)) return true;
    if (!newWords) return this.words.size > 0;
    return newWords.some(({ hash, roles }) => ((this.words.get(hash) ?? 0) & roles) !== 0);
  }
}
