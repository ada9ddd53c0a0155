import { delimiter, isAbsolute } from 'node:path';
import { type Disk, kindOnDisk, optionalText } from '../files/disk';
import { absolutePath, childOf, foldersUpFrom, nameOf, parentOf } from '../paths';
import { type Installation, readInstallation } from './installation';

/** On macOS, `/usr/bin/python3` only starts the Python of Apple's developer tools. */
const APPLE_PYTHONS = [
  '/Library/Developer/CommandLineTools',
  '/Applications/Xcode.app/Contents/Developer',
].map((tools) => `${tools}/Library/Frameworks/Python3.framework/Versions/Current`);

/** The installation that typing `command` in `folder` would start. */
export function findOnPath(
  disk: Disk,
  command: string,
  folder: string | undefined,
  variables: NodeJS.ProcessEnv,
): Installation | undefined {
  for (const entry of (variables.PATH ?? '').split(delimiter).filter(isAbsolute)) {
    const programs = absolutePath(entry);
    const program = [command, `${command}.exe`, `${command}.bat`]
      .map((name) => childOf(programs, name))
      .find((path) => kindOnDisk(path) === 'file');
    if (program === undefined) continue;
    const places =
      nameOf(programs) === 'shims'
        ? pyenvVersions(disk, parentOf(programs), folder, variables)
        : [program, ...(program === '/usr/bin/python3' ? APPLE_PYTHONS : [])];
    for (const place of places) {
      const installation = readInstallation(disk, place);
      if (installation) return installation;
    }
  }
  return undefined;
}

/** A pyenv shim is a script that picks a version from these places, in this order. */
function pyenvVersions(
  disk: Disk,
  pyenv: string,
  folder: string | undefined,
  variables: NodeJS.ProcessEnv,
): string[] {
  const local = folder && foldersUpFrom(folder).find((above) => disk.has(above, '.python-version'));
  const chosen =
    variables.PYENV_VERSION ||
    optionalText(local ? childOf(local, '.python-version') : childOf(pyenv, 'version'));
  const versions = childOf(pyenv, 'versions');
  const installed = disk.namesIn(versions).sort((a, b) => patchOf(b) - patchOf(a));
  return chosen
    .split(/[\s:]+/)
    .flatMap((wanted) => installed.find((name) => name === wanted || name.startsWith(`${wanted}.`)) ?? [])
    .map((name) => childOf(versions, name));
}

/** So that `3.12` means the newest `3.12.x`. */
function patchOf(version: string): number {
  return Number(/^\d+\.\d+\.(\d+)/.exec(version)?.[1] ?? 0);
}
