import { RULES } from '../rules/catalogue';
import { standaloneRulePage } from '../rules/page';
import { goesBy, suggestRule } from '../rules/suppression/rule-names';
import { ExitStatus, UsageError } from './exit-status';
import { colorsFor } from './terminal';

export function runRule(name: string | undefined): ExitStatus {
  process.stdout.write(name === undefined ? ruleList() : `${pageOf(name).trimEnd()}\n`);
  return ExitStatus.Clean;
}

function pageOf(name: string): string {
  const rule = RULES.find((known) => known.name === name) ?? RULES.find((known) => goesBy(known, name));
  if (rule) return standaloneRulePage(rule);
  const nearest = suggestRule(name);
  throw new UsageError(
    `unknown rule \`${name}\`; ${nearest ? `did you mean \`${nearest}\`?` : '`classwise rule` lists the rules'}`,
  );
}

function ruleList(): string {
  const { bold, dim } = colorsFor(process.stdout);
  const width = Math.max(...RULES.map(({ name }) => name.length));
  const families = [...new Set(RULES.map(({ family }) => family))].map((family) => {
    const rows = RULES.filter((rule) => rule.family === family).map(
      ({ name, summary, offByDefault }) =>
        `  ${name.padEnd(width)}  ${summary}${offByDefault ? dim(' (off by default)') : ''}\n`,
    );
    return `${bold(family)}\n${rows.join('')}`;
  });
  return `${families.join('\n')}\nRun \`classwise rule NAME\` for a rule's page.\n`;
}
