import type { Buffer } from 'buffer';
import type { DiskEvent } from '../disk-events';
import { byteLimitOf } from '../files/source-file';
import { READS_AT_ONCE } from '../limits';
import { foldersUpFrom, isWithin, nameOf, parentOf } from '../paths';
import type { Listing } from '../platform/platform';

export interface Refusal {
  readonly error: Error;
  /** It would be the same on any disk, as for a file that is missing or too large. Else the content is unknown. */
  readonly isFinal: boolean;
}

/** Files that can only be had by asking and waiting. Neither promise rejects. */
export interface RemoteFiles {
  list(folder: string): Promise<Listing | Refusal>;
  read(path: string, limit: number): Promise<Buffer | Refusal>;
}

/** Undefined where it has not been fetched. */
export type Answer = Listing | Buffer | Refusal | undefined;

export function isRefusal(answer: Answer): answer is Refusal {
  return answer !== undefined && 'isFinal' in answer;
}

/** The answers to one kind of question, by path. */
export class Answers<Content extends Listing | Buffer> {
  private readonly known = new Map<string, Content | Refusal>();
  private readonly awaited = new Map<string, Promise<void>>();

  constructor(private readonly ask: (path: string) => Promise<Content | Refusal>) {}

  get(path: string): Content | Refusal | undefined {
    return this.known.get(path);
  }

  async fetch(path: string): Promise<void> {
    if (this.known.has(path)) return;
    if (!this.awaited.has(path)) {
      const asking: Promise<void> = this.ask(path).then((answer) => {
        // An answer that was dropped on its way may be older than the change that dropped it.
        if (this.awaited.get(path) !== asking) return;
        this.awaited.delete(path);
        this.known.set(path, answer);
      });
      this.awaited.set(path, asking);
    }
    await this.awaited.get(path);
  }

  /** Returns whether there was anything to drop. */
  drop(path: string): boolean {
    return this.known.delete(path) || this.awaited.delete(path);
  }

  dropWhere(isStale: (path: string) => boolean): boolean {
    const stale = [...this.known.keys(), ...this.awaited.keys()].filter(isStale);
    for (const path of stale) this.drop(path);
    return stale.length > 0;
  }

  dropFailures(): void {
    for (const [path, answer] of this.known) if (isRefusal(answer) && !answer.isFinal) this.drop(path);
  }
}

export type Fetch = () => Promise<void>;

/** Runs a few at a time. Those that have not begun when `isWanted` turns false are left out. */
export async function fetchAll(fetches: readonly Fetch[], isWanted = (): boolean => true): Promise<void> {
  const queue = fetches.values();
  const work = async (): Promise<void> => {
    for (const fetch of queue) if (isWanted()) await fetch();
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
}

/** What has been fetched of the folders that only the editor can read. */
export class Mirror {
  folders: readonly string[] = [];
  readonly listings: Answers<Listing>;
  readonly contents: Answers<Buffer>;

  constructor(remote: RemoteFiles) {
    this.listings = new Answers((folder) => remote.list(folder));
    this.contents = new Answers((path) => remote.read(path, byteLimitOf(path)));
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    for (const answers of [this.listings, this.contents]) answers.dropWhere((path) => !this.covers(path));
  }

  covers(path: string): boolean {
    return this.folders.some((folder) => isWithin(folder, path));
  }

  /** Undefined where that folder has not been listed. */
  listingAround(path: string): Listing | undefined {
    const listing = this.listings.get(parentOf(path));
    return isRefusal(listing) ? undefined : listing;
  }

  /** Drops what the event may have made untrue, and says how much that was. */
  drop({ path, kind }: DiskEvent): 'nothing' | 'content' | 'listings' {
    if (!this.covers(path)) return 'nothing';
    const listedAs = this.listingAround(path)?.entries.get(nameOf(path));
    const hadContent = this.contents.drop(path);
    if (kind === 'changed' && listedAs === 'file') return hadContent ? 'content' : 'nothing';

    // A new folder may be announced only by a file deep inside it.
    const unlisted = foldersUpFrom(path).filter(
      (entry) => entry === path || !this.listingAround(entry)?.entries.has(nameOf(entry)),
    );
    const dropped = unlisted.map((entry) => this.listings.drop(parentOf(entry)));
    if (listedAs !== 'file') {
      const isInside = (other: string): boolean => isWithin(path, other);
      dropped.push(this.listings.dropWhere(isInside), this.contents.dropWhere(isInside));
    }
    return hadContent || dropped.includes(true) ? 'listings' : 'nothing';
  }
}
