import assert from 'node:assert/strict';
import { eventually } from '../lsp/eventually';
import { BANK, BANK_ERROR, outputOf, PRINTER, PYTHON } from '../why/programs';
import { followLink, INTEGRATED_TERMINAL, READABLE_TERMINAL, runInTerminal, selectRows } from './terminal';
import { Workbench } from './workbench';

for (const [shell, settings] of [
  ['shell integration', INTEGRATED_TERMINAL],
  ['a plain shell', READABLE_TERMINAL],
] as const) {
  describe(`VS Code, with a traceback and ${shell}`, () => {
    const code = new Workbench({
      files: { ...BANK, 'printer.py': PRINTER['printer.py']!, 'job.py': PRINTER['main.py']!, 'run.log': '' },
      // A late answer takes the focus, and the keys of a repeated command would then change the program.
      settings: { ...settings, 'files.readonlyInclude': { '**/*.py': true } },
    });
    const hover = (text: string) => code.page.locator('.monaco-hover:visible', { hasText: text });
    const copy = (text: string) =>
      code.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    const clipboard = () => code.page.evaluate(() => navigator.clipboard.readText());
    const explain = () => code.command('Classwise: Explain a Traceback');
    const otherTraceback = () => outputOf(PYTHON, code.path('.'), ['job.py']);

    afterEach(() => code.command('View: Close All Editors'));

    it('follows the link, and leaves a picture on the clipboard', async () => {
      // The extension must be listening before the command starts.
      await code.open('bank.py');
      await code.squiggles(1);
      await code.page.evaluate(async () => {
        const canvas = new OffscreenCanvas(4, 4);
        canvas.getContext('2d');
        await navigator.clipboard.write([new ClipboardItem({ 'image/png': await canvas.convertToBlob() })]);
      });
      await runInTerminal(code, 'main.py', BANK_ERROR);
      await followLink(code, BANK_ERROR, hover('never calls'));
      assert.deepEqual(await code.page.evaluate(async () => (await navigator.clipboard.read())[0]!.types), [
        'image/png',
      ]);
    });

    it('takes a double click as one', async () => {
      await copy('mine');
      await followLink(code, BANK_ERROR, hover('never calls'), 2);
      assert.equal(await clipboard(), 'mine');
      assert.equal(await code.page.locator('.notification-toast', { hasText: 'traceback' }).count(), 0);
    });

    for (const first of ['Traceback', BANK_ERROR]) {
      it(`prefers the terminal's selection from "${first}" on to an older clipboard`, async () => {
        await copy(otherTraceback());
        await code.repeat(hover('never calls'), async () => {
          await selectRows(code, first, BANK_ERROR);
          await explain();
        });
        assert.equal(await clipboard(), otherTraceback());
        await code.page.locator('.xterm-screen').click({ position: { x: 600, y: 5 } });
      });
    }

    if (settings === INTEGRATED_TERMINAL) {
      it('knows what a command printed after the screen was cleared', async () => {
        await copy('');
        await code.command('Terminal: Clear');
        await code.repeat(hover('never calls'), explain);
      });
    }

    it('reads the traceback in the active editor, though nothing is selected', async () => {
      await copy(outputOf(PYTHON, code.path('.')));
      code.write({ 'run.log': otherTraceback() });
      await code.open('run.log');
      await eventually(() => code.pointAt('Traceback', 'Traceback'));
      await code.repeat(hover('is set only by'), explain);
    });
  });
}
