import { platform } from '#platform';
import { absolutePath, childOf, foldersUpFrom, parentOf } from '../paths';
import { realPath } from './disk';

let sharedFolders: ReadonlySet<string> | undefined;

/** Home, temporary and such folders hold unrelated things, so what lies below them is not one project. */
export function isSharedFolder(folder: string): boolean {
  // The root of a virtual file system is often that of one repository.
  if (!platform.files.holds(folder)) return false;
  sharedFolders ??= findSharedFolders();
  return sharedFolders.has(folder) || parentOf(folder) === folder;
}

export function isHomeFolder(folder: string): boolean {
  if (!platform.files.holds(folder)) return false;
  const home = absolutePath(platform.homeFolder());
  return folder === home || realPath(folder) === realPath(home);
}

function findSharedFolders(): Set<string> {
  const home = absolutePath(platform.homeFolder());
  const inHome = ['Desktop', 'Documents', 'Downloads'].map((name) => childOf(home, name));
  const folders = [
    ...foldersUpFrom(home),
    ...inHome,
    absolutePath(platform.temporaryFolder()),
    '/tmp',
    '/var/tmp',
  ];
  return new Set([...folders, ...folders.map(realPath)]);
}
