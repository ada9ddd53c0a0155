import assert from 'node:assert/strict';
import type { CompletionItem } from 'vscode-languageserver-protocol';
import { RULES } from '../../server/src/rules/catalogue';
import { Client, stopClientsAfterEach } from './client';
import { ACCOUNT, BASKET, SAVINGS } from './programs';

describe('the server: hovers', () => {
  stopClientsAfterEach();

  it('explains a finding: what, why and the corrected form', async () => {
    const client = await Client.start();
    client.open('basket.py', BASKET);
    const [what, why, corrected] = (await client.hover('basket.py', '|items = []'))!.split('\n\n');
    assert.match(what, /^`items` is one list shared by every `Basket`/);
    assert.match(why, /once/);
    assert.match(corrected, /^```python\n.*self\.items = \[\]/s);
  });

  it("links our extension to the rule's page, which the server itself gives", async () => {
    const client = await Client.start({ initializationOptions: { isClasswiseExtension: true } });
    client.open('basket.py', BASKET);
    const [, argument] = /\(command:classwise\.explainRule\?(\S+)/.exec(
      (await client.hover('basket.py', '|items'))!,
    )!;
    const [name] = JSON.parse(decodeURIComponent(argument));
    assert.match(await client.request('classwise/rulePage', { name }), /^# mutable-class-attribute\n/);
    assert.equal(await client.request('classwise/rulePage', { name: 'none' }), null);
  });

  it('writes plain text for a client without Markdown', async () => {
    const client = await Client.start({
      capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } },
    });
    client.open('basket.py', BASKET);
    const text = await client.hover('basket.py', '|items = []');
    assert.match(text!, /shared/);
    assert.doesNotMatch(text!, /```|\*\*|\]\(file/);
  });

  it('links a name on correct code to its source in another file', async () => {
    const client = await Client.start({ files: { 'bank (1)/bank.py': ACCOUNT } });
    client.open('bank (1)/savings.py', SAVINGS);
    const text = await client.hover('bank (1)/savings.py', 'class |Savings');
    assert.ok(text!.includes(`[\`Account\`](${client.uri('bank (1)/bank.py')}#L1)`), text);
  });

  it('keeps only the hovers on findings when the others are turned off', async () => {
    const client = await Client.start({ settings: { classHovers: false } });
    client.open('basket.py', BASKET);
    assert.equal(await client.hover('basket.py', 'self.|items'), undefined);
    assert.match((await client.hover('basket.py', '|items = []'))!, /shared/);
  });

  it('has nothing to say of a file that is not open, or past the end of one', async () => {
    const client = await Client.start({ files: { 'closed.py': BASKET } });
    client.open('basket.py', BASKET);
    for (const [name, line] of [
      ['closed.py', 1],
      ['basket.py', 99],
    ] as const) {
      const params = { textDocument: { uri: client.uri(name) }, position: { line, character: 5 } };
      assert.equal(await client.request('textDocument/hover', params), null);
    }
  });
});

describe('the server: completion', () => {
  stopClientsAfterEach();

  it('offers every rule inside our comment, first the one that the line breaks', async () => {
    const client = await Client.start();
    client.open('basket.py', BASKET.replace('[]', '[]  # classwise: ignore[legacy-super, mut]'));
    const items = await client.request<CompletionItem[]>(
      'textDocument/completion',
      client.at('basket.py', 'mut|]'),
    );
    assert.equal(items.length, RULES.length);
    const [first] = items.toSorted((a, b) => a.sortText!.localeCompare(b.sortText!));
    const edit = { changes: { [client.uri('basket.py')]: [first.textEdit as never] } };
    assert.match(client.after('basket.py', edit), /ignore\[legacy-super, mutable-class-attribute\]\n/);
  });

  it('offers nothing in code', async () => {
    const client = await Client.start();
    client.open('basket.py', BASKET);
    assert.equal(
      await client.request('textDocument/completion', client.at('basket.py', 'items = [|]')),
      null,
    );
  });
});
