import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('mutable-default-argument');

describe('mutable-default-argument', () => {
  it("fixes a default that is stored and changed later, and keeps a caller's empty list", () =>
    fixes(
      `
      class Playlist:
    -     def __init__(self, songs=«[]»):  # warning
    +     def __init__(self, songs=None):
              """Start."""
    +         if songs is None:
    +             songs = []
              self.songs = songs
          def add(self, song):
              self.songs.append(song)
      Playlist().add("a")
      given = []
      assert Playlist().songs == [] and Playlist(given).songs is given
    `,
      { safety: 'unsafe' },
    ));

  it('fixes a keyword-only default that the body changes', () =>
    fixes(`
      class Request:
    -     def send(self, *, headers=«{"n": 0}»):  # warning
    +     def send(self, *, headers=None):
    +         if headers is None:
    +             headers = {"n": 0}
              headers["n"] += 1
              return headers["n"]
      assert Request().send() == Request().send()
    `));

  it('widens the annotation', () =>
    fixes(`
      class Bag:
    -     def fill(self, items: list = «list()»):  # warning
    +     def fill(self, items: list | None = None):
    +         if items is None:
    +             items = list()
              items += [1]
              return len(items)
      assert Bag().fill() == Bag().fill()
    `));

  it('reports a change in a subclass, and one from outside', () =>
    reports(`
      class Node:
          def __init__(self, children=«[]», tags=«set()»):  # warning  # warning
              self.children, self.tags = children, tags
      class Tree(Node):
          def grow(self):
              self.children.append(1)
      node = Node()
      node.tags.add(1)
      assert not Node().tags
    `));

  it('reports a default that is handed to a parent in another file, which changes it', () =>
    reports(`
      from base import Base
      class Child(Base):
          def __init__(self, rows=«[]»):  # warning
              super().__init__(rows)
      Child().add()
      assert not Child().rows
      --- base.py
      class Base:
          def __init__(self, rows):
              self.rows = rows
          def add(self):
              self.rows.append(1)
    `));

  it('gives an info where it only escapes', () =>
    reports(`
      class Table:
          def __init__(self, columns=«[]»):  # info
              self.columns = columns
      Table()
    `));

  it('accepts a default that is read or copied', () =>
    accepts(`
      class Table:
          def __init__(self, columns=[], options={}):
              self.columns = list(columns)
              self.options = {**options}
              self.width = len(columns) + options.get("pad", 0)
          def add(self):
              self.columns.append(1)
      Table().add()
    `));

  it('accepts a parameter that is rebound before the change', () =>
    accepts(`
      class Query:
          def run(self, filters=[]):
              filters = filters[:]
              filters.append(1)
      Query().run()
    `));

  it('accepts an empty default that "or" replaces', () =>
    accepts(`
      class Bag:
          def __init__(self, items=[]):
              self.items = items or []
          def add(self):
              self.items.append(1)
      Bag().add()
      assert not Bag().items
    `));

  it('accepts an empty default that a condition replaces', () =>
    accepts(`
      class Bag:
          def __init__(self, items=[]):
              self.items = items if items else []
          def add(self):
              self.items.append(1)
      Bag().add()
      assert not Bag().items
    `));

  it('accepts immutable defaults', () =>
    accepts(`
      class Path:
          def extend(self, parts=(), name="", seen=None):
              parts += (1,)
              name += "x"
      Path().extend()
    `));

  it("accepts a nested function's own parameter of that name", () =>
    accepts(`
      class Walker:
          def walk(self, path=["root"]):
              def visit(path):
                  path.append(1)
              visit(list(path))
      Walker().walk()
    `));

  it('reports a default that a None test lets through', () =>
    reports(`
      class Bag:
          def __init__(self, items=«[]»):  # warning
              self.items = items if items is not None else []
          def add(self): self.items.append(1)
      Bag().add()
      assert not Bag().items
    `));

  it('accepts an attribute that is copied before the change', () =>
    accepts(`
      class Bag:
          def __init__(self, items=[]):
              self.items = items
              self.items = list(self.items)
          def add(self): self.items.append(1)
      Bag().add()
      assert not Bag().items
    `));

  it('accepts a default that a setter copies', () =>
    accepts(`
      class Bag:
          def __init__(self, items=[]):
              self.fill(items)
          def fill(self, items):
              self.items = [*items]
              self.items.append(1)
      assert Bag().items == Bag().items == [1]
    `));

  it('accepts a default that a parent copies', () =>
    accepts(`
      class Base:
          def __init__(self, rows): self.rows = list(rows)
          def add(self): self.rows.append(1)
      class Child(Base):
          def __init__(self, rows=[]): super().__init__(rows)
      Child().add()
      assert not Child().rows
    `));
});
