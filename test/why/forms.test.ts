import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { exceptionIn } from '../../server/src/why/traceback/exception-line';
import { readTracebacks } from '../../server/src/why/traceback/read-tracebacks';
import type { Files } from '../lsp/folder';
import { folderWith, notebookOf } from '../workspace/support';
import { ask } from './asking';
import {
  BANK,
  BANK_ERROR,
  CELL_TRACEBACK,
  CELLS,
  installedPythons,
  outputOf,
  PRINTER,
  PYTHON,
} from './programs';

const UNSET = 'printer.py:6 unset-attribute';
const LOST = 'bank.py:7 missing-super-init';

const eachLine = (change: (line: string, index: number) => string) => (text: string) =>
  text.trimEnd().split('\n').map(change).join('\n');

/** What becomes of a traceback on its way to us. `/project` stands for the folder in which it ran. */
const DISGUISES: Record<string, (text: string) => string> = {
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'Windows paths': (text) =>
    text.replaceAll('/project/', 'C:\\Users\\Zoë B\\Shop\\').replaceAll('printer.py', 'Printer.PY'),
  "a container's paths": (text) => text.replaceAll('/project', '/srv/app'),
  'relative paths': (text) => text.replaceAll('/project/', './'),
  colours: eachLine((line) => `\x1b[35m${line.replace(/\d+/, '\x1b[1m$&\x1b[0m')}\x1b[0m`),
  'times that differ': eachLine((line, index) => `2026-01-09T10:00:${8 + index}.5Z ${line}`),
  "a container's name": eachLine((line) => `web-1  | ${line}`),
  'a level and a logger': eachLine((line) => `[Mon Jan 09 10:00:01] [wsgi:error] [pid 7] ${line}`),
  'a prefix on the first line only': (text) => `ERROR:root:job failed ${text}`,
  'a quotation': eachLine((line) => `> ${line}`),
  'an indented paste': eachLine((line) => `    ${line}`),
  'a paste without indentation': eachLine((line) => line.trim()),
  'no-break spaces': (text) => text.replaceAll('  ', '\u00a0 '),
  'empty lines between': (text) => text.replaceAll('\n', '\n\n'),
  'no first line': (text) => text.slice(text.indexOf('\n')),
  'a JSON log': (text) => JSON.stringify({ level: 'error', exc_info: text.trimEnd(), pid: 7 }),
  'other output around and between': (text) =>
    `Starting\nValueError: not yet\n${text.replace(/^AttributeError/m, 'Done\nprogress: 3\n$&')}Bye\n`,
  'an older failure before it': (text) =>
    `Traceback (most recent call last):\n  File "x.py", line 1, in <module>\nKeyError: 1\n${text}`,
};

describe('why: the forms of a traceback', () => {
  const pythons = installedPythons();
  const run = (files: Files, python = PYTHON, args?: string[], env?: object) => {
    const folder = folderWith(files);
    return { folder, output: outputOf(python, folder.root, args, env) };
  };
  const withModule = (name: string) =>
    [...pythons.values(), '/usr/bin/python3'].filter(
      (python) => spawnSync(python, ['-c', `import ${name}`]).status === 0,
    );

  for (const [name, disguise] of Object.entries(DISGUISES)) {
    it(`reads one with ${name}`, async () => {
      const { folder, output } = run(PRINTER);
      const { labels, verdicts } = await ask(folder, disguise(output.replaceAll(folder.root, '/project')));
      assert.deepEqual(labels, [UNSET]);
      assert.deepEqual(verdicts[0]?.changed, []);
    });
  }

  it('reads each installed Python with its own colours, in a thread, and through logging and unittest', async () => {
    const job = 'import copy, printer\ndef job(*_):\n    copy.copy(printer.Printer()).send("a")\n';
    const mains = [
      'job()',
      'import threading\nthreading.Thread(target=job).start()',
      'import logging\ntry:\n    job()\nexcept Exception:\n    logging.exception("failed")',
      'import unittest\nclass Test(unittest.TestCase):\n    test = job\nunittest.main()',
      'import concurrent.futures as f\nf.ThreadPoolExecutor().submit(job).result()',
    ];
    for (const [minor, python] of pythons) {
      for (const main of mains) {
        const { folder, output } = run({ ...PRINTER, 'main.py': job + main }, python, undefined, {
          FORCE_COLOR: '1',
        });
        assert.deepEqual((await ask(folder, output)).labels, [UNSET], `3.${minor}\n${output}`);
      }
    }
  });

  it('finds the cause of each member of a group', async () => {
    const main = `import asyncio, copy, bank, printer
async def pay():
    copy.copy(bank.Savings(1)).balance
async def send():
    copy.copy(printer.Printer()).send("a")
async def main():
    async with asyncio.TaskGroup() as group:
        group.create_task(pay())
        group.create_task(send())
asyncio.run(main())`;
    for (const [minor, python] of pythons) {
      if (minor < 11) continue;
      const { folder, output } = run({ ...BANK, ...PRINTER, 'main.py': main }, python);
      assert.deepEqual((await ask(folder, output)).labels.sort(), [LOST, UNSET], output);
    }
  });

  it('reads every style of pytest, where that is installed', async function () {
    const [python] = withModule('pytest');
    if (!python) return this.skip();
    const test = `import copy, bank, printer
def helper(device):
    device.send("a")
def test_send():
    helper(copy.copy(printer.Printer()))
def test_sum():
    assert 1 + 1 == 3
def test_pay():
    try:
        bank.Savings(1).balance
    except AttributeError as error:
        raise KeyError("a") from error
`;
    for (const style of ['auto', 'long', 'short', 'native', 'line']) {
      const args = ['-m', 'pytest', '-p', 'no:cacheprovider', `--tb=${style}`, '--color=yes', '--showlocals'];
      const { folder, output } = run({ ...BANK, ...PRINTER, 'test_all.py': test }, python, args, {
        PYTEST_DISABLE_PLUGIN_AUTOLOAD: '1',
      });
      // One line has no room for the earlier exception of a chain.
      const expected = style === 'line' ? [UNSET] : [LOST, UNSET];
      assert.deepEqual((await ask(folder, output)).labels, expected, output);
      const logged = eachLine((line, index) => `2026-01-09T10:00:${index}Z ${line}`)(output);
      assert.deepEqual((await ask(folder, logged)).labels, expected, logged);
    }
  });

  it('reads IPython, where that is installed', async function () {
    const [python] = withModule('IPython');
    if (!python) return this.skip();
    for (const mode of ['Context', 'Plain', 'Verbose']) {
      const args = ['-m', 'IPython', `--InteractiveShell.xmode=${mode}`, '-c', 'import main'];
      const folder = folderWith(PRINTER);
      const output = outputOf(python, folder.root, args, { IPYTHONDIR: folder.path('.ipython') });
      assert.deepEqual((await ask(folder, output)).labels, [UNSET], output);
    }
  });

  it('finds the cells of a notebook by their text, as IPython 7 and 8 name them', async () => {
    const folder = folderWith({ 'lesson.ipynb': notebookOf(...CELLS) });
    const old = `<ipython-input-2-5d41> in <module>\n      1 savings = Savings(2)\n----> 2 savings.balance\n\n${BANK_ERROR}`;
    for (const text of [CELL_TRACEBACK.join('\n'), old]) {
      const { labels, causes } = await ask(folder, text);
      assert.deepEqual(labels, ['lesson.ipynb:7 missing-super-init']);
      assert.equal(causes[0]?.finding.related[0]?.message, 'The program failed here');
    }
  });

  const link = (text: string | number) => `[${text}](vscode-notebook-cell:?execution_count=2&line=2)`;
  const anchor = (line: number) => `<a href='vscode-notebook-cell:/a%20(1)/n.ipynb#W1?line=1'>${line}</a>`;
  for (const [origin, place, number] of [
    ['VS Code', `Cell In[2], ${link('line 2')}`, link],
    ['an older VS Code', 'c:\\My Work\\lesson.ipynb Cell 2 line 2', anchor],
    ['a still older VS Code', "/work/lesson.ipynb Cell 2' in <cell line: 2>()", anchor],
    ['Colab', '/tmp/ipython-input-1812268294.py in <cell line: 0>()', String],
    [
      'Colab, with its links',
      '[/tmp/ipython-input-4-18122.py](https://localhost:8080/#) in <cell line: 0>()',
      String,
    ],
    ['an older Colab', '[<ipython-input-2-5d41>](https://localhost:8080/#) in <cell line: 2>()', String],
  ] as const) {
    it(`finds a cell from ${origin} in a notebook and in a script with cells`, async () => {
      const text = `${place}\n      ${number(1)} savings = Savings(2)\n----> ${number(2)} savings.balance\n\n${BANK_ERROR}`;
      const others = { 'a.ipynb': notebookOf('savings.balance'), 'a.py': CELLS.join('\n') };
      const notebook = folderWith({ ...others, 'lesson.ipynb': notebookOf(...CELLS) });
      assert.deepEqual((await ask(notebook, text)).labels, ['lesson.ipynb:7 missing-super-init']);
      const script = folderWith({ ...others, 'lesson.py': CELLS.map((cell) => `# %%\n${cell}`).join('') });
      assert.deepEqual((await ask(script, text)).labels, ['lesson.py:8 missing-super-init']);
    });
  }

  it('reads the linked path of a file, and leaves a link in the source alone', () => {
    const source = 'show("[a](https://example.com)", handlers[0](file))';
    const url = 'file:///C:/Shop%20(1)/bank.py:7';
    const text = `File [C:\\Shop (1)\\bank.py:7](${url}), in pay(self)\n----> [7](${url}) ${source}\n\n${BANK_ERROR}`;
    assert.deepEqual(readTracebacks(text)[0]?.frames, [
      { file: 'C:\\Shop (1)\\bank.py', line: 7, name: 'pay', source },
    ]);
  });

  it('tells files of one name apart by their folders, and takes no library for one of them', async () => {
    const folder = folderWith({
      'a/printer.py': PRINTER['printer.py']!,
      'b/printer.py': PRINTER['printer.py']!,
    });
    const at = (path: string) =>
      `  File "${path}", line 6, in send\n    return self.port, text\nAttributeError: 'Printer' object has no attribute 'port'`;
    assert.deepEqual((await ask(folder, at('/app/b/printer.py'))).labels, [`b/${UNSET}`]);
    assert.deepEqual((await ask(folder, at('/v/site-packages/a/printer.py'))).labels, [`a/${UNSET}`]);
    assert.deepEqual((await ask(folder, at('/v/site-packages/cups/printer.py'))).labels, []);
    assert.deepEqual((await ask(folder, at('/usr/lib/python3.12/printer.py'))).labels, []);
  });

  it('follows a line that has moved, and gives up on one that is gone', async () => {
    const { folder, output } = run(PRINTER);
    for (const text of [output, output.replaceAll(folder.root, '/srv/app')]) {
      folder.write({ 'printer.py': `import os\n\n${PRINTER['printer.py']}` });
      const moved = await ask(folder, text);
      assert.deepEqual(moved.labels, ['printer.py:8 unset-attribute']);
      assert.deepEqual(moved.verdicts[0]?.changed, [folder.path('printer.py')]);

      folder.write({ 'printer.py': (PRINTER['printer.py'] as string).replace('self.port, text', 'text') });
      const gone = await ask(folder, text);
      assert.deepEqual(gone.labels, []);
      assert.match(gone.verdicts[0]?.reason ?? '', /has changed since this run/);
    }
  });

  it('names no cause once the mistake is mended', async () => {
    const { folder, output } = run(BANK);
    folder.write({ 'bank.py': `${BANK['bank.py']}        super().__init__()\n` });
    assert.match((await ask(folder, output)).verdicts[0]?.reason ?? '', /`Savings` does provide `balance`/);
  });

  it('finds no traceback in other output', () => {
    const texts = [
      '',
      'hello',
      BANK_ERROR,
      'a.py:3: error: Name "x" is not defined',
      'a.py:3: DeprecationWarning: old',
    ];
    for (const text of texts) assert.deepEqual(readTracebacks(text), [], text);
  });

  it("marks an exception in a terminal's line, but not the code that raises it", () => {
    const marked = (line: string) => line.slice(exceptionIn(line)?.start ?? line.length);
    for (const prefix of ['', 'E       ', 'web-1  | ', '    | '])
      assert.equal(marked(prefix + BANK_ERROR), BANK_ERROR);
    for (const line of [
      '    raise TypeError',
      'except KeyError: pass',
      'ZeroDivisionError: division by zero',
    ]) {
      assert.equal(marked(line), '');
    }
  });
});
