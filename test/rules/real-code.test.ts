// Each is the smallest form of a false finding on real code: the corpus, the standard library or another package.
import { testsOf } from '../support/rule-tests';

const { accepts, reports } = testsOf();

describe('idioms of real code', () => {
  it('accepts a sum whose right side is a dict, which may be any type', () =>
    accepts(`
      class Options:
          def __add__(self, changes): return Options()
      class Query:
          options = Options() + {"refresh": False}
          def refresh(self):
              self.options += {"refresh": True}  # classwise: ignore[shadowed-class-attribute]
      Query().refresh()
    `));

  it('accepts a cached property that stores its value through __dict__', () =>
    accepts(`
      from functools import cached_property
      class Request:
          def _load(self):
              values = self.__dict__
              values["form"] = {}
          @cached_property
          def form(self):
              self._load()
              return self.form
      Request().form
    `));

  it("accepts a parent's __init__ that is reached through an attribute", () =>
    accepts(`
      class Widget:
          def __init__(self): self.size = 1
      class Button(Widget):
          def __init__(self):
              self.__parent.__init__()
      Button._Button__parent = super(Button)
      assert Button().size
    `));

  it("gives only an info where another method calls the parent's __init__ later", () =>
    reports(`
      class Socket:
          def __init__(self, peer): self.peer = peer
      class Client(Socket):
          def «__init__»(self):  # info missing-super-init: waits until
              self.port = 80
          def accept(self):
              Socket.__init__(self, "peer")
      Client().accept()
    `));

  it('accepts an __init__ that starts over after a failure', () =>
    accepts(`
      class Graph:
          def __init__(self): self.nodes = []
      class MultiGraph(Graph):
          def __init__(self, data):
              Graph.__init__(self)
              try:
                  self.nodes.extend(data)
              except TypeError:
                  Graph.__init__(self)
      MultiGraph(1)
    `));

  it('accepts super(cls, cls) in __init_subclass__', () =>
    accepts(`
      class Axes:
          legacy = False
          def __init_subclass__(cls):
              cls.legacy = super(cls, cls).legacy
      class Polar(Axes): pass
    `));

  it("does not take another object's method of the same name for handing on", () =>
    accepts(`
      class Box:
          def offset(self, width): return width
          def draw(self): return self.offset(1)
      class Area(Box):
          children = ()
          def offset(self): return 0  # classwise: ignore[incompatible-override]
          def draw(self): return [child.draw() for child in self.children]
      Area().draw()
    `));

  it('accepts a mixin that nothing calls and that lacks several names', () =>
    accepts(`
      class Checks:
          def run(self): return self.channels * self.width * self.rate
      Made = type("Made", (Checks,), {"channels": 1, "width": 2, "rate": 3})
      Made().run()
    `));

  it('accepts a class that becomes a base under another name', () =>
    accepts(`
      class MapWidget:
          def render(self): return self.params
      class Admin:
          widget = MapWidget
          def build(self):
              class Map(self.widget):
                  params = {"zoom": 1}
              return Map()
      Admin().build().render()
    `));

  it('accepts a name that exec adds to the globals', () =>
    accepts(`
      def export(name):
          exec(f"def {name}(): pass", globals())
      class Screen:
          def mainloop(self): pass
          def wait(self): mainloop()
      export("mainloop")
      Screen().wait()
    `));

  it('accepts a stored function to which a parent passes the object', () =>
    accepts(`
      class Artist:
          callback = None
          def changed(self): self.callback(self)
      class Image(Artist): pass
      def mark(self): pass
      image = Image()
      image.callback = mark
      image.changed()
    `));

  it('accepts calls through a zope interface, which adapts its argument', () =>
    accepts(`
      from zope.interface import Interface
      class IService(Interface):
          def setName(name): """Names it."""
      def start(service: IService, other):
          service.setName("a")
          IService(other).setName("b")
      --- zope/__init__.py
      --- zope/interface.py
      Interface = type("InterfaceClass", (type,), {})("Interface", (), {})
    `));

  it('accepts the methods that a dataclass writes as overrides of abstract ones', () =>
    accepts(`
      from abc import ABC, abstractmethod
      from dataclasses import dataclass
      class Ordered(ABC):
          @abstractmethod
          def __lt__(self, other): ...
      @dataclass(order=True)
      class Date(Ordered):
          day: int
      Date(1)
    `));

  it('knows KW_ONLY through a star import', () =>
    accepts(`
      from dataclasses import dataclass
      from dataclasses import *
      @dataclass
      class Point:
          x: int
          _: KW_ONLY
          y: int
      Point(1, y=2)
    `));

  it('accepts a generic alias beside the class that it stands for', () =>
    accepts(`
      import collections.abc
      from typing import MutableMapping
      class Table(MutableMapping[str, str], collections.abc.MutableMapping): pass
    `));

  it("accepts Python 2's slice methods, which Python 3 never calls", () =>
    accepts(`
      class Ordering(list):
          def __delslice__(self, start, end):
              super().__delslice__(start, end)
      del Ordering([1])[0:1]
    `));

  it('sees through with_metaclass, copies of __dict__ and __setstate__', () =>
    reports(`
      def with_metaclass(meta, *bases): return meta("Temporary", bases, {})
      class Clause(with_metaclass(type, object)):
          def __init__(self): self.operator = "+"
          def __setstate__(self, state): self.__dict__.update(state)
          def clone(self):
              other = Clause()
              other.__dict__ = self.__dict__.copy()
              return other
          def show(self): return self.«operatorr»  # error undefined-attribute: did you mean
      Clause().show()
    `));

  it("accepts self as an argument where a subclass's override wants it", () =>
    accepts(`
      class Visitor:
          def visit(self): raise NotImplementedError
          def run(self): return self.visit(self)
      class Printer(Visitor):
          def visit(self, root=None): return root
      Printer().run()
    `));

  it('follows the import of a handler where the first is not installed, but not a stand-in', () =>
    reports(`
      try:
          from fast_shapes import Shape
      except ImportError:
          from shapes import Shape
      try:
          from fast_shapes import Canvas
      except ImportError:
          class Canvas: pass
      class Screen(Canvas):
          def show(self): return self.pixels
      class Square(Shape):
          def «__init__»(self):  # warning missing-super-init
              self.sides = 4
      Square().name
      --- shapes.py
      class Shape:
          def __init__(self): self.name = "shape"
    `));

  it('counts what a metaclass sets as provided', () =>
    reports(`
      class Named(type):
          def __init__(cls, title, bases, body): cls.name = title
      class Function:
          def __init__(self, name): self.name = name
      class Count(Function, metaclass=Named):
          def «__init__»(self):  # info missing-super-init: provides the same attributes
              self.arguments = ()
      assert Count().name == "Count"
    `));

  it('does not say "never set" of a name that the parent has a default for', () =>
    reports(`
      class Function:
          name = None
          def __init__(self, name): self.name = name
      class Count(Function):
          def «__init__»(self):  # warning missing-super-init: starts without its own
              self.arguments = ()
      Count().name.upper()
    `));
});
