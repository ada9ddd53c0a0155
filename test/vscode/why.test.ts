import assert from 'node:assert/strict';
import { eventually } from '../lsp/eventually';
import { BANK, BANK_ERROR, CELL_TRACEBACK, CELLS, outputOf, PRINTER, PYTHON } from '../why/programs';
import { notebookOf } from '../workspace/support';
import { followLink, READABLE_TERMINAL, runInTerminal } from './terminal';
import { Workbench } from './workbench';

describe('VS Code, after a program has failed', () => {
  const [ename, evalue] = BANK_ERROR.split(': ');
  const failedCell = {
    cell_type: 'code',
    source: CELLS[1],
    metadata: {},
    execution_count: 2,
    outputs: [{ output_type: 'error', ename, evalue, traceback: CELL_TRACEBACK }],
  };
  const code = new Workbench({
    files: {
      ...BANK,
      'printer.py': PRINTER['printer.py']!,
      'job.py': PRINTER['main.py']!,
      'lesson.ipynb': notebookOf(CELLS[0]!, failedCell),
    },
    settings: READABLE_TERMINAL,
  });
  const hover = (text: string) => code.page.locator('.monaco-hover:visible', { hasText: text });
  const clipboard = () => code.page.evaluate(() => navigator.clipboard.readText());
  const copy = (text: string) => code.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);

  it('follows the link in the terminal to the cause, where the quick fix makes the program run', async () => {
    await copy('mine');
    await runInTerminal(code, 'main.py', BANK_ERROR);
    assert.equal(await code.page.locator('.tab').count(), 0, 'nothing opens unasked');
    await followLink(code, BANK_ERROR, hover('never calls'));
    await code.page.locator('.tab.active', { hasText: 'bank.py' }).waitFor();
    // The editor shows the message at once, and adds the server's part of the hover when that arrives.
    await hover('never calls').filter({ hasText: 'leads to AttributeError' }).waitFor();
    await eventually(async () => assert.equal(await clipboard(), 'mine'));

    await code.quickFix('(self, rate)', '__init__', 'super()');
    await code.saved('bank.py', (text) => assert.match(text, /super\(\)\.__init__\(\)/));
    assert.equal(outputOf(PYTHON, code.path('.')), 'Balance: 0\n');
    await code.command('Terminal: Kill All Terminals');
  });

  it('explains the traceback on the clipboard, until that code is edited', async () => {
    const errors = code.page.locator('.squiggly-error:visible');
    await copy(outputOf(PYTHON, code.path('.'), ['job.py']));
    await code.repeat(hover('is set only by'), () => code.command('Classwise: Explain a Traceback'));
    await code.page.locator('.tab.active', { hasText: 'printer.py' }).waitFor();
    await eventually(async () => assert.equal(await errors.count(), 1));
    await code.page.keyboard.press('End');
    await code.page.keyboard.type(' ');
    await eventually(async () => assert.equal(await errors.count(), 0));
  });

  it('says so where the cause is no class mistake', async () => {
    code.write({ 'divide.py': 'print(1 / 0)\n' });
    await code.open('divide.py');
    await copy(outputOf(PYTHON, code.path('.'), ['divide.py']));
    await code.command('Classwise: Explain a Traceback');
    await code.page.locator('.notification-toast', { hasText: 'does not look like a mistake' }).waitFor();
  });

  it('offers the same under a notebook cell that has failed', async () => {
    await code.open('lesson.ipynb');
    await code.repeat(hover('never calls'), () =>
      code.page.locator('.cell-status-item', { hasText: 'Why did this happen?' }).click(),
    );
    await hover('never calls').filter({ hasText: 'This leads to AttributeError' }).waitFor();
  });
});
