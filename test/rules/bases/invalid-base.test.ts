import { testsOf } from '../../support/rule-tests';

const { reports, fixes, accepts } = testsOf('invalid-base');

describe('invalid-base', () => {
  it('names the class inside a module', () =>
    fixes(`
      import engine
    - class Diesel(«engine»): pass  # error: is a module
    + class Diesel(engine.Engine): pass
      --- engine.py
      class Engine: pass
    `));

  it('drops the call of a base', () =>
    fixes(`
      class Engine: pass
    - class Diesel(«Engine()»): pass  # error: is an object of the class Engine
    + class Diesel(Engine): pass
    `));

  it('reports a function, a final built-in and an enum with members', () =>
    reports(`
      import enum
      def engine(): return object
      class Diesel(«engine»): pass  # error: is a function
      class Switch(«bool»): pass  # error: is closed to subclasses
      class Fuel(enum.Enum):
          PETROL = 1
      class More(«Fuel»): pass  # error: is an enum with members
    `));

  it('accepts __mro_entries__, a called function and an enum of methods', () =>
    accepts(`
      import enum, typing
      class Alias:
          def __mro_entries__(self, bases): return (dict,)
      def engine(): return object
      class Described(enum.Enum):
          def describe(self): ...
      class A(Alias()): pass
      class B(engine()): pass
      class C(Described):
          ONE = 1
      class D(typing.NamedTuple):
          x: int
    `));
});
