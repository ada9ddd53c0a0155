import { platform } from '#platform';
import type { EntryKind } from '../../model/modules/host';
import { cached } from '../../model/support/collections';
import { foldersUpFrom, nameOf, parentOf, portablePath } from '../paths';
import type { FileStore, Listing } from '../platform/platform';
import { causeOf } from './file-error';

/** The folders of a store, each read once. Make a new one when files have come or gone. */
export class Disk {
  private readonly listings = new Map<string, Listing | { readonly problem: string }>();

  constructor(readonly files: FileStore = platform.files) {}

  listing(folder: string): Listing | undefined {
    const result = this.read(folder);
    return 'entries' in result ? result : undefined;
  }

  /** Why there is no listing of the folder. */
  problemWith(folder: string): string | undefined {
    const result = this.read(folder);
    return 'problem' in result ? result.problem : undefined;
  }

  /** Empty where there is no such folder. */
  namesIn(folder: string): string[] {
    return [...(this.listing(folder)?.entries.keys() ?? [])];
  }

  has(folder: string, name: string): boolean {
    return this.listing(folder)?.entries.has(name) ?? false;
  }

  isPackage(folder: string): boolean {
    return this.has(folder, '__init__.py');
  }

  hasRead(folder: string): boolean {
    return this.listings.has(folder);
  }

  /** The entry at or above `path` that has come or gone since its folder was read, if one has. */
  staleEntry(path: string): { path: string; kind: EntryKind } | undefined {
    const entry = foldersUpFrom(path).find((candidate) => this.hasRead(parentOf(candidate)));
    if (entry === undefined) return undefined;
    const [before, now] = [
      this.listing(parentOf(entry))?.entries.get(nameOf(entry)),
      this.files.kindOf(entry),
    ];
    const kind = now ?? before;
    return kind && before !== now ? { path: entry, kind } : undefined;
  }

  private read(folder: string): Listing | { readonly problem: string } {
    return cached(this.listings, folder, () => readListing(this.files, folder));
  }
}

function readListing(files: FileStore, folder: string): Listing | { readonly problem: string } {
  if (!files.holds(folder)) return { problem: 'it is not on the disk' };
  try {
    return files.list(folder);
  } catch (error) {
    return { problem: causeOf(error) };
  }
}

export function kindOnDisk(path: string): EntryKind | undefined {
  return platform.files.kindOf(path);
}

/** Where the links in `path` lead; the path itself where they lead nowhere. */
export function realPath(path: string): string {
  return platform.files.holds(path) ? portablePath(platform.realPath(path)) : path;
}

/** A small file that need not exist, such as `pyvenv.cfg`; empty where it cannot be read. */
export function optionalText(path: string, files: FileStore = platform.files): string {
  try {
    if (files.kindOf(path) !== 'file') return '';
    return files
      .read(path, Infinity)
      .toString('utf8')
      .replace(/^\uFEFF/, '');
  } catch {
    return '';
  }
}
