import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MemoryProject } from '../support/memory';
import { forAll } from '../support/seeded';

const MISTAKE = 'class Basket:\n    items = []\n    def add(self, item):\n        self.items.append(item)\n';
const FOUND = '2 warning mutable-class-attribute';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const inMethod = (expression: string) => `class Deep:\n    def run(self, x):\n        return ${expression}\n`;

describe('nesting past the limit gets a message, and the rest of the file is checked', () => {
  for (const [what, text] of Object.entries({
    brackets: inMethod(`${'(['.repeat(5000)}${'])'.repeat(5000)}`),
    blocks: `${lines(300, (depth) => `${' '.repeat(depth)}if x:`)}${' '.repeat(300)}pass\n`,
    'a chain of calls': inMethod(`x${'.f()'.repeat(10000)}`),
    lambdas: inMethod(`${'lambda: '.repeat(5000)}x`),
  })) {
    it(what, () => {
      const project = new MemoryProject(MISTAKE + text);
      assert.deepEqual(project.labels(), [FOUND]);
      assert.match(project.module().limitExceeded ?? '', /deep|nest/);
    });
  }
});

describe('the stack holds and the check ends on', () => {
  for (const [what, text] of Object.entries({
    'a long sum': inMethod(Array(20000).fill('x').join(' + ')),
    'a long conditional': inMethod(`${'x if x else '.repeat(5000)}x`),
    'many signs': inMethod(`${'-'.repeat(10000)}x`),
    'many elif arms': `if x: pass\n${lines(3000, () => 'elif x: pass')}`,
    'a chain of 5,000 aliases': `A0 = Basket\n${lines(5000, (n) => `A${n + 1} = A${n}`)}class Last(A5000): pass\n`,
    'a chain of 2,000 helpers': `class Chain:\n    def __init__(self): self.m0()\n${lines(2000, (n) => `    def m${n}(self): self.m${n + 1}()`)}    def m2000(self): pass\n`,
    'helpers that each call the next twice': `class Fan:\n    def __init__(self): self.m0()\n${lines(50, (n) => `    def m${n}(self): self.m${n + 1}(); self.m${n + 1}()`)}    def m50(self): pass\n`,
    'circular bases': 'class A(B): pass\nclass B(A): pass\nclass C(C): pass\nclass D(D.Inner): pass\nA().x\n',
    'circular aliases': 'def f():\n    class C(a): pass\na = b\nb = a\n',
  })) {
    it(what, () => assert.deepEqual(new MemoryProject(MISTAKE + text).labels(), [FOUND]));
  }

  it('an inheritance chain of 1,000 classes, and finds the mistake at its end', () => {
    const link = (n: number) =>
      `class C${n + 1}(C${n}):\n    def __init__(self): super().__init__(); self.a${n} = 1`;
    const text = `class C0:\n    items = []\n${lines(1000, link)}C1000().items.append(1)\n`;
    assert.match(new MemoryProject(text).labels().join(), /^2 (?:warning|info) mutable-class-attribute$/);
  });

  it('forty stacked diamonds whose tops each run twice', () => {
    const side = (name: string, n: number) =>
      `class ${name}${n}(D${n}):\n    def __init__(self): D${n}.__init__(self)\n`;
    const diamond = (n: number) =>
      `${side('L', n)}${side('R', n)}class D${n + 1}(L${n}, R${n}):\n    def __init__(self): L${n}.__init__(self); R${n}.__init__(self)`;
    const text = `class D0:\n    def __init__(self): self.log = []\n${lines(40, diamond)}`;
    assert.equal(new MemoryProject(text).labels()[0], '7 warning repeated-initializer');
  });

  it('classes that inherit from each other across files', () => {
    const half = (own: string, other: string) =>
      `from ${other} import ${other.toUpperCase()}\nclass ${own}(${other.toUpperCase()}): pass\n${own}().x\n`;
    assert.deepEqual(
      new MemoryProject({ 'a.py': half('A', 'b'), 'b.py': half('B', 'a') }).labels('a.py'),
      [],
    );
  });

  it('binary garbage', () =>
    forAll(40, fc.uint8Array({ minLength: 200, maxLength: 4000, size: 'max' }), (bytes) => {
      const project = new MemoryProject(`${MISTAKE}pass\n${Buffer.from(bytes).toString('latin1')}`);
      assert.deepEqual(project.labels(), [FOUND]);
    }));

  it("a soup of Python's own words", () => {
    const words =
      `class def self super __init__ A B x . . , : : = ( ) ( ) [ ] @ * ** return lambda if else for in
      try except property "s" 1`.split(/\s+/);
    const soups = fc.array(fc.constantFrom(...words, '\n', '\n    ', '\n        '), {
      maxLength: 60,
      size: 'max',
    });
    return forAll(300, soups, (soup) => {
      assert.equal(new MemoryProject(`${MISTAKE}pass\npass\n${soup.join(' ')}`).labels()[0], FOUND);
    });
  });
});
