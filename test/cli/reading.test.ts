import assert from 'node:assert/strict';
import { runPython } from '../support/cpython';
import { OLD_SUPER, SHARED_LIST, notebookOf } from '../workspace/support';
import { project } from './run';

describe('names that Python normalises', () => {
  for (const [one, other] of [
    ['\u00b5', '\u03bc'],
    ['\ufb01le', 'file'],
    ['file', '\ufb01le'],
    ['cafe\u0301', 'caf\u00e9'],
  ]) {
    it(`are one name: ${escape(one)} and ${escape(other)}`, async () => {
      const files = {
        'dog.py': `class Dog:\n    def show(self):\n        return self.${other}\n`,
        'main.py': `from dog import Dog\n\ndog = Dog()\ndog.${one} = 1\ndog.show()\n`,
      };
      assert.equal((await runPython(files)).error, undefined);
      const { labels, folder } = project(files);
      assert.deepEqual([labels(), labels('dog.py')], [[], []]);
      folder.write({ 'main.py': files['main.py'].replace(`dog.${one} = 1`, '') });
      assert.equal(labels('dog.py').length, 1);
    });
  }

  it('are replaced whole by a fix', () => {
    const code = (name: string) =>
      `class A:\n    def __init__(self):\n        self.filename = 1\n\n\nprint(A().${name})\n`;
    const { json } = project({ 'a.py': code('\ufb01lenme') });
    assert.equal(json()[0].column, 'print(A().'.length + 1);
  });
});

describe('a notebook as Python writes it', () => {
  it('may have NaN and Infinity in an output, which a fix keeps', () => {
    const cell = { cell_type: 'code', source: OLD_SUPER, metadata: {}, outputs: ['NUMBERS', 'NaN'] };
    const json = notebookOf(cell).replace('"NUMBERS"', '{"loss": NaN, "ends": [-Infinity,Infinity]}');
    const { check, text } = project({ 'n.ipynb': json });
    assert.equal(check('--fix').status, 0);
    assert.equal(text('n.ipynb'), json.replace('super(Child, self)', 'super()'));
  });

  for (const open of ['note = """one', "def f():\n    '''Does", 'x = 1 + \\', 'print(f"""{1}']) {
    it(`hides nothing behind a cell that ends in ${JSON.stringify(open)}`, () => {
      for (const later of ['', `"""a"""\n'''b'''`]) {
        const { json, check } = project({ 'n.ipynb': notebookOf(open, `print(1)\n${SHARED_LIST}`, later) });
        assert.deepEqual(
          json().map(({ rule }: { rule: string }) => rule),
          ['mutable-class-attribute'],
        );
        assert.match(check().stderr, /n\.ipynb:cell 1/);
      }
    });
  }
});
