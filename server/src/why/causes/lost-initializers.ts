import type { PyClass } from '../../model/classes/py-class';
import { ownInitializer } from '../../model/construction/initializers';
import { constructionOf, traceOf } from '../../model/construction/trace';
import { unmangle } from '../../model/names/access';
import { isDefined } from '../../model/support/collections';
import { evidence } from '../../rules/wording';
import type { Node } from '../../syntax/ast';
import type { Scene } from '../scene/scene';
import { classesWith } from '../scene/sole-owner';
import { Suspect, suspectsInClasses } from '../scene/suspects';

const LOSING_RULES = [
  'missing-super-init',
  'skipped-initializer',
  'discarded-parent-instance',
  'wrong-super-arguments',
  'uncalled-super',
];

/** The claims that an `__init__` of an ancestor does not run for an instance of the class. */
export function initializersLostBy(cls: PyClass): Suspect[] {
  const { runs } = constructionOf(cls);
  const isRun = ({ def }: Suspect): boolean => !def || runs.some(({ member }) => member.fn?.node === def);
  return suspectsInClasses([cls]).filter((suspect) => suspect.isOf(...LOSING_RULES) && isRun(suspect));
}

/** Those that cost the object this attribute. */
export function lossesOf(cls: PyClass, name: string): Suspect[] {
  const { surelySet, possiblySet, runs } = constructionOf(cls);
  if (surelySet.has(name)) return [];
  const suspects = initializersLostBy(cls);
  const setters = cls.knownMro
    .flatMap((ancestor) => ownInitializer(ancestor) ?? [])
    .filter(
      (init) => !runs.some(({ member }) => member === init) && traceOf(cls, init).possiblySet.has(name),
    );
  const [setter] = setters;
  if (setter) {
    const namesSetter = (suspect: Suspect): boolean =>
      setters.some(({ owner }) => suspect.speaksOf(owner.name));
    const causes = suspects.some(namesSetter) ? suspects.filter(namesSetter) : suspects.slice(0, 1);
    return causes.map((suspect) =>
      withLostName(suspect, name, traceOf(cls, setter).possiblySet.get(name)?.node),
    );
  }
  // The parent's `__init__` is called on some paths only.
  const reached = possiblySet.get(name)?.frame.member.fn?.node;
  return suspects.filter(
    (one) => reached !== undefined && one.isOf('missing-super-init') && one.def !== reached,
  );
}

/** The rule lists only a few of the lost names, and the user is looking for this one. */
function withLostName(suspect: Suspect, name: string, set: Node | undefined): Suspect {
  const { rule, claim } = suspect;
  const written = unmangle(name);
  if (suspect.speaksOf(written)) return suspect;
  return new Suspect(rule, {
    ...claim,
    message: `${claim.message} That is why \`${written}\` is missing.`,
    related: [evidence(set, `\`${written}\` would be set here`), ...(claim.related ?? []).slice(0, 1)],
  });
}

/** A framework says that its own `__init__` has not run. */
export function causesOfUninitialized(scene: Scene): Suspect[] {
  const { owner, sites } = scene;
  const early = sites.toReversed().flatMap((site) => scene.suspectsAt(site));
  const isEarly = (suspect: Suspect): boolean => suspect.isOf('used-before-super-init');
  if (early.some(isEarly)) return early.filter(isEarly).slice(0, 1);
  const inSight = owner ? [owner] : scene.classesInSight.filter(hasLibraryBase);
  const lost = inSight.flatMap(initializersLostBy);
  if (lost.length > 0) return [lost.find((suspect) => suspect.standsAlone) ?? lost[0]].filter(isDefined);
  // Nothing on the stack shows the object's class, but the message may name its parent.
  const words = scene.raised.message.toLowerCase().split(/\W+/);
  const ofParent = classesWith(scene.program, '__init__')
    .filter(({ mro }) => mro.slice(1, -1).some(({ name }) => words.includes(name.toLowerCase())))
    .flatMap(initializersLostBy);
  return new Set(ofParent).size === 1 ? ofParent : [];
}

export function hasLibraryBase(cls: PyClass): boolean {
  return cls.hasUnknownBase || cls.knownMro.some((one) => !one.isObject && one.module.origin !== 'own');
}
