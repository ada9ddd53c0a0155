import assert from 'node:assert/strict';
import { MemoryProject } from '../support/memory';

const MISTAKE = 'class Basket:\n    items = []\n    def add(self, item):\n        self.items.append(item)\n';

/** The text has no broken statement, and the mistake in it is found at the right place. */
function assertAnalysed(text: string) {
  const project = new MemoryProject(text);
  const module = project.module();
  assert.deepEqual(
    module.broken.map((statement) => module.source(statement)),
    [],
  );
  const start = text.indexOf('items');
  assert.deepEqual(
    project.findings().map(({ rule, level, span }) => ({ rule, level, span })),
    [{ rule: 'mutable-class-attribute', level: 'warning', span: { start, end: start + 'items'.length } }],
  );
}

const SNIPPETS = {
  "the grammar's traps": [
    'class Box[T = int]: pass',
    'def first[T: (int, str) = int, *Ts = *tuple[int], **P = [int]](x: T): pass',
    'type Pair[T = int] = tuple[T, T]',
    'def f():\n    if x:\n        y = (a.\n    b)\n        return (1 +\n2)',
    'print(f"{title:=^40} {a.b:=+10.2f} {n:=} {(m := 1):={w}}")',
    'lazy import json\nlazy from os import path',
    'x: list[int] or None = None\ndata: float64[:]\ny: a[b](c)',
    'def f(x: a[1:2], *y: *a[b](c)) -> a[b] or c: x[0] = 1',
    'for *[a, b], c in rows: pass',
    'self.a,\nself.b = 1',
    'if x: pass\n[a, b] = c',
    'match x:\n    case _.a, *rest if rest: pass',
    'match *"ab", last:\n    case _.x | A(_=1): pass',
    'if x:\n    pass\nelse:\n\\\n    pass',
    'x = (\n    passé,\n)\nelseñ = 1',
    'x = [\n    1,\n# at the margin\n    2]',
    'def f():\n    x = 1\n# at the margin\n    return x',
  ],
  'notebook lines': [
    '%matplotlib inline',
    '!pip install numpy',
    'files = !ls -l',
    'len?',
    'rows[0]??\nnp.*load*?',
    'page["text"] = !cat it\'s (1).txt',
    '%time\n%timeit?\n%debug -b a.py:3',
    'for i in x:\n    %time f(i)',
  ],
  'Python 2': [
    'print "a", 1,\nprint >>sys.stderr, "b"\nprint',
    'exec "x = 1" in scope',
    'exec "import " + name',
    'if a: exec compile(text, "f", "exec") in outer.names, {}; b = 1',
    'exec "%s = 1" % name in globals()\nexec self.code\nexec"a"+b',
    'try:\n    pass\nexcept ValueError, error:\n    raise TypeError, "no"',
    'x = 0777 + 10L + 0xFFL\ny = ur"a"',
    'if a <> b: y = `a`',
    'def f(a, (b, c)): return lambda (x, y): x',
    'if x:\n        y = 1\n\tz = 2',
  ],
  'Python 3.8 to 3.15': [
    'def f(a, /, b, *, c):\n    if (n := a): return f"{n=!r:>{b}}"',
    '@buttons[0].clicked.connect\ndef f(): pass',
    'with (open(a) as b, open(c) as d,): pass',
    'match p:\n    case [1, *rest] | {"k": rest} if rest: pass\n    case P(x=0) as q: pass\n    case _: pass',
    'match = type = case = print = exec = 1\nmatch(x)\ntype(x).y = 2\nprint(*a, sep="")',
    'try: pass\nexcept* (A, B) as group: pass',
    'def f(*args: *Ts): return x[*args], *args',
    'for x in *a, *b: pass',
    'x = f"{d["k"]} {f"{1}"} {\n    y  # note\n}"',
    'x = f"{{ {a!s} }} # {\'#\'}" rf"\\{b}" "\\N{DASH}"',
    'x = t"hello {name}"',
    'try: pass\nexcept A, B: pass',
    'try: pass\nexcept A, B,: pass',
    'try: pass\nexcept* A, B,: pass',
    'x = {**d for d in ds}, [*(a, b) for a in c], {*a for a in b}, f(*[a] for a in b)',
    'lazy from . import a; lazy import b',
    'async def f():\n    async with a as b, c:\n        return [await x async for x in b]',
  ],
  'text that moves positions': [
    'größe = "😀😀"  # 名前',
    'x = 1 + \\\n    2',
    'x = """\nclass A:\n  (\n"""',
    '\f\nx = 1;',
  ],
};

for (const [kind, snippets] of Object.entries(SNIPPETS)) {
  describe(`code is analysed around ${kind}`, () => {
    for (const snippet of snippets) {
      it(JSON.stringify(snippet), () => {
        assertAnalysed(`${snippet}\n${MISTAKE}`);
        assertAnalysed(`${MISTAKE}${snippet}`);
      });
    }
  });
}

describe('closing the gaps of the grammar leaves broken', () => {
  for (const line of [
    'x: a[b] or',
    'x: a[b',
    'x = *',
    '*, a = b',
    '{** for d in ds}',
    'x = f"{}"',
    'print x y',
    'type X =',
    '%time x =',
    '%time f(',
  ]) {
    it(line, () => {
      const module = new MemoryProject(`${line}\n${MISTAKE}`).module();
      assert.deepEqual(
        module.broken.map((statement) => module.source(statement)),
        [line],
      );
    });
  }
});

describe('a class is analysed', () => {
  for (const [form, text] of Object.entries({
    'with CRLF': MISTAKE.replaceAll('\n', '\r\n'),
    'with CR': `# note\r${MISTAKE.replaceAll('\n', '\r')}`,
    'with mixed line ends': MISTAKE.replace('\n', '\r').replace('\n', '\r\n'),
    'with tabs': MISTAKE.replaceAll('    ', '\t'),
    'with one space': MISTAKE.replaceAll('    ', ' '),
    'with a form feed before a method': MISTAKE.replace('    def', '\f    def'),
    'with no last newline': MISTAKE.trimEnd(),
    'with backslashes': MISTAKE.replace('= []', '= \\\n[]').replace('self.', 'self \\\n  .'),
    'with an emoji on the line': MISTAKE.replace('items', 'icon = "🧺"; items'),
    'with a type parameter default': MISTAKE.replace('Basket', 'Basket[T = int]'),
    'with a trailing dot in brackets': MISTAKE.replace(
      'self.items.append(item)',
      '(self.\n  items.\nappend(item))',
    ),
    'with the change in a print statement': MISTAKE.replace(
      'self.items.append(item)',
      'print self.items.pop()',
    ),
    'with the change in an f-string': MISTAKE.replace(
      'self.items.append(item)',
      'return f"{self.items.pop()}"',
    ),
  })) {
    it(form, () => assertAnalysed(text));
  }

  it('with the same line numbers whatever ends its lines', () => {
    for (const lineEnd of ['\n', '\r\n', '\r'])
      assert.deepEqual(new MemoryProject(`#\n\n${MISTAKE}`.replaceAll('\n', lineEnd)).labels(), [
        '4 warning mutable-class-attribute',
      ]);
  });
});
