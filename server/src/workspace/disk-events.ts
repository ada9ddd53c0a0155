import { environments } from '#environments';
import type { Disk } from './files/disk';
import type { FileIdentities } from './files/file-identity';
import { nameOf } from './paths';
import { PROJECT_MARKERS } from './project-roots';
import { OWN_SETTINGS_FILE, PYPROJECT } from './settings/settings-files';

export interface DiskEvent {
  /** A file or a folder. */
  readonly path: string;
  readonly kind: 'created' | 'changed' | 'deleted';
}

const SETUP_FILES = [OWN_SETTINGS_FILE, PYPROJECT, '.gitignore', ...environments.setupFiles];

export const WATCHED_FILES = `**/{*.py,*.pyi,*.pyw,*.ipynb,*.pth,setup.cfg,${SETUP_FILES.join(',')}}`;

export function isSourceFile(path: string): boolean {
  return /\.(py[iw]?|ipynb)$/i.test(path);
}

/** A watcher may report a source file or a folder by another path than the one that we know it by. */
export function aliasOf(event: DiskEvent, identities: FileIdentities): DiskEvent | undefined {
  const isData = !isSourceFile(event.path) && nameOf(event.path).includes('.');
  const path = isData ? event.path : identities.of(event.path);
  return path === event.path ? undefined : { ...event, path };
}

/** Whether the event may change which files there are, or how they are set up. */
export function changesLayout(disk: Disk, { path, kind }: DiskEvent): boolean {
  if (SETUP_FILES.includes(nameOf(path)) || path.endsWith('.pth')) return true;
  if (kind !== 'changed' && disk.hasRead(path)) return true;
  // Watchers merge and reorder events, and many editors save by replacing the file: ask the disk itself.
  const stale = disk.staleEntry(path);
  if (!stale) return false;
  const name = nameOf(stale.path);
  return stale.kind === 'directory'
    ? name !== '__pycache__'
    : isSourceFile(name) || PROJECT_MARKERS.includes(name);
}
