import { testsOf } from '../../support/rule-tests';

const { accepts } = testsOf('mutable-class-attribute');

describe('mutable-class-attribute: correct code', () => {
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
