import { testsOf } from '../../support/rule-tests';

const { accepts, fixes } = testsOf('def-instead-of-class');

describe('def-instead-of-class', () => {
  it('turns def into class', () =>
    fixes(
      `
    - «def Counter»():  # warning
    + class Counter:
          """Counts."""
          def __init__(self):
              self.n = 0
          def bump(self):
              self.n += 1
      Counter().bump()
    `,
      { safety: 'unsafe' },
    ));

  it('keeps the base and the class attributes', () =>
    fixes(`
      class Animal: pass
    - «def Dog»(Animal):  # warning
    + class Dog(Animal):
          legs = 4
          def bark(self):
              return self.legs
      Dog().bark()
    `));

  it('fixes def X(object)', () =>
    fixes(`
    - «def Stack»(object):  # warning
    + class Stack(object):
          def __init__(self, items):
              self.items = items
      Stack([]).items
    `));

  it('accepts a decorator', () =>
    accepts(`
      def traced(method):
          def wrapper(self):
              return method(self)
          return wrapper
    `));

  it('accepts a function that attaches its methods', () =>
    accepts(`
      def add_repr(cls):
          def __repr__(self): return "x"
          cls.__repr__ = __repr__
    `));

  it('accepts methods that locals() collects', () =>
    accepts(`
      def Methods():
          def __init__(self): ...
          return locals()
    `));

  it('accepts functions that a decorator registers', () =>
    accepts(`
      def install(app):
          @app.route
          def index(self): ...
    `));

  it('accepts unused helpers that are no methods', () =>
    accepts(`
      def outline():
          def first(): ...
          def second(step): ...
    `));
});
