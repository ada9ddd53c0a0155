import assert from 'node:assert/strict';
import { Client, stopClientsAfterEach } from './client';
import { eventually } from './eventually';
import { ACCOUNT, BASKET, EMPTY_ACCOUNT, environment, SAVINGS } from './programs';

const RULE = 'mutable-class-attribute';

describe('the server: settings', () => {
  stopClientsAfterEach();

  it("applies a rule's level and the main switch without a restart", async () => {
    const client = await Client.start();
    client.open('basket.py', BASKET);
    await client.shows('basket.py', [RULE]);
    client.configure({ rules: { [RULE]: 'error' } });
    await client.shows('basket.py', [`${RULE}:error`]);
    client.configure({ enable: false });
    await eventually(() => assert.deepEqual(client.published('basket.py').at(-1)!.diagnostics, []));
    assert.equal(await client.hover('basket.py', '|items = []'), undefined);
    assert.deepEqual(await client.actions('basket.py', '|items = []'), []);
    client.configure({});
    await client.shows('basket.py', [RULE]);
  });

  it('never flashes a rule that is off', async () => {
    const client = await Client.start({ settings: { rules: { [RULE]: 'off' } } });
    client.open('basket.py', BASKET);
    await client.shows('basket.py', []);
    assert.deepEqual(
      client.published('basket.py').flatMap(({ diagnostics }) => diagnostics),
      [],
    );
  });

  it('takes the settings that a plain client sends', async () => {
    const initializationOptions = { settings: { rules: { [RULE]: 'hint' } } };
    const client = await Client.start({ capabilities: {}, initializationOptions });
    client.open('basket.py', BASKET);
    await client.shows('basket.py', [`${RULE}:hint`]);
    client.notify('workspace/didChangeConfiguration', {
      settings: { classwise: { rules: { [RULE]: 'info' } } },
    });
    await client.shows('basket.py', [`${RULE}:info`]);
  });

  it('gives each folder its own', async () => {
    const client = await Client.start({ folders: ['a', 'b'], files: { 'a/x.py': BASKET, 'b/x.py': BASKET } });
    client.settings = (scope) => (scope === client.uri('b') ? { rules: { [RULE]: 'error' } } : {});
    client.notify('workspace/didChangeConfiguration', { settings: null });
    client.open('a/x.py');
    client.open('b/x.py');
    await client.shows('b/x.py', [`${RULE}:error`]);
    await client.shows('a/x.py', [RULE]);
  });

  it("reloads the project's file, which the editor's defaults leave alone and its choices override", async () => {
    const defaults = { rules: {}, extraPaths: [], python: '', pythonVersion: '' };
    const client = await Client.start({
      settings: defaults,
      files: { 'basket.py': BASKET, 'pyproject.toml': '' },
    });
    client.open('basket.py');
    await client.shows('basket.py', [RULE]);
    client.changeDisk({ 'pyproject.toml': `[tool.classwise]\nignore = ["${RULE}"]\n` });
    await client.shows('basket.py', []);
    client.configure({ rules: { [RULE]: 'on' } });
    await client.shows('basket.py', [RULE]);
  });

  it('starts on an open file when the project stops excluding it', async () => {
    const client = await Client.start({
      files: { 'basket.py': BASKET, 'classwise.toml': 'exclude = ["basket.py"]\n' },
    });
    client.open('basket.py');
    assert.deepEqual(await client.actions('basket.py', '|items = []'), []);
    // Its result comes after the excluded file has had its turn.
    client.open('other.py', '');
    await eventually(async () => assert.ok(await client.isSettled(['other.py'])));
    client.changeDisk({ 'classwise.toml': '' });
    await client.shows('basket.py', [RULE]);
  });

  it('underlines a mistake in the settings file until it is mended', async () => {
    const files = { 'basket.py': BASKET, 'classwise.toml': '\nignore = ["mutable-class-atribute"]\n' };
    const client = await Client.start({ files });
    client.open('basket.py');
    const [{ message, range }] = await client.shows('classwise.toml', ['notice']);
    assert.match(message, new RegExp(RULE));
    assert.equal(range.start.line, 1);
    await client.shows('basket.py', [RULE]);
    client.changeDisk({ 'classwise.toml': '' });
    await client.shows('classwise.toml', []);
  });

  it("tells of a mistake in the editor's settings, and works on", async () => {
    const client = await Client.start({ settings: { rules: { 'legacy-supper': 'off' }, extraPaths: 7 } });
    client.open('basket.py', BASKET);
    await client.shows('basket.py', [RULE]);
    await eventually(() => assert.match(JSON.stringify(client.all('window/showMessage')), /legacy-super\b/));
  });

  it('follows the interpreter, names it in the status, and reports nothing in its files', async () => {
    const files = {
      'savings.py': SAVINGS,
      ...environment('one', ACCOUNT + BASKET),
      ...environment('two', EMPTY_ACCOUNT),
    };
    const client = await Client.start({ files, settings: { python: '${workspaceFolder}/one/bin/python' } });
    const library = 'one/lib/python3.12/site-packages/bank.py';
    client.open('savings.py');
    client.open(library);
    await client.shows('savings.py', ['missing-super-init']);
    assert.deepEqual(await client.actions(library, '|items = []'), []);
    assert.deepEqual(
      client.published(library).flatMap(({ diagnostics }) => diagnostics),
      [],
    );

    client.configure({ python: client.folder.path('two/bin/python') });
    await client.shows('savings.py', []);
    const status = await client.request<Record<string, string>>('classwise/status', {
      uri: client.uri('savings.py'),
    });
    assert.equal(status.pythonVersion, '3.12');
    assert.ok(status.environment.startsWith(client.folder.path('two')), status.environment);
  });

  it('resolves imports in the extra paths', async () => {
    const client = await Client.start({
      files: { 'app/savings.py': SAVINGS, 'vendor/lib/bank.py': ACCOUNT },
    });
    client.open('app/savings.py');
    await client.shows('app/savings.py', ['missing-super-init:info']);
    client.configure({ extraPaths: ['vendor/lib'] });
    await client.shows('app/savings.py', ['missing-super-init']);
  });
});
