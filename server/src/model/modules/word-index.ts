import { forEachDifference, type Roles, type WordKey, type WordList } from '../../syntax/word-list';
import { cached } from '../support/collections';

const NO_WORDS: WordList = new Float64Array();

/** From each word to the user's files that may mention it. */
export class WordIndex {
  /** For the hash of each word, the roles that it has in each file. */
  private readonly words = new Map<number, Map<string, Roles>>();

  /** Ordered, so that no answer depends on the order in which files were read. */
  pathsWith({ hash, roles }: WordKey): string[] {
    const paths: string[] = [];
    for (const [path, has] of this.words.get(hash) ?? []) if ((has & roles) !== 0) paths.push(path);
    return paths.sort();
  }

  /** Returns the words that are new in the file, or have a new role. */
  update(path: string, before = NO_WORDS, after = NO_WORDS): WordKey[] {
    const added: WordKey[] = [];
    forEachDifference(before, after, (hash, had, has) => {
      const files = cached(this.words, hash, () => new Map<string, Roles>());
      if (has !== 0) files.set(path, has);
      else files.delete(path);
      if (files.size === 0) this.words.delete(hash);
      if ((has & ~had) !== 0) added.push({ hash, roles: has & ~had });
    });
    return added;
  }
}
