// Writes classwise.vsix from a finished build.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { selfContained } from './shipped-pages.mjs';

const VSIX = 'classwise.vsix';
const README = 'dist/readme.md';
const LARGEST = 3_000_000;

// An extension's page shows images from https addresses only, and follows no relative link. Once package.json
// names a repository, vsce points both there; until then they would be broken, so they are taken out.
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
