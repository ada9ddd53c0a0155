import assert from 'node:assert/strict';
import { type Fix, applyEdits } from '../../../server/src/edits/fix';
import { ruleNameAt } from '../../../server/src/rules/suppression/directives';
import { ignoreInFile, ignoreOnLine } from '../../../server/src/rules/suppression/ignore-fixes';
import { SHARED_LIST, checkFile, folderWith, workspaceOn } from '../../workspace/support';

const RULE = 'mutable-class-attribute';
const SHARED = `2 warning ${RULE}`;

async function check(text: string, settings = '') {
  const folder = folderWith({ 'a.py': text, 'classwise.toml': settings });
  return checkFile(await workspaceOn(folder), folder.path('a.py'));
}

const labels = async (text: string, settings?: string) => (await check(text, settings)).labels;
const commented = (comment: string) => SHARED_LIST.replace('[]', `[]  ${comment}`);
const applied = (text: string, fix: Fix | undefined) => applyEdits(text, fix!.edits);

describe('a comment on the line', () => {
  for (const comment of [
    `# classwise: ignore[${RULE}]`,
    `#classwise:ignore [ ${RULE} ] shared by design`,
    `# type: ignore  # classwise: ignore[${RULE}]`,
    '# classwise: ignore',
    '# noqa',
    '# NOQA - old code',
    '# noqa: RUF012',
    '# noqa:E501,RUF012 shared by design',
    `# noqa: ${RULE}`,
    '# pylint: disable=all',
  ]) {
    it(`silences: ${comment}`, async () => assert.deepEqual(await labels(commented(comment)), []));
  }

  for (const comment of [
    '# noqa: E501',
    '# noqa: RUF0123',
    '# noqable',
    '# pylint: disable=no-member',
    '# classwise: is right',
  ]) {
    it(`does not silence: ${comment}`, async () =>
      assert.deepEqual(await labels(commented(comment)), [SHARED]));
  }

  it('does not count inside a string', async () => {
    assert.deepEqual(await labels(SHARED_LIST.replace('[]', '["# noqa # classwise: ignore"]')), [SHARED]);
  });
});

describe('a comment for the file', () => {
  for (const comment of [
    `# classwise: ignore-file[${RULE}]`,
    '# ruff: noqa: RUF012',
    '# flake8: noqa',
    '# pylint: skip-file',
  ]) {
    it(`silences: ${comment}`, async () => assert.deepEqual(await labels(`${SHARED_LIST}${comment}\n`), []));
  }
});

describe("Pylint's scopes", () => {
  const PROGRAM = `class Shape:
    def __init__(self):
        self.name = ""
<top>
class Square(Shape):<header>
    sides = 4
    <body>
    def __init__(self):<def>
        <first>
        self.size = 1
<between>
class Circle(Shape):
    def __init__(self):
        self.radius = 1
`;
  const DISABLE = '# pylint: disable=invalid-name, super-init-not-called';
  for (const [comments, lines] of [
    [{}, [8, 13]],
    [{ top: DISABLE }, []],
    [{ top: DISABLE, between: '# pylint: enable=W0231' }, [13]],
    [{ between: DISABLE }, [8]],
    [{ header: DISABLE }, [13]],
    [{ body: DISABLE }, [13]],
    [{ body: '# pylint: disable-next=W0231' }, [13]],
    [{ def: DISABLE }, [13]],
    [{ first: DISABLE }, [13]],
  ] as [Record<string, string>, number[]][]) {
    it(`hold for ${JSON.stringify(comments)}`, async () => {
      const text = PROGRAM.replace(/<(\w+)>/g, (_, place) => comments[place] ?? '');
      assert.deepEqual(
        await labels(text),
        lines.map((line) => `${line} warning missing-super-init`),
      );
    });
  }
});

describe('a mistake in our own comment', () => {
  it('is reported with the nearest rule, which the fix puts in', async () => {
    const text = commented('# classwise: ignore[mutable-class-atribute]');
    const { findings, labels } = await check(text);
    assert.deepEqual(labels, [SHARED, '2 warning unknown-rule']);
    assert.match(findings[1].message, /did you mean `mutable-class-attribute`/);
    assert.equal(applied(text, findings[1].fixes()[0]), commented(`# classwise: ignore[${RULE}]`));
  });

  it('is reported for a wrong verb', async () => {
    const { findings } = await check(commented(`# classwise: disable=${RULE}`));
    assert.match(findings[1].message, /no comment `disable`.*did you mean `ignore`/);
  });

  for (const [comment, remains] of [
    [`# classwise: ignore[missing-self, ${RULE}] why`, `# classwise: ignore[${RULE}] why`],
    [`# classwise: ignore[${RULE}, missing-self]`, `# classwise: ignore[${RULE}]`],
    ['# classwise: ignore[missing-self] why  # noqa: RUF012', '# noqa: RUF012'],
    ['# noqa: RUF012  # classwise: ignore[missing-self]', '# noqa: RUF012'],
  ]) {
    it(`is a hint where a name is unused: ${comment}`, async () => {
      const { findings, labels } = await check(commented(comment));
      assert.deepEqual(labels, ['2 hint unused-ignore']);
      assert.equal(applied(commented(comment), findings[0].fixes()[0]), commented(remains));
    });
  }

  it('is a hint for a comment without names that silences nothing', async () => {
    assert.deepEqual(await labels('a = 1  # classwise: ignore\n'), ['1 hint unused-ignore']);
  });

  it('is no hint where the rule is off, or a syntax error may hide the finding', async () => {
    const text = 'a = 1  # classwise: ignore[missing-self]\n';
    assert.deepEqual(await labels(text, 'ignore = ["missing-self"]'), []);
    assert.deepEqual(await labels(`${text}def (\n`), []);
  });

  it('follows the settings', async () => {
    const text = 'a = 1  # classwise: ignore[missing-self, nonsense]\n';
    assert.deepEqual(await labels(text, 'rules = { unused-ignore = "error", unknown-rule = "off" }'), [
      '1 error unused-ignore',
    ]);
  });
});

describe('adding an ignore', () => {
  const OURS = `# classwise: ignore[${RULE}]`;
  for (const [title, before, after] of [
    ['to a plain line', '[]  ', `[]  ${OURS}`],
    ['after another comment', '[]  # why', `[]  # why  ${OURS}`],
    [
      'to a list',
      '[]  # classwise: ignore[unused-ignore] why',
      `[]  # classwise: ignore[unused-ignore, ${RULE}] why`,
    ],
    ['past a backslash', '\\\n        []', `\\\n        []  ${OURS}`],
    ['past a long string', '["""a\nb"""]', `["""a\nb"""]  ${OURS}`],
    ['between the pieces of a string', '["a"\n        "b"]', `["a"  ${OURS}\n        "b"]`],
  ]) {
    it(`${title} silences the finding`, async () => {
      const text = SHARED_LIST.replace('[]', before);
      const { module, findings } = await check(text);
      const result = applied(text, ignoreOnLine(module, findings[0]));
      assert.equal(result, SHARED_LIST.replace('[]', after));
      assert.deepEqual(await labels(result), []);
    });
  }

  it('for the file goes below #! and coding lines, with the same line end', async () => {
    const [head, code] = ['#!/usr/bin/python\r\n# coding: latin-1\r\n', SHARED_LIST.replaceAll('\n', '\r\n')];
    const result = applied(head + code, ignoreInFile((await check(head + code)).module, RULE));
    assert.equal(result, `${head}# classwise: ignore-file[${RULE}]\r\n${code}`);
  });
});

describe('a comment that a formatter has moved', () => {
  const DOG = 'class Dog:\n    pass\n\n\ndog = Dog()\n';
  const OURS = '# classwise: ignore[undefined-attribute]';
  for (const code of [
    `print(\n    dog.age, dog.size\n)  ${OURS}`,
    `print(\n    dog.age,\n    1,  ${OURS}\n    2,\n)`,
    `total = (\n    len(dog.age)\n) + dog.size  ${OURS}`,
    `if max(\n    dog.age, 1\n):  ${OURS}\n    pass`,
  ]) {
    it(`still silences: ${JSON.stringify(code)}`, async () => {
      assert.notDeepEqual(await labels(DOG + code.replace(OURS, '')), []);
      assert.deepEqual(await labels(`${DOG}${code}\n`), []);
    });
  }

  for (const [code, lines] of [
    [`print(\n    dog.age,\n    dog.size,  ${OURS}\n    dog.name,\n)`, [7, 9]],
    [`print(dog.age)\nprint(\n    dog.size\n)  ${OURS}`, [6]],
    [`if max(\n    dog.age, 1\n):  ${OURS}\n    print(dog.size)`, [9]],
    ['# classwise: ignore-next[undefined-attribute]\nif dog.age:\n    print(dog.size)', [8]],
  ] as const) {
    it(`silences no more than was meant: ${JSON.stringify(code)}`, async () => {
      const found = await labels(`${DOG}${code}\n`);
      assert.deepEqual(
        found.map((label) => parseInt(label)),
        lines,
      );
    });
  }

  it('is put above a line that a formatter would split into statements', async () => {
    const text = 'class A:\n    def show(): print(1)\n\n\nA().show()\n';
    const { module, findings } = await check(text);
    const result = applied(text, ignoreOnLine(module, findings[0]));
    assert.equal(result, text.replace('def', '# classwise: ignore-next[missing-self]\n    def'));
    assert.deepEqual(await labels(result), []);
    assert.deepEqual(await labels(result.replace('): ', '):\n        ')), []);
  });
});

describe('ignoring what is ignored', () => {
  for (const [comment, inFile] of [
    [`# classwise: ignore[missing-self, ${RULE}]`, true],
    ['# classwise: ignore', true],
    [`# classwise: ignore-file[${RULE}]`, false],
  ] as const) {
    it(`is not offered: ${comment}`, async () => {
      const [finding] = (await check(SHARED_LIST)).findings;
      const { module } = await check(commented(comment));
      assert.equal(ignoreOnLine(module, finding), undefined);
      assert.equal(ignoreInFile(module, RULE) !== undefined, inFile);
    });
  }
});

describe('the rule name under the cursor', () => {
  for (const [marked, expected] of [
    ['# classwise: ignore[|', ''],
    ['# classwise: ignore[a, mut|able]', 'mutable'],
    ['# classwise: ignore-file[a, |]', ''],
    ['# classwise: ignore[a] rea|son', undefined],
    ['"# classwise: ignore[|"', undefined],
  ] as const) {
    it(`in ${marked}`, async () => {
      const { module } = await check(marked.replace('|', ''));
      const span = ruleNameAt(module, marked.indexOf('|'));
      assert.equal(span && module.text.slice(span.start, span.end), expected);
    });
  }
});
