import type { Level } from '../../rules/finding';
import type { Excerpt, Report } from '../check/report';
import { placeLabel } from '../places';
import { type Colors, printable } from '../terminal';
import { layOutLine } from './excerpt';
import type { FormatContext } from './formats';

const LEVEL_COLORS = { error: 'red', warning: 'yellow', info: 'blue', hint: 'cyan' } as const;
const FIX_LABELS = {
  safe: 'safe fix:',
  unsafe: 'fix (changes behaviour):',
  manual: 'fix (your choice):',
} as const;
const MAX_EVIDENCE = 3;

export function paintLevel(level: Level, colors: Colors): (text: string) => string {
  return colors[LEVEL_COLORS[level]];
}

export function formatConcise(reports: readonly Report[], { colors }: FormatContext): string {
  return reports.map((report) => `${headline(report, colors)}\n`).join('');
}

/** Each finding with its line of source, those of its evidence, and its preferred fix. */
export function formatText(reports: readonly Report[], { colors }: FormatContext): string {
  return reports
    .map((report) => `${[headline(report, colors), ...details(report, colors)].join('\n')}\n\n`)
    .join('');
}

function headline({ place, severity, rule, message }: Report, colors: Colors): string {
  const label = paintLevel(severity, colors)(`${severity}[${rule}]`);
  return `${colors.bold(printable(placeLabel(place)))}: ${label} ${printable(message)}`;
}

function details(report: Report, colors: Colors): string[] {
  const evidence = report.related.slice(0, MAX_EVIDENCE);
  const width = Math.max(...[report, ...evidence].map(({ place }) => String(place.line).length)) + 2;
  const gutter = (label: string, mark = '|'): string => colors.dim(`${label.padStart(width)} ${mark}`);
  const excerpt = ({ place, source }: Excerpt, mark: (length: number) => string): string[] => {
    const { text, before, length } = layOutLine(source, place);
    return [`${gutter(String(place.line))} ${text}`, `${gutter('')} ${' '.repeat(before)}${mark(length)}`];
  };

  const lines = excerpt(report, (length) => paintLevel(report.severity, colors)('^'.repeat(length)));
  let shown = report.place;
  for (const item of evidence) {
    const { place } = item;
    if (place.file !== shown.file || place.cell !== shown.cell) {
      lines.push(`${gutter('', '>')} ${printable(placeLabel(place))}`);
    }
    shown = place;
    lines.push(...excerpt(item, (length) => colors.cyan(`${'-'.repeat(length)} ${printable(item.message)}`)));
  }
  const omitted = report.related.length - evidence.length;
  if (omitted > 0) lines.push(`${gutter('', '=')} and ${omitted} more`);
  const [fix] = report.fixes;
  if (fix) lines.push(`${gutter('', '=')} ${colors.green(FIX_LABELS[fix.safety])} ${printable(fix.title)}`);
  return lines;
}
