import type { ClassBox, Hierarchy, Initializer } from './hierarchy-data';
import { memberNotes, ORDER_CAVEATS, runNotes, sectionsOf, UNKNOWN_CONSTRUCTION } from './hierarchy-words';

/** For a terminal. Places are printed as they are given, such as `shop/basket.py:12`. */
export function hierarchyAsText(hierarchy: Hierarchy<string>): string {
  const blocks = [orderLines(hierarchy), constructionLines(hierarchy), ...hierarchy.classes.map(memberLines)];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function orderLines({ classes, order }: Hierarchy<string>): string[] {
  const rows = classes.map((box, index) => {
    const bases = box.bases.map((base) => classes[base]?.name).filter((name) => name !== 'object');
    const label = bases.length > 0 ? `${box.name}(${bases.join(', ')})` : box.name;
    const where = box.unknown ? 'unknown' : box.place;
    return `  ${order === 'refused' ? '-' : step(index, classes)} ${label}${where ? `  ${where}` : ''}`;
  });
  const caveat = ORDER_CAVEATS[order];
  return [`Method resolution order of ${classes[0]?.name}`, ...rows, ...(caveat ? [`  ${caveat}`] : [])];
}

function constructionLines(hierarchy: Hierarchy<string>): string[] {
  const { runs, skipped, complete } = hierarchy.construction;
  const describe = (initializer: Initializer<string>, notes: string[], verb: string): string => {
    const sets = initializer.sets.length > 0 ? [`${verb} ${initializer.sets.join(', ')}`] : [];
    return `${initializer.name}  ${[...notes, ...sets].join('; ')}`.trimEnd();
  };
  const rows = [
    ...runs.map((run, index) => `  ${step(index, runs)} ${describe(run, runNotes(run), 'sets')}`),
    ...skipped.map((initializer) => `  - ${describe(initializer, ['never runs'], 'would set')}`),
    ...(complete ? [] : [`  ${UNKNOWN_CONSTRUCTION}`]),
  ];
  return rows.length > 0 ? ['Construction order', ...rows] : [];
}

function memberLines(box: ClassBox<string>): string[] {
  const rows = sectionsOf(box).flatMap(({ title, members }) => [
    `  ${title}`,
    ...members.map((member) => {
      const notes = memberNotes(member);
      return `    ${member.name}${notes.length > 0 ? `  (${notes.join(', ')})` : ''}`;
    }),
  ]);
  return rows.length > 0 ? [box.name, ...rows] : [];
}

function step(index: number, all: readonly unknown[]): string {
  return `${String(index + 1).padStart(String(all.length).length)}.`;
}
