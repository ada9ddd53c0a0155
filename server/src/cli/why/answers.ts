import { previewOf } from '../../edits/preview';
import { headlineOf } from '../../why/traceback/traceback';
import type { Verdict } from '../../why/verdict';
import { type Report, reportOf } from '../check/report';
import { formatText } from '../output/text';
import { placeLabel, Places } from '../places';
import { type Colors, printable } from '../terminal';

/** A verdict as plain data. */
export interface Answer {
  readonly exception: string;
  /** `corrected` is what the first fix writes. */
  readonly causes: readonly { readonly report: Report; readonly why: string; readonly corrected?: string }[];
  readonly reason: string | undefined;
}

const WIDTH = 96;
const MAX_CODE_LINES = 12;

/** Many failures, as in a test run, often have one cause. It is told once. */
export function answersOf(verdicts: readonly Verdict[]): Answer[] {
  const places = new Places();
  const told = new Set<string>();
  const answers = verdicts.flatMap(({ raised, causes: all, reason }) => {
    const causes = all.flatMap(({ finding, module, project }) => {
      const fixes = finding.fixes();
      const report = reportOf(finding, fixes, { module, project, places });
      const key = `${placeLabel(report.place)} ${report.rule}`;
      if (told.has(key)) return [];
      told.add(key);
      const corrected = fixes[0] && previewOf(module, fixes[0], MAX_CODE_LINES)?.code;
      return [{ report, why: finding.why, corrected }];
    });
    return causes.length > 0 || reason ? [{ exception: headlineOf(raised), causes, reason }] : [];
  });
  return answers.sort((a, b) => Number(b.causes.length > 0) - Number(a.causes.length > 0));
}

export function formatAnswers(answers: readonly Answer[], colors: Colors): string {
  const blocks = answers.flatMap(({ exception, causes, reason }) => [
    colors.red(printable(exception)),
    ...causes.flatMap(({ report, why, corrected }, index) => [
      `${colors.bold(index === 0 ? 'The cause:' : 'Another possible cause:')}\n${formatText([report], { colors, errors: [] }).trimEnd()}`,
      `${colors.bold('Why:')}\n${indented(wrapped(why))}`,
      ...(corrected ? [`${colors.bold('Write instead:')}\n${indented(corrected.split('\n'))}`] : []),
    ]),
    ...(reason ? [`${colors.bold('No cause found:')}\n${indented(wrapped(reason))}`] : []),
  ]);
  return `${blocks.join('\n\n')}\n`;
}

function wrapped(prose: string): string[] {
  return prose.match(new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${printable(line)}`.trimEnd()).join('\n');
}
