import type { Report } from '../check/report';

export function asJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

export function formatJson(reports: readonly Report[]): string {
  return asJson(
    reports.map(({ place, rule, severity, message, related, fixes }) => ({
      ...place,
      rule,
      severity,
      message,
      related: related.map((evidence) => ({ ...evidence.place, message: evidence.message })),
      fixes,
    })),
  );
}
