// Checks the files of the working folder with Ruff's WebAssembly build, whose path is the argument.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pythonFiles } from './python-files.mjs';

const CLASS_RULES = ['RUF008', 'RUF009', 'RUF012', 'B006', 'UP008', 'N804', 'N805', 'F821', 'PLE', 'PLW0642'];

const { Workspace, PositionEncoding } = createRequire(import.meta.url)(process.argv[2]);
const ruff = new Workspace({ lint: { select: CLASS_RULES } }, PositionEncoding?.Utf16);
for (const file of pythonFiles('.')) ruff.check(readFileSync(file, 'utf8'));
// Before it exits, Node waits seconds for V8 to optimise code that will not run again. That is not Ruff's time.
console.log(String(performance.now()));
