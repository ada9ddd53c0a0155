// Reads and parses the files of the working folder in one thread.
import { readFileSync } from 'node:fs';
import { loadBareParser } from './bare-parser.mjs';
import { pythonFiles } from './python-files.mjs';

const parse = await loadBareParser();
for (const file of pythonFiles('.')) parse(readFileSync(file, 'utf8'));
