import { testsOf } from '../../support/rule-tests';

const { reports, accepts } = testsOf('missing-super-init');

describe('missing-super-init', () => {
  it('reports a parent that sets nothing but does other work', () =>
    reports(`
      started = []
      class Service:
          def __init__(self):
              started.append(self)
      class Mail(Service):
          def «__init__»(self):  # warning
              self.port = 25
      assert Mail() in started
    `));

  it('reports what the parent sets in a helper, and is not fooled by another super() call', () =>
    reports(`
      class Base:
          def __init__(self):
              self.reset()
          def reset(self):
              self.rows = []
          def show(self): ...
      class Child(Base):
          def «__init__»(self):  # warning: rows
              super().show()
      Child().rows
    `));

  it('gives an info where the child sets it all, or calls on some paths only', () =>
    reports(`
      class Source:
          def __init__(self, path):
              self.handle = path
      class Text(Source):
          def «__init__»(self, text):  # info
              self.handle = text
      class Lazy(Source):
          def «__init__»(self, path):  # info
              if path:
                  super().__init__(path)
      class Fixed(Source):
          handle = "fixed"
          def «__init__»(self):  # info
              self.size = 0
    `));

  it('gives an info where the parent cannot be found', () =>
    reports(
      `
      from not_installed import Widget
      class Button(Widget):
          def «__init__»(self):  # info
              self.label = "ok"
    `,
      { run: false },
    ));

  it('accepts a parent that does nothing or only raises', () =>
    accepts(`
      class Empty:
          def __init__(self):
              """Nothing."""
      class Abstract:
          def __init__(self):
              raise NotImplementedError
      class Relay:
          def __init__(self):
              super().__init__()
      class A(Empty):
          def __init__(self): self.a = 1
      class B(Abstract):
          def __init__(self): self.b = 1
      class C(Relay):
          def __init__(self): self.c = 1
      A(), B(), C()
    `));

  it('accepts object, ABC, Generic and Protocol', () =>
    accepts(`
      import abc, typing
      T = typing.TypeVar("T")
      class Sized(typing.Protocol):
          def size(self): ...
      class A(object):
          def __init__(self): self.a = 1
      class B(abc.ABC, typing.Generic[T]):
          def __init__(self): self.b = 1
      class C(Sized):
          def __init__(self): self.c = 1
      A(), B(), C()
    `));

  it('accepts built-in types that work without it', () =>
    accepts(`
      class Failure(ValueError):
          def __init__(self, code): self.code = code
      class Table(dict):
          def __init__(self): self.hits = 0
      class Name(str):
          def __init__(self, text): self.short = text[:1]
      Failure(1), Table().get(1), Name("ab")
    `));

  it('accepts a call by name, through a helper and through an alias', () =>
    accepts(`
      class Base:
          def __init__(self):
              self.ok = True
      Parent = Base
      class ByName(Base):
          def __init__(self): Parent.__init__(self)
      class ByHelper(Base):
          def __init__(self): self._start()
          def _start(self): super().__init__()
      class ByAlias(Base):
          def __init__(self):
              parent = super()
              parent.__init__()
      class ByBoundMethod(Base):
          def __init__(self):
              start = super().__init__
              start()
      assert ByName().ok and ByHelper().ok and ByAlias().ok and ByBoundMethod().ok
    `));

  it('accepts a call in a function outside the class', () =>
    accepts(`
      class Base:
          def __init__(self):
              self.ok = True
      def prepare(thing):
          Base.__init__(thing)
      class Child(Base):
          def __init__(self):
              prepare(self)
      assert Child().ok
    `));

  it('accepts a call on every branch that does not raise', () =>
    accepts(`
      class Base:
          def __init__(self, n):
              self.n = n
      class Child(Base):
          def __init__(self, kind):
              if kind == 1:
                  super().__init__(1)
              elif kind == 2:
                  with open(__import__("os").devnull):
                      super().__init__(2)
              else:
                  raise ValueError(kind)
      Child(2).n
    `));

  it('accepts a loop over the bases', () =>
    accepts(`
      class A:
          def __init__(self): self.a = 1
      class B:
          def __init__(self): self.b = 1
      class Both(A, B):
          def __init__(self):
              for base in (A, B):
                  base.__init__(self)
      Both().b
    `));

  it('accepts overload stubs and an __init__ that only raises', () =>
    accepts(`
      from typing import overload
      class Base:
          def __init__(self):
              self.ok = True
      class Child(Base):
          @overload
          def __init__(self, v: int): ...
          @overload
          def __init__(self, v: str): ...
          def __init__(self, v):
              super().__init__()
      class Sealed(Base):
          def __init__(self):
              raise TypeError("use Child")
      Child(1)
    `));

  it('accepts a call by name under a subscripted base', () =>
    accepts(`
      from typing import Generic, TypeVar
      T = TypeVar("T")
      class Store(Generic[T]):
          def __init__(self):
              self.rows = []
      class Names(Store[str]):
          def __init__(self):
              Store.__init__(self)
      class Ages(Store[int]):
          def __init__(self):
              Store[int].__init__(self)
      Names().rows
    `));

  it('accepts a call to a parent that cannot be found', () =>
    accepts(
      `
      import toolkit
      class Button(toolkit.Widget):
          def __init__(self):
              toolkit.Widget.__init__(self)
    `,
      { run: false },
    ));

  it('accepts a call after a check that raises, and one in a try', () =>
    accepts(`
      class Base:
          def __init__(self): self.ok = True
      class Child(Base):
          def __init__(self, n):
              if n < 0:
                  raise ValueError(n)
              try:
                  super().__init__()
              finally:
                  self.n = n
      Child(1).ok
    `));

  it('accepts a call through getattr, __bases__ or __mro__', () =>
    accepts(`
      class Base:
          def __init__(self): self.ok = True
      class A(Base):
          def __init__(self): getattr(super(), "__init__")()
      class B(Base):
          def __init__(self): B.__bases__[0].__init__(self)
      class C(Base):
          def __init__(self): type(self).__mro__[1].__init__(self)
      A().ok, B().ok, C().ok
    `));

  it("accepts a decorator that runs the parent's", () =>
    accepts(`
      def with_parent(init):
          def __init__(self):
              Base.__init__(self)
              init(self)
          return __init__
      class Base:
          def __init__(self): self.ok = True
      class Child(Base):
          @with_parent
          def __init__(self): self.n = 0
      Child().ok
    `));

  it("accepts a parent's __init__ kept under another name", () =>
    accepts(`
      class Base:
          def __init__(self): self.ok = True
      class Child(Base):
          __super_init = Base.__init__
          def __init__(self): self.__super_init()
      Child().ok
    `));

  it("reports a dataclass that skips its plain parent's __init__", () =>
    reports(`
      from dataclasses import dataclass
      class Stamped:
          def __init__(self):
              self.stamp = 1
      @dataclass
      class «Letter»(Stamped):  # warning: stamp is never set
          town: str
      Letter("Ely").stamp
    `));

  it('accepts a dataclass that calls it afterwards, or has its attributes as fields', () =>
    accepts(`
      from dataclasses import dataclass
      class Stamped:
          def __init__(self):
              self.stamp = 1
      @dataclass
      class Letter(Stamped):
          def __post_init__(self):
              super().__init__()
      @dataclass
      class Card(Stamped):
          stamp: int = 2
      Letter().stamp, Card().stamp
    `));

  it('tells a parent of the same name apart', () =>
    reports(`
      import paper
      class Page(paper.Page):
          def «__init__»(self):  # warning: Page.__init__ never calls paper.Page.__init__
              self.number = 1
      Page().width
      --- paper.py
      class Page:
          def __init__(self):
              self.width = 1
    `));
});

describe('missing-super-init, where the parent only sometimes stores a name,', () => {
  it('warns if the class takes a value for it', () =>
    reports(`
      class Shape:
          colour = "black"
          def __init__(self, colour=None):
              if colour: self.colour = colour
      class Circle(Shape):
          def «__init__»(self, radius, colour=None):  # warning
              self.radius = radius
      assert Circle(1, "red").colour == "red"
    `));
});
