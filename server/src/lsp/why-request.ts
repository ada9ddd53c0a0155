import type { Codebase } from '../why/scene/files';
import { printedAs } from '../why/traceback/printed-as';
import { readTracebacks } from '../why/traceback/read-tracebacks';
import { headlineOf } from '../why/traceback/traceback';
import { failuresAmong, verdictOn } from '../why/verdict';
import { isNotebook } from '../workspace/files/source-file';
import { identityOfFrame } from '../workspace/frame-paths';
import { nameOf } from '../workspace/paths';
import type { WhyAnswer, WhyParams } from './protocol';
import type { Session } from './session';

/** Finds the causes of a traceback, and shows them as findings. */
export async function why(session: Session, { text, exception, line, cell }: WhyParams): Promise<WhyAnswer> {
  const all = readTracebacks(text);
  const meant = exception === undefined ? undefined : printedAs(all, exception, line);
  const failures = meant?.slice(-1) ?? failuresAmong(all);
  if (failures.length === 0) {
    return {
      note: 'There is no whole Python traceback here. Classwise needs the lines from "Traceback" down to the exception.',
    };
  }
  await session.indexed();
  const codebase = codebaseOf(session, cell);
  const verdicts = failures.map((raised) => verdictOn(raised, codebase));
  const verdict = verdicts.find(({ causes }) => causes.length > 0) ?? verdicts[0];
  session.showCauses(verdicts.flatMap(({ causes }) => causes));
  const [cause] = verdict?.causes ?? [];
  if (!verdict || !cause) return { note: verdict?.reason };

  const { project, module, finding } = cause;
  const changed = verdict.changed.map(nameOf).join(', ');
  const notes = [
    changed && `${changed} has changed since this run, so the cause is judged by the code as it is now.`,
    new Set(meant?.map(headlineOf)).size > 1 &&
      'Several failures have this line, and this is the cause of the last. For another, click the line with its message.',
  ];
  return {
    cause: {
      location: session.buffers.locate(project, { path: module.path, span: finding.span }),
      message: finding.message,
    },
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}

/** An open notebook is likelier to have been run than a closed one, and the one that asks is sure. */
function codebaseOf({ workspace, buffers, documents }: Session, cell: string | undefined): Codebase {
  const own = cell === undefined ? undefined : documents.pathOf(cell);
  const open = [...buffers.paths].filter((path) => !workspace.layout.isLibrary(path));
  const files = [...new Set([...open, ...workspace.files()])];
  return {
    files: own === undefined ? files : [own, ...files.filter((path) => !isNotebook(path))],
    projectOf: (path) => workspace.projectOf(path).model,
    identityOf: (file) => identityOfFrame(workspace, file),
  };
}
