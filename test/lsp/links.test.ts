import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { CURSOR } from '../../server/src/lsp/protocol';
import { Client, stopClientsAfterEach } from './client';
import { eventually } from './eventually';

const BASE = 'class Base:\n    def __init__(self):\n        self.a = 1\n';
const MENDED = `${BASE}        self.size = 1\n`;
const KID =
  'from common.base import Base\nclass Kid(Base):\n    def f(self):\n        return self.size\nKid().f()\n';
const MISSING = ['undefined-attribute:error'];

/** `top/app/common` leads to the folder, which has base.py. */
async function start(shared: string, folder = 'top') {
  const files = { 'top/pyproject.toml': '', [`${shared}/base.py`]: BASE, 'top/app/kid.py': KID };
  const client = await Client.start({ files, folders: [folder] }, async ({ folder }) => {
    symlinkSync(folder.path(shared), folder.path('top/app/common'));
    symlinkSync('top', folder.path('alias'));
  });
  client.open(`${folder}/app/kid.py`);
  await client.shows(`${folder}/app/kid.py`, MISSING);
  return client;
}

describe('the server: a file that has two paths', () => {
  stopClientsAfterEach();

  for (const shared of ['top/shared', 'outside']) {
    for (const name of [`${shared}/base.py`, 'top/app/common/base.py']) {
      it(`follows ${name} in the editor and on the disk, where the link leads to ${shared}`, async () => {
        const client = await start(shared);
        client.open(name);
        client.replace(name, BASE, MENDED);
        await client.shows('top/app/kid.py', []);
        client.close(name);
        await client.shows('top/app/kid.py', MISSING);
        client.changeDisk({ [name]: MENDED });
        await client.shows('top/app/kid.py', []);
      });
    }
  }

  it('follows a file that is opened under another spelling of the folder', async () => {
    const client = await start('top/shared', 'alias');
    client.open('top/shared/base.py', MENDED);
    await client.shows('alias/app/kid.py', []);
  });

  it('follows a link that is led elsewhere', async () => {
    const client = await start('top/shared');
    mkdirSync(client.folder.path('other'));
    client.folder.write({ 'other/base.py': MENDED });
    client.changeDisk({ 'top/app/common': null });
    symlinkSync('../../other', client.folder.path('top/app/common'));
    client.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: client.uri('top/app/common'), type: 1 }],
    });
    await client.shows('top/app/kid.py', []);
    client.changeDisk({ 'other/base.py': BASE });
    await client.shows('top/app/kid.py', MISSING);
  });

  it('asks the editor to watch what a link leads to outside the folder', async () => {
    const client = await start('outside');
    await eventually(() =>
      assert.ok(JSON.stringify(client.all('client/registerCapability')).includes(client.uri('outside'))),
    );
  });

  it('shows the findings in the tab that the user is in, where both are open', async () => {
    const client = await start('top/shared');
    const [real, link] = ['top/shared/base.py', 'top/app/common/base.py'];
    const text = `${BASE}print(Base().nothing)\n`;
    client.open(real, text);
    client.open(link, text);
    await client.shows(link, MISSING);
    client.notify(CURSOR, { uri: client.uri(real), line: 0 });
    await client.shows(real, MISSING);
    client.close(real);
    await client.shows(link, MISSING);
  });
});
