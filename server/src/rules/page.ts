import type { RuleInfo } from './rule';

function python(source: string): string {
  return `\`\`\`python\n${source.trim()}\n\`\`\``;
}

/** The rule's page, for `docs/`, the editor and `classwise rule`. */
export function rulePage({ name, summary, offByDefault, knownAs, docs }: RuleInfo): string {
  const silencers = knownAs?.map((other) => `\`${other}\``).join(', ');
  const parts = [
    `# ${name}`,
    summary + (offByDefault ? ' This rule is off by default.' : ''),
    '## What it does',
    docs.whatItDoes,
    '## Why it is a problem',
    docs.why,
    '## Example',
    python(docs.example),
    '## Use instead',
    python(docs.useInstead),
    ...(docs.fixes ? ['## Fixes', docs.fixes] : []),
    '## When to ignore it',
    docs.whenToIgnore,
    `To silence one finding, end its line with \`# classwise: ignore[${name}]\`.` +
      (silencers
        ? ` A \`# noqa\` or \`# pylint: disable\` comment that names ${silencers} does the same.`
        : ''),
  ];
  return `${parts.map((part) => part.trim()).join('\n\n')}\n`;
}
