import { delimiter, isAbsolute } from 'node:path';
import { type Disk, kindOnDisk } from '../files/disk';
import { absolutePath, childOf, nameOf, parentOf } from '../paths';
import { type Installation, readInstallation } from './installation';
import { isShim, shimTargets, SYSTEM } from './shims';

/** Where a program is started. */
export interface Shell {
  readonly disk: Disk;
  readonly folder: string | undefined;
  readonly variables: NodeJS.ProcessEnv;
}

const APPLE_STARTER = '/usr/bin/python3';
/** What `xcode-select` has chosen, then its defaults. */
const APPLE_TOOLS = [
  '/var/db/xcode_select_link',
  '/Applications/Xcode.app/Contents/Developer',
  '/Library/Developer/CommandLineTools',
];

/** The installation that typing `command` would start. */
export function findOnPath(shell: Shell, command: string): Installation | undefined {
  return firstInstallation(shell, programsOnPath(shell, command));
}

/** Like `readInstallation`, but it also follows a program that only starts another. */
export function readProgram(shell: Shell, path: string): Installation | undefined {
  if (kindOnDisk(path) === 'file' && isShim(path)) {
    const system = programsOnPath(shell, commandOf(path)).filter((program) => !isShim(program));
    const targets = shimTargets(shell, parentOf(parentOf(path)), commandOf(path));
    return firstInstallation(
      shell,
      [...targets, SYSTEM].flatMap((target) => (target === SYSTEM ? system : target)),
    );
  }
  return firstInstallation(shell, applePythons(shell, path)) ?? readInstallation(shell.disk, path);
}

function firstInstallation(shell: Shell, programs: readonly string[]): Installation | undefined {
  for (const program of programs) {
    const installation = readProgram(shell, program);
    if (installation) return installation;
  }
  return undefined;
}

function programsOnPath({ variables }: Shell, command: string): string[] {
  return (variables.PATH ?? '')
    .split(delimiter)
    .filter(isAbsolute)
    .flatMap((entry) => ['', '.exe', '.bat'].map((ending) => childOf(absolutePath(entry), command + ending)))
    .filter((path) => kindOnDisk(path) === 'file');
}

function commandOf(program: string): string {
  return nameOf(program).replace(/\.(exe|bat)$/i, '');
}

/** On macOS, `/usr/bin/python3` only starts the Python of Apple's developer tools. */
function applePythons({ variables }: Shell, program: string): string[] {
  if (!program.endsWith(APPLE_STARTER) || kindOnDisk(program) !== 'file') return [];
  const volume = program.slice(0, -APPLE_STARTER.length);
  const chosen = variables.DEVELOPER_DIR?.replace(/\.app\/?$/, '.app/Contents/Developer');
  return [...(chosen ? [absolutePath(chosen)] : []), ...APPLE_TOOLS.map((tools) => volume + tools)].map(
    (tools) => `${tools}/Library/Frameworks/Python3.framework/Versions/Current`,
  );
}
