import { type Diagnostic, DiagnosticSeverity, type Location, Range } from 'vscode-languageserver';
import type { Place } from '../explain/markup';
import type { Finding, Level } from '../rules/finding';
import { SOURCE } from './protocol';

const SEVERITIES: Record<Level, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(finding: Finding, range: Range, locate: (place: Place) => Location): Diagnostic {
  return {
    range,
    severity: SEVERITIES[finding.level],
    source: SOURCE,
    code: finding.rule,
    message: finding.message,
    relatedInformation: finding.related.map((evidence) => ({
      location: locate(evidence),
      message: evidence.message,
    })),
  };
}

export function levelOf({ severity }: Diagnostic): Level {
  return (Object.keys(SEVERITIES) as Level[]).find((level) => SEVERITIES[level] === severity) ?? 'warning';
}

/** About a file as a whole, or about the settings: no rule stands behind it. */
export function notice(message: string, range = Range.create(0, 0, 0, 0)): Diagnostic {
  return { range, severity: DiagnosticSeverity.Warning, source: SOURCE, message };
}
