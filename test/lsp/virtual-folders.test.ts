import assert from 'node:assert/strict';
import type { TypeHierarchyItem } from 'vscode-languageserver-protocol';
import { READS_AT_ONCE, MAX_VIRTUAL_FILES, MAX_VIRTUAL_FOLDERS } from '../../server/src/workspace/limits';
import { READS_OWNER, SETS_OWNER } from '../workspace/support';
import { stopClientsAfterEach } from './client';
import { eventually } from './eventually';
import { ACCOUNT, BASKET, EMPTY_ACCOUNT, SAVINGS } from './programs';
import { VirtualEditor } from './virtual-editor';

const BANK = {
  'bank.py': ACCOUNT,
  'savings.py': SAVINGS,
  'loan.py': 'import bank, savings\nclass Loan(bank.Account, savings.Savings): pass\n',
};
const NO_OWNER = ['undefined-attribute:error'];
/** A finding that needs the parents, and no other file. */
const BAD_ORDER = ['inconsistent-mro:error'];

function many(count: number, name: (index: number) => string) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index), 'count = 1\n']));
}

describe('the server, on a folder that only the editor can read', () => {
  stopClientsAfterEach();

  for (const root of ['repo://host/ada/my%20shop', 'repo://host/', 'memory:/']) {
    it(`finds, explains and fixes across files in ${root}, and shows nothing untrue before`, async () => {
      const editor = await VirtualEditor.start({ root, virtual: BANK });
      const { client } = editor;
      const uri = editor.uri('savings.py');
      editor.open('savings.py');
      // Asked before any file has arrived.
      assert.match((await client.hover(uri, 'class |Savings'))!, /bank\.py#L1/);
      const [{ relatedInformation }] = await editor.shows('savings.py', ['missing-super-init']);
      assert.equal(relatedInformation![0].location.uri, editor.uri('bank.py'));
      assert.match((await client.hover(uri, 'def |__init__'))!, /never calls `Account\.__init__`/);
      const [fix] = await client.actions(uri, 'def |__init__');
      assert.match(client.after(uri, fix.edit), /super\(\)\.__init__\(\)/);
      const shown = client
        .published(uri)
        .map(({ diagnostics }) => diagnostics.map(({ code }) => code).join());
      assert.deepEqual([...new Set(shown.filter(Boolean))], ['missing-super-init']);
    });
  }

  it('answers for the open file and its parents before it has the rest, which it reads a few at a time', async () => {
    const others = many(100, (index) => `other/m${index}.py`);
    const editor = await VirtualEditor.start({ virtual: { ...others, ...BANK, 'dog.py': READS_OWNER } });
    const release = editor.holdBack(/^other\/m/);
    await eventually(() => assert.ok(editor.asked.includes('other/m0.py')));
    editor.open('loan.py');
    editor.open('dog.py');
    await editor.shows('loan.py', BAD_ORDER);
    await editor.shows('dog.py', []);
    assert.equal(editor.asked.filter((name) => name in others).length, READS_AT_ONCE);
    release();
    await editor.shows('dog.py', NO_OWNER);
    assert.ok(editor.mostAtOnce <= 2 * READS_AT_ONCE);
    assert.deepEqual(editor.asked, [...new Set(editor.asked)]);
    assert.match(JSON.stringify(editor.client.all('$/progress')), /reading files.*104 of 104 files/);
  });

  it("follows the project's settings, and does not fetch what is ignored or excluded", async () => {
    const editor = await VirtualEditor.start({
      root: 'repo://host/',
      virtual: {
        'pyproject.toml': '[tool.classwise]\nextra-paths = ["lib"]\nexclude = ["old"]\n',
        '.gitignore': 'scratch*\n',
        'lib/bank.py': ACCOUNT,
        'app/savings.py': SAVINGS,
        'app/scratch.py': SETS_OWNER,
        'dog.py': READS_OWNER,
        'old/shelter.py': SETS_OWNER,
        'node_modules/tool/shelter.py': SETS_OWNER,
      },
    });
    editor.open('app/savings.py');
    editor.open('dog.py');
    await editor.shows('app/savings.py', ['missing-super-init']);
    await editor.shows('dog.py', NO_OWNER);
    assert.deepEqual(
      editor.asked.filter((name) => /scratch|shelter|node_modules/.test(name)),
      [],
    );

    editor.change({ 'pyproject.toml': '[tool.classwise]\nextra-path = []\n' });
    await editor.shows('pyproject.toml', ['notice']);
    await editor.shows('dog.py', []);
  });

  it('sees the whole of a folder that is itself a package, and asks for nothing above it', async () => {
    const virtual = { ...BANK, '__init__.py': '', 'dog.py': READS_OWNER, 'deep/shelter.py': SETS_OWNER };
    const editor = await VirtualEditor.start({
      virtual: { ...virtual, 'savings.py': SAVINGS.replace('bank', 'shop.bank') },
    });
    editor.open('savings.py');
    editor.open('dog.py');
    await editor.shows('savings.py', ['missing-super-init']);
    await editor.settled('dog.py');
    assert.ok(
      editor.client.published(editor.uri('dog.py')).every(({ diagnostics }) => diagnostics.length === 0),
    );
    editor.change({ 'deep/shelter.py': '' });
    await editor.shows('dog.py', NO_OWNER);
    assert.deepEqual(
      editor.asked.filter((name) => name.includes(':')),
      [],
    );
  });

  it('reads the neighbours of an ignored file that is opened', async () => {
    const virtual = {
      ...BANK,
      '.gitignore': 'try/\n',
      'try/dog.py': READS_OWNER,
      'try/shelter.py': SETS_OWNER,
    };
    const editor = await VirtualEditor.start({ virtual });
    editor.open('savings.py');
    await editor.settled('savings.py');
    editor.open('try/dog.py');
    await editor.settled('try/dog.py');
    await editor.shows('try/dog.py', []);
    editor.change({ 'try/shelter.py': '' });
    await editor.shows('try/dog.py', NO_OWNER);
  });

  it('follows files and folders that change, come and go', async () => {
    const editor = await VirtualEditor.start({ virtual: { ...BANK, 'dog.py': READS_OWNER } });
    editor.open('savings.py');
    editor.open('dog.py');
    await editor.shows('dog.py', NO_OWNER);
    editor.change({ 'bank.py': EMPTY_ACCOUNT });
    await editor.shows('savings.py', []);
    editor.change({ 'bank.py': null });
    await editor.shows('savings.py', ['missing-super-init:info']);
    editor.change({ 'bank.py': ACCOUNT });
    await editor.shows('savings.py', ['missing-super-init']);
    editor.change({ 'new/deep/shelter.py': SETS_OWNER });
    await editor.shows('dog.py', []);
    editor.change({ 'new/deep/shelter.py': null }, { name: 'new', type: 3 });
    await editor.shows('dog.py', NO_OWNER);
  });

  it('takes the saved text of a parent when that is closed', async () => {
    const editor = await VirtualEditor.start({ virtual: BANK });
    editor.open('savings.py');
    editor.open('bank.py');
    await editor.settled('savings.py');
    await editor.shows('savings.py', ['missing-super-init']);
    editor.change({ 'bank.py': EMPTY_ACCOUNT });
    editor.client.close(editor.uri('bank.py'));
    await editor.shows('savings.py', []);
  });

  it('drops an answer that a change has overtaken', async () => {
    const editor = await VirtualEditor.start({
      virtual: { 'dog.py': READS_OWNER, 'shelter.py': SETS_OWNER },
    });
    const release = editor.holdBack(/shelter/);
    editor.open('dog.py');
    await eventually(() => assert.ok(editor.asked.includes('shelter.py')));
    editor.change({ 'shelter.py': '' });
    release();
    await editor.shows('dog.py', NO_OWNER);
  });

  for (const [what, crowd] of [
    ['5,000 Python files', many(MAX_VIRTUAL_FILES, (index) => `other/m${index}.py`)],
    ['10,000 folders', many(MAX_VIRTUAL_FOLDERS, (index) => `other/m${index}/notes.txt`)],
  ] as const) {
    it(`withholds what needs the whole project past ${what}, and says so`, async () => {
      const editor = await VirtualEditor.start({ virtual: { ...crowd, ...BANK, 'dog.py': READS_OWNER } });
      editor.open('loan.py');
      editor.open('dog.py');
      await eventually(async () =>
        assert.equal((await editor.settled('dog.py')).withheld, `more than ${what}`),
      );
      await editor.shows('loan.py', BAD_ORDER);
      await editor.shows('dog.py', []);
      assert.deepEqual(
        editor.asked.filter((name) => name.startsWith('other/m')),
        [],
      );
      const place = editor.client.at(editor.uri('loan.py'), '|Loan');
      const [item] = await editor.client.request<TypeHierarchyItem[]>(
        'textDocument/prepareTypeHierarchy',
        place,
      );
      assert.deepEqual(await editor.client.request('typeHierarchy/subtypes', { item }), []);

      editor.change({ 'classwise.toml': 'exclude = ["other"]\n' });
      await editor.shows('dog.py', NO_OWNER);
      assert.equal((await editor.settled('dog.py')).withheld, undefined);
    });
  }

  it('names a file that did not arrive, goes on without it, and tries again after a change', async () => {
    const editor = await VirtualEditor.start({ virtual: { ...BANK, 'dog.py': READS_OWNER, 'far.py': '' } });
    editor.beforeAnswer = (name) => name === 'far.py' && assert.fail('rate limit reached');
    editor.open('loan.py');
    editor.open('dog.py');
    await eventually(async () =>
      assert.match(
        (await editor.settled('dog.py')).withheld!,
        /^far\.py could not be read \(.*rate limit reached\)$/,
      ),
    );
    await editor.shows('loan.py', BAD_ORDER);
    await editor.shows('dog.py', []);
    editor.beforeAnswer = () => undefined;
    editor.change({ 'notes.txt': '' });
    await editor.shows('dog.py', NO_OWNER);
  });

  it('does not take a saved file for empty when it cannot be fetched again', async () => {
    const editor = await VirtualEditor.start({
      virtual: { 'dog.py': READS_OWNER, 'shelter.py': SETS_OWNER },
    });
    editor.open('dog.py');
    editor.open('shelter.py');
    await editor.settled('dog.py');
    editor.beforeAnswer = () => assert.fail('offline');
    editor.change({ 'shelter.py': SETS_OWNER });
    editor.client.close(editor.uri('shelter.py'));
    await eventually(async () =>
      assert.match((await editor.settled('dog.py')).withheld!, /^shelter\.py could not/),
    );
    assert.deepEqual(await editor.client.actions(editor.uri('dog.py'), 'self.|owner'), []);
  });

  it('lists the findings of closed files, and why a file cannot be used', async () => {
    const editor = await VirtualEditor.start({
      settings: { diagnosticMode: 'workspace' },
      virtual: {
        ...BANK,
        'dog.py': READS_OWNER,
        'huge.py': '#'.repeat(6 << 20),
        'odd.py': Buffer.of(0x23, 0xe9),
      },
    });
    await editor.shows('savings.py', ['missing-super-init']);
    await editor.shows('dog.py', NO_OWNER);
    assert.match((await editor.shows('huge.py', ['notice']))[0].message as string, /huge\.py is too large/);
    assert.match(
      (await editor.shows('odd.py', ['notice']))[0].message as string,
      /odd\.py cannot be decoded/,
    );
    editor.change({ 'savings.py': null });
    await editor.shows('savings.py', []);
  });

  it('does not make a folder on the disk wait for it', async () => {
    const editor = await VirtualEditor.start({
      virtual: BANK,
      folders: ['.'],
      files: { 'dog.py': READS_OWNER, 'cat.py': '' },
    });
    const release = editor.holdBack(/bank/);
    await eventually(() => assert.ok(editor.asked.includes('bank.py')));
    editor.client.open('dog.py');
    await editor.client.shows('dog.py', NO_OWNER);
    release();
  });

  it('checks each file by itself where the editor serves none', async () => {
    const editor = await VirtualEditor.start({ virtual: { 'basket.py': BASKET }, initializationOptions: {} });
    editor.open('basket.py');
    await editor.shows('basket.py', ['mutable-class-attribute']);
    assert.deepEqual(editor.asked, []);
  });
});
