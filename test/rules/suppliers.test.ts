import { testsOf } from '../support/rule-tests';

const { reports, accepts } = testsOf();

describe('a supplier excuses just the names that it could supply', () => {
  it('a descriptor, a descriptor that decorates, and a factory of properties', () =>
    reports(`
      class Checked:
          def __set_name__(self, owner, name): self.key = f"_{name}_value"
          def __set__(self, obj, value): obj.__dict__[self.key] = value
      class remembered:
          def __init__(self, method): self.method = method
          def __get__(self, obj, owner): setattr(obj, "_cached_%s" % self.method.__name__, 1)
      def stored(key): return property(None, lambda obj, value: setattr(obj, key, value))
      class Kiln:
          heat = Checked()
          size = stored("raw")
          @remembered
          def load(self): ...
          def show(self): return self._heat_value, self._cached_load, self.raw, self.«_fuel_value»  # error undefined-attribute
      kiln = Kiln()
      kiln.heat = kiln.size = 1
      kiln.load
      kiln.show()
    `));

  it('a computed write in a method', () =>
    reports(`
      class Dial:
          def __init__(self, extra):
              for side, angle in [("left", 1), ("right", 2)]:
                  setattr(self, side + "_stop", angle)
              setattr(self, "on_{}".format(extra), None)
          def show(self): return self.left_stop, self.on_turn, self.«middle_stop»  # error undefined-attribute
      Dial("turn").show()
    `));

  it('a helper or a decorator that fills the class', () =>
    reports(`
      def with_flags(cls):
          for word in dir(cls): setattr(cls, "is_" + word, True)
          return cls
      def fill(target, names):
          for name in names: setattr(target, f"as_{name}", 1)
      @with_flags
      class State:
          open = 1
      class Unit: pass
      for kind in (State, Unit): fill(kind, ["text"])
      State.is_open, Unit.as_text, State.«shut», Unit.«is_open»  # error undefined-attribute  # error undefined-attribute
    `));

  it('a hook of the instance gives the class nothing', () =>
    reports(`
      class Proxy:
          def __getattr__(self, name): return name
      Proxy().colour, Proxy.«colour»  # error undefined-attribute
    `));

  it('a patch replaces only what it names', () =>
    reports(`
      from unittest import mock
      class Pump:
          def start(self): ...
          def stop(self): ...
      with mock.patch.object(Pump, "start"):
          Pump().start(1)
          «Pump().stop»(1)  # error argument-mismatch
    `));
});

describe('what could supply any name', () => {
  it('is outweighed by a near miss that occurs nowhere else', () =>
    reports(`
      class Options:
          def __init__(self, **given):
              self.timeout = 5
              self.__dict__.update(given)
          def show(self): return self.retries, self.«timeuot»  # warning undefined-attribute
      Options(retries=1).show()
    `));

  it('is not outweighed by one that the project has elsewhere', () =>
    accepts(`
      import other
      class Options:
          def __init__(self, **given):
              self.colour = 5
              self.__dict__.update(given)
          def show(self): return self.color
      Options(**other.GIVEN).show(), Options(color=1)
      --- other.py
      GIVEN = {"color": 1}
    `));

  it("is not outweighed by an unread base's other style of names", () =>
    accepts(
      `
      from toolkit import Window
      class Canvas(Window):
          def set_cursor(self, shape): self.setCursor(shape)
          def close(self): self.Close()
    `,
      { run: false },
    ));
});

describe('a class that seems to lack many names', () => {
  it('gets a finding for each', () =>
    reports(`
      class Units: pass
      def show():
          print(Units.«METRE»)  # error undefined-attribute
          print(Units.«MILE»)  # error undefined-attribute
          print(Units.«YARD»)  # error undefined-attribute
          print(Units.«FOOT»)  # error undefined-attribute
          print(Units.«INCH»)  # error undefined-attribute
      show()
    `));

  it('is a mixin where its own class method combines it', () =>
    accepts(`
      class Builder:
          @classmethod
          def build(cls, base):
              class Built(cls, base): pass
              return Built
      class Checks(Builder):
          def run(self): return self.upper()
      Checks.build(str)().run()
    `));
});

describe('a class that is made by a call', () => {
  it('is read like one that a statement makes', () =>
    reports(`
      class Root:
          def __init__(self): self.parts = []
      Middle = type("Middle", (Root,), {"size": 1})
      class Leaf(Middle):
          def «__init__»(self):  # warning missing-super-init: parts is never set
              self.half = self.size / 2
      Leaf().parts
    `));

  it('is not given a name by a test, nor by code that holds something else', () =>
    reports(`
      class Buffer:
          def show(self): return self.«colour», self.«width»  # error undefined-attribute  # error undefined-attribute
      def paint(brush):
          brush.dip()
          brush.colour = 1
      Buffer().show()
      --- tests/test_other.py
      def test_other(fake): fake.width = 1
    `));
});
