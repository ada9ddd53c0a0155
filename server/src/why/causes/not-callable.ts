import { allSubclasses } from '../../model/classes/subclasses';
import { isSetOnInstance } from '../../model/classes/writes';
import { bindingsOf } from '../../model/names/resolution';
import { callsAt } from '../../model/objects/call-targets';
import { dataClaim, notCallable } from '../../rules/calls/not-callable';
import type { Attribute, Call } from '../../syntax/ast';
import { callOf } from '../../syntax/walk';
import type { Scene } from '../scene/scene';
import { pointedAt } from '../scene/sites';
import { classesBefore, soleOwnerOf } from '../scene/sole-owner';
import { Suspect, suspectsInClasses, suspectsNear } from '../scene/suspects';
import { failedImplicitCalls, suspectsOfImplicitCalls, useOn, withWitness } from '../scene/witnesses';
import { causesOfWrongValue } from './wrong-value';

export function causesOfNotCallable(scene: Scene): Suspect[] {
  const { program, site, owner } = scene;
  if (!site) return [];
  const calls = pointedAt(site, scene.nodes('Call'), (call) => call);
  const callees = calls.map(({ callee }) => callee);
  const isSurelyCallable = (call: Call): boolean =>
    (call.callee.kind === 'Name' && bindingsOf(call.callee).length === 0) ||
    callsAt(program, call).found.some(({ form, member }) => form === 'constructor' || member.isMethod);
  const [doubtful, ...others] = calls.filter((call) => !isSurelyCallable(call)).map(({ callee }) => callee);
  const members = callees.filter((callee) => callee.kind === 'Attribute');
  const replaced = members.flatMap((node) => replacementsOf(scene, node));
  const calledByPython = suspectsInClasses(scene.classesInSight).filter(
    (one) => one.isOf('special-method-signature') && scene.isPredictedBy(one),
  );
  const causes = [
    ...replaced,
    ...causesOfWrongValue(scene, callees),
    ...scene.suspectsAt(site).filter(scene.isPredictedBy),
    ...members.flatMap((node) => ofSoleOwner(scene, node)),
    ...(owner ? suspectsOfImplicitCalls(failedImplicitCalls(scene, ['call']), owner) : []),
    ...calledByPython,
    ...(doubtful?.kind === 'Attribute' && others.length === 0 ? calledData(scene, doubtful) : []),
  ];
  return causes.slice(0, 1);
}

/** The name was a method once, and an assignment or a subclass has put data in its place. */
function replacementsOf(scene: Scene, node: Attribute): Suspect[] {
  const { program } = scene;
  const known = classesBefore(program, node);
  const kin = [...known, ...known.flatMap(allSubclasses).filter((cls) => cls.members.has(node.name))];
  const outside = suspectsNear(program, node.name).filter(
    (one) => scene.isCitedBy(one) || known.some((cls) => one.speaksOf(cls.name)),
  );
  return [...suspectsInClasses(kin), ...outside].filter(
    (one) =>
      one.speaksOf(node.name) &&
      (one.isOf('hidden-method') || (one.isOf('incompatible-override') && scene.isPredictedBy(one))),
  );
}

function ofSoleOwner(given: Scene, node: Attribute): Suspect[] {
  const cls = soleOwnerOf(given.program, node);
  const scene = cls && withWitness(given, node.object, cls, 'instance');
  return (
    scene?.suspectsAt(scene.site).filter((one) => one.claim.node === node && scene.isPredictedBy(one)) ?? []
  );
}

/** The model cannot tell what the property or the attribute holds, but the message does. None is a callback yet to come. */
function calledData({ program, symptom: { owner } }: Scene, node: Attribute): Suspect[] {
  const call = callOf(node);
  const [cls] = classesBefore(program, node);
  if (!call || !cls || owner === undefined || owner === 'NoneType' || owner === 'module') return [];
  const use = useOn(node, cls);
  const member = cls.find(use.name);
  const isData = member
    ? member.kind === 'property' || member.fn?.kind === 'computed'
    : isSetOnInstance(cls, use.name);
  return isData ? [new Suspect(notCallable, dataClaim(use, call, { kind: 'data', type: owner }))] : [];
}
