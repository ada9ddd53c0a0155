// The real server, with what cannot be done to it from outside: a rule is broken.
import assert from 'node:assert/strict';
import { startServer } from '../../server/src/lsp/server';
import { CLASS_RULES } from '../../server/src/rules/catalogue';

const { checks } = CLASS_RULES.find(({ name }) => name === process.argv[2])!;
for (const subject of Object.keys(checks)) {
  Object.assign(checks, { [subject]: () => assert.fail('broken on purpose') });
}
void startServer();
