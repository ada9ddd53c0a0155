// The real server, with what cannot be done to it from outside: break a rule, and weigh the memory.
import assert from 'node:assert/strict';
import { renameSync, writeFileSync } from 'node:fs';
import { startServer } from '../../server/src/lsp/server';
import { CLASS_RULES } from '../../server/src/rules/catalogue';

const [probe, argument] = process.argv.slice(2);

if (probe === 'break') {
  const { checks } = CLASS_RULES.find(({ name }) => name === argument)!;
  for (const subject of Object.keys(checks)) {
    Object.assign(checks, { [subject]: () => assert.fail('broken on purpose') });
  }
} else {
  process.on('SIGUSR2', () => {
    // Dead array buffers are swept in the background, and count until the next collection waits for that.
    global.gc!();
    global.gc!();
    // `external` holds the WebAssembly memory, where a tree that is not freed would stay.
    const { heapUsed, external } = process.memoryUsage();
    writeFileSync(`${argument}.part`, String(heapUsed + external));
    renameSync(`${argument}.part`, argument);
  });
}
void startServer();
