import { statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Disk } from '../../workspace/files/disk';
import { causeOf } from '../../workspace/files/file-error';
import { expandWildcards, hasWildcard } from '../../workspace/files/wildcards';
import { absolutePath } from '../../workspace/paths';
import { UsageError } from '../exit-status';
import type { Messages } from './messages';

const STANDARD_INPUT = '-';

export interface Inputs {
  /** The files and folders that exist, or the file that standard input stands for. */
  readonly targets: readonly string[];
  readonly piped?: { readonly path: string; readonly bytes: Buffer };
}

export async function readInputs(
  paths: readonly string[],
  stdinFilename: string | undefined,
  messages: Messages,
): Promise<Inputs> {
  if (stdinFilename === undefined && !paths.includes(STANDARD_INPUT)) {
    return { targets: existingPaths(paths.length > 0 ? paths : ['.'], messages) };
  }
  if (paths.some((path) => path !== STANDARD_INPUT)) {
    throw new UsageError('standard input cannot be checked together with other paths');
  }
  const path = absolutePath(stdinFilename ?? '<stdin>');
  return { targets: [path], piped: { path, bytes: await buffer(process.stdin) } };
}

/** The shells of Windows leave wildcards to the program, as others do where they are quoted. */
function existingPaths(paths: readonly string[], messages: Messages): string[] {
  const disk = new Disk();
  const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';
  return paths.flatMap((path) => {
    try {
      statSync(path);
      return [absolutePath(path)];
    } catch (error) {
      const matches = hasWildcard(path) ? expandWildcards(disk, absolutePath(path), ignoresCase) : [];
      const cause = hasWildcard(path) ? 'no Python file matches this pattern' : causeOf(error);
      if (matches.length === 0) messages.errors.add(`${path}: ${cause}`);
      return matches;
    }
  });
}
