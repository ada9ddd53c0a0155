import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { constructionOf } from '../../server/src/model/construction/trace';
import { conditionsAt, isBehindTest } from '../../server/src/model/names/conditions';
import {
  alwaysReaches,
  canFallThrough,
  canRun,
  isConditional,
  surelyPrecedes,
} from '../../server/src/model/names/flow';
import { bindingsOf } from '../../server/src/model/names/resolution';
import type { Call, Name, Node } from '../../server/src/syntax/ast';
import { numberValue } from '../../server/src/syntax/expressions';
import { descendants, lastName, statementOf } from '../../server/src/syntax/walk';
import { runPython } from '../support/cpython';
import { MemoryProject } from '../support/memory';
import { samples } from '../support/seeded';

const indented = (text: string) => text.replace(/^/gm, '    ');

/** Each `#` becomes a number of its own. */
const tests = fc.constantFrom(
  'test(#)',
  'test(#)',
  'not test(#)',
  'test(#) and test(#)',
  'test(#) or not test(#)',
  'not (test(#) and (test(#) or test(#)))',
);

function blocks(depth: number, isInLoop: boolean): fc.Arbitrary<string> {
  const simple = fc.constantFrom('use(#, x)', 'use(#, x)', 'x = #', 'x = #', 'self.a = 1', 'self.b = 1',
    'test(#) and use(#, x)', 'use(#, x) if test(#) else (x := #)', 'assert test(#)'); // prettier-ignore
  const jump = fc.constantFrom('return True', 'raise KeyError', ...(isInLoop ? ['break', 'continue'] : []));
  const statement = fc.oneof(
    { arbitrary: simple, weight: 5 },
    { arbitrary: jump, weight: 1 },
    ...(depth > 0 ? [{ arbitrary: compounds(depth - 1, isInLoop), weight: 5 }] : []),
  );
  return fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => indented(lines.join('\n')));
}

function compounds(depth: number, isInLoop: boolean) {
  const [block, body] = [blocks(depth, isInLoop), blocks(depth, true)];
  const form = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(''));
  const maybe = (header: string) => fc.oneof(fc.constant(''), form(`\n${header}:\n`, block));
  return fc.oneof(
    form('if ', tests, ':\n', block, maybe('elif test(#)'), maybe('else')),
    form('if ', tests, ':\n', block),
    form('while test(#):\n', body, maybe('else')),
    form('while True:\n    if not test(#): break\n', body),
    form('for x in items(#):\n', body, maybe('else')),
    form('try:\n    risk(#)\n', block, '\nexcept Exception:\n', block, maybe('else'), maybe('finally')),
    form('try:\n    risk(#)\n', block, '\nfinally:\n', block),
    form('with suppress(Exception):\n    risk(#)\n', block),
    form('match test(#):\n', form('case True if test(#):\n', block, maybe('case _')).map(indented)),
  );
}

const programs = blocks(2, false).map((body) => {
  let count = 0;
  return `class Made:\n${indented(`def __init__(self):\n    x = #\n${body}\n    use(#, x)`)}\n`.replace(
    /#/g,
    () => `${++count}`,
  );
});

interface Path {
  uses: { key: number; value: number; outcomes: Record<number, boolean> }[];
  end: 'end' | 'return' | 'raise';
  attributes: string[];
}

const keyOf = (call: Node) => numberValue((call as Call).args[0]);
const isCallOf = (name: string) => (node: Node) => node.kind === 'Call' && lastName(node) === name;
const sorted = (items: Iterable<unknown>) => [...new Set(items)].sort();

function read(text: string, paths: Path[]) {
  const [cls] = new MemoryProject(text).classes();
  const { body } = cls.find('__init__')!.fn!.node;
  const uses = descendants(body, 'Call')
    .filter(isCallOf('use'))
    .map((call) => ({
      call,
      seen: paths.flatMap((path) => path.uses.filter(({ key }) => key === keyOf(call))),
    }));
  // The graph lets any statement in a `try` raise, where these programs raise in a few.
  return { text, paths, cls, body, uses, isExact: !text.includes('risk') };
}

describe('the flow graph of seeded methods, which CPython runs on all their paths,', () => {
  let methods: ReturnType<typeof read>[];

  before(async () => {
    const texts = samples(600, programs).sort((a, b) => a.length - b.length);
    const script = readFileSync(join(__dirname, 'flow-paths.py'), 'utf8');
    const { answer, error } = await runPython<(Path[] | null)[]>(
      `programs = ${JSON.stringify(texts)}\n${script}`,
    );
    assert.equal(error, undefined);
    methods = texts.flatMap((text, index) => (answer[index] ? [read(text, answer[index])] : []));
    assert.ok(methods.length > texts.length / 2);
    assert.ok(methods.filter(({ isExact }) => isExact).length > texts.length / 5);
  });

  it('tells which code can run, and whether the end is reached', () => {
    for (const { text, paths, body, uses } of methods) {
      for (const { call, seen } of uses)
        assert.equal(canRun(call), seen.length > 0, `${keyOf(call)} in\n${text}`);
      assert.equal(
        canFallThrough(body),
        paths.some(({ end }) => end === 'end'),
        text,
      );
    }
  });

  it('gives the bindings that reach a read', () => {
    for (const { text, uses, isExact } of methods) {
      for (const { call, seen } of uses.filter((use) => use.seen.length > 0)) {
        const told = bindingsOf(call.args[1] as Name).map(
          ({ node, value }) => numberValue(value) ?? keyOf(descendants(statementOf(node), 'Call')[0]),
        );
        const values = seen.map(({ value }) => value);
        assert.deepEqual(
          sorted(told),
          sorted(isExact ? values : [...values, ...told]),
          `${keyOf(call)} in\n${text}`,
        );
      }
    }
  });

  it('gives the tests that lead to a node', () => {
    let count = 0;
    for (const { text, uses } of methods) {
      for (const { call, seen } of uses) {
        for (const { test, holds } of conditionsAt(call).filter((one) => isCallOf('test')(one.test))) {
          count += Number(seen.length > 0);
          assert.ok(
            seen.every(({ outcomes }) => outcomes[keyOf(test)!] === holds),
            `${keyOf(test)} at ${keyOf(call)} in\n${text}`,
          );
        }
      }
    }
    assert.ok(count > methods.length / 2);
  });

  it('tells what runs on every path, and before what', () => {
    for (const { text, paths, body, uses, isExact } of methods) {
      const orders = paths.map((path) => path.uses.map(({ key }) => key));
      const live = uses.filter(({ seen }) => seen.length > 0).map(({ call }) => call);
      for (const call of live) {
        const key = keyOf(call)!;
        const isAlways = paths.every(({ end }, index) => end === 'raise' || orders[index].includes(key));
        const told = alwaysReaches(body, [call], true);
        if (told || (isExact && !text.includes('while True')))
          assert.equal(told, isAlways, `${key} in\n${text}`);
        for (const later of live.filter(({ start }) => start > call.start)) {
          const isBefore = orders.every((order) => {
            const at = order.indexOf(keyOf(later)!);
            return at < 0 || order.slice(0, at).includes(key);
          });
          const precedes = surelyPrecedes(call, later);
          if (precedes || isExact)
            assert.equal(precedes, isBefore, `${key} before ${keyOf(later)} in\n${text}`);
        }
      }
    }
  });

  it('tells which attributes are set on all paths', () => {
    for (const { text, paths, cls, isExact } of methods) {
      const made = paths.filter(({ end }) => end !== 'raise');
      for (const name of made.length > 0 ? ['a', 'b'] : []) {
        const told = constructionOf(cls).surelySet.has(name);
        const isSet = made.every(({ attributes }) => attributes.includes(name));
        if (told || isExact) assert.equal(told, isSet, `${name} in\n${text}`);
      }
    }
  });
});

describe('the flow graph', () => {
  /** The answer for each `here()`. */
  const ask = <Answer>(question: (node: Call) => Answer, text: string) =>
    descendants(new MemoryProject(text).module().tree, 'Call')
      .filter(isCallOf('here'))
      .map((call) => question(call));

  it('knows the tests and the calls whose outcome is fixed', () => {
    for (const test of [
      'False',
      '0',
      'typing.TYPE_CHECKING',
      'a and TYPE_CHECKING',
      'not True',
      'sys.version_info < (3,)',
    ]) {
      assert.deepEqual(
        ask(canRun, `if ${test}:\n    def f(): here()\nelse: here()\nhere()`),
        [false, true, true],
        test,
      );
    }
    assert.deepEqual(ask(canRun, 'if sys.version_info < (3, 12): here()\nsys.exit(here())\nhere()'), [
      true,
      true,
      false,
    ]);
    assert.deepEqual(ask(canRun, 'while 1: here()\nhere()'), [true, false]);
  });

  it('lets no call end a path for sure by its name alone, and no broken statement', () => {
    assert.deepEqual(ask(canRun, 'pygame.quit()\nhere()\nx = = 1\nhere()'), [true, true]);
    const text = 'def f():\n    x = 1\n    if a:\n        x = 2\n        window.quit()\n    here(x)';
    assert.deepEqual(
      ask(({ args }) => bindingsOf(args[0] as Name).length, text),
      [2],
    );
  });

  it('resolves names in code that cannot run', () => {
    const text = 'def f():\n    x = 1\n    x = 2\n    return\n    here(x)\n    x = 3';
    assert.deepEqual(
      ask(({ args }) => bindingsOf(args[0] as Name).map(({ value }) => numberValue(value)), text),
      [[2]],
    );
  });

  it('takes an early exit for a test but not for a branch, and a finished loop for neither', () => {
    const both = (node: Call) => [isBehindTest(node), isConditional(node)];
    assert.deepEqual(ask(both, 'def f():\n    if a: return\n    here()'), [[true, false]]);
    assert.deepEqual(ask(both, 'def f():\n    while a: here()\n    here()'), [
      [true, true],
      [false, false],
    ]);
    assert.deepEqual(ask(both, 'def f():\n    try: here()\n    except E: here()\n    finally: here()'), [
      [false, false],
      [true, true],
      [false, false],
    ]);
  });

  it('stays small where each `finally` holds another', () => {
    let text = 'here()';
    for (let depth = 0; depth < 40; depth++) text = `try:\n    if a: return\nfinally:\n${indented(text)}`;
    assert.deepEqual(ask(canRun, `def f():\n${indented(text)}`), [true]);
  });
});
