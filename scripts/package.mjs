// Writes classwise.vsix from a finished build.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';

const VSIX = 'classwise.vsix';
const README = 'dist/readme.md';
const LARGEST = 2_000_000;

/**
 * An extension's page in VS Code cannot follow relative paths. Once package.json names a repository, vsce
 * points them there; until then, images are embedded and links to the manual become plain text.
 */
function selfContained(markdown) {
  return markdown.replace(/(!?)\[([^\]]*)\]\((?!https?:|#)([^)\s]+)\)/g, (_, isImage, text, path) =>
    isImage ? `![${text}](data:image/png;base64,${readFileSync(path, 'base64')})` : text,
  );
}

const { repository } = JSON.parse(readFileSync('package.json', 'utf8'));
const readme = readFileSync('README.md', 'utf8');
writeFileSync(README, repository ? readme : selfContained(readme));
try {
  await createVSIX({
    packagePath: VSIX,
    readmePath: README,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: Boolean(repository),
  });
} finally {
  rmSync(README);
}

const { size } = statSync(VSIX);
if (size >= LARGEST) {
  console.error(`${VSIX} has ${size} bytes; it must stay under ${LARGEST}.`);
  process.exitCode = 1;
}
