import { resolveCall } from '../../model/classes/calls';
import type { PyClass } from '../../model/classes/py-class';
import { enclosingMethod, type PyFunction } from '../../model/classes/py-function';
import { inheritedWrites } from '../../model/classes/writes';
import { isDeclared } from '../../model/definitions/declared';
import { moduleOf } from '../../model/names/scope';
import type { AttributeUse } from '../../model/objects/uses';
import { guessFor } from '../../rules/attributes/undefined-attribute/missing-names';
import { unboundMethodCall, WHY_NO_INSTANCE } from '../../rules/methods/unbound-method-call/rule';
import { anInstanceOf, evidence } from '../../rules/wording';
import { mayHold, valuesIn } from '../scene/classes';
import { classBehindHook, type FailedRead, failedReads } from '../scene/failed-reads';
import type { Scene } from '../scene/scene';
import type { Site } from '../scene/sites';
import { Suspect, suspectsInClasses } from '../scene/suspects';
import { suspectsOfUse, useOn, withWitness } from '../scene/witnesses';
import { hasLibraryBase, initializersLostBy, lossesOf } from './lost-initializers';
import { mistakesThatLose } from './lost-names';
import { notYetSet, withDefinitionNamed } from './unset-claims';
import { causesOfWrongValue } from './wrong-value';

export function causesOfMissingAttribute(scene: Scene): Suspect[] {
  const { program, symptom, site } = scene;
  const { name, owner } = symptom;
  if (name === undefined) return [];
  if (owner === 'super') {
    const near = [...scene.suspectsAt(site), ...scene.suspectsAround(site)];
    return near.filter((one) => one.predicted?.owner === 'super' && scene.isPredictedBy(one)).slice(0, 1);
  }
  const reads = failedReads(scene, name);
  const cls = scene.owner ?? classBehindHook(scene, reads);
  if (!cls) {
    const objects = reads.map(({ node }) => node.object);
    return [...causesOfWrongValue(scene, objects), ...wrongReceivers(scene, reads[0])];
  }
  const read = reads.find(({ node }) => mayHold(program, node.object, cls)) ?? reads[0];
  if (!read) return causesInClass(scene, cls, name, undefined);
  const kinds = valuesIn(program, read.node.object).map(({ kind }) => kind);
  // A library's class of the same name is not ours.
  if (kinds.includes('foreign')) return [];
  const wrong = wrongReceivers(scene, read);
  if (wrong.length > 0) return wrong;

  const isClass = symptom.isClass ?? (owner === undefined && kinds.includes('class'));
  const witnessed = withWitness(scene, read.node.object, cls, isClass ? 'class' : 'instance');
  const same = witnessed.program.classOf(cls.node);
  return causesInClass(witnessed, same, name, useOn(read.node, same, isClass));
}

/** `use` is undefined where a library, or `getattr`, asked for the name. */
function causesInClass(scene: Scene, cls: PyClass, name: string, use: AttributeUse | undefined): Suspect[] {
  const isOnInstance = !scene.symptom.isClass && use?.object.kind !== 'class';
  const tooEarly = suspectsInClasses([cls]).filter(
    (one) => one.isOf('used-before-super-init') && (scene.isOnStack(one) || scene.isCitedBy(one)),
  );
  const isOwnName = inheritedWrites(cls, name).some(({ node }) => moduleOf(node).origin === 'own');
  const isMisspelled = use !== undefined && !isDeclared(cls, name) && guessFor(use).nearest !== undefined;
  if (tooEarly.length > 0 && !isOwnName && !isMisspelled) return tooEarly.slice(0, 1);
  const lost = [...(isOnInstance ? lossesOf(cls, name) : []), ...mistakesThatLose(cls, name)];
  if (lost.length > 0) return lost;

  const isShown = (one: Suspect): boolean => scene.isPredictedBy(one) && one.claim.harm !== 'possible';
  const inClass = suspectsInClasses([cls]).filter(isShown);
  const unmetNeeds = inClass.filter((one) => one.claim.node.kind === 'ClassDef' && scene.isCitedBy(one));
  const early = inClass.filter((one) => one.isOf('unset-attribute') && scene.isOnStack(one));
  const atRead = use ? suspectsOfUse(use).filter((one) => isShown(one) && !one.isEcho) : [];
  const [proven] = [...unmetNeeds, ...early, ...atRead].filter((one) => one.standsAlone);
  if (proven) return [proven];

  const unset = early[0] ?? (use && notYetSet(use));
  if (unset) return [unset];
  // No line in sight sets the name, but a library's `__init__`, which may well do so, never ran.
  const mayBeLibrarys = isOnInstance && hasLibraryBase(cls) && !(use && guessFor(use).nearest);
  const skipped = mayBeLibrarys ? initializersLostBy(cls) : [];
  return [
    ...skipped.filter((one) => one.standsAlone || cls.hasUnknownBase).slice(0, 1),
    ...atRead.slice(0, 1).map(withDefinitionNamed),
  ];
}

/** The method got another object as its first argument than its author thought. */
function wrongReceivers(scene: Scene, read: FailedRead | undefined): Suspect[] {
  const method = read && enclosingMethod(scene.program, read.node);
  const object = read?.node.object;
  if (!read || object?.kind !== 'Name' || method?.node.parameters[0]?.name !== object.id) return [];
  const caller = scene.sites[scene.sites.indexOf(read.site) - 1];
  const reported = [
    ...scene.suspectsAt(caller).filter((one) => one.isOf('unbound-method-call') && one.speaksOf(method.name)),
    ...scene.suspectsAround(read.site).filter((one) => one.isOf('missing-self') && one.def === method.node),
  ];
  return reported.length > 0 ? reported : strangerPassedAsSelf(scene, method, caller);
}

/** The rules cannot tell what `Class.method(x)` is given, but the message names an object of another class. */
function strangerPassedAsSelf(scene: Scene, method: PyFunction, caller: Site | undefined): Suspect[] {
  const { owner, label } = method;
  const given = scene.symptom.owner;
  if (!owner || !caller || given === undefined || scene.owner?.isSubclassOf(owner)) return [];
  const node = scene.nodes('Call', caller).find((one) => {
    const call = resolveCall(scene.program, one);
    return call?.form === 'class' && call.member.fn === method && method.takes === 'instance';
  });
  if (!node) return [];
  return [
    new Suspect(unboundMethodCall, {
      node,
      span: node.callee,
      harm: 'raises',
      message: `\`${label}\` needs ${anInstanceOf(owner.name)} to work on, but is given ${given === 'NoneType' ? '`None`' : anInstanceOf(given)} as its \`self\`.`,
      related: [evidence(method.node, 'An instance method')],
      why: WHY_NO_INSTANCE,
    }),
  ];
}
