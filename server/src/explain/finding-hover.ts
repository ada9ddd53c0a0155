import type { Finding } from '../rules/finding';
import type { Markup } from './markup';

/** The paragraphs that follow a finding's message: why Python does it, what it raises, and what to write. */
export function explainFinding(finding: Finding, markup: Markup): string[] {
  const { why, raises, corrected } = finding.explain();
  return [
    markup.prose(why),
    ...(raises ? [`Python raises ${markup.code(raises)}`] : []),
    ...(corrected ? [markup.python(corrected)] : []),
  ];
}
