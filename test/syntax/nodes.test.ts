import assert from 'node:assert/strict';
import type { Expression, Match, Node, StringLiteral, Try } from '../../server/src/syntax/ast';
import { isIrrefutable, isSameCode, numberValue } from '../../server/src/syntax/expressions';
import { lower } from '../../server/src/syntax/lower';
import { parseQuoted } from '../../server/src/syntax/quoted-annotations';
import { descendants } from '../../server/src/syntax/walk';
import { parser } from '../support/memory';

const statement = (text: string) => lower(text, parser.parse(text)).tree.body.statements[0];
const expression = (text: string) => (statement(text) as { value: Expression }).value;
const first = <Kind extends Node['kind']>(kind: Kind, text: string) => descendants(statement(text), kind)[0];

describe('the tree', () => {
  const caseOf = (header: string) => (statement(`match a:\n    case ${header}: pass\n`) as Match).branches[0];

  it('keeps the parts of a pattern', () => {
    const shown = (node: Node): string => {
      if (node.kind === 'Keyword') return `${node.name}=${shown(node.value)}`;
      if (node.kind !== 'Pattern') return `${numberValue(node) ?? node.kind}`;
      const parts = [node.value ?? [], node.parts].flat().map(shown);
      return `${node.type}(${[...parts, ...(node.target ? [node.target.id] : [])].join(' ')})`;
    };
    for (const [pattern, expected] of Object.entries({
      'Color.RED | -1 | _': 'or(value(Attribute) value(-1) capture())',
      'a.Box(x, y=_, z=Box() as z)': 'class(Attribute capture(x) y=capture() z=capture(class(Name) z))',
      '(x)': 'capture(x)',
      'x, if x': 'sequence(capture(x))',
      '[x, *_]': 'sequence(capture(x) rest())',
      '{"k": v, **others}': 'mapping(value(String) capture(v) rest(others))',
    })) {
      assert.equal(shown(caseOf(pattern).test!), expected);
    }
  });

  it('knows the patterns that match everything', () => {
    const patterns = ['_', '(x)', '1 | _', '_ as x', 'x,', '(x,)', 'a.b', 'A() as x'];
    assert.deepEqual(
      patterns.filter((pattern) => isIrrefutable(caseOf(pattern).test)),
      patterns.slice(0, 4),
    );
    assert.equal(caseOf('x if x').guard?.kind, 'Name');
  });

  it('keeps each operator of a chain', () => {
    assert.deepEqual(first('Operation', 'a * -b + (c)').operators, ['*', '+']);
    assert.deepEqual(first('Operation', '(a <  # note\n b not  in c)').operators, ['<', 'not in']);
  });

  it('tells `yield from` and `except*` from their plain forms', () => {
    const delegates = (code: string) => first('Yield', `def f(): ${code}`).isDelegating;
    assert.deepEqual(['yield from a', '(yield  # note\n from a)', 'yield from_a', 'yield'].map(delegates), [
      true,
      true,
      false,
      false,
    ]);
    const catchesGroups = (clause: string) => (statement(`try: a\n${clause}: b`) as Try).catchesGroups;
    assert.deepEqual(['except* E', 'except *(E, F)', 'except (*all,)', 'except'].map(catchesGroups), [
      true,
      true,
      false,
      false,
    ]);
  });

  it('reads numbers, and the text between the fields of an f-string', () => {
    assert.deepEqual(
      ['1_000', '0xff', '-.5', '2j', 'a'].map((text) => numberValue(expression(text))),
      [1000, 255, -0.5, undefined, undefined],
    );
    assert.deepEqual(first('String', 'f"on_{a}" "_" f"{b:{c}}!"').pieces, ['on_', '_', '!']);
  });

  it('reads an annotation in quotes, with the places of its names', () => {
    const text = '"""list[\n    a.Node] | None"""';
    const type = parseQuoted(parser, expression(text) as StringLiteral, text)!;
    assert.ok(isSameCode(type, expression('list[a.Node] | None')));
    assert.deepEqual(
      descendants(type, 'Name').map(({ start, end }) => text.slice(start, end)),
      ['list', 'a'],
    );
    for (const other of ['""', '"a size"', '"a); (b"', 'f"{a}"']) {
      assert.equal(parseQuoted(parser, expression(other) as StringLiteral, other), undefined, other);
    }
  });

  it('compares code without its layout', () => {
    const isSame = ([a, b]: string[]) => isSameCode(expression(a), expression(b));
    assert.ok(isSame(['a.b["k"]( 1 )', "(a).b['k'](1)"]));
    assert.deepEqual(
      [
        ['a.b', 'a.c'],
        ['1', '1.0'],
        ['a + b - c', 'a - b - c'],
        ['f(a)', 'f(a, a)'],
        ['"a"', 'b"a"'],
      ].filter(isSame),
      [],
    );
  });
});
