import assert from 'node:assert/strict';
import { Range } from 'vscode-languageserver-protocol';
import { Client, stopClientsAfterEach } from './client';
import { eventually } from './eventually';
import { ACCOUNT, EMPTY_ACCOUNT, LEGACY_SUPER, SAVINGS } from './programs';

const CHILD = SAVINGS.slice(SAVINGS.indexOf('class')).trimEnd();
const MISSING = ['missing-super-init'];
const CODE = 2;
const cell = (index: number) => `vscode-notebook-cell:/lesson.ipynb#cell${index}`;

async function openNotebook(sources: string[], files = {}) {
  const client = await Client.start({ files });
  const uri = client.uri('lesson.ipynb');
  const cellTextDocuments = sources.map((text, index) => client.track(cell(index), text));
  const cells = cellTextDocuments.map((item) => ({ kind: CODE, document: item.uri }));
  const notebookDocument = { uri, notebookType: 'jupyter-notebook', version: 1, cells };
  client.notify('notebookDocument/didOpen', { notebookDocument, cellTextDocuments });
  const change = (changed: object) =>
    client.notify('notebookDocument/didChange', {
      notebookDocument: { uri, version: 2 },
      change: { cells: changed },
    });
  return { client, change };
}

describe('the server: notebooks', () => {
  stopClientsAfterEach();

  it('sees a class from a later cell, past magics and shell lines', async () => {
    const { client } = await openNotebook([
      `%load_ext x\n!pip install y\n${ACCOUNT}`,
      '%%bash\nls | wc (',
      `%%time\n${CHILD}`,
    ]);
    const [{ range, relatedInformation }] = await client.shows(cell(2), MISSING);
    assert.deepEqual(range, Range.create(2, 8, 2, 16));
    assert.ok(
      relatedInformation!.some(({ location }) => location.uri === cell(0) && location.range.start.line === 4),
    );
    await client.shows(cell(0), []);
  });

  it('hovers and fixes inside a cell, with a parent from a file beside the notebook', async () => {
    const { client } = await openNotebook(['from bank import Account', CHILD], { 'bank.py': ACCOUNT });
    assert.match((await client.hover(cell(1), 'def |__init__'))!, /`balance`/);
    const [{ edit }] = await client.actions(cell(1), 'def |__init__');
    assert.equal(
      client.after(cell(1), edit),
      CHILD.replace('self.rate', 'super().__init__()\n        self.rate'),
    );
  });

  it('follows cells that are edited, added and removed', async () => {
    const { client, change } = await openNotebook([ACCOUNT, CHILD]);
    await client.shows(cell(1), MISSING);
    change({ textContent: [{ document: { uri: cell(0), version: 2 }, changes: [{ text: EMPTY_ACCOUNT }] }] });
    await client.shows(cell(1), []);

    const array = { start: 1, deleteCount: 0, cells: [{ kind: CODE, document: cell(2) }] };
    change({ structure: { array, didOpen: [client.track(cell(2), ACCOUNT)] } });
    await client.shows(cell(1), MISSING);

    change({ structure: { array: { start: 2, deleteCount: 1 }, didClose: [{ uri: cell(1) }] } });
    await eventually(() => assert.deepEqual(client.published(cell(1)).at(-1)!.diagnostics, []));
  });

  it('follows a cell that is moved', async () => {
    const { client, change } = await openNotebook([ACCOUNT, EMPTY_ACCOUNT, CHILD]);
    await client.shows(cell(2), []);
    const cells = [1, 0].map((index) => ({ kind: CODE, document: cell(index) }));
    change({ structure: { array: { start: 0, deleteCount: 2, cells } } });
    await client.shows(cell(2), MISSING);
  });

  it('holds back what a key in one cell does to another', async () => {
    const { client, change } = await openNotebook([ACCOUNT, 'print(Account().balance)']);
    await client.shows(cell(1), []);
    const changes = [{ range: Range.create(2, 20, 2, 20), text: 's' }];
    change({ textContent: [{ document: { uri: cell(0), version: 2 }, changes }] });
    await eventually(() => assert.equal(client.published(cell(0)).at(-1)!.version, 2));
    assert.deepEqual(await client.actions(cell(1), '.bal|ance'), []);
    assert.deepEqual(client.published(cell(1)).at(-1)!.diagnostics, []);
    await client.shows(cell(1), ['undefined-attribute:error']);
  });

  it('clears the cells when the notebook is closed', async () => {
    const { client } = await openNotebook([ACCOUNT, CHILD]);
    await client.shows(cell(1), MISSING);
    const cellTextDocuments = [0, 1].map((index) => ({ uri: cell(index) }));
    client.notify('notebookDocument/didClose', {
      notebookDocument: { uri: client.uri('lesson.ipynb') },
      cellTextDocuments,
    });
    await eventually(() => assert.deepEqual(client.published(cell(1)).at(-1)!.diagnostics, []));
  });

  it('fixes all of one cell, or of the whole notebook', async () => {
    const { client } = await openNotebook([
      ACCOUNT,
      LEGACY_SUPER,
      LEGACY_SUPER.replaceAll('Savings', 'Loan'),
    ]);
    const fixedCells = async (kind: string) => {
      const [{ edit }] = await client.actions(cell(1), '|class', [kind]);
      return [0, 1, 2].filter((index) => client.after(cell(index), edit).includes('super()'));
    };
    assert.deepEqual(await fixedCells('source.fixAll'), [1]);
    assert.deepEqual(await fixedCells('notebook.source.fixAll'), [1, 2]);
  });
});
