import { finishFix } from '../../edits/finish';
import type { Fix } from '../../edits/fix';
import { cached, type Module } from '../../model/door/code';
import { Program, type Project } from '../../model/door/project';
import { checkModule } from '../../rules/check';
import type { Finding, RuleSettings } from '../../rules/finding';
import { type FixChoice, chosenRepairs } from '../../workspace/fixing/choice';
import { displayPath } from '../../workspace/paths';
import { LineLengths } from '../../workspace/settings/line-length';
import type { Progress, Workspace } from '../../workspace/workspace';
import { type Places, placeLabel } from '../places';
import { batchesOf, earlyLowering } from './batches';
import { freeModules, isHeapFull } from './memory';
import type { Messages } from './messages';
import { type Report, reportOf } from './report';

export interface AnalysisOptions {
  readonly isShown: (finding: Finding) => boolean;
  readonly choose: FixChoice | undefined;
  readonly places: Places;
  readonly messages: Messages;
  readonly onProgress: Progress;
}

export interface Analysis {
  /** Sorted by file and place. */
  readonly reports: Report[];
  /** The files in which `choose` finds something to change. */
  readonly fixable: string[];
  readonly notes: string[];
}

/** Checks the files as the workspace has them now. */
export async function analyse(
  workspace: Workspace,
  files: readonly string[],
  options: AnalysisOptions,
): Promise<Analysis> {
  const results = new Map<string, Analysis>();
  const onProgress = (): void => options.onProgress(results.size, files.length);
  for (const batch of batchesOf(workspace, files)) {
    for (let done = 0; done < batch.length;) {
      if (results.size > 0) await freeModules(workspace);
      done = analyseFrom(workspace, batch, done, options, (path, result) => {
        results.set(path, result);
        onProgress();
      });
    }
  }
  const inOrder = files.flatMap((path) => results.get(path) ?? []);
  return {
    reports: inOrder.flatMap(({ reports }) => reports),
    fixable: inOrder.flatMap(({ fixable }) => fixable),
    notes: inOrder.flatMap(({ notes }) => notes),
  };
}

/** Checks files from `first` on, until memory is to be freed. Returns the index of the next file. */
function analyseFrom(
  workspace: Workspace,
  files: readonly string[],
  first: number,
  options: AnalysisOptions,
  onResult: (path: string, result: Analysis) => void,
): number {
  const programs = new Map<Project, Program>();
  const lineLengths = new LineLengths();
  files.slice(first).forEach(earlyLowering(workspace));

  let next = first;
  do {
    const path = files[next++] as string;
    const program = cached(programs, workspace.projectOf(path).model, (project) => new Program(project));
    const result: Analysis = { reports: [], fixable: [], notes: [] };
    try {
      const module = program.project.module(path);
      if (module) analyseModule(program, module, workspace.ruleSettings(path), lineLengths, options, result);
    } catch (error) {
      options.messages.fault(path, 'could not be checked', error);
    }
    onResult(path, result);
  } while (next < files.length && !isHeapFull((next - first) / files.length));
  return next;
}

function analyseModule(
  program: Program,
  module: Module,
  settings: RuleSettings,
  lineLengths: LineLengths,
  { choose, isShown, messages, places }: AnalysisOptions,
  result: Analysis,
): void {
  const { findings, failures, limitExceeded } = checkModule(program, module, settings);
  const chosen = choose ? chosenRepairs(findings, module, choose) : { repairs: [], failures: [] };
  messages.ruleFailures(module.path, [...failures, ...chosen.failures]);
  if (chosen.repairs.length > 0) result.fixable.push(module.path);
  for (const finding of findings.filter(isShown)) {
    const fixes = fixesOf(finding, module, lineLengths, messages);
    result.reports.push(reportOf(finding, fixes, { module, project: program.project, places }));
  }
  result.notes.push(...notesOn(module, limitExceeded, places));
}

/** They are not tried here: that costs a check of the file for each. */
function fixesOf(
  finding: Finding,
  module: Module,
  lineLengths: LineLengths,
  messages: Messages,
): readonly Fix[] {
  const { path } = module;
  try {
    return finding.fixes().map((fix) => finishFix(module, fix, lineLengths.of(path)));
  } catch (error) {
    messages.fault(path, `a fix of the rule \`${finding.rule}\` is missing`, error);
    return [];
  }
}

/** "No findings" must not pass for "all is well" where part of a file was not understood. */
function notesOn(module: Module, limitExceeded: string | undefined, places: Places): string[] {
  if (limitExceeded) return [`${displayPath(module.path)}: ${limitExceeded}`];
  const [broken] = module.broken;
  if (!broken) return [];
  return [
    `${placeLabel(places.placeOf(module, broken))}: not valid Python; what depends on it is not checked`,
  ];
}
