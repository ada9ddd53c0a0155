import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Compiles every function of a script now, for server/src/cli/launcher.ts to load. */
export function writeCodeCache(script, cache) {
  setFlagsFromString('--no-lazy');
  const compiled = new Script(readFileSync(script, 'utf8'), { filename: basename(script) });
  // A cache is accepted only under the flags with which it was written.
  setFlagsFromString('--lazy');
  writeFileSync(cache, compiled.createCachedData());
}
