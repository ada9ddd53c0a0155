import { keysOnlyIn, type WordKey, type WordList } from '../../syntax/word-list';
import { append } from '../support/collections';

const NO_WORDS: WordList = new Float64Array();

/** From each word to the user's files that may mention it. */
export class WordIndex {
  private readonly paths = new Map<WordKey, string[]>();

  /** Ordered, so that no answer depends on the order in which files were read. */
  pathsWith(keys: readonly WordKey[]): string[] {
    const paths = new Set<string>();
    for (const key of keys) for (const path of this.paths.get(key) ?? []) paths.add(path);
    return [...paths].sort();
  }

  /** Returns the words that are new in the file. */
  update(path: string, before = NO_WORDS, after = NO_WORDS): WordKey[] {
    for (const key of keysOnlyIn(before, after)) {
      const others = this.paths.get(key)?.filter((other) => other !== path) ?? [];
      if (others.length > 0) this.paths.set(key, others);
      else this.paths.delete(key);
    }
    const added = keysOnlyIn(after, before);
    for (const key of added) append(this.paths, key, path);
    return added;
  }
}
