import { testsOf } from '../support/rule-tests';

const { accepts } = testsOf();

describe('correct code that other linters flag', () => {
  it('a helper and a decorator that the class body defines and uses', () =>
    accepts(`
      import functools
      class Service:
          def _logged(level):
              def decorate(method):
                  @functools.wraps(method)
                  def wrapper(self, *args):
                      self.log = level
                      return method(self, *args)
                  return wrapper
              return decorate
          def _field(name):
              return property(lambda self: name)
          host = _field("host")
          @_logged("info")
          def start(self): return self.log, self.host
      Service().start()
    `));

  it('an aliased staticmethod, and a positional-only self', () =>
    accepts(`
      from builtins import staticmethod as static
      class Table:
          @static
          def empty(): return Table()
          def update(self, /, **values): return values
      Table().empty().update(self=1)
    `));

  it('metaclass methods', () =>
    accepts(`
      class Singleton(type):
          _instances = {}
          def __call__(cls, *args):
              if cls not in cls._instances:
                  cls._instances[cls] = super().__call__(*args)
              return cls._instances[cls]
          @classmethod
          def __prepare__(mcs, name, bases): return {}
          def __init__(cls, name, bases, body):
              cls.label = name
          def __len__(cls): return len(cls.label)
          @property
          def title(cls): return cls.label.title(), cls.prefix
      class Config(metaclass=Singleton):
          prefix = ""
      assert Config() is Config() and len(Config) and Config.title and Config().label
    `));

  it('attributes set in __new__, __post_init__, __setstate__, setUp and setUpClass', () =>
    accepts(`
      import dataclasses, unittest
      class Token:
          def __new__(cls):
              made = object.__new__(cls)
              made.used = False
              return made
          def __setstate__(self, state): self.loaded = True
          def show(self): return self.used, self.loaded
      @dataclasses.dataclass
      class Area:
          def __post_init__(self): self.total = 0
      class Case(unittest.TestCase):
          @classmethod
          def setUpClass(cls): cls.db = 1
          def setUp(self): self.rows = []
          def test_one(self): return self.rows, self.db
      Token().used, Area().total
    `));

  it('attributes set in a helper, a setter and a literal setattr', () =>
    accepts(`
      class Box:
          def __init__(self):
              self._prepare()
              self.size = 1
              setattr(self, "label", "box")
              print(self.items, self._size, self.label)
          def _prepare(self): self.items = []
          size = property(lambda self: self._size, lambda self, value: setattr(self, "_size", value))
      Box()
    `));

  it('attributes set by a metaclass, __init_subclass__, __set_name__ and a decorator', () =>
    accepts(`
      class Meta(type):
          def __new__(mcs, name, bases, body):
              body["fields"] = []
              return super().__new__(mcs, name, bases, body)
      class Base:
          def __init_subclass__(cls): cls.table = cls.__name__
      class Column:
          def __set_name__(self, owner, name): owner.columns = [name]
      def tagged(cls):
          cls.tag = "t"
          return cls
      class A(metaclass=Meta): pass
      class B(Base): pass
      class C:
          x = Column()
      @tagged
      class D: pass
      A().fields, B().table, B.table, C().columns, D().tag
    `));

  it('cached_property assigned to and deleted', () =>
    accepts(`
      from functools import cached_property
      class Page:
          @cached_property
          def text(self): return ""
          def reset(self):
              self.text = "new"
              self.text += "er"
              del self.text
      Page().reset()
    `));

  it('a base written in C', () =>
    accepts(`
      import array, ctypes, datetime, io, sqlite3
      class Buffer(io.StringIO):
          def show(self): return self.getvalue(), self.closed, super().tell()
      class Day(datetime.date):
          def show(self): return self.year, self.isoformat()
      class Db(sqlite3.Connection):
          def show(self): return self.total_changes
      class Numbers(array.array):
          def show(self): return self.itemsize
      class Point(ctypes.Structure):
          _fields_ = [("x", ctypes.c_int)]
      Buffer("a").show(), Day(2020, 1, 1).show(), Db(":memory:").show(), Numbers("i").show(), Point(1).x
    `));

  it('a method that is defined differently under an if', () =>
    accepts(`
      import sys
      class Path:
          if sys.platform == "nonesuch":
              def open(self, drive, mode): ...
          else:
              def open(self): ...
          try:
              from os import getcwd as home
          except ImportError:
              def home(self, user): ...
      Path().open(), Path().home()
    `));

  it('the same private name in parent and child', () =>
    accepts(`
      class Base:
          __count = 0
          def __init__(self): self.__setup()
          def __setup(self): self.__state = 1
      class Child(Base):
          def __init__(self):
              self.__state = self.__count = 2
              super().__init__()
              self.__setup(1)
          def __setup(self, n): self.__count += n
      Child()
    `));

  it('a Borg, whose instances share their __dict__ on purpose', () =>
    accepts(`
      class Borg:
          _shared = {}
          def __init__(self):
              self.__dict__ = self._shared
      first, second = Borg(), Borg()
      first.state = 1
      second.state
    `));

  it('an object that changes its class', () =>
    accepts(`
      class Closed:
          def open(self):
              self.__class__ = Opened
              return self.read()
      class Opened:
          def read(self): ...
      door = Closed()
      door.open(), door.read()
    `));

  it('protocols, total_ordering and annotations without a value', () =>
    accepts(`
      import functools, typing
      class Named(typing.Protocol):
          name: str
          def show(self): return self.name
      @functools.total_ordering
      class Version:
          def __lt__(self, other): return True
          def newer(self, other): return self.__ge__(other)
      Version().newer(Version())
    `));
});
