import { Program } from '../model/classes/program';
import type { Project } from '../model/modules/project';
import type { Module } from '../model/names/module';
import { isDefined } from '../model/support/collections';
import type { Finding } from '../rules/finding';
import { RuleRun } from '../rules/rule-run';
import type { Span } from '../syntax/span';
import { causesOf } from './causes/causes';
import { noCauseIn } from './no-cause';
import type { Codebase } from './scene/files';
import { Scene } from './scene/scene';
import { placeFrames, type Site } from './scene/sites';
import type { Suspect } from './scene/suspects';
import { symptomOf } from './symptom';
import { headlineOf, type Raised } from './traceback/traceback';

export interface Cause {
  readonly project: Project;
  readonly module: Module;
  readonly finding: Finding;
}

/** What can be said of one failure. */
export interface Verdict {
  /** The exception that has the causes; in a chain, that may be an earlier one than the last. */
  readonly raised: Raised;
  /** The likeliest first. */
  readonly causes: readonly Cause[];
  /** Why there is none. */
  readonly reason?: string;
  /** The files that are no longer as they were in the run. */
  readonly changed: readonly string[];
}

/** A long log repeats itself, and what its reader asks about is near its end. */
const MAX_FAILURES = 20;

/** The exceptions that ended something, each once, the last one first. */
export function failuresAmong(all: readonly Raised[]): Raised[] {
  const handled = new Set(all.map(({ after }) => after?.raised));
  const ends = all.filter((raised) => !handled.has(raised)).reverse();
  const keyOf = (raised: Raised): string => JSON.stringify([headlineOf(raised), raised.frames.at(-1)]);
  const distinct = [...new Map(ends.map((raised) => [keyOf(raised), raised])).values()];
  // A group only holds the others.
  const members = distinct.filter(({ type }) => !type.endsWith('ExceptionGroup'));
  return (members.length > 0 ? members : distinct).slice(0, MAX_FAILURES);
}

export function verdictOn(raised: Raised, codebase: Codebase): Verdict {
  const own = judge(raised, codebase);
  const earlier = own.causes.length === 0 ? wrappedBy(raised) : undefined;
  const inner = earlier && verdictOn(earlier, codebase);
  return inner?.causes.length ? inner : own;
}

/** The exception that this one only reports. One that a handler dealt with before it failed by itself is no cause. */
function wrappedBy({ after, frames }: Raised): Raised | undefined {
  if (!after) return undefined;
  const [raiser, catcher] = [frames.at(-1), after.raised.frames[0]];
  const isPassedOn =
    /^raise\b/.test(raiser?.source ?? '') && raiser?.file === catcher?.file && raiser?.name === catcher?.name;
  return after.link === 'cause' || isPassedOn ? after.raised : undefined;
}

function judge(raised: Raised, codebase: Codebase): Verdict {
  const { project: ofSites, sites, changed, isLineGone } = placeFrames(raised.frames, codebase);
  // A library may fail on the user's object with none of the user's lines on the stack, as in a thread.
  const anyFile = codebase.files[0];
  const project = ofSites ?? (anyFile === undefined ? undefined : codebase.projectOf(anyFile));
  const scene =
    project && !isLineGone ? new Scene(new Program(project), raised, symptomOf(raised), sites) : undefined;
  const causes = scene
    ? causesOf(scene)
        .map((suspect) => causeOf(suspect, scene))
        .filter(isDefined)
    : [];
  const reason = causes.length > 0 ? undefined : noCauseIn(scene, isLineGone);
  return { raised, causes, reason, changed };
}

/** The run has removed the claim's doubts and shown its harm, and no `except` has excused it. */
function causeOf(suspect: Suspect, { program, raised, site }: Scene): Cause | undefined {
  const { rule, claim, module } = suspect.atOrigin;
  const run = new RuleRun(rule, program, module, undefined);
  run.report({ ...claim, harm: 'raises', doubts: [], symptoms: {}, looksMeant: false, raises: undefined });
  const [finding] = run.findings;
  if (!finding) return undefined;
  const failed = site && {
    path: site.module.path,
    span: site.marked ?? spanOfLine(site),
    message: 'The program failed here',
  };
  const isHere = site?.module === module && site.nodes.includes(claim.node);
  const others = finding.related.filter(
    ({ path, span }) =>
      isHere || path !== failed?.path || site?.module.lines.lineOf(span.start) !== site?.line,
  );
  return {
    project: program.project,
    module,
    finding: {
      ...finding,
      related: failed && !isHere ? [failed, ...others] : others,
      raises: headlineOf(raised),
    },
  };
}

function spanOfLine({ module: { lines, text }, line }: Site): Span {
  const end = lines.lineEnd(line);
  return { start: end - text.slice(lines.lineStart(line), end).trimStart().length, end };
}
