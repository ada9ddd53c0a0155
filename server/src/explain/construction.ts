import type { Member } from '../model/classes/members';
import type { PyClass } from '../model/classes/py-class';
import { computedWrites } from '../model/classes/writes';
import { doesWork, skippedInitializers } from '../model/construction/initializers';
import { constructionOf, type Frame, type InitRun, traceOf } from '../model/construction/trace';
import { unmangle } from '../model/names/access';
import { canFallThrough } from '../model/names/flow';
import { enclosingDef } from '../model/names/scope';
import type { Node } from '../syntax/ast';
import { covers } from '../syntax/span';
import type { ConstructionOrder, Initializer } from './hierarchy-data';

/** Reads the order of the `__init__` methods off the model's trace. */
export function constructionOrder<Place>(
  cls: PyClass,
  locate: (init: Member) => Place | undefined,
  label: (owner: PyClass) => string,
): ConstructionOrder<Place> {
  const { runs, isIncomplete, surelyRun } = constructionOf(cls);
  const initializer = (member: Member, sets: Iterable<string>): Initializer<Place> => ({
    owner: cls.mro.indexOf(member.owner),
    name: `${label(member.owner)}.__init__`,
    place: locate(member),
    sets: [...sets].map(unmangle),
  });
  return {
    runs: stepsAmong(runs).map(([run, ...alternatives], _, steps) => {
      const isOnlyStep = steps.every(([other]) => other === run || other.member !== run.member);
      const caller = callingClass(run);
      return {
        ...initializer(run.member, new Set([run, ...alternatives].flatMap(({ sets }) => [...sets]))),
        caller: caller && cls.mro.indexOf(caller),
        computesNames: computedWrites(run.owner).some(
          ({ node }) => enclosingDef(node) === run.member.fn?.node,
        ),
        conditional: !run.isCertain && !(isOnlyStep && surelyRun.has(run.owner)),
        repeated: run.isRepeated,
      };
    }),
    skipped: skippedInitializers(cls)
      .filter(isMissed)
      .map((member) => initializer(member, traceOf(cls, member).runs[0]?.sets ?? [])),
    complete: !isIncomplete,
  };
}

/** Runs of one `__init__` that exclude each other, as in the two branches of an `if`, are one step. */
function stepsAmong(runs: readonly InitRun[]): [InitRun, ...InitRun[]][] {
  const steps: [InitRun, ...InitRun[]][] = [];
  for (const run of runs) {
    const same = steps.find(
      (step) =>
        step[0].member === run.member &&
        step[0].isRepeated === run.isRepeated &&
        step.every((earlier) => excludes(earlier, run)),
    );
    if (same) same.push(run);
    else steps.push([run]);
  }
  return steps;
}

/** The calls that lead to the frame, outermost first. */
function callsTo(frame: Frame | undefined): (Node | undefined)[] {
  return frame ? [...callsTo(frame.caller), frame.step?.node ?? frame.access] : [];
}

/** Whether no path gets to both, judged where their ways part. */
function excludes(earlier: Frame, later: Frame): boolean {
  const [first, second] = [callsTo(earlier), callsTo(later)];
  const fork = first.findIndex((call, index) => call !== second[index]);
  const [call, other] = [first[fork], second[fork]];
  if (!call || !other) return false;
  for (let arm = call; arm.parent && !covers(arm, other); arm = arm.parent) {
    const { parent } = arm;
    if (arm.kind === 'Block' && !canFallThrough(arm)) return true;
    if (!covers(parent, other)) continue;
    if (parent.kind === 'Conditional') return arm !== parent.test;
    // A handler runs in place of what failed in the `try`.
    if (parent.kind === 'Try') return parent.handlers.some((handler) => covers(handler, other));
    return arm.kind === 'Branch';
  }
  return false;
}

/** The class of the nearest `__init__` among the callers: the call itself may stand in a helper. */
function callingClass({ caller }: Frame): PyClass | undefined {
  return caller && (caller.member.name === '__init__' ? caller.member.owner : callingClass(caller));
}

/** Nobody expects a dataclass to call its parent's, or a class to call that of `Generic` or `Exception`. */
function isMissed(init: Member): boolean {
  return init.fn !== undefined && (init.owner.module.origin === 'own' || doesWork(init));
}
