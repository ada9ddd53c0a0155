import { testsOf } from '../../support/rule-tests';

const { reports, accepts } = testsOf('mutable-class-attribute');

describe('mutable-class-attribute', () => {
  it('reports a list appended to through self, and names the line', () =>
    reports(`
      class Basket:
          «items» = []  # warning: add() changes it through self (line 4)
          def add(self, item):
              self.items.append(item)
      Basket().add(1)
      assert Basket().items == []
    `));

  it('reports every kind of container', () =>
    reports(`
      import collections as c
      from collections import deque as Queue
      class Store:
          «raw» = bytearray()  # warning
          «jobs» = Queue()  # warning
          «tally» = c.Counter()  # warning
          «squares» = [n * n for n in range(3)]  # warning
          «row» = [0] * 3  # warning
          «flags» = dict.fromkeys("ab")  # warning
          def fill(self):
              self.raw.extend(b"x")
              self.jobs.appendleft(1)
              self.tally["a"] += 1
              del self.squares[0]
              self.row[0] = 1
              self.flags["a"] = True
      Store().fill()
      assert not Store().raw
    `));

  it('reports changes at depth, through an alias and by operators', () =>
    reports(`
      class Board:
          «grid» = [[0, 0], [0, 0]]  # warning
          «groups» = {"a": []}  # warning
          «seen» = set()  # warning
          «moves» = []  # warning
          «index» = {}  # warning
          def play(this):
              this.grid[0][1] = 1
              this.groups["a"].append(1)
              this.seen |= {1}
              moves = this.moves
              moves.append(1)
              this.index.setdefault("k", []).append(1)
      Board().play()
      assert not Board().moves
    `));

  it('reports a change through a variable, an attribute and an annotated parameter', () =>
    reports(`
      class Team:
          «members» = set()  # warning
          «scores» = []  # warning
          «coaches» = []  # warning
      class Club:
          def __init__(self):
              self.team = Team()
          def score(self):
              self.team.scores.append(1)
      def hire(team: Team):
          team.coaches.append("kim")
      red = Team()
      red.members.add("kim")
      assert not Team().members
    `));

  it('reports a list that is rebound on one path only, too late, or by a method that need not run', () =>
    reports(`
      class Route:
          «stops» = []  # warning
          «log» = []  # warning
          «notes» = []  # warning
          def __init__(self, stops=None):
              if stops:
                  self.stops = list(stops)
              self.log.append("made")
              self.log = []
          def reset(self):
              self.notes = []
          def add(self, stop):
              self.stops.append(stop)
              self.notes.append(stop)
      Route().add("x")
      assert Route().stops == []
    `));

  it('reports a private name, and a change in a subclass', () =>
    reports(`
      class Base:
          «__seen» = []  # warning
          «errors» = []  # warning
          def see(self):
              self.__seen.append(1)
      class Child(Base):
          def fail(self):
              self.errors.append(1)
      Child().fail()
      assert not Child().errors
    `));

  it('reports a list that __init__ stores again without copying it', () =>
    reports(`
      class Form:
          «fields» = []  # warning
          def __init__(self):
              self.fields = self.fields
          def add(self, name):
              self.fields.append(name)
      Form().add(1)
      assert not Form().fields
    `));

  it('reports the default of a NamedTuple', () =>
    reports(`
      from typing import NamedTuple
      class Row(NamedTuple):
          «cells»: list = []  # warning
      Row().cells.append(1)
      assert not Row().cells
    `));

  it('stands at the change when the attribute is in another file', () =>
    reports(`
      from base import Handler
      class Upload(Handler):
          def fail(self, why):
              «self.errors».append(why)  # warning
      Upload().fail("x")
      assert Upload().errors == []
      --- base.py
      class Handler:
          errors = []
    `));

  it('gives an info for an empty container, and for a list of all instances', () =>
    reports(`
      class Sprite:
          «tags» = []  # info
          «instances» = []  # info
          def __init__(self):
              self.instances.append(self)
      Sprite()
    `));

  it('accepts a table that is only read or copied', () =>
    accepts(`
      class Palette:
          codes = {"red": [1]}
          def code(self, name):
              codes = dict(self.codes)
              codes["blue"] = [2]
              self.codes.copy().clear()
              return self.codes.get(name), sorted(self.codes)
      Palette().code("red")
    `));

  it('accepts changes through the class', () =>
    accepts(`
      class Plugin:
          registry = {}
          seen = []
          made = []
          def __init_subclass__(cls):
              cls.registry[cls.__name__] = cls
          def __init__(self):
              type(self).seen.append(1)
              self.__class__.made.append(1)
              Plugin.made.append(2)
      Plugin()
    `));

  it('accepts ClassVar and Final, also in a parent or in quotes, and capitals', () =>
    accepts(`
      import typing as t
      from typing import Final
      class Pool:
          idle: t.ClassVar[list] = []
          busy: Final = []
          lost: "t.ClassVar[list]" = []
          _BY_NAME = {}
          __all_seen__ = []
      class Fast(Pool):
          idle = []
          def release(self):
              self.idle.append(1), self.busy.append(1), self.lost.append(1), self.__all_seen__.append(1)
              self._BY_NAME[1] = 1
      Fast().release()
    `));

  it('accepts a list that construction always rebinds', () =>
    accepts(`
      class Base:
          def __init__(self):
              self.rows = []
      class Form(Base):
          rows = []
          fields = ["id"]
          tags = []
          def __init__(self, tags=None):
              super().__init__()
              self._reset()
              if tags:
                  self.tags = tags
              else:
                  self.tags = []
          def _reset(self):
              self.fields = list(self.fields)
          def add(self):
              self.rows.append(1), self.fields.append(1), self.tags.append(1)
      Form().add()
      assert Form.rows == []
    `));

  it('accepts a list that is rebound just before the change', () =>
    accepts(`
      class Report:
          lines = ["title"]
          def build(self):
              self.lines = self.lines + ["body"]
              self.lines.append("end")
          def extend(self):
              if "lines" not in self.__dict__:
                  self.lines = []
              self.lines.append("more")
      report = Report()
      report.lines = []
      report.lines.append(1)
    `));

  it('accepts an alias that is rebound before the change', () =>
    accepts(`
      class Query:
          filters = ["active"]
          def build(self):
              filters = self.filters
              filters = filters[:]
              filters.append("new")
      Query().build()
    `));

  it('accepts a list given in setUp or in __new__', () =>
    accepts(`
      import unittest
      class Case(unittest.TestCase):
          calls = []
          def setUp(self):
              self.calls = []
          def test_one(self):
              self.calls.append(1)
      class Token:
          parts = []
          def __new__(cls):
              self = super().__new__(cls)
              self.parts = []
              return self
          def add(self):
              self.parts.append(1)
      Token().add()
    `));

  it('accepts enum members, ctypes fields and slots', () =>
    accepts(`
      import ctypes, enum
      class Shape(enum.Enum):
          line = []
      class Point(ctypes.Structure):
          _fields_ = []
      class Bare:
          __slots__ = []
    `));

  it('accepts immutable values and a rebound list', () =>
    accepts(`
      def list():
          return ()
      class Path:
          parts = list()
          names = frozenset()
          def add(self):
              return self.names.union({1})
      Path().add()
    `));

  it('accepts dataclass factories and class variables', () =>
    accepts(`
      from dataclasses import dataclass, field
      from typing import ClassVar
      @dataclass
      class Order:
          lines: list = field(default_factory=list)
          known: ClassVar[list] = []
          def add(self):
              self.lines.append(1)
      Order().add()
    `));

  it('accepts a container on a metaclass or in a library that copies it', () =>
    accepts(
      `
      from forms import Form
      class Signup(Form):
          errors = []
          def fail(self):
              self.errors.append(1)
      --- forms.py
      class Form:
          pass
    `,
      { copyingBases: ['forms.Form'] },
    ));

  it('reports a default that "or" falls back on', () =>
    reports(`
      class Cart:
          «items» = []  # warning
          def __init__(self, items=None):
              self.items = items or self.items
          def add(self):
              self.items.append(1)
      Cart().add()
      assert not Cart().items
    `));

  it('accepts a list that each instance is given from outside before use', () =>
    accepts(`
      class Team:
          members = ["coach"]
      def make():
          team = Team()
          team.members = []
          team.members.append(1)
      make()
    `));

  it('accepts a copy that is made on the first write', () =>
    accepts(`
      class Form:
          errors = {"none": 0}
          def fail(self, key):
              if self.errors is Form.errors:
                  self.errors = dict(self.errors)
              self.errors[key] = 1
      Form().fail("a")
      assert "a" not in Form.errors
    `));

  it('accepts a deep copy in a loop over names', () =>
    accepts(`
      import copy
      class Model:
          tags = ["a"]
          def __init__(self):
              for name in ("tags",):
                  setattr(self, name, copy.deepcopy(getattr(self, name)))
          def add(self): self.tags.append(1)
      Model().add()
    `));

  it('accepts a method of an element that only shares a name with a change', () =>
    accepts(`
      class Logger:
          def add(self, text): ...
      class App:
          loggers = [Logger()]
          labels = {"a": "x"}
          def log(self):
              self.loggers[0].add("x")
              label = self.labels["a"]
              label += "y"
      App().log()
    `));
});
