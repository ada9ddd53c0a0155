import { kindOnDisk } from '../workspace/files/disk';
import { loadParser } from '../workspace/load-parser';
import { absolutePath, childOf, displayPath } from '../workspace/paths';
import type { Overrides, SettingsProblem } from '../workspace/settings/settings';
import { Workspace } from '../workspace/workspace';
import { tuneEngineFor } from './engine';
import { UsageError } from './exit-status';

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
  tuneEngineFor(targets);
  const workspace = new Workspace(await loadParser(), {
    targets,
    workingFolder,
    overrides: () => overrides,
  });

  // Settings are read on demand, so ask for them: a mistake must show even where there is no file to check.
  for (const target of targets.map((path) => workspace.identityOf(path))) {
    workspace.projectOf(kindOnDisk(target) === 'directory' ? childOf(target, '__main__.py') : target);
  }
  const wrongFlag = workspace.problems().find(({ path }) => path === undefined);
  if (wrongFlag) throw new UsageError(wrongFlag.message);
  return workspace;
}

export function describeProblem({ path, range, message }: SettingsProblem): string {
  const place = range ? `:${range.start.line + 1}:${range.start.character + 1}` : '';
  return path === undefined ? message : `${displayPath(path)}${place}: ${message}`;
}
