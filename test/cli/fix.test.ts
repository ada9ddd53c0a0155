import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, statSync, watch } from 'node:fs';
import iconv from 'iconv-lite';
import {
  HAS_READ_ONLY_AREA,
  OLD_SUPER,
  SHARED_LIST,
  SKIPS_PARENT,
  childOf,
  notebookOf,
} from '../workspace/support';
import { CLI, project } from './run';

const UNSAFE = ['--fix', '--unsafe-fixes'];
const FIXED_SUPER = OLD_SUPER.replace('Child, self', '');
const FIXED_LIST = SHARED_LIST.replace('items = []', 'def __init__(self):\n        self.items = []');

describe('classwise check --fix', () => {
  it('applies safe fixes, and reports what remains', () => {
    const { labels, text, folder } = project({ 'a.py': OLD_SUPER, 'b.py': SHARED_LIST });
    const untouched = statSync(folder.path('b.py')).ino;
    assert.deepEqual(labels('--fix'), ['b.py:2 warning mutable-class-attribute']);
    assert.equal(text('a.py'), FIXED_SUPER);
    assert.equal(statSync(folder.path('b.py')).ino, untouched);
  });

  it('applies unsafe fixes when asked, and then has nothing more to do', () => {
    const { check, text } = project({ 'a.py': SHARED_LIST });
    const { status, stdout } = check(...UNSAFE);
    assert.deepEqual([status, stdout], [0, 'Applied 1 fix in 1 file.\nChecked 1 file: no findings.\n']);
    assert.equal(text('a.py'), FIXED_LIST);
    assert.equal(check(...UNSAFE).stdout, 'Checked 1 file: no findings.\n');
  });

  it('fixes what a fix in another file brings out', () => {
    const { labels, text } = project({
      'child.py': childOf('shapes'),
      'shapes.py': SHARED_LIST.replace('Basket', 'Shape'),
    });
    assert.deepEqual(labels(...UNSAFE), []);
    assert.match(text('child.py'), /super\(\)\.__init__\(\)/);
  });

  it('holds that fix back where the other file is not among those to fix', () => {
    const shapes = SHARED_LIST.replace('Basket', 'Shape');
    const { check, text } = project({ 'child.py': childOf('shapes'), 'shapes.py': shapes });
    assert.match(check(...UNSAFE, 'shapes.py').stderr, /would lead to missing-super-init in child\.py/);
    assert.equal(text('shapes.py'), shapes);
  });

  for (const flags of [[], ['--select', 'missing-super-init']]) {
    it(`says why it holds back a fix that would break another file, with ${flags.join(' ') || 'all rules'}`, () => {
      const { check, text } = project({ 'shapes.py': SKIPS_PARENT, 'tiles.py': HAS_READ_ONLY_AREA });
      const { stderr } = check(...UNSAFE, ...flags, 'shapes.py');
      assert.equal(text('shapes.py'), SKIPS_PARENT);
      assert.match(stderr, /is not applied: it would lead to unassignable-attribute in tiles\.py/);
    });
  }

  it("wraps an inserted call at the project's line length", () => {
    const source = SKIPS_PARENT.replaceAll('(self)', '(self, width, height)');
    const { check, text } = project({ 'a.py': source, 'ruff.toml': 'line-length = 36' });
    check(...UNSAFE);
    assert.match(text('a.py'), /\n {8}super\(\)\.__init__\(\n {12}width, height\n {8}\)\n/);
  });

  const FORMS: Record<string, (text: string) => string | Buffer> = {
    'a byte order mark': (text) => `\uFEFF${text}`,
    'UTF-16': (text) => iconv.encode(`# é😀\n${text}`, 'utf16be', { addBOM: true }),
    cp1252: (text) => iconv.encode(`# coding: cp1252\n# €\n${text}`, 'cp1252'),
    'Shift JIS': (text) => iconv.encode(`# coding: shift_jis\n# 表\n${text}`, 'shiftjis'),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'mixed line ends': (text) => `${text}a = 1\r\nb = 2\r`,
    tabs: (text) => text.replaceAll('    ', '\t'),
    'two spaces': (text) => text.replaceAll('    ', '  '),
    'a form feed and no last line end': (text) => `\f\n${text.trimEnd()}`,
  };

  it('keeps the form in which each file was saved', () => {
    const name = (form: string) => `my #1 100% é/${form}.py`;
    const forms = Object.entries(FORMS);
    const { labels, bytes } = project(
      Object.fromEntries(forms.map(([form, save]) => [name(form), save(SHARED_LIST)])),
    );
    assert.equal(labels().length, forms.length);
    assert.deepEqual(labels(...UNSAFE), []);
    for (const [form, save] of forms)
      assert.deepEqual(bytes(name(form)), Buffer.from(save(FIXED_LIST)), form);
  });

  it('leaves read-only and undecodable files, says so, and fixes the rest', () => {
    const latin = Buffer.from(`# caf\xe9\n${SHARED_LIST}`, 'latin1');
    const { check, text, bytes, folder } = project({
      'locked.py': SHARED_LIST,
      'latin.py': latin,
      'open.py': SHARED_LIST,
    });
    chmodSync(folder.path('locked.py'), 0o444);
    const { status, stdout, stderr } = check(...UNSAFE);
    assert.equal(status, 2);
    assert.match(stderr, /locked\.py: not written: the file is read-only/);
    assert.match(stdout, /^locked\.py:2:5: [^]*Applied 1 fix in 1 file/);
    assert.deepEqual(
      [text('locked.py'), bytes('latin.py'), text('open.py')],
      [SHARED_LIST, latin, FIXED_LIST],
    );
  });

  it('changes nothing while the settings are wrong', () => {
    const { check, text } = project({ 'a.py': OLD_SUPER, 'classwise.toml': 'exclud = ["a.py"]' });
    assert.match(check('--fix').stderr, /no file is changed/);
    assert.equal(text('a.py'), OLD_SUPER);
  });

  it('changes only the source of a notebook', () => {
    const output = {
      cell_type: 'code',
      outputs: [{ output_type: 'stream', text: ['items = []'] }],
      source: 'print(1)',
    };
    const { labels, text } = project({ 'nb.ipynb': notebookOf(output, SHARED_LIST.trimEnd(), 'Basket()') });
    assert.deepEqual(labels(...UNSAFE), []);
    assert.equal(text('nb.ipynb'), notebookOf(output, FIXED_LIST.trimEnd(), 'Basket()'));
  });

  it('prints fixed standard input, and gives back what it cannot fix', () => {
    const { run, text } = project({ 'a.py': 'on_disk = 1\n' });
    const fix = (input: string | Buffer) => run(['check', '--fix', '--stdin-filename', 'a.py'], { input });
    const { status, stdout, stderr } = fix(OLD_SUPER + SHARED_LIST);
    assert.deepEqual([status, stdout, text('a.py')], [1, FIXED_SUPER + SHARED_LIST, 'on_disk = 1\n']);
    assert.match(stderr, /mutable-class-attribute/);
    assert.deepEqual(fix(Buffer.of(0xe9)).bytes, Buffer.of(0xe9));
  });

  it('leaves every file old or new, and nothing else, after Ctrl+C', async () => {
    const names = Array.from({ length: 300 }, (_, n) => `m${n}.py`);
    const { folder, text } = project(Object.fromEntries(names.map((name) => [name, OLD_SUPER])));
    const child = spawn(process.execPath, [CLI, 'check', '--fix'], { cwd: folder.root, stdio: 'ignore' });
    const watcher = watch(folder.root).once('change', () => child.kill('SIGINT'));
    await once(child, 'exit');
    watcher.close();
    assert.deepEqual(readdirSync(folder.root).sort(), names.toSorted());
    assert.deepEqual(
      names.filter((name) => ![OLD_SUPER, FIXED_SUPER].includes(text(name))),
      [],
    );
  });
});

describe('classwise check --diff', () => {
  it('writes nothing, and prints a patch that git applies', () => {
    const marked = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    const { check, text, folder } = project({
      'my dir/é.py': marked(SHARED_LIST),
      'b.py': OLD_SUPER.trimEnd(),
    });
    const { status, stdout, stderr } = check('--diff', '--unsafe-fixes');
    assert.deepEqual([status, text('b.py')], [1, OLD_SUPER.trimEnd()]);
    assert.match(stderr, /Would apply 2 fixes in 2 files/);
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder.root, input: stdout });
    assert.deepEqual([text('my dir/é.py'), text('b.py')], [marked(FIXED_LIST), FIXED_SUPER.trimEnd()]);
  });
});

describe('classwise check --add-ignores', () => {
  it('silences all that is reported, and no hint', () => {
    const twoOnOneLine = 'class A:\n    def __init__(self, a=[]): a.append(1); return 1\n';
    const { check, labels, text } = project({
      'a.py': twoOnOneLine + OLD_SUPER,
      'nb.ipynb': notebookOf(SHARED_LIST),
    });
    const { status, stdout } = check('--add-ignores');
    assert.deepEqual([status, stdout.split('\n')[0]], [0, 'Added 3 ignores in 2 files.']);
    assert.match(
      text('a.py'),
      /ignore-next\[mutable-default-argument\]\n.*return 1 {2}# classwise: ignore\[init-returns-value\]\n/,
    );
    assert.deepEqual(labels('--min-severity', 'hint'), ['a.py:11 hint legacy-super']);
  });
});
