import ignore, { type Ignore } from 'ignore';
import type { EntryKind } from '../../model/modules/host';
import { childOf, pathBelow } from '../paths';
import { type Disk, optionalText } from './disk';

/** The patterns of one folder's `.gitignore`. */
export interface Gitignore {
  readonly folder: string;
  readonly patterns: Ignore;
}

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

export function readGitignore(disk: Disk, folder: string): Gitignore | undefined {
  const files = [
    ...(disk.has(folder, '.git') ? ['.git/info/exclude'] : []),
    ...(disk.has(folder, '.gitignore') ? ['.gitignore'] : []),
  ];
  if (files.length === 0) return undefined;
  const text = files.map((file) => optionalText(childOf(folder, file), disk.files)).join('\n');
  return { folder, patterns: ignore(OPTIONS).add(text) };
}

/**
 * For the entries of a folder that git enters. The library ignores all below a folder that its own patterns
 * ignore, so it must be told where a deeper `.gitignore` has taken that folder back.
 */
export function entering(gitignores: readonly Gitignore[], entered: string): Gitignore[] {
  return gitignores.map((gitignore) => {
    if (!isIgnored([gitignore], entered, 'directory')) return gitignore;
    const { folder, patterns } = gitignore;
    const exception = `!/${pathBelow(folder, entered).replace(/[\\*?[\]]/g, '\\$&')}/`;
    return { folder, patterns: ignore(OPTIONS).add(patterns).add(exception) };
  });
}

/** The first of `gitignores`, innermost first, that speaks of the path decides. */
export function isIgnored(gitignores: readonly Gitignore[], path: string, kind: EntryKind): boolean {
  for (const { folder, patterns } of gitignores) {
    const { ignored, unignored } = patterns.test(pathBelow(folder, path) + (kind === 'directory' ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
