// Each is the smallest form of a false or needless finding on a batch of bench/accuracy.
import { testsOf } from '../support/rule-tests';

const { reports, accepts } = testsOf();

describe('idioms of applications', () => {
  it('accepts a super object that is kept on the instance', () =>
    accepts(`
      class Job:
          def __init__(self): self.steps = []
      class Backup(Job):
          def __init__(self):
              self.__above = super(Backup, self)
              self.__above.__init__()
      Backup().steps
    `));

  it('accepts a tuple plus a named tuple', () =>
    accepts(`
      from typing import NamedTuple
      class Span(NamedTuple):
          low: int
          def row(self): return ("span",) + self
      Span(1).row()
    `));

  it('accepts the annotations of a subclass, read by its base', () =>
    accepts(`
      class Message:
          def fields(self): return list(self.__annotations__)
      class Ping(Message):
          count: int
      Ping().fields()
    `));

  it('accepts any name on a class from which others are made at run time', () =>
    accepts(`
      class Choices:
          pass
      def choices(*words) -> Choices:
          return type("Choices", (Choices,), {word: word for word in words})()
      choices("red", "tan").tan
    `));

  it('accepts the class fixtures of pytest on a test case', () =>
    accepts(`
      import unittest
      class ParserTest(unittest.TestCase):
          @classmethod
          def setup_class(cls): cls.text = "a"
    `));

  it('accepts a parent that would call an override only if it were given data', () =>
    accepts(`
      class Table:
          def __init__(self, rows=None):
              if rows is not None:
                  self.load(rows)
          def load(self, rows): pass
      class Checked(Table):
          def __init__(self):
              super().__init__()
              self.columns = set()
          def load(self, rows): print(self.columns)
      Checked()
    `));

  it('takes a part that leaves the parent to its subclass for deliberate', () =>
    reports(`
      class Tool:
          def __init__(self): self.flags = []
      class Cross(Tool):
          def «__init__»(self):  # info missing-super-init
              self.target = "arm"
      class CrossLinker(Cross):
          def __init__(self):
              Tool.__init__(self)
              Cross.__init__(self)
      CrossLinker().flags
    `));

  it('accepts a field that a metaclass turns into something else', () =>
    accepts(`
      class Field:
          def __init__(self): self.tags = []
      class Meta(type):
          def __new__(meta, name, bases, body):
              for key, value in list(body.items()):
                  if isinstance(value, Field): body[key] = property(lambda self: Field())
              return super().__new__(meta, name, bases, body)
      class Plot(metaclass=Meta):
          axis = Field()
          def tag(self): self.axis.tags.append(1)
      Plot().tag()
    `));

  it('accepts a class that is filled from outside, and so lacks several names', () =>
    accepts(`
      class Reply:
          def __init__(self, data):
              self.a = self.b = self.c = self.d = 0
              for key in data: setattr(self, key, data[key])
          def show(self): return self.created_at, self.sent_by, self.read_on
    `));

  it('accepts a class method that an unknown decorator turns into a value', () =>
    accepts(`
      class Hybrid:
          def __init__(self, getter): self.getter = getter
          def __get__(self, instance, owner): return self.getter(instance)
          def expression(self, method): return self
      class Show:
          @Hybrid
          def age(self): return 3
          @age.expression
          @classmethod
          def age(cls): return 0
          def older(self): return self.age + 1
      Show().older()
    `));

  it('accepts an abstract method that a parent without ABCMeta declares', () =>
    accepts(`
      from abc import abstractmethod
      from collections.abc import Sized
      class Worker:
          @abstractmethod
          def on_stop(self): pass
      class Queue(Worker, Sized):
          def __len__(self): return 0
      Queue()
    `));

  it('accepts a class fixture of unittest without parameters', () =>
    accepts(`
      import unittest
      class MailTest(unittest.TestCase):
          def setUpClass(): pass
      MailTest.setUpClass()
    `));

  it('accepts a method that the metaclass renames', () =>
    accepts(`
      class Meta(type):
          def __new__(meta, name, bases, body):
              if "_on_close" in body: body["on_close"] = body.pop("_on_close")
              return super().__new__(meta, name, bases, body)
      class Period(metaclass=Meta):
          def on_close(self): pass
      class Week(Period):
          def _on_close(self): print("week")
    `));

  it('accepts a part that is looked up by its name', () =>
    accepts(`
      class Cutter:
          @classmethod
          def cut(cls): return cls.offset
      parts = tuple(globals()[name] for name in ["Cutter"])
      type("Enzyme", parts, {"offset": 1}).cut()
    `));

  it('accepts a setter that needs the dict of a subclass', () =>
    accepts(`
      class Ticket:
          __slots__ = ()
          @property
          def epoch(self): return getattr(self, "_epoch", 0)
          @epoch.setter
          def epoch(self, value): self._epoch = value
      class Ban(Ticket): pass
      Ticket()
      Ban().epoch = 1
    `));

  it('accepts a name behind a question about the kind of object', () =>
    accepts(`
      class Atom:
          def is_disordered(self): return False
      def pick(atom: Atom):
          return atom.chosen if atom.is_disordered() else atom
      pick(Atom())
    `));

  it('accepts a change to an object that stands in until a method stores the real one', () =>
    accepts(`
      import state
      state.serving.load(state.Request())
      state.serving.request.path = "/"
      --- state.py
      class Request: pass
      class Serving:
          request = Request()
          def load(self, request): self.request = request
      serving = Serving()
    `));

  it('accepts a bare super in a static method that is given the object', () =>
    accepts(`
      class Base:
          @staticmethod
          def tag(): return 1
      class Child(Base):
          @staticmethod
          def tag(instance): return super().tag()
      Child.tag(Child())
    `));

  it('accepts a mixin that is combined through an import that cannot be followed', () =>
    accepts(
      `
      class Caching:
          def load(self): return self.get_option("cache")
      --- plugins/hosts.py
      from installed.elsewhere import Plugin, Caching
      class Hosts(Plugin, Caching): pass
    `,
      { run: false },
    ));

  it('does not trust a stub on deleters and abstract methods', () =>
    accepts(
      `
      from fast import Index, Item
      del Item().mode
      Index()
      --- fast.pyi
      from collections.abc import MutableMapping
      class Item:
          @property
          def mode(self) -> int: ...
      class Index(MutableMapping): ...
    `,
      { run: false },
    ));

  it('gives only an info where an unknown object is passed a keyword that another class takes too', () =>
    reports(`
      class Node:
          def lookup(self, name, level=0): pass
      class Leaf(Node):
          def «lookup»(self, name): return name  # info incompatible-override
      class Index:
          def lookup(self, name, level): pass
      def find(scope): return scope.lookup("a", level=3)
    `));

  it('accepts a context manager that is annotated with what it yields', () =>
    accepts(`
      from contextlib import contextmanager
      class Event: pass
      @contextmanager
      def recorded() -> list[Event]:
          yield [Event()]
      with recorded() as events:
          events[-1]
    `));

  it('does not take a renamed stand-in for the base that is not installed', () =>
    accepts(`
      try:
          from webtoolkit import WebTestCase
      except ImportError:
          from collections import UserList as WebTestCase
      class PageTest(WebTestCase):
          def check(self): return self.client
      PageTest()
    `));

  it('accepts a name of a class that the test patches', () =>
    accepts(
      `
      class Connector: pass
      class Repo:
          def __init__(self): self.link = Connector()
      --- test_repo.py
      from unittest.mock import patch
      from main import Repo
      def test_store(fake):
          with patch("main.Connector", fake):
              assert Repo().link.store
    `,
      { run: false },
    ));

  it('accepts a widget that the class lists for a loader', () =>
    accepts(`
      def load(dialog, setter=setattr):
          for name in dialog.widgets: setter(dialog, name, "")
      class Dialog:
          widgets = ["bar"]
          def __init__(self, loader):
              loader(self)
              self.bar = [self.bar]
      Dialog(load)
    `));

  it('accepts a name that a template of the class gives', () =>
    accepts(`
      class Popup:
          def __init__(self, build):
              self.a = self.b = self.c = self.d = 0
              build(self, '<div [name]="foot">')
          def show(self): return self.foot
      Popup(lambda popup, text: None)
    `));

  it('does not trust an annotation that the subclasses belie', () =>
    accepts(`
      class Shell:
          join: str
          def path(self): return self.join(["a", "b"])
      class Posix(Shell):
          join = ":".join
      Posix().path()
    `));

  it("takes a skipped __init__ that only stores the class's default for deliberate", () =>
    reports(`
      class Walker:
          visits = True
          def __init__(self, visits=True): «self.visits» = visits  # info shadowed-class-attribute
          def walk(self): return self.visits
      class Counter(Walker):
          def «__init__»(self): self.count = 0  # info missing-super-init
      Counter().walk()
    `));
});
