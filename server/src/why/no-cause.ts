import { constructionOf } from '../model/construction/trace';
import { lineNote } from '../rules/wording';
import type { Scene } from './scene/scene';
import { suspectsInClasses } from './scene/suspects';

/** Says why no cause is named, and what the user can do. */
export function noCauseIn(scene: Scene | undefined, isLineGone: boolean): string {
  if (isLineGone) return 'The line that failed has changed since this run. Run the program again.';
  if (!scene?.site) {
    return 'None of the lines of this traceback is in the files of this project. They are from another folder, or have changed since this run.';
  }
  const { kind, name, owner } = scene.symptom;
  const cls = scene.owner;
  if (kind === 'missing-attribute' && cls && name !== undefined) {
    if (constructionOf(cls).surelySet.has(name) || cls.find(name)) {
      return `As the code is now, \`${cls.name}\` does provide \`${name}\`, so the cause cannot be told. If you have changed the code since this run, run it again.`;
    }
  }
  if (owner === 'NoneType') {
    return 'A value on the failing line is `None`, and Classwise sees no class mistake that made it so. Look at where that value comes from.';
  }
  const reported = suspectsInClasses(scene.classesInSight).find((one) => one.standsAlone);
  if (reported) {
    const place = lineNote(reported.claim.node, scene.site.module);
    return `Classwise cannot tie this to a mistake in your classes, but it reports one that may be behind it${place}: ${reported.claim.message}`;
  }
  return kind === 'other'
    ? 'This does not look like a mistake with a class, and Classwise explains only those.'
    : 'Classwise cannot trace this to a mistake in one of your classes.';
}
