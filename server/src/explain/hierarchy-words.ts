// The wording that the hover, the terminal, Mermaid and the diagram panel share.
import type { ClassBox, Hierarchy, InitializerRun, MemberRow } from './hierarchy-data';

export const MRO_TITLE = 'Method resolution order (MRO)';
export const UNKNOWN_CONSTRUCTION = 'What else runs is unknown.';

export const ORDER_CAVEATS: Record<Hierarchy<unknown>['order'], string | undefined> = {
  known: undefined,
  partial: 'A base is unknown, so more classes may stand in this order.',
  'as-written': 'Whether a decorator replaces one of these classes is unknown.',
  refused: 'Python cannot put these bases in order: the class statement raises TypeError.',
};

export interface Section<Place> {
  readonly title: string;
  readonly members: readonly MemberRow<Place>[];
}

export function sectionsOf<Place>(box: ClassBox<Place>): Section<Place>[] {
  return [
    { title: 'class attributes', members: box.classAttributes },
    { title: 'instance attributes', members: box.instanceAttributes },
    { title: 'methods', members: box.methods },
  ].filter((section) => section.members.length > 0);
}

export function memberNotes({ kind, overrides, overriddenBy, hides }: MemberRow<unknown>): string[] {
  return [
    kind,
    overrides && `overrides ${overrides}`,
    overriddenBy && `overridden by ${overriddenBy}`,
    hides && `hides that of ${hides}`,
  ].filter((note) => note !== undefined);
}

export function runNotes({ repeated, conditional, computesNames }: InitializerRun<unknown>): string[] {
  return [
    computesNames && 'sets names that it computes',
    repeated && 'runs again',
    conditional && 'on some paths only',
  ].filter((note) => note !== false);
}

/** The calls from one class's `__init__` to another's, each with its step in the construction order. */
export function initializerCalls({
  construction,
}: Hierarchy<unknown>): { from: number; to: number; step: number }[] {
  return construction.runs
    .map(({ caller = -1, owner }, index) => ({ from: caller, to: owner, step: index + 1 }))
    .filter(({ from, to }) => from >= 0 && to >= 0 && from !== to);
}

/** What happens to the `__init__` of one class: its steps in the construction order, or that it never runs. */
export function initializerFate({ construction }: Hierarchy<unknown>, owner: number): string | undefined {
  if (construction.skipped.some((skipped) => skipped.owner === owner)) return '__init__ never runs';
  const steps = construction.runs.flatMap((run, step) => (run.owner === owner ? [step + 1] : []));
  if (steps.length === 0) return undefined;
  return `__init__ ${steps.length === 1 ? 'is step' : 'repeats: steps'} ${steps.join(', ')}`;
}

/** The first few, then how many more there are. */
export function abridged(items: readonly string[], most: number): string {
  if (items.length <= most + 1) return items.join(', ');
  return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
}
