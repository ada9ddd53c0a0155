// The object was there, but could not do what the line asked of it.
import type { PyClass } from '../../model/classes/py-class';
import { methodsNeededFor } from '../../model/definitions/special-methods';
import { accessOf, storedName } from '../../model/names/access';
import type { ImplicitCall } from '../../model/objects/implicit-calls';
import { instanceOf } from '../../model/objects/inference';
import { isDefined } from '../../model/support/collections';
import { classesIn, mayHold } from '../scene/classes';
import type { Scene } from '../scene/scene';
import { pointedAt } from '../scene/sites';
import { classesBefore } from '../scene/sole-owner';
import { type Suspect, suspectsInClasses, suspectsNear } from '../scene/suspects';
import { failedImplicitCalls, suspectsOfImplicitCalls, suspectsOfUse, useOn } from '../scene/witnesses';
import { causesOfWrongValue } from './wrong-value';

/** These leave a class without a special method that its author has written. */
const LOSING_A_METHOD = [
  'misspelled-special-method',
  'misplaced-method',
  'legacy-hook',
  'function-on-instance',
];

export function causesOfUnsupported(scene: Scene): Suspect[] {
  const { symptom, site } = scene;
  const implicitCalls = failedImplicitCalls(scene, symptom.implicitCalls ?? []);
  const named = [scene.owner, scene.classNamed(symptom.partner)].filter(isDefined);
  const isUnnamed = symptom.owner === undefined;
  const classes = isUnnamed ? implicitCalls.flatMap(({ node }) => classesIn(scene.program, node)) : named;
  const lost = classes.flatMap((cls) => {
    const wanted = methodsWantedOf(scene, cls, implicitCalls);
    const near = wanted
      .flatMap((name) => suspectsNear(scene.program, name))
      .filter((one) => one.isOf('function-on-instance') && one.speaksOf(cls.name));
    return [...suspectsInClasses([cls]), ...near].filter(
      (one) => one.isOf(...LOSING_A_METHOD) && wanted.some((name) => one.speaksOf(name)),
    );
  });
  const isOfImplicitCall = (one: Suspect): boolean =>
    implicitCalls.some(({ node }) => node === one.claim.node);
  const atSite = scene
    .suspectsAt(site)
    .filter(
      (one) => scene.isPredictedBy(one) || (one.isOf('unsupported-operation') && isOfImplicitCall(one)),
    );
  const isOfNamed = ({ predicted }: Suspect): boolean =>
    isUnnamed || named.some((cls) => cls.name === predicted?.owner || predicted?.owner === undefined);
  const causes = [
    ...lost,
    ...causesOfWrongValue(
      scene,
      implicitCalls.map(({ node }) => node),
    ),
    ...atSite.filter((one) => isOfNamed(one) && !one.isEcho),
    ...named.flatMap((cls) => suspectsOfImplicitCalls(implicitCalls, cls)).filter((one) => !one.isEcho),
    ...suspectsInClasses(named).filter(
      (one) =>
        one.isOf('unhashable-instance', 'cached-method') &&
        one.claim.node.kind === 'FunctionDef' &&
        scene.isPredictedBy(one),
    ),
    ...named.flatMap((cls) => wherePythonAsked(scene, cls)),
  ];
  return causes.slice(0, 1);
}

function methodsWantedOf(scene: Scene, cls: PyClass, implicitCalls: readonly ImplicitCall[]): string[] {
  const { program } = cls;
  const inferred = instanceOf(cls, true);
  return [...implicitCalls, ...callsMadeByCallee(scene)].flatMap((implicit) =>
    implicit.kind === 'hash'
      ? ['__hash__']
      : (methodsNeededFor({ ...implicit, program, inferred }, cls) ?? []),
  );
}

/** The line only calls something, such as `heappush` or `zip`, which then asks this of the object. */
function callsMadeByCallee(scene: Scene): ImplicitCall[] {
  const { site, symptom } = scene;
  const [call] = site ? pointedAt(site, scene.nodes('Call'), (node) => node) : [];
  const kind = symptom.implicitCalls?.at(symptom.implicitCalls.includes('order') ? -1 : 0);
  const isImplied =
    kind !== undefined && kind !== 'operator' && (kind !== 'order' || /^[<>]$/.test(symptom.operator ?? ''));
  return call && isImplied ? [{ node: call, kind, ofItems: true }] : [];
}

function wherePythonAsked(scene: Scene, cls: PyClass): Suspect[] {
  const { site, program } = scene;
  const [implied] = callsMadeByCallee(scene);
  if (!site || !implied) return [];
  const args = scene.nodes('Call').flatMap((call) => call.args);
  const given = args.find((arg) => arg.kind !== 'Keyword' && classesIn(program, arg).includes(cls));
  const implicit = given && given.kind !== 'Keyword' ? { ...implied, node: given } : implied;
  return suspectsOfImplicitCalls([implicit], cls).filter((one) => !one.isEcho);
}

export function causesOfUnassignable(scene: Scene): Suspect[] {
  const { program, symptom, owner } = scene;
  const isStranded = (one: Suspect, name: string | undefined): boolean =>
    one.isOf('broken-property') &&
    scene.isPredictedBy(one) &&
    (name === undefined || one.predicted?.name === name);
  const targets = scene
    .nodes('Attribute')
    .filter((node) => accessOf(node) !== 'read' && (symptom.name ?? storedName(node)) === storedName(node));
  // With `setattr`, no node has the name.
  if (targets.length === 0) {
    return suspectsInClasses(owner ? [owner] : scene.classesInSight).filter((one) =>
      isStranded(one, symptom.name),
    );
  }
  const causes = targets.flatMap((node) => {
    const known = owner && mayHold(program, node.object, owner) ? [owner] : classesBefore(program, node);
    return [
      ...suspectsInClasses(known).filter((one) => isStranded(one, node.name)),
      ...known.flatMap((cls) => suspectsOfUse(useOn(node, cls))).filter(scene.isPredictedBy),
    ];
  });
  return causes.slice(0, 1);
}
