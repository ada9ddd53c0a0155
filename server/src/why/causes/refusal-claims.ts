// The claims that only a traceback can carry: no call in sight reaches the method, but one did, and was refused.
import { isReceiverName, type PyFunction } from '../../model/classes/py-function';
import { argumentMismatch } from '../../rules/methods/argument-mismatch/rule';
import { missingSelf, missingSelfClaim } from '../../rules/methods/missing-self/rule';
import { whyRefused } from '../../rules/mismatch-wording';
import { counted, evidence, listOf } from '../../rules/wording';
import { couldRefuse } from '../scene/failed-call';
import type { Scene } from '../scene/scene';
import { pointedAt } from '../scene/sites';
import { Suspect } from '../scene/suspects';
import type { Symptom } from '../symptom';

export function refusalShownBy(scene: Scene, fn: PyFunction): Suspect[] {
  const { symptom, site } = scene;
  if (fn.module.origin !== 'own' || fn.isWrapped || !couldRefuse(fn, symptom)) return [];
  if (lacksReceiver(fn, symptom)) {
    const claim = missingSelfClaim(fn, { isProven: true, read: undefined, call: undefined });
    return [new Suspect(missingSelf, claim)];
  }
  const [call] = site && scene.failedInOwnCode ? pointedAt(site, scene.nodes('Call'), (node) => node) : [];
  const complaint = complaintOf(fn, symptom);
  if (!complaint) return [];
  const why = call
    ? whyRefused(symptom.counts && 'too-many', fn.receiver?.name)
    : `\`${fn.name}\` is called by code that is not yours, which decides what it passes: an event, for example. The parameters must fit that call.`;
  return [
    new Suspect(argumentMismatch, {
      node: call ?? fn.node,
      span: call?.callee,
      harm: 'raises',
      message: `\`${fn.label}\` ${complaint} from ${call ? 'this call' : 'the library that calls it'}.`,
      related: [call && evidence(fn.node, 'The method that is called')],
      why,
    }),
  ];
}

/** One argument too many, and a first parameter that is neither named nor used as the other methods' is. */
function lacksReceiver({ takes, firstParameter, owner, node }: PyFunction, { counts }: Symptom): boolean {
  const first = firstParameter?.name ?? '';
  const isCustom = owner?.methods.some(
    (other) => other.node !== node && other.receiver?.name === first && other.name === '__init__',
  );
  return (
    takes !== undefined &&
    !!counts &&
    counts.given === counts.takes + 1 &&
    !isReceiverName(first) &&
    !isCustom
  );
}

function complaintOf({ takes }: PyFunction, { problem, counts, listed = [] }: Symptom): string | undefined {
  const implicit = takes ? 1 : 0;
  if (counts) {
    return `takes ${counted(counts.takes - implicit, 'argument')}, but gets ${counts.given - implicit}`;
  }
  if (listed.length === 0) return undefined;
  if (problem === 'missing') return `gets no value for ${listOf(listed)}`;
  return problem === 'unexpected'
    ? `has no parameter ${listOf(listed)}, but gets one`
    : `gets ${listOf(listed)} twice`;
}
