import fc from 'fast-check';

/** A simple statement, or a header with its body. */
type Code = string | [header: string, ...body: Code[]];

const parent = (...body: Code[]): Code => ['class ParentN:', ...body];
const PARENT_WITH_STATE = parent(['def __init__(self, a):', 'self.a = a']);
const PARENT_WITH_METHOD = parent(['def size(self):', 'return 1']);
const child = (...body: Code[]): Code => ['class ChildN(ParentN):', ...body];
const alone = (...body: Code[]): Code => ['class ThingN:', ...body];
const ADD: Code = ['def add(self):', 'self.items.append(1)'];
const SHARES_NOTHING = ['ThingN().add()', 'assert not ThingN().items'];

/** Each has a mistake with a preferred fix, and ends in lines that run only once it is fixed. `§` may break the line. */
const MISTAKES: Code[][] = [
  [alone('items = [§]', ADD), ...SHARES_NOTHING],
  [
    alone('"Doc."', 'limit = 1', 'items = []', ['def __init__(self):', '"Doc."', 'self.n = 0'], ADD),
    ...SHARES_NOTHING,
  ],
  [
    PARENT_WITH_STATE,
    child('items = []', ADD),
    'ChildN(1).add()',
    'assert not ChildN(1).items and ChildN(1).a',
  ],
  [
    parent('items = []', ADD),
    child(['def __init__(self):', 'self.n = 0']),
    'ChildN().add()',
    'assert not ChildN().items',
  ],
  ['from dataclasses import (§dataclass§)', '@dataclass', alone('items: list = [§1]'), 'ThingN()'],
  [alone('n = 0', ['def __init__(self):', 'self.n += 1']), 'ThingN()', 'assert ThingN.n == 1'],
  [PARENT_WITH_STATE, child(['def __init__(§self, §a):', 'self.b = 1', 'self.c = 2']), 'ChildN(1).a'],
  [PARENT_WITH_STATE, child(['def __init__(self, a):', '"Doc."', 'pass']), 'ChildN(1).a'],
  [PARENT_WITH_STATE, child(['def __init__(self):', 'super(ParentN, self).__init__(§1)']), 'ChildN().a'],
  [PARENT_WITH_STATE, child(['def __init__(self):', 'super.__init__(§1)']), 'ChildN().a'],
  [PARENT_WITH_STATE, child(['def __init__(self):', 'super().__init__(§self, §1§)']), 'ChildN().a'],
  [PARENT_WITH_STATE, child(['def __init__(self):', 'ParentN.__init__(§a=1)']), 'ChildN().a'],
  [PARENT_WITH_STATE, child(['def __init__(self):', 'ParentN(§1)']), 'ChildN().a'],
  [
    PARENT_WITH_STATE,
    child(['def __init__(self):', 'self.a = (§2)', 'super().__init__(1)']),
    'assert ChildN().a == 2',
  ],
  [PARENT_WITH_METHOD, child(['def size(self):', 'return self.size(§) + 1']), 'ChildN().size()'],
  [
    PARENT_WITH_METHOD,
    child(['def more(self):', 'return sum(super().size() §for _ in "a")']),
    'ChildN().more()',
  ],
  [PARENT_WITH_METHOD, child(['def more(self):', 'return size(§)']), 'ChildN().more()'],
  [PARENT_WITH_METHOD, child('pass'), ['class BothN(§ParentN, §ChildN):', 'pass']],
  [alone(['def __init__(self):', 'self.n = 0', 'return (§self)']), 'ThingN()'],
  [alone(['def __init__(self, a):', ['if a:', 'return len(§a)'], 'self.n = 0']), 'ThingN("a")'],
  [
    alone(['def add(self, §to=[]§):', 'to.append(1)', 'return len(to)']),
    'assert ThingN().add() == ThingN().add()',
  ],
  [alone('__slots__ = (§"a", §)', ['def __init__(self):', 'self.b = 1']), 'ThingN()'],
  [alone(['def __new__(cls):', 'made = super().__new__(§cls)', 'made.n = 0']), 'ThingN().n'],
  [alone(['def ring(§):', 'return 1']), 'ThingN().ring()'],
  [alone(['def _init_(self, §a):', 'self.a = a']), 'ThingN(1)'],
  [['def ThingN():', ['def __init__(self):', 'self.n = 0']], 'ThingN().n'],
  [
    alone('pass'),
    ['def helloN(self):', 'return 1'],
    'itN = ThingN()',
    'itN.hello = (§helloN)',
    'itN.hello()',
  ],
];

const layouts = fc.record({
  indent: fc.constantFrom('    ', '  ', '\t'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  opening: fc.constantFrom(
    '',
    '#!/usr/bin/env python3\n',
    '"""Doc."""\n',
    'from __future__ import annotations\n',
  ),
  hasLastLineEnd: fc.boolean(),
  /** Decides, place by place, on comments, blank lines, semicolons and one-line bodies. Zero is the plain form. */
  dice: fc.array(fc.nat(7), { minLength: 23, maxLength: 23 }),
});

type Layout = typeof layouts extends fc.Arbitrary<infer Value> ? Value : never;

function render(program: Code[], { indent, lineEnd, opening, hasLastLineEnd, dice }: Layout) {
  let rolls = 0;
  let notes = 0;
  const roll = () => dice[rolls++ % dice.length];
  const note = () => `# note ${notes++}é`;
  const ending = () => (roll() > 5 ? `  ${note()}\n` : '\n');
  const broken = (text: string, margin: string) =>
    text.replaceAll(
      '§',
      () => ({ 6: `\n${margin}${indent}`, 7: ` ${note()}\n${margin}${indent}` })[roll()] ?? '',
    );
  const isSimple = (code: Code | undefined) => typeof code === 'string' && !code.startsWith('@');

  function block(codes: Code[], margin: string): string {
    let text = '';
    let sharesLine = false;
    codes.forEach((code, index) => {
      if (!sharesLine)
        text += ({ 4: '\n', 5: '\f\n', 6: `${margin}${note()}\n`, 7: `${note()}\n` }[roll()] ?? '') + margin;
      sharesLine = isSimple(code) && isSimple(codes[index + 1]) && roll() > 5;
      if (typeof code === 'string')
        return void (text += broken(code, margin) + (sharesLine ? '; ' : ending()));
      const [header, ...body] = code;
      text += broken(header, margin);
      if (body.every(isSimple) && roll() > 5) text += ` ${broken(body.join('; '), margin)}${ending()}`;
      else text += ending() + block(body, margin + indent);
    });
    return text;
  }

  const text = opening + block(program, '');
  return (hasLastLineEnd ? text : text.slice(0, -1)).replaceAll('\n', lineEnd);
}

function numbered(code: Code, number: number): Code {
  return typeof code === 'string'
    ? code.replace(/(?<=[a-z])N\b/g, String(number))
    : (code.map((part) => numbered(part, number)) as Code);
}

/** One to three mistakes in one layout. */
export const programsWithMistakes = fc
  .tuple(fc.array(fc.constantFrom(...MISTAKES), { minLength: 1, maxLength: 3 }), layouts)
  .map(([mistakes, layout]) => {
    const program = mistakes.flatMap((codes, number) => codes.map((code) => numbered(code, number)));
    return { text: render(program, layout), indent: layout.indent, lineEnd: layout.lineEnd };
  });

/** The same mistakes in the plainest layout. */
export const plainPrograms = MISTAKES.map((codes) =>
  render(codes, { indent: '    ', lineEnd: '\n', opening: '', hasLastLineEnd: true, dice: [0] }),
);
