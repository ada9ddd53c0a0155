import { posix, relative, resolve, sep } from 'node:path';

// Inside Classwise a path is absolute and uses `/`; a Windows drive letter is upper case.

/** The inner form of a path as the system or a user spells it. */
export function absolutePath(path: string, base = '.'): string {
  return portablePath(resolve(base, path));
}

export function portablePath(path: string, separator: string = sep): string {
  return path.replaceAll(separator, '/').replace(/^[a-z]:(?=\/)/, (drive) => drive.toUpperCase());
}

/** False for the name of a document that has no file, such as `untitled:Untitled-1`. */
export function isDiskPath(path: string): boolean {
  return /^(\/|[A-Z]:\/)/.test(path);
}

/** The folder that holds `path`; a root is its own parent. */
export function parentOf(path: string): string {
  const parent = posix.dirname(path);
  if (/^[A-Z]:$/.test(parent)) return `${parent}/`;
  // Above `C:/` and `//host/share` there is nothing.
  return parent === '.' || /^\/\/[^/]*$/.test(parent) ? path : parent;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = parentOf(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}

/** The part of `path` below a folder that holds it. */
export function pathBelow(folder: string, path: string): string {
  return path.slice(childOf(folder, '').length);
}

/** As shown to users: relative to the working folder, with `/`. */
export function displayPath(path: string): string {
  if (!isDiskPath(path)) return path;
  const here = portablePath(process.cwd());
  return (isWithin(here, path) ? pathBelow(here, path) : portablePath(relative(here, path))) || '.';
}
