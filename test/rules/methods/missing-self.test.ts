import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('missing-self');

describe('missing-self', () => {
  it('adds self where there is no parameter, and is the one finding', () =>
    fixes(
      `
      class Bell:
    -     def «ring»():  # error
    +     def ring(self):
              return "ding"
      Bell().ring()
    `,
      { safety: 'unsafe' },
    ));

  it('adds self where it is used but not declared', () =>
    fixes(`
      class Bell:
    -     def «__init__»(tone, loud=False):  # error
    +     def __init__(self, tone, loud=False):
              self.tone = tone
          def show(self):
              return self.tone
      assert Bell("a").show() == "a"
    `));

  it('adds self where a call in another file shows that it is missing', () =>
    fixes(`
      from echo import Echo
      assert Echo().say("a") == "a"
      --- echo.py
      class Echo:
    -     def «say»(text):  # error
    +     def say(self, text):
              return text
    `));

  it('adds self to a constructor that is called with one more', () =>
    fixes(`
      class Point:
    -     def «__init__»(x, y):  # error
    +     def __init__(self, x, y):
              print(x, y)
      Point(1, 2)
    `));

  it('adds cls to a class method, and self to a property and before a star', () =>
    fixes(`
      class Shop:
          @classmethod
    -     def «make»():  # error
    +     def make(cls):
              return Shop()
          @property
    -     def «size»():  # error
    +     def size(self):
              return 1
    -     def «sell»(*, price):  # error
    +     def sell(self, *, price):
              return price
      Shop.make(), Shop().size, Shop().sell(price=1)
    `));

  it('reports self in a class method and in a static method, at the use', () =>
    reports(`
      class Shop:
          name = "s"
          @classmethod
          def title(cls):
              return «self».name  # error
          @staticmethod
          def label():
              return «self».name  # error
      Shop.title()
    `));

  it('reports self in second place', () =>
    reports(`
      class Dog:
          def «__init__»(name, self):  # error
              self.name = name
      Dog("rex")
    `));

  it('offers staticmethod where it is only called through the class', () =>
    fixes(
      `
      class Maths:
    +     @staticmethod
          def «pi»():  # info
              return 3
      Maths.pi()
    `,
      { title: /static/ },
    ));

  it('accepts any name for the receiver, and *args', () =>
    accepts(`
      class Odd:
          def me(this): return this
          def many(*args): return args
          def only(self, /, n): return n
      Odd().me(), Odd().many(1), Odd().only(1)
    `));

  it('accepts helpers of the class body', () =>
    accepts(`
      class Table:
          def _default(): return 3
          size = _default()
          def _traced(func): return func
          @_traced
          def run(self): ...
          del _default
      Table().run()
    `));

  it('accepts static methods, however they are made', () =>
    accepts(`
      static = staticmethod
      class Maths:
          @static
          def one(): ...
          def two(): ...
          two = staticmethod(two)
      Maths().one(), Maths().two()
    `));

  it('accepts the self of an enclosing method', () =>
    accepts(`
      class Outer:
          def build(self):
              class Inner:
                  def get(inner): return self
                  @staticmethod
                  def owner(): return self
              return Inner().get(), Inner.owner()
      Outer().build()
    `));

  it('accepts a local named self', () =>
    accepts(`
      class Token:
          @classmethod
          def make(cls):
              self = cls()
              return self
          def unpack(*args):
              self, *rest = args
              return self
      Token.make().unpack()
    `));

  it('accepts an unknown decorator', () =>
    accepts(
      `
      from toolkit import command
      class Tool:
          @command
          def version(): ...
    `,
      { run: false },
    ));

  it('accepts a static method that takes self', () =>
    accepts(`
      class Tool:
          @staticmethod
          def describe(self): return self
      Tool.describe(1)
    `));

  it('accepts functions that a table in the class body holds', () =>
    accepts(`
      class Calc:
          def zero(): return 0
          def add(a, b): return a + b
          OPERATIONS = {"0": zero, "+": add}
      Calc.OPERATIONS["0"]()
    `));

  it('adds self to special methods, whose arguments Python fixes', () =>
    fixes(`
      class Bag:
    -     def «__len__»():  # error
    +     def __len__(self):
              return 0
    -     def «__getitem__»(index):  # error
    +     def __getitem__(self, index):
              return index
      len(Bag()), Bag()[0]
    `));

  it('accepts functions of an enum and of a class that is only a namespace', () =>
    accepts(`
      import enum
      class Op(enum.Enum):
          @enum.member
          def ZERO(): return 0
      class Hooks:
          def on_start(event): return event
      callbacks = [Hooks.on_start]
      callbacks[0](1), Op.ZERO.value()
    `));

  it('accepts a global named self, and a getter that property is given', () =>
    accepts(`
      self = "module"
      class Odd:
          def show(me): return self
          def _get(obj): return 1
          size = property(_get)
      Odd().show(), Odd().size
    `));

  it('accepts special methods with other receivers and *args', () =>
    accepts(`
      class Odd:
          def __getitem__(*args): return 1
          def __add__(a, b): return a
          def __exit__(this, *rest): ...
          def __pow__(a, b, m=None): ...
          def __round__(a): return 0
          def __get__(a, b, c=None): ...
          @staticmethod
          def __contains__(item): return True
      Odd()[0], Odd() + 1, round(Odd()), 1 in Odd()
    `));

  it('replaces cls in an instance method', () =>
    fixes(`
      class Rates:
          base = 2
    -     def show(self): return «cls».base  # error: is no class method
    +     def show(self): return type(self).base
      Rates().show()
    `));

  it('reports self in a plain function', () =>
    reports(`
      def choose(code):
          «self».language = code  # error: is a plain function
      choose("fi")
    `));

  it('lets such a self set nothing on other classes', () =>
    reports(`
      class Lamp:
          def «dim»(): self.level = 0  # error
      class Fan: pass
      Fan().«level»  # error undefined-attribute
    `));

  it('reports a handler whose only parameter is the event', () =>
    reports(`
      class Widget:
          def bind(self, sequence, func): func("event")
      class Viewer:
          def __init__(self, box): box.bind("<Key>", self.on_key)
          def «on_key»(event): print("key")  # warning missing-self
      Viewer(Widget())
    `));

  it('reports an override that starts with an argument, and accepts another name for self', () =>
    reports(`
      class Layout:
          def measure(self, rows=1): return rows
      class Grid(Layout):
          def measure(grid, rows=1): return rows
      class Table(Layout):
          def «measure»(rows=1): return rows  # warning
      getattr(Table(), "measure")(rows=2)
    `));
});
