import assert from 'node:assert/strict';
import { appendFileSync, existsSync, symlinkSync, truncateSync } from 'node:fs';
import { BANK, BANK_ERROR, outputOf, PRINTER, PYTHON } from '../why/programs';
import { project } from './run';

function failed(files = BANK) {
  const cli = project(files);
  return { ...cli, output: outputOf(PYTHON, cli.folder.root) };
}

describe('classwise why', () => {
  it('prints the cause, the line that failed, the reason and the fix', () => {
    const { run, output } = failed();
    const { status, stdout, stderr } = run(['why'], { input: output });
    assert.deepEqual([status, stderr], [0, '']);
    assert.ok(stdout.startsWith(BANK_ERROR));
    for (const part of [
      'bank.py:7:9: error[missing-super-init] `Savings.__init__` never calls `Account.__init__`',
      '7 |     def __init__(self, rate):',
      'The program failed here',
      'fix (changes behaviour):',
      'Why:\n  This `__init__` replaces',
      'Write instead:\n  def __init__(self, rate):\n      super().__init__()',
    ]) {
      assert.ok(stdout.includes(part), `${part}\n${stdout}`);
    }
  });

  it('prints JSON in the shape of check', () => {
    const { run, json, output } = failed();
    const [cause] = JSON.parse(run(['why', '--output-format', 'json'], { input: output }).stdout);
    const [finding] = json();
    assert.deepEqual({ ...cause, severity: 'warning', related: cause.related.slice(1) }, finding);
  });

  it('reads a file, as a shell or PowerShell writes it, and with stray bytes', () => {
    const { run, folder, output } = failed();
    for (const bytes of [
      Buffer.from(output),
      Buffer.from(`\ufeff${output}`, 'utf16le'),
      Buffer.from(output, 'utf16le'),
      Buffer.from(`caf\xe9\0\n${output}`, 'latin1'),
    ]) {
      folder.write({ 'run.log': bytes });
      assert.match(run(['why', 'run.log']).stdout, /bank\.py:7:9/);
    }
  });

  it('reads the end of a log that no buffer could hold, and of a long pipe', () => {
    const { run, folder, output } = failed();
    folder.write({ 'big.log': '' });
    truncateSync(folder.path('big.log'), 5 * 2 ** 30);
    appendFileSync(folder.path('big.log'), `\n${output}`);
    assert.match(run(['why', 'big.log']).stdout, /bank\.py:7:9/);
    const wide = `\ufeff${`${'x'.repeat(999)}\n`.repeat(35_000)}${output.replace("'balance'", "'balance' \u00e9")}`;
    assert.match(
      run(['why'], { input: Buffer.from(wide, 'utf16le') }).stdout,
      /'balance' é\n[^]*bank\.py:7:9/,
    );
  });

  it('follows a program that ran through a link', () => {
    const { run, folder } = project({
      'pyproject.toml': '',
      'lib/device.py': PRINTER['printer.py']!,
      'main.py': PRINTER['main.py']!,
    });
    symlinkSync('lib/device.py', folder.path('printer.py'));
    assert.match(run(['why'], { input: outputOf(PYTHON, folder.root) }).stdout, /lib\/device\.py:6/);
  });

  it('finds a program that lies outside the working folder', () => {
    assert.match(project().run(['why'], { input: failed().output }).stdout, /bank\.py:7:9/);
  });

  it('ends with 1 where there is no cause, and says so', () => {
    const { run, output } = failed({ 'main.py': '1 / 0\n' });
    const text = run(['why'], { input: output });
    assert.equal(text.status, 1);
    assert.match(text.stdout, /No cause found:\n.*does not look like a mistake with a class/);
    const json = run(['why', '--output-format', 'json'], { input: output });
    assert.deepEqual([json.status, json.stdout], [1, '[]\n']);
  });

  it('ends with 2 where there is no traceback, and never runs a program', () => {
    const { run, folder } = project({ 'app.py': 'open("ran", "w")\n' });
    for (const [args, message] of [
      [[], /standard input holds no Python traceback.*2>&1/],
      [['app.py'], /app\.py holds no Python traceback.*python app\.py 2>&1 \| classwise why/],
      [['gone.log'], /gone\.log: /],
    ] as const) {
      const { status, stdout, stderr } = run(['why', ...args], { input: 'hello\n' });
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
    assert.ok(!existsSync(folder.path('ran')));
  });

  it('notes a file that has changed since the run', () => {
    const { run, folder, output } = failed();
    folder.write({ 'main.py': `import os\n${BANK['main.py']}` });
    const { status, stderr } = run(['why'], { input: output });
    assert.deepEqual([status, stderr], [0, 'note: main.py has changed since this run\n']);
  });

  it("keeps an exception's control characters from the terminal", () => {
    const { run, output } = failed({ 'main.py': 'raise ValueError("a\\x07\\u202eb")\n' });
    assert.ok(run(['why'], { input: output }).stdout.startsWith('ValueError: a\\x07\\u202eb\n'));
  });
});
