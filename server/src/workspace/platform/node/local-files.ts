import { type Dirent, type Stats, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { EntryKind } from '../../../model/modules/host';
import { FileError, tooLarge } from '../../files/file-error';
import type { FileStore } from '../platform';

export const localFiles: FileStore = {
  holds: isAbsolute,
  canWalk: () => true,

  kindOf(path) {
    const stats = statOf(path);
    return stats && kindOfEntry(stats);
  },

  list(folder) {
    const entries = new Map<string, EntryKind>();
    const links = new Set<string>();
    for (const dirent of readdirSync(folder, { withFileTypes: true })) {
      if (dirent.isSymbolicLink()) links.add(dirent.name);
      const kind = dirent.isSymbolicLink() ? this.kindOf(join(folder, dirent.name)) : kindOfEntry(dirent);
      if (kind) entries.set(dirent.name, kind);
    }
    return { entries, links };
  },

  read(path, limit) {
    const stats = statSync(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new FileError('cannot be read: it is not a regular file');
    if (stats.size > limit) throw new FileError(tooLarge(stats.size, limit));
    return readFileSync(path);
  },
};

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Undefined where the path is missing or cannot be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function kindOfEntry(entry: Pick<Dirent, 'isFile' | 'isDirectory'>): EntryKind | undefined {
  if (entry.isDirectory()) return 'directory';
  return entry.isFile() ? 'file' : undefined;
}
