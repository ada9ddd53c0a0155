import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('super-outside-method');

describe('super-outside-method', () => {
  it('reports a class body', () =>
    reports(`
      class A:
          limit = 1
      class B(A):
          limit = «super()».limit + 1  # error
    `));

  it('gives a static method both arguments', () =>
    fixes(`
      class A:
          @staticmethod
          def make(): return 1
      class B(A):
          @staticmethod
          def make():
    -         return «super()».make()  # error
    +         return super(B, B).make()
      B.make()
    `));

  it('fixes a nested function, a lambda and a generator', () =>
    fixes(`
      class A:
          def cost(self): return 1
      class B(A):
          def total(this):
              def inner():
    -             return «super()».cost()  # error
    -         return inner() + (lambda: «super()».cost())()  # error
    +             return super(B, this).cost()
    +         return inner() + (lambda: super(B, this).cost())()
          @classmethod
          def costs(cls):
    -         return list(«super()».cost for _ in [1])  # error
    +         return list(super(B, cls).cost for _ in [1])
      B().total(), B.costs()
    `));

  it('fixes a comprehension before 3.12', () =>
    fixes(
      `
      class A:
          def cost(self, n): return n
      class B(A):
          def costs(self):
    -         return [«super()».cost(n) for n in [1]]  # error
    +         return [super(B, self).cost(n) for n in [1]]
      B().costs()
    `,
      { python: 11 },
    ));

  it('fixes a dataclass with slots before 3.14', () =>
    fixes(
      `
      from dataclasses import dataclass
      class A:
          def show(self): return 1
      @dataclass(slots=True)
      class B(A):
          def show(self):
    -         return «super()».show()  # error
    +         return super(B, self).show()
      B().show()
    `,
      { python: 11 },
    ));

  it('reports a plain function that is attached later', () =>
    reports(`
      class A:
          def show(self): ...
      class B(A): pass
      def show(self):
          return «super()».show()  # error
      B.show = show
      B().show()
    `));

  it('accepts a comprehension from 3.12', () =>
    accepts(
      `
      class A:
          def cost(self, n): return n
      class B(A):
          def costs(self):
              return [super().cost(n) for n in [1]]
      B().costs()
    `,
      { python: 12 },
    ));

  it('accepts a dataclass with slots from 3.14', () =>
    accepts(
      `
      from dataclasses import dataclass
      @dataclass(slots=True)
      class B:
          def __repr__(self):
              return super().__repr__()
      repr(B())
    `,
      { python: 14 },
    ));

  it('accepts the first iterable, and the default of a nested function', () =>
    accepts(`
      class A:
          def rows(self): return [1]
      class B(A):
          def rows(self):
              def inner(rows=super().rows()): ...
              return [r for r in super().rows()]
      B().rows()
    `));

  it('accepts a nested function or lambda that takes the receiver', () =>
    accepts(`
      class A:
          def cost(self): return 1
      class B(A):
          short = lambda self: super().cost()
          def total(self):
              def inner(self):
                  return super().cost()
              return inner(self)
      B().total(), B().short()
    `));

  it('accepts __new__, __init_subclass__, class methods and properties', () =>
    accepts(`
      class A:
          def __new__(cls): return super().__new__(cls)
          def __init_subclass__(cls): super().__init_subclass__()
          @classmethod
          def make(cls): return super().__new__(cls)
          @property
          def text(self): return super().__repr__()
      class B(A): pass
      B().text, B.make()
    `));

  it('accepts a static __new__', () =>
    accepts(`
      class A:
          @staticmethod
          def __new__(cls):
              return super().__new__(cls)
      A()
    `));

  it('accepts a class inside a function, and a dataclass without slots', () =>
    accepts(`
      from dataclasses import dataclass
      def make():
          @dataclass(slots=False)
          class Local:
              def show(self): return super().__repr__()
          return Local()
      make().show()
    `));
});
