import assert from 'node:assert/strict';
import { OLD_SUPER, PADDING, PARENT, SHARED_LIST, childOf, notebookOf } from '../workspace/support';
import { project } from './run';

const SHARED = 'warning mutable-class-attribute';
const LEVELS = { 'warning.py': SHARED_LIST, 'info.py': childOf('not_installed'), 'hint.py': OLD_SUPER };

describe('classwise check', () => {
  it('fails on a warning, but not on an info or a hint', () => {
    const { check } = project(LEVELS);
    assert.deepEqual([check().status, check('info.py', 'hint.py', '--min-severity', 'hint').status], [1, 0]);
  });

  it('shows the levels that are asked for', () => {
    const { labels, check } = project(LEVELS);
    assert.deepEqual(labels(), ['info.py:5 info missing-super-init', `warning.py:2 ${SHARED}`]);
    assert.equal(labels('--min-severity', 'hint').length, 3);
    assert.deepEqual(labels('--select', 'legacy-super'), ['hint.py:8 hint legacy-super']);
    assert.deepEqual(labels('--ignore', 'missing-self,missing-super-init'), [`warning.py:2 ${SHARED}`]);
    assert.equal(check('--min-severity', 'error').status, 0);
  });

  it('says the same of one file as of its project', () => {
    const reader =
      'class Box:\n    def show(self):\n        return self.label, self.lost\n\n\nBox().show()\n';
    const { json } = project({
      'pkg/__init__.py': '',
      'pkg/box.py': reader,
      'scripts/use.py': 'from pkg.box import Box\n\nbox = Box()\nbox.label = "new"\n',
    });
    const whole = json();
    assert.equal(whole.length, 1);
    assert.match(whole[0].message, /lost/);
    assert.deepEqual(json('pkg/box.py'), whole);
    assert.deepEqual(json('pkg'), whole);
  });

  it('gives the same findings from worker threads', () => {
    const names = Array.from({ length: 400 }, (_, n) => `m${String(n).padStart(3, '0')}.py`);
    const { labels } = project({
      ...Object.fromEntries(names.map((name) => [name, childOf('shapes') + PADDING])),
      'shapes.py': PARENT,
    });
    assert.deepEqual(
      labels(),
      names.map((name) => `${name}:5 warning missing-super-init`),
    );
  });

  it('names each file that it cannot use, and reports the rest', () => {
    const { check } = project({
      'good.py': SHARED_LIST,
      'binary.py': Buffer.of(0x7f, 0, 0, 0),
      'latin.py': Buffer.from('# caf\xe9\n', 'latin1'),
      'large.py': '#'.repeat(6 * 1024 * 1024),
      'damaged.ipynb': '{"cells": [',
    });
    const { status, stdout, stderr } = check('.', 'missing.py', '--output-format', 'json');
    assert.deepEqual([status, JSON.parse(stdout).length], [2, 1]);
    const causes = [
      /missing\.py: no such/,
      /binary\.py: is a binary/,
      /damaged\.ipynb: is not a valid/,
      /large\.py: .* 6 MB, and the limit is 5 MB/,
      /latin\.py: .*0xe9 on line 1/,
    ];
    const lines = stderr.trimEnd().split('\n');
    assert.equal(lines.length, causes.length);
    causes.forEach((cause, index) => assert.match(lines[index], cause));
  });

  it('notes a syntax error and too deep nesting, and checks the rest of the file', () => {
    const deep = `a = ${'['.repeat(5000)}${']'.repeat(5000)}\n`;
    const { status, stdout, stderr } = project({
      'a.py': `${SHARED_LIST}def (:\n`,
      'b.py': deep + SHARED_LIST,
    }).check();
    assert.equal(status, 1);
    assert.match(stdout, /2 warnings/);
    assert.match(stderr, /note: a\.py:6:1: not valid Python.*\nnote: b\.py.*nest/);
  });

  it('reports wrong settings with their place, and the findings too', () => {
    const { status, stdout, stderr } = project({
      'a.py': SHARED_LIST,
      'pyproject.toml': '[tool.classwise]\nselct = []\n',
    }).check();
    assert.deepEqual(
      [status, stderr],
      [2, 'error: pyproject.toml:2:1: unknown setting `selct`; did you mean `select`?\n'],
    );
    assert.match(stdout, /1 warning/);
  });

  it('checks an excluded file that is named, unless told not to', () => {
    const { labels } = project({
      'old/a.py': SHARED_LIST,
      'b.py': SHARED_LIST,
      'classwise.toml': 'exclude = ["old"]',
    });
    assert.deepEqual(labels('--exclude', 'b.py'), []);
    assert.deepEqual(labels('old/a.py'), [`old/a.py:2 ${SHARED}`]);
    assert.deepEqual(labels('old/a.py', 'b.py', '--force-exclude'), [`b.py:2 ${SHARED}`]);
  });

  it('says when there is nothing to check', () => {
    const { status, stdout } = project({ 'notes.txt': '' }).check();
    assert.deepEqual([status, stdout], [0, 'No Python files to check.\n']);
  });

  it('says which environment it uses', () => {
    const { check } = project({ 'a.py': '', 'my env/pyvenv.cfg': 'version = 3.10.4\n' });
    assert.match(check('--verbose').stderr, /Environment: none found/);
    assert.match(
      check('--verbose', '--python', 'my env').stderr,
      /Environment: .*my env .*\nPython version: 3\.10/,
    );
  });

  it('counts the classes that it cannot check, and believes a harmless decorator', () => {
    const source = `from missing import register, Widget, app
@register
class Base: pass
class Child(Base):
    def show(self): return self.colour
@app.route("/")
class Page: pass
class Panel(Widget): pass
Child().show()
`;
    const blind = project({ 'a.py': source }).check('--verbose');
    assert.equal(blind.status, 0);
    assert.match(
      blind.stderr,
      /: 4 of 4\n {2}2 {2}the decorator `register`\n {2}1 {2}the decorator `route`\n {2}1 {2}the base `Widget`\n/,
    );

    const settings = 'harmless-decorators = ["missing.register", "missing.app.route"]';
    const told = project({ 'a.py': source, 'classwise.toml': settings }).check('--verbose');
    assert.match(told.stderr, /: 1 of 4\n/);
    assert.match(told.stdout, /undefined-attribute/);
  });

  it('reads standard input in place of a file of the project', () => {
    const { run } = project({ 'lib/shapes.py': PARENT, 'lib/a.py': SHARED_LIST });
    const concise = (...args: string[]) =>
      run(['check', '--output-format', 'concise', '-q', ...args], { input: childOf('shapes') }).stdout;
    assert.match(
      concise('--stdin-filename', 'lib/a.py'),
      /^lib\/a\.py:5:9: warning\[missing-super-init\].*\n$/,
    );
    assert.match(concise('-', '--extra-path', 'lib'), /^<stdin>:5:9: warning/);
  });

  it('sees a class from an earlier cell, passes over magics, and names the cell', () => {
    const child = 'class Square(Shape):\n    def __init__(self):\n        self.sides = 4';
    const cells = [
      { cell_type: 'markdown', source: 'Hi' },
      `%matplotlib inline\n!pip install x\n${PARENT}`,
      '%%bash\nls (',
      `%%time\n${child}`,
    ];
    const { json, check } = project({ 'nb.ipynb': notebookOf(...cells) });
    const [{ cell, line, column, severity, related }] = json();
    assert.deepEqual([cell, line, column, severity, related[0].cell], [4, 3, 9, 'warning', 2]);
    const { stdout, stderr } = check();
    assert.match(stdout, /^nb\.ipynb:cell 4:3:9: /);
    assert.equal(stderr, '');
  });
});
