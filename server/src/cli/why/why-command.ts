import type { Codebase } from '../../why/scene/files';
import { readTracebacks } from '../../why/traceback/read-tracebacks';
import type { Raised } from '../../why/traceback/traceback';
import { failuresAmong, verdictOn } from '../../why/verdict';
import { isCheckedByName } from '../../workspace/files/source-file';
import { identityOfFrame, isOnThisMachine } from '../../workspace/frame-paths';
import { absolutePath, displayPath } from '../../workspace/paths';
import { ExitStatus, UsageError } from '../exit-status';
import { describeProblem, openWorkspace, type WorkspaceFlags } from '../open-workspace';
import { formatJson } from '../output/json';
import { colorsFor, printError, printNote } from '../terminal';
import { answersOf, formatAnswers } from './answers';
import { readOutput } from './input';

export interface WhyOptions extends WorkspaceFlags {
  readonly outputFormat: 'text' | 'json';
}

export async function runWhy(file: string | undefined, options: WhyOptions): Promise<ExitStatus> {
  const { label, text } = await readOutput(file);
  const all = readTracebacks(text);
  if (all.length === 0) {
    const advice =
      file !== undefined && isCheckedByName(file)
        ? `give it what the program prints: python ${file} 2>&1 | classwise why`
        : 'it needs the lines from "Traceback" to the exception, which Python prints to standard error (add 2>&1)';
    throw new UsageError(`${label} holds no Python traceback; ${advice}`);
  }
  const workspace = await openWorkspace([absolutePath('.'), ...filesOnThisMachine(all)], options);
  const codebase: Codebase = {
    files: workspace.files(),
    projectOf: (path) => workspace.projectOf(path).model,
    identityOf: (file) => identityOfFrame(workspace, file),
  };
  const verdicts = failuresAmong(all).map((raised) => verdictOn(raised, codebase));
  const answers = answersOf(verdicts);
  const reports = answers.flatMap(({ causes }) => causes.map(({ report }) => report));

  const isJson = options.outputFormat === 'json';
  process.stdout.write(isJson ? formatJson(reports) : formatAnswers(answers, colorsFor(process.stdout)));
  for (const { reason } of isJson ? answers : []) if (reason) printNote(reason);
  for (const path of new Set(verdicts.flatMap(({ changed }) => changed))) {
    printNote(`${displayPath(path)} has changed since this run`);
  }
  const problems = workspace.problems();
  for (const problem of problems) printError(describeProblem(problem));
  if (problems.length > 0) return ExitStatus.Trouble;
  return reports.length > 0 ? ExitStatus.Clean : ExitStatus.Findings;
}

/** The program may lie outside the working folder. */
function filesOnThisMachine(all: readonly Raised[]): string[] {
  const files = new Set(all.flatMap(({ frames }) => frames.flatMap(({ file }) => file ?? [])));
  return [...files].filter(isOnThisMachine).map((file) => absolutePath(file));
}
