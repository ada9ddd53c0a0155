import assert from 'node:assert/strict';
import type { Diagnostic } from 'vscode-languageserver';
import { Client, stopClientsAfterEach } from './client';
import { eventually } from './eventually';
import { ACCOUNT } from './programs';

const FILLER = Array.from({ length: 3000 }, (_, n) => `def filler_${n}(): pass\n`).join('');
const TOP = 'from bank import Account\n\ndef pay():\n    account = Account()\n    print(account.balance)\n';
const BOTTOM = 'class Basket:\n    items = []\n    def add(self, item):\n        self.items.append(item)\n';
const LINE_OF_ITEMS = 3007;

const labels = (diagnostics: Diagnostic[]) =>
  diagnostics.map(({ code, range }) => `${range.start.line + 1} ${code}`);

/** The first diagnostics that the server sends for the text after the edit. */
async function firstAfter(client: Client, old: string, text: string) {
  client.replace('shop.py', old, text);
  const { version } = client.document('shop.py');
  return eventually(() => {
    const first = client.published('shop.py').find((one) => one.version === version);
    assert.ok(first);
    return first.diagnostics;
  });
}

async function withLargeFile() {
  const client = await Client.start({ files: { 'bank.py': ACCOUNT, 'shop.py': TOP + FILLER + BOTTOM } });
  client.open('shop.py');
  await client.shows('shop.py', ['mutable-class-attribute']);
  await eventually(async () => assert.ok(await client.isSettled(['shop.py'])));
  return client;
}

describe('the server: edits in a large file', () => {
  stopClientsAfterEach();

  it('shows at once what is wrong on the edited line, from another file too, and moves the other findings', async () => {
    const client = await withLargeFile();
    const shown = await firstAfter(
      client,
      '    print(account.balance)',
      '    pass\n    print(account.balanse)',
    );
    assert.deepEqual(labels(shown), [
      '6 undefined-attribute',
      `${LINE_OF_ITEMS + 1} mutable-class-attribute`,
    ]);
    assert.equal(shown[1].relatedInformation?.[0].location.range.start.line + 1, LINE_OF_ITEMS + 3);
    const mended = await firstAfter(
      client,
      '    pass\n    print(account.balanse)',
      '    print(account.balance)',
    );
    assert.deepEqual(labels(mended), [`${LINE_OF_ITEMS} mutable-class-attribute`]);
  });

  it('shows what an edit does to other lines after a pause', async () => {
    const client = await withLargeFile();
    const first = await firstAfter(
      client,
      'append(item)\n',
      'append(item)\n    def __init__(self): self.items = []\n',
    );
    assert.equal(labels(first)[0], `${LINE_OF_ITEMS} mutable-class-attribute`);
    await client.shows('shop.py', ['shadowed-class-attribute:info']);
  });

  it('offers the fix for a finding that it has just shown', async () => {
    const client = await withLargeFile();
    await firstAfter(client, 'account.balance', 'account.balanse');
    const [action] = await client.actions('shop.py', 'account.bal|anse');
    assert.match(action.title, /Change to balance/);
  });
});
