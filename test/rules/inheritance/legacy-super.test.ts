import { testsOf } from '../../support/rule-tests';

const { accepts, fixes } = testsOf('legacy-super');

describe('legacy-super', () => {
  it('drops the arguments, safely', () =>
    fixes(
      `
      class A:
          def __init__(self): self.a = 1
          @classmethod
          def make(cls): return cls()
      class B(A):
          def __init__(this):
    -         «super(B, this)».__init__()  # hint
    +         super().__init__()
          @classmethod
          def make(cls):
    -         return «super(B, cls)».make()  # hint
    +         return super().make()
      B.make().a
    `,
      { safety: 'safe' },
    ));

  it('accepts places where the bare form fails', () =>
    accepts(`
      class A:
          def f(self): ...
      class B(A):
          def f(self):
              def inner():
                  return super(B, self).f()
              return inner(), [super(B, self).f() for _ in [1]]
      B().f()
    `));

  it('accepts a dataclass with slots', () =>
    accepts(
      `
      from dataclasses import dataclass
      @dataclass(slots=True)
      class B:
          def show(self):
              return super(B, self).__repr__()
      B().show()
    `,
      { python: 11 },
    ));

  it('accepts another object', () =>
    accepts(`
      class B:
          def same(self, other):
              return super(B, other).__hash__()
      B().same(B())
    `));

  it('accepts a class that a decorator may replace', () =>
    accepts(`
      def rebuild(cls):
          return type(cls.__name__, (), dict(vars(cls)))
      @rebuild
      class B:
          def show(self):
              return super(B, self).__repr__()
      B().show()
    `));

  it('accepts Python 2 code', () =>
    accepts(
      `
      class B(object):
          def __init__(self):
              super(B, self).__init__()
              print "made"
    `,
      { run: false },
    ));
});
