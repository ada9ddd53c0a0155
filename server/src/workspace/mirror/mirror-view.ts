import type { Buffer } from 'buffer';
import { platform } from '#platform';
import type { EntryKind } from '../../model/modules/host';
import { foldersUpFrom, isWithin, nameOf, parentOf, pathBelow } from '../paths';
import type { FileStore, Listing } from '../platform/platform';
import { type Answers, type Fetch, isRefusal, type Mirror } from './mirror';

const NOT_FETCHED = new Error('it has not arrived from the editor yet');
const MISSING = new Error('no such file or folder');

/**
 * The platform's files and the mirror's, as one store. The model cannot wait, so what has not been fetched counts as
 * unreadable and is noted. Whatever was worked out from a view that lacked something must be worked out again.
 */
export class MirrorView implements FileStore {
  /** All that were asked for, fetched or not. */
  readonly askedFolders = new Set<string>();
  private readonly lackedFolders = new Set<string>();
  readonly lackedFiles = new Set<string>();

  constructor(
    private readonly mirror: Mirror,
    private readonly mayWalk: boolean,
  ) {}

  get hasLacked(): boolean {
    return this.lackedFolders.size + this.lackedFiles.size > 0;
  }

  /** What it takes for a new view not to lack the same. */
  fetches(): Fetch[] {
    const { listings, contents } = this.mirror;
    return [
      ...[...this.lackedFiles].map((path) => () => contents.fetch(path)),
      ...[...this.lackedFolders].map((folder) => () => listings.fetch(folder)),
    ];
  }

  holds(path: string): boolean {
    return this.isMirrored(path) || platform.files.holds(path);
  }

  canWalk(folder: string): boolean {
    return this.mayWalk || !this.isMirrored(folder);
  }

  kindOf(path: string): EntryKind | undefined {
    if (platform.files.holds(path)) return platform.files.kindOf(path);
    if (this.foldersIn(path).length > 0) return 'directory';
    try {
      return this.mirror.covers(path) ? this.list(parentOf(path)).entries.get(nameOf(path)) : undefined;
    } catch {
      return undefined;
    }
  }

  list(folder: string): Listing {
    if (!this.isMirrored(folder)) return platform.files.list(folder);
    this.askedFolders.add(folder);
    if (this.mirror.covers(folder)) return this.answer(this.mirror.listings, folder, this.lackedFolders);
    // The editor is not asked about what lies above its folders. The way down to them is all that is seen there.
    const names = this.foldersIn(folder).map((inner) => pathBelow(folder, inner).replace(/\/.*/s, ''));
    return { entries: new Map(names.map((name) => [name, 'directory'])), links: new Set() };
  }

  read(path: string, limit: number): Buffer {
    if (!this.mirror.covers(path)) return platform.files.read(path, limit);
    return this.answer(this.mirror.contents, path, this.lackedFiles);
  }

  private answer<Content extends Listing | Buffer>(
    answers: Answers<Content>,
    path: string,
    lacked: Set<string>,
  ): Content {
    const answer = answers.get(path);
    if (isRefusal(answer)) throw answer.error;
    if (answer) return answer;
    if (this.isKnownToBeMissing(path)) throw MISSING;
    lacked.add(path);
    throw NOT_FETCHED;
  }

  private isKnownToBeMissing(path: string): boolean {
    return foldersUpFrom(path).some(
      (entry) =>
        !this.mirror.folders.includes(entry) &&
        this.mirror.listingAround(entry)?.entries.has(nameOf(entry)) === false,
    );
  }

  private isMirrored(path: string): boolean {
    return this.mirror.covers(path) || this.foldersIn(path).length > 0;
  }

  private foldersIn(path: string): string[] {
    return this.mirror.folders.filter((folder) => isWithin(path, folder));
  }
}
