import { forEachDifference, type Roles, type WordKey, type WordList } from '../../syntax/word-list';
import { cached } from '../support/collections';

const NO_WORDS: WordList = new Float64Array();
const BUCKETS = 2 ** 16;
/** The fields of an entry, which says that one file has one word. */
const [NEXT, HASH, FILE, ROLES, ENTRY_SIZE] = [0, 1, 2, 3, 4];

/** From each word to the user's files that may mention it. A hash table in one array, as a `Map` of lists is three times larger. */
export class WordIndex {
  private readonly paths: string[] = [];
  private readonly ids = new Map<string, number>();
  /** Starts with the first entry of each bucket, which then reads like a `NEXT` field. A chain ends with 0. */
  private table = new Int32Array();
  private size = BUCKETS;
  /** The chain of entries that can be used again. */
  private unused = 0;

  /** Ordered, so that no answer depends on the order in which files were read. */
  pathsWith({ hash, roles }: WordKey): string[] {
    const paths: string[] = [];
    for (let entry = this.at(hash % BUCKETS); entry !== 0; entry = this.at(entry + NEXT)) {
      const isWanted = this.at(entry + HASH) === hash && (this.at(entry + ROLES) & roles) !== 0;
      if (isWanted) paths.push(this.paths[this.at(entry + FILE)] as string);
    }
    return paths.sort();
  }

  /** Returns the words that are new in the file, or have a new role. */
  update(path: string, before = NO_WORDS, after = NO_WORDS): WordKey[] {
    const file = cached(this.ids, path, () => this.paths.push(path) - 1);
    const added: WordKey[] = [];
    forEachDifference(before, after, (hash, had, has) => {
      if (had !== 0) this.remove(hash, file);
      if (has !== 0) this.add(hash, file, has);
      if ((has & ~had) !== 0) added.push({ hash, roles: has & ~had });
    });
    return added;
  }

  private at(position: number): number {
    return this.table[position] ?? 0;
  }

  private add(hash: number, file: number, roles: Roles): void {
    const entry = this.freeEntry();
    const { table } = this;
    table[entry + NEXT] = this.at(hash % BUCKETS);
    table[entry + HASH] = hash;
    table[entry + FILE] = file;
    table[entry + ROLES] = roles;
    table[hash % BUCKETS] = entry;
  }

  private remove(hash: number, file: number): void {
    for (let link = hash % BUCKETS, entry; (entry = this.at(link)) !== 0; link = entry + NEXT) {
      if (this.at(entry + HASH) !== hash || this.at(entry + FILE) !== file) continue;
      this.table[link] = this.at(entry + NEXT);
      this.table[entry + NEXT] = this.unused;
      this.unused = entry;
      return;
    }
  }

  private freeEntry(): number {
    const { unused, size, table } = this;
    if (unused !== 0) {
      this.unused = this.at(unused + NEXT);
      return unused;
    }
    if (size >= table.length) {
      this.table = new Int32Array(size * 2);
      this.table.set(table);
    }
    this.size += ENTRY_SIZE;
    return size;
  }
}
