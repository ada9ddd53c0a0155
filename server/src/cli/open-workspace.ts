import { setFlagsFromString } from 'node:v8';
import type { PythonParser } from '../syntax/parser';
import { loadParser } from '../workspace/load-parser';
import { kindOnDisk } from '../workspace/files/disk';
import { absolutePath, childOf, displayPath } from '../workspace/paths';
import type { Overrides, SettingsProblem } from '../workspace/settings/settings';
import { Workspace } from '../workspace/workspace';
import { UsageError } from './exit-status';

const USUAL_TIERING_BUDGET = 1_800_000;

/** The flags that say how to understand the code. */
export interface WorkspaceFlags {
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly exclude?: readonly string[];
  readonly python?: string;
  readonly pythonVersion?: string;
  readonly extraPath?: readonly string[];
}

/** @throws UsageError where a flag has a wrong value. */
export async function openWorkspace(targets: readonly string[], flags: WorkspaceFlags): Promise<Workspace> {
  const workingFolder = absolutePath('.');
  const { select, ignore, exclude, python, pythonVersion, extraPath: extraPaths } = flags;
  const overrides: Overrides = {
    select,
    ignore,
    exclude,
    python,
    pythonVersion,
    extraPaths,
    folder: workingFolder,
  };
  const workspace = new Workspace(await loadParserForOneRun(), {
    targets,
    workingFolder,
    overrides: () => overrides,
  });

  // Settings are read on demand, so ask for them: a mistake must show even where there is no file to check.
  for (const target of targets) {
    workspace.projectOf(kindOnDisk(target) === 'directory' ? childOf(target, '__main__.py') : target);
  }
  const wrongFlag = workspace.problems().find(({ path }) => path === undefined);
  if (wrongFlag) throw new UsageError(wrongFlag.message);
  return workspace;
}

/**
 * V8 optimises WebAssembly after very little use, and Node does not exit until that is done: on a small
 * file it took longer than the whole check. So this thread's parser waits a thousand times longer.
 * The budget is read when a parser is loaded, so the workers of a large job still optimise at once.
 */
async function loadParserForOneRun(): Promise<PythonParser> {
  setFlagsFromString(`--wasm-tiering-budget=${USUAL_TIERING_BUDGET * 1000}`);
  const parser = await loadParser();
  setFlagsFromString(`--wasm-tiering-budget=${USUAL_TIERING_BUDGET}`);
  return parser;
}

export function describeProblem({ path, range, message }: SettingsProblem): string {
  const place = range ? `:${range.start.line + 1}:${range.start.character + 1}` : '';
  return path === undefined ? message : `${displayPath(path)}${place}: ${message}`;
}
