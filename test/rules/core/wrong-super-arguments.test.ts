import { testsOf } from '../../support/rule-tests';

const { accepts, fixes, reports } = testsOf('wrong-super-arguments');

describe('wrong-super-arguments', () => {
  it("fixes the parent's name where it skips an __init__", () =>
    fixes(
      `
      class Engine:
          def __init__(self):
              self.running = False
      class Turbo(Engine):
          def __init__(self):
    -         «super(Engine, self)».__init__()  # warning: Engine.__init__ never runs
    +         super().__init__()
      Turbo().running
    `,
      { safety: 'unsafe' },
    ));

  it("fixes the parent's name where object then refuses the arguments", () =>
    fixes(`
      class Engine:
          def __init__(self, power):
              self.power = power
      class Turbo(Engine):
          def __init__(self):
    -         «super(Engine, self)».__init__(9)  # error
    +         super().__init__(9)
      Turbo().power
    `));

  it('fixes an ancestor after which nothing is found, in a class method', () =>
    fixes(`
      class Suite:
          @classmethod
          def prepare(cls): ...
      class Quick(Suite):
          @classmethod
          def begin(cls):
    -         «super(Suite, cls)».prepare()  # error
    +         super().prepare()
      Quick.begin()
    `));

  it('fixes type(self) and self.__class__', () =>
    fixes(`
      class A:
          def ping(self): ...
          def pong(self): ...
      class B(A):
          def ping(this):
    -         «super(this.__class__, this)».ping()  # warning
    +         super().ping()
          def pong(self):
    -         «super(type(self), self)».pong()  # warning
    +         super().pong()
      class C(B): pass
      C().ping(), C().pong()
    `));

  it('fixes swapped arguments', () =>
    fixes(`
      class A:
          def __init__(self): self.a = 1
      class B(A):
          def __init__(self):
    -         «super(self, B)».__init__()  # error
    +         super().__init__()
      B().a
    `));

  it('fixes super(self)', () =>
    fixes(`
      class A:
          def __init__(self): self.a = 1
      class B(A):
          def __init__(self):
    -         «super(self)».__init__()  # error
    +         super().__init__()
      B().a
    `));

  it('fixes the class alone', () =>
    fixes(`
      class A:
          def size(self): return 1
      class B(A):
          def size(self):
    -         return «super(B)».size()  # error
    +         return super().size()
      B().size()
    `));

  it('fixes a sibling from another file', () =>
    fixes(`
      from shapes import Circle, Shape
      class Square(Shape):
          def area(self):
    -         return «super(Circle, self)».area()  # error
    +         return super().area()
      Square().area()
      --- shapes.py
      class Shape:
          def area(self): return 0
      class Circle(Shape): pass
    `));

  it('gives both arguments inside a generator', () =>
    fixes(`
      class A:
          def scale(self, n): return n
      class B(A):
          def all(self, ns):
    -         return sum(«super(A, self)».scale(n) for n in ns)  # error
    +         return sum(super(B, self).scale(n) for n in ns)
      B().all([1])
    `));

  it('fixes super(cls, cls) in __new__', () =>
    fixes(`
      class A:
          def __new__(cls):
    -         return «super(cls, cls)».__new__(cls)  # warning
    +         return super().__new__(cls)
      class B(A): pass
      B()
    `));

  it('only informs of a skip that still finds the method', () =>
    fixes(`
      class A:
          def save(self): ...
      class B(A):
          def save(self): ...
      class C(B):
          def save(self):
              «super(B, self)».save()  # info: B.save
      C().save()
    `));

  it("accepts the class's own name, however it is written", () =>
    accepts(`
      class A:
          def f(self): ...
      class Outer:
          class Inner(A):
              def f(self):
                  super(Outer.Inner, self).f(), super(__class__, self).f(), super(Alias, self).f()
      Alias = Outer.Inner
      Alias().f()
    `));

  it('accepts the class twice in a static method', () =>
    accepts(`
      class A:
          @staticmethod
          def g(): ...
      class B(A):
          @staticmethod
          def g():
              super(B, B).g()
      B.g()
    `));

  it('accepts another class with another object', () =>
    accepts(`
      class A:
          def f(self): ...
      class B(A): pass
      class Inspector:
          def look(self, other):
              super(B, other).f(), super(type(other), other).f()
      Inspector().look(B())
    `));

  it('accepts a call outside any class', () =>
    accepts(`
      class A:
          def f(self): ...
      class B(A): pass
      super(B, B()).f()
    `));

  it('accepts a rebound super', () =>
    accepts(`
      def super(*names):
          return "".join(map(str, names))
      class A:
          def f(self):
              return super(self, A).upper()
      A().f()
    `));

  it('accepts a class that an unknown base may descend from', () =>
    accepts(
      `
      from toolkit import Widget
      class Base:
          def draw(self): ...
      class Button(Widget):
          def draw(self):
              Base.draw(self), super(Button, self).draw()
    `,
      { run: false },
    ));

  it('accepts a class held in a variable', () =>
    accepts(`
      class A:
          def f(self): ...
      class B(A):
          def f(self, start):
              super(start, self).f()
      B().f(B)
    `));

  it('accepts the outer class and its receiver inside a nested class', () =>
    accepts(`
      class A:
          def f(self): ...
      class B(A):
          def f(outer):
              class Helper:
                  def run(self):
                      super(B, outer).f()
              Helper().run()
      B().f()
    `));

  it('accepts a metaclass and __new__', () =>
    accepts(`
      class Meta(type):
          def __new__(mcs, *args):
              return super(Meta, mcs).__new__(mcs, *args)
          def __call__(cls):
              return super(Meta, cls).__call__()
      class A(metaclass=Meta): pass
      A()
    `));

  it('accepts code that expects the error', () =>
    accepts(`
      class A: pass
      class B:
          def f(self):
              try:
                  super(A, self).f()
              except TypeError:
                  pass
      B().f()
    `));

  it('fixes super(args) written as in Java', () =>
    fixes(`
      class Person:
          def __init__(self, name): self.name = name
      class Student(Person):
          def __init__(self, name):
    -         «super(name)»  # error
    +         super().__init__(name)
      Student("a").name
    `));

  it('accepts an unbound super that is used as a descriptor', () =>
    accepts(`
      class A:
          def f(self): return 1
      class B(A):
          def f(self): return self.__super.f()
      B._B__super = super(B)
      B().f()
    `));

  it("accepts a class made by a function, and a class method's cls", () =>
    accepts(`
      def extend(base):
          class Local(base):
              @classmethod
              def fromkeys(cls, keys):
                  return super(Local, cls).fromkeys(keys)
          return Local
      extend(dict).fromkeys("a")
    `));

  it('accepts a class that is defined twice', () =>
    accepts(`
      class A:
          def f(self): ...
      if A:
          class B(A):
              def f(self): super(B, self).f()
      else:
          class B(A):
              def f(self): super(B, self).f()
      B().f()
    `));

  it('replaces a name that does not exist, and one argument that is kept in a variable', () =>
    fixes(`
      class Page:
          def title(self): return "page"
      class Cover(Page):
    -     def title(self): return «super(FrontPage, self)».title()  # error: which does not exist
    +     def title(self): return super().title()
          def heading(self):
    -         parent = «super(Cover)»  # error: cannot find title
    +         parent = super()
              return parent.title()
      Cover().title(), Cover().heading()
    `));

  it('tells two classes of one name apart', () =>
    reports(`
      class Outer:
          class Outer:
              def __init__(self): «super(Outer, self)».__init__()  # error: another class of that name (line 1)
      Outer.Outer()
    `));

  it('mends a base that names its own subclass', () =>
    fixes(`
      class Oven:
          def heat(self):
              return 180
      class Range(Oven):
          def heat(self):
    -         return «super(GasRange, self)».heat() + 20  # warning: calls itself
    +         return super().heat() + 20
      class GasRange(Range):
          pass
      GasRange().heat()
    `));

  it('reports a subclass that only some of the objects are', () =>
    reports(`
      class Oven:
          def heat(self):
              return 180
      class Range(Oven):
          def boost(self):
              return «super(GasRange, self)».heat()  # warning: that is no GasRange
      class GasRange(Range):
          pass
      Range().boost()
    `));

  it('reports a class that another object does not inherit from', () =>
    fixes(`
      class Curve:
          def __init__(self, size=0):
              self.size = size
          def blank(self, spare):
              return spare or type(self)()
      class Steep(Curve):
          pass
      class Gentle(Curve):
          def resized(self, spare=None):
              twin = self.blank(spare)
    -         «super(Steep, twin)».__init__(2)  # warning: can be another Gentle
    +         super(Gentle, twin).__init__(2)
      Gentle().resized()
    `));

  it('accepts the class of another object', () =>
    accepts(`
      class Curve:
          def __init__(self, size=0):
              self.size = size
      class Steep(Curve):
          pass
      class Gentle(Curve):
          def steepened(self, other):
              twin = Steep()
              super(Steep, twin).__init__(2)
              super(Steep, other).__init__(2)
      Gentle().steepened(Steep())
    `));

  it('says why a nested class cannot name itself', () =>
    reports(`
      class Book:
          class Page:
              def __init__(self):
                  «super(Page, self)».__init__()  # error: alone does not reach this class
      Book.Page()
    `));
});
