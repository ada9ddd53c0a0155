import assert from 'node:assert/strict';
import { runPython } from '../support/cpython';
import { python } from '../support/fixture';
import { MAIN, MemoryProject } from '../support/memory';

const CLASSES = python(`
  import abc, contextlib, unittest, pytest
  class Job(abc.ABC):
      @abc.abstractmethod
      def run(self): ...
  class Point:
      __slots__ = ("x",)
      def move(self, by): ...
  class User:
      def __init__(self): self.email = ""
  point, case = Point(), unittest.TestCase()
`);

const MISTAKES = [
  ['undefined-attribute', 'AttributeError', 'point.colour'],
  ['instance-attribute-on-class', 'AttributeError', 'User.email'],
  ['unassignable-attribute', 'AttributeError', 'point.y = 1'],
  ['abstract-instantiation', 'TypeError', 'Job()'],
  ['argument-mismatch', 'TypeError', 'point.move()'],
  ['unbound-method-call', 'TypeError', 'Point.move()'],
  ['inconsistent-mro', 'TypeError', 'class Twice(Point, Point): pass'],
];

const EXPECTING = [
  'try:\n    CODE\nexcept ERROR:\n    pass',
  'try:\n    if point:\n        CODE\nexcept (KeyError, ERROR) as error:\n    pass',
  'try:\n    CODE\nexcept Exception:\n    pass',
  'with contextlib.suppress(ERROR):\n    CODE',
  'with case.assertRaises(ERROR):\n    CODE',
  'with case.assertRaisesRegex(ERROR, "."):\n    CODE',
  'with pytest.raises(ERROR) as caught:\n    CODE',
];

const NOT_EXPECTING = [
  'CODE',
  'try:\n    CODE\nexcept KeyError:\n    pass',
  'try:\n    pass\nexcept ERROR:\n    pass\nelse:\n    CODE',
  'try:\n    int("")\nexcept (ValueError, ERROR):\n    CODE',
  'try:\n    CODE\nfinally:\n    pass',
  'with pytest.raises(KeyError):\n    CODE',
];

/** The rules that speak, and the exception that gets out. */
async function outcomeOf(code: string) {
  const files = {
    [MAIN]: `${CLASSES}${code}\n`,
    'site-packages/pytest.py': 'import unittest\nraises = unittest.TestCase().assertRaises\n',
  };
  const rules = new MemoryProject(files).findings().map(({ rule }) => rule);
  return { code, rules, error: (await runPython(files)).error?.split(':')[0] };
}

describe('code that expects the error', () => {
  for (const [rule, error, mistake] of MISTAKES) {
    const filled = (forms: string[]) =>
      forms.map((form) => form.replace('ERROR', error).replace('CODE', mistake));

    it(`gets no ${rule}`, async () => {
      for (const code of filled(EXPECTING))
        assert.deepEqual(await outcomeOf(code), { code, rules: [], error: undefined });
    });

    it(`is told from code that only looks so, which gets ${rule}`, async () => {
      for (const code of filled(NOT_EXPECTING))
        assert.deepEqual(await outcomeOf(code), { code, rules: [rule], error });
    });
  }

  for (const code of [
    'if hasattr(point, "colour"): point.colour',
    'hasattr(point, "colour") and point.colour',
    'not hasattr(point, "colour") or point.colour',
    'point.colour if hasattr(point, "colour") else None',
    'if not hasattr(point, "colour"): pass\nelse: point.colour',
    'if getattr(point, "colour", None): point.colour',
    'while hasattr(User, "email"): User.email',
    'case.assertRaises(AttributeError, lambda: point.colour)',
  ]) {
    it(`is left alone: ${code.replace('\n', ' / ')}`, async () =>
      assert.deepEqual(await outcomeOf(code), { code, rules: [], error: undefined }));
  }
});
