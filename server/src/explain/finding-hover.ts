import type { Finding } from '../rules/finding';
import type { Markup } from './markup';

/** What follows a finding's message: why Python does it, where to read more, what it raises, and what to write. */
export function explainFinding(finding: Finding, markup: Markup, more: string): string[] {
  const { why, raises, corrected } = finding.explain();
  const reason = `${markup.prose(why)} ${more}.`;
  const prose = raises ? `${reason}\n\nPython raises ${markup.code(raises)}.` : reason;
  return corrected ? [`${prose} Instead:`, markup.python(corrected)] : [prose];
}
