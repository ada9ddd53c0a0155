#!/usr/bin/env node
// dist/cli.js: runs the bundle of main.ts with the bytecode that the build compiled for it, which
// saves about a third of the time on a small file. Another version of Node ignores that and compiles anew.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'commands.js');
const cache = join(__dirname, 'commands.cache');
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;

// The build wraps the bundle in a function with these parameters.
type Bundle = (require: NodeJS.Require, filename: string, dirname: string) => void;

const bundle = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData,
}).runInThisContext() as Bundle;
bundle(require, filename, __dirname);
