import picomatch from 'picomatch';
import { foldersUpFrom, isWithin, pathBelow } from '../paths';
import type { Disk } from './disk';
import { FileSelection } from './file-selection';

const WILDCARD = /[*?]/;

export function hasWildcard(path: string): boolean {
  return WILDCARD.test(path);
}

/**
 * The Python files that an absolute pattern matches, and the folders that it matches and that hold some.
 * A wildcard never matches a hidden name, nor what git ignores or a tool has made.
 */
export function expandWildcards(disk: Disk, pattern: string, ignoresCase: boolean): string[] {
  const base = foldersUpFrom(pattern).find((folder) => !hasWildcard(folder)) ?? pattern;
  const glob = pathBelow(base, pattern);
  // In a file's name, parentheses are just characters.
  const matches = picomatch(glob.replace(/[()]/g, '\\$&'), { nonegate: true, nocase: ignoresCase });
  const depthOf = (path: string): number => path.split('/').length;
  const isDeep = glob.includes('**');
  const enters = (folder: string): boolean =>
    isDeep || depthOf(folder) < depthOf(pattern) || outermostMatch(folder) !== undefined;
  const outermostMatch = (path: string): string | undefined =>
    foldersUpFrom(path).findLast(
      (entry) => entry !== base && isWithin(base, entry) && matches(pathBelow(base, entry)),
    );
  const { files } = new FileSelection(disk, () => false).walk(base, enters);
  return [...new Set(files.flatMap((file) => outermostMatch(file) ?? []))];
}
