import type { Level } from '../../rules/finding';
import { LEVELS, type Report } from '../check/report';
import type { Colors } from '../terminal';
import { asJson } from './json';
import { paintLevel } from './text';

interface Row {
  readonly rule: string;
  readonly severity: Level;
  readonly count: number;
}

/** A row for each rule and level, the most frequent first. */
export function formatStatistics(reports: readonly Report[], json: boolean, colors: Colors): string {
  const counts = new Map<string, Row>();
  for (const { rule, severity } of reports) {
    const key = `${rule} ${severity}`;
    counts.set(key, { rule, severity, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  const rows = [...counts.values()].sort(
    (a, b) =>
      b.count - a.count ||
      LEVELS.indexOf(a.severity) - LEVELS.indexOf(b.severity) ||
      (a.rule < b.rule ? -1 : 1),
  );
  if (json) return asJson(rows);
  const width = String(rows[0]?.count).length;
  return rows
    .map(({ rule, severity, count }) => {
      const level = paintLevel(severity, colors)(severity.padEnd('warning'.length));
      return `${String(count).padStart(width)}  ${level}  ${rule}\n`;
    })
    .join('');
}
