import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { Client, stopClientsAfterEach } from './client';
import { eventually } from './eventually';
import { ACCOUNT, BASKET, EMPTY_ACCOUNT, SAVINGS } from './programs';

const MISSING = ['missing-super-init'];
const PARENT_UNKNOWN = ['missing-super-init:info'];
const CREATED = 1;
const REPORT = 'class Report:\n    def show(self):\n        print(self.title)\n';
const TITLED = 'from report import Report\n\nreport = Report()\nreport.title = "Sales"\n';

function fillers(count: number, text = 'pass') {
  return Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`many/m${n}.py`, `class Filler${n}: ${text}\n`]),
  );
}

async function withOpenChild(files: Record<string, string>, expected: string[]) {
  const client = await Client.start({ files: { 'savings.py': SAVINGS, ...files } });
  client.open('savings.py');
  await client.shows('savings.py', expected);
  return client;
}

function indexed(client: Client, name: string) {
  return eventually(async () => {
    assert.ok(
      client.all<{ value: { kind: string } }>('$/progress').some(({ value }) => value.kind === 'end'),
    );
    assert.ok(await client.isSettled([name]));
  });
}

describe('the server: staying current', () => {
  stopClientsAfterEach();

  it('updates a child for an unsaved edit of its parent, and again when that is discarded', async () => {
    const client = await withOpenChild({ 'bank.py': ACCOUNT }, MISSING);
    client.open('bank.py');
    client.replace('bank.py', 'self.balance = 0', 'pass');
    await client.shows('savings.py', []);
    client.close('bank.py');
    await client.shows('savings.py', MISSING);
  });

  it('sees a parent created, changed and deleted on disk', async () => {
    const client = await withOpenChild({}, PARENT_UNKNOWN);
    client.changeDisk({ 'bank.py': ACCOUNT }, CREATED);
    await client.shows('savings.py', MISSING);
    client.changeDisk({ 'bank.py': EMPTY_ACCOUNT });
    await client.shows('savings.py', []);
    client.changeDisk({ 'bank.py': null });
    await client.shows('savings.py', PARENT_UNKNOWN);
  });

  for (const [what, file, from, to] of [
    ['file', 'old.py', 'old.py', 'bank.py'],
    ['folder', 'old/__init__.py', 'old', 'bank'],
  ]) {
    it(`sees a ${what} renamed`, async () => {
      const client = await withOpenChild({ [file]: ACCOUNT }, PARENT_UNKNOWN);
      const rename = (before: string, after: string) => {
        renameSync(client.folder.path(before), client.folder.path(after));
        const changes = [
          { uri: client.uri(before), type: 3 },
          { uri: client.uri(after), type: CREATED },
        ];
        client.notify('workspace/didChangeWatchedFiles', { changes });
      };
      rename(from, to);
      await client.shows('savings.py', MISSING);
      rename(to, from);
      await client.shows('savings.py', PARENT_UNKNOWN);
    });
  }

  it('keeps the text of an open file when the one on disk changes', async () => {
    const client = await withOpenChild({ 'bank.py': ACCOUNT }, MISSING);
    client.open('bank.py');
    client.changeDisk({ 'bank.py': EMPTY_ACCOUNT });
    client.splice('savings.py', 0, 0, '\n');
    await client.shows('savings.py', MISSING);
  });

  it('sees a file that was saved, where the client watches none', async () => {
    const client = await Client.start({ capabilities: {}, files: { 'savings.py': SAVINGS } });
    client.open('savings.py');
    await client.shows('savings.py', PARENT_UNKNOWN);
    client.open('bank.py', ACCOUNT);
    client.folder.write({ 'bank.py': ACCOUNT });
    client.notify('textDocument/didSave', { textDocument: { uri: client.uri('bank.py') } });
    await client.shows('savings.py', MISSING);
  });

  it('follows a switch of branch, and what still holds does not blink', async () => {
    const client = await withOpenChild({ 'bank.py': ACCOUNT, 'report.py': REPORT, ...fillers(60) }, MISSING);
    client.open('report.py');
    await client.shows('report.py', ['undefined-attribute:error']);
    client.received.length = 0;
    client.changeDisk({ ...fillers(60, 'size = 1'), 'bank.py': EMPTY_ACCOUNT, 'many/m0.py': null });
    await client.shows('savings.py', []);
    await client.shows('report.py', ['undefined-attribute:error']);
    assert.ok(client.published('report.py').every(({ diagnostics }) => diagnostics.length === 1));
  });

  it('rechecks only what depends on a change', async () => {
    const client = await withOpenChild({ 'bank.py': ACCOUNT, 'basket.py': BASKET }, MISSING);
    client.open('basket.py');
    client.open('bank.py');
    await indexed(client, 'basket.py');
    await client.shows('basket.py', ['mutable-class-attribute']);
    client.replace('bank.py', 'self.balance = 0', 'pass');
    await client.shows('savings.py', []);
    client.received.length = 0;
    client.replace('bank.py', 'pass', 'self.balance = 1');
    await client.shows('savings.py', MISSING);
    client.replace('bank.py', 'self.balance = 1', 'pass');
    await client.shows('savings.py', []);
    assert.deepEqual(client.published('basket.py'), []);
  });

  it('asks the client to watch the workspace, and a root that lies above it', async () => {
    const client = await Client.start({
      folders: ['app'],
      files: { 'pyproject.toml': '', 'app/basket.py': BASKET },
    });
    client.open('app/basket.py');
    await eventually(() => {
      const registered = JSON.stringify(client.all('client/registerCapability'));
      assert.match(registered, /\*\.py,.*pyproject\.toml/);
      assert.ok(registered.includes(`"baseUri":"${client.uri('.')}"`));
    });
  });
});

describe('the server: the index', () => {
  stopClientsAfterEach();

  it('answers for the open file first, with progress, and makes a claim only once the index allows it', async () => {
    const client = await Client.start({
      files: { 'both.py': `${REPORT}    def __init__(self):\n        return 1\n`, ...fillers(200) },
    });
    client.open('both.py');
    await client.shows('both.py', ['undefined-attribute:error', 'init-returns-value:error']);
    assert.deepEqual(
      client.published('both.py')[0].diagnostics.map(({ code }) => code),
      ['init-returns-value'],
    );
    await indexed(client, 'both.py');
    const kinds = client.all<{ value: { kind: string } }>('$/progress').map(({ value }) => value.kind);
    assert.deepEqual([...new Set(kinds)], ['begin', 'report', 'end']);
  });

  it('flashes no warning that an assignment in another file overturns, and shows it when that goes', async () => {
    const client = await Client.start({
      files: { 'report.py': REPORT, 'titled.py': TITLED, ...fillers(200) },
    });
    client.open('report.py');
    await indexed(client, 'report.py');
    assert.deepEqual(
      client.published('report.py').flatMap(({ diagnostics }) => diagnostics),
      [],
    );
    client.changeDisk({ 'titled.py': TITLED.replace('title =', 'name =') });
    await client.shows('report.py', ['undefined-attribute:error']);
    client.changeDisk({ 'titled.py': TITLED });
    await client.shows('report.py', []);
  });
});

describe('the server: the whole workspace', () => {
  stopClientsAfterEach();
  const settings = { diagnosticMode: 'workspace' };

  it('reports on closed files while the setting asks for it', async () => {
    const files = {
      'bank.py': ACCOUNT,
      'savings.py': SAVINGS,
      'made/basket.py': BASKET,
      '.gitignore': 'made/\n',
    };
    const client = await Client.start({ files, settings });
    await client.shows('savings.py', MISSING);
    client.configure({});
    await client.shows('savings.py', []);
    assert.deepEqual(client.published('made/basket.py'), []);
  });

  it('keeps closed files current', async () => {
    const client = await Client.start({ files: { 'bank.py': ACCOUNT, 'savings.py': SAVINGS }, settings });
    await client.shows('savings.py', MISSING);
    client.open('bank.py', EMPTY_ACCOUNT);
    await client.shows('savings.py', []);
    client.close('bank.py');
    await client.shows('savings.py', MISSING);
    client.changeDisk({ 'savings.py': null });
    await client.shows('savings.py', []);
    client.changeDisk({ 'new/basket.py': BASKET }, CREATED);
    await client.shows('new/basket.py', ['mutable-class-attribute']);
  });

  it('comes first to the closed files that name a class of the edited one', async () => {
    const files = { 'bank.py': ACCOUNT, 'report.py': REPORT, 'savings.py': SAVINGS };
    const client = await Client.start({ files, settings });
    const untitled = ['undefined-attribute:error'];
    await client.shows('savings.py', MISSING);
    await client.shows('report.py', untitled);
    client.open('bank.py', `${EMPTY_ACCOUNT}\ndef name(page):\n    page.title = "Sales"\n`);
    await client.shows('savings.py', []);
    await client.shows('report.py', []);
    const order = client.all<{ uri: string }>('textDocument/publishDiagnostics').map(({ uri }) => uri);
    assert.deepEqual(order.slice(-2), [client.uri('savings.py'), client.uri('report.py')]);
  });

  it('names the cause where a file cannot be decoded', async () => {
    const client = await Client.start({
      files: { 'old.py': Buffer.from('name = "caf\xe9"\n', 'latin1') },
      settings,
    });
    assert.match((await client.shows('old.py', ['notice']))[0].message, /^old\.py.*UTF-8/i);
  });

  it('follows folders that are added and removed', async () => {
    const client = await Client.start({
      files: { 'a/x.py': BASKET, 'b/x.py': BASKET },
      folders: ['a'],
      settings,
    });
    await client.shows('a/x.py', ['mutable-class-attribute']);
    const event = {
      added: [{ name: 'b', uri: client.uri('b') }],
      removed: [{ name: 'a', uri: client.uri('a') }],
    };
    client.notify('workspace/didChangeWorkspaceFolders', { event });
    await client.shows('b/x.py', ['mutable-class-attribute']);
    await client.shows('a/x.py', []);
  });
});
