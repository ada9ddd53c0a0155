import assert from 'node:assert/strict';
import { Range } from 'vscode-languageserver-protocol';
import { Client, stopClientsAfterEach } from './client';
import { ACCOUNT, BASKET, SAVINGS } from './programs';

const SHARED = ['mutable-class-attribute'];

describe('the server: diagnostics', () => {
  stopClientsAfterEach();

  it('pushes a tight range, the rule and the evidence to a client that declares nothing', async () => {
    const client = await Client.start({ capabilities: {}, files: { 'basket.py': BASKET } });
    client.open('basket.py');
    const [diagnostic] = await client.shows('basket.py', SHARED);
    assert.deepEqual(diagnostic.range, Range.create(1, 4, 1, 9));
    assert.equal(diagnostic.source, 'classwise');
    assert.match(diagnostic.message, /`items`.*`Basket`/);
    const { uri, range } = diagnostic.relatedInformation![0].location;
    assert.deepEqual([uri, range.start.line], [client.uri('basket.py'), 4]);
  });

  it('points at evidence in a file that is not open', async () => {
    const client = await Client.start({ files: { 'bank.py': ACCOUNT, 'savings.py': SAVINGS } });
    client.open('savings.py');
    const [{ relatedInformation }] = await client.shows('savings.py', ['missing-super-init']);
    const places = relatedInformation!.map(({ location }) => `${location.uri}:${location.range.start.line}`);
    assert.ok(places.includes(`${client.uri('bank.py')}:2`), places.join());
  });

  it('follows edits, and clears a file that is closed', async () => {
    const client = await Client.start({ files: { 'basket.py': BASKET } });
    client.open('basket.py');
    client.replace('basket.py', 'items = []', 'items = ()');
    await client.shows('basket.py', []);
    client.replace('basket.py', '()', '[]');
    await client.shows('basket.py', SHARED);
    client.close('basket.py');
    await client.shows('basket.py', []);
  });

  it('checks a burst of edits once, and shows nothing of the versions in between', async () => {
    const client = await Client.start();
    client.open('basket.py', BASKET);
    await client.shows('basket.py', SHARED);
    // While the server is held, the whole burst piles up in its pipe.
    client.process.kill('SIGSTOP');
    for (let edit = 0; edit < 30; edit++) client.splice('basket.py', 0, 0, '\n');
    await client.connection.sendNotification('$/setTrace', { value: 'off' });
    client.process.kill('SIGCONT');
    const [{ range }] = await client.shows('basket.py', SHARED);
    assert.equal(range.start.line, 31);
    assert.deepEqual([...new Set(client.published('basket.py').map(({ version }) => version))], [1, 31]);
  });

  for (const uri of [
    'untitled:Untitled-1',
    'memory:/project/basket.py',
    'file:///c%3A/No%20such/basket.py',
    'file:///C:/No%20such/basket.py',
  ]) {
    it(`answers for ${uri} under that very URI`, async () => {
      const client = await Client.start({ folders: [] });
      client.open(uri, BASKET);
      const [{ relatedInformation }] = await client.shows(uri, SHARED);
      assert.equal(relatedInformation![0].location.uri, uri);
      const [fix] = await client.actions(uri, '|items = []');
      assert.match(client.after(uri, fix.edit), /self\.items = \[\]/);
    });
  }

  it('resolves imports in a folder with spaces, #, % and accents in its name', async () => {
    const folder = 'caf\u00e9 #1 (100%25)';
    const files = { [`${folder}/bank.py`]: ACCOUNT, [`${folder}/savings.py`]: SAVINGS };
    const client = await Client.start({ files, folders: [folder] });
    client.open(`${folder}/savings.py`);
    const [{ relatedInformation }] = await client.shows(`${folder}/savings.py`, ['missing-super-init']);
    assert.ok(relatedInformation!.some(({ location }) => location.uri === client.uri(`${folder}/bank.py`)));
  });

  const forms: [string, string, Range][] = [
    ['CRLF', BASKET.replaceAll('\n', '\r\n'), Range.create(1, 4, 1, 9)],
    ['lone CRs', BASKET.replaceAll('\n', '\r'), Range.create(1, 4, 1, 9)],
    ['a byte order mark', `\uFEFF${BASKET}`, Range.create(1, 4, 1, 9)],
    [
      'an emoji before the finding',
      BASKET.replace('items', 'icon = "🧺"; items'),
      Range.create(1, 17, 1, 22),
    ],
  ];
  for (const [form, text, range] of forms) {
    it(`has the right range in a text with ${form}`, async () => {
      const client = await Client.start();
      client.open('basket.py', text);
      assert.deepEqual((await client.shows('basket.py', SHARED))[0].range, range);
    });
  }

  it('says that a file is too large, and goes on with the others', async () => {
    const client = await Client.start();
    client.open('huge.py', BASKET + '#'.repeat(6 * 1024 * 1024));
    client.open('basket.py', BASKET);
    assert.match((await client.shows('huge.py', ['notice']))[0].message, /^huge\.py is too large.*5 MB/);
    assert.equal(await client.hover('huge.py', 'self.|items'), undefined);
    await client.shows('basket.py', SHARED);
  });

  it('says where nesting is too deep, and checks the rest of the file', async () => {
    const client = await Client.start();
    client.open('deep.py', `${BASKET}x = ${'['.repeat(5000)}${']'.repeat(5000)}\n`);
    assert.match((await client.shows('deep.py', ['notice', ...SHARED]))[0].message, /nest/);
  });
});
