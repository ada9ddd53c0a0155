import type { PyClass } from '../../model/classes/py-class';
import { mangle } from '../../model/names/access';
import { calledClass, scenesOfCall } from '../scene/failed-call';
import type { Scene } from '../scene/scene';
import { type Suspect, suspectsInClasses, suspectsNear } from '../scene/suspects';
import { refusalShownBy } from './refusal-claims';

/** These are about one `def`, which then refuses its callers. */
const OF_DEFINITIONS = [
  'missing-self',
  'special-method-signature',
  'broken-property',
  'duplicate-member',
  'unpicklable-exception',
  'incompatible-override',
];

/** A method or a constructor did not take its arguments. */
export function causesOfRefusedCall(scene: Scene): Suspect[] {
  const { name } = scene.symptom;
  if (name === undefined) return [];
  const cls = calledClass(scene, name);
  for (const view of cls ? scenesOfCall(scene, cls, name) : [scene]) {
    const [likeliest] = rankedSuspects(view, cls && view.program.classOf(cls.node), name);
    if (likeliest) return [likeliest];
  }
  const fn = cls?.find(mangle(name, cls.name))?.fn;
  return fn ? refusalShownBy(scene, fn) : [];
}

function rankedSuspects(scene: Scene, cls: PyClass | undefined, name: string): Suspect[] {
  const { problem, owner } = scene.symptom;
  const inClass = cls ? suspectsInClasses([cls]) : [];
  const def = cls?.find(mangle(name, cls.name))?.fn?.node;
  const ofCallee = inClass.filter(
    (one) => one.isOf(...OF_DEFINITIONS) && def !== undefined && one.def === def,
  );
  const atSite = scene.suspectsAt(scene.site).filter((one) => scene.isPredictedBy(one) && !one.isEcho);
  const getsOneTooMany = problem === 'too-many' || problem === 'repeated';
  const lacksInitializer = name === '__init__' && !cls?.members.has(name);
  return [
    // Such a rule knows more than that the arguments do not fit.
    ...atSite.filter((one) => !one.isOf('argument-mismatch')),
    ...ofCallee.filter((one) => (one.isOf('missing-self') ? getsOneTooMany : scene.isPredictedBy(one))),
    ...ofCallee.filter((one) => one.isOf('duplicate-member')),
    ...(lacksInitializer ? inClass.filter(isMeantAsInitializer) : []),
    ...(owner === undefined ? ofPlainFunction(scene, name) : []),
    ...atSite.filter((one) => one.standsAlone),
    ...reportedElsewhere(scene, inClass, name),
    ...ofCallee.filter((one) => one.isOf('incompatible-override') && !one.predicted),
    ...atSite,
  ];
}

/** Its author has written an `__init__` that is none, or counts on a `@dataclass` that is not there. */
function isMeantAsInitializer(suspect: Suspect): boolean {
  if (suspect.isOf('inactive-dataclass-field')) return suspect.predicted === undefined;
  return suspect.isOf('misspelled-special-method', 'misplaced-method') && suspect.speaksOf('__init__');
}

/** The call that failed is right, and the mistake lies in a class, or in the line that passed the class. */
function reportedElsewhere(scene: Scene, inClass: readonly Suspect[], name: string): Suspect[] {
  const callers = scene.sites.toReversed().flatMap((site) => scene.suspectsAt(site));
  const inSight = suspectsInClasses(scene.classesInSight);
  return [
    ...[...callers, ...inClass, ...inSight].filter(scene.isCitedBy),
    ...callers.filter((one) => one.predicted?.name === name),
  ].filter((one) => scene.isPredictedBy(one) && !one.isEcho);
}

/** A `def` that was meant as a class, or a function that was put on an instance as if it were a method. */
function ofPlainFunction({ program, symptom }: Scene, name: string): Suspect[] {
  if (name.startsWith('__')) return [];
  return suspectsNear(program, name).filter(
    (one) =>
      (one.isOf('def-instead-of-class') && one.def?.name === name) ||
      (one.isOf('function-on-instance') && one.speaksOf(name) && symptom.problem === 'missing'),
  );
}
