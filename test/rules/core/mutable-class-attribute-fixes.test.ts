import { testsOf } from '../../support/rule-tests';

const { fixes } = testsOf('mutable-class-attribute');

describe('mutable-class-attribute: fixes', () => {
  it('creates __init__', () =>
    fixes(
      `
      class Basket:
    -     «items» = []  # warning
    +     def __init__(self):
    +         self.items = []

          def add(self, item):
              self.items.append(item)
      Basket().add(1)
      assert Basket().items == []
    `,
      { safety: 'unsafe' },
    ));

  it('moves it after the docstring and before any use, with its comment and annotation', () =>
    fixes(`
      class Cache:
          """Remembers."""

    -     «keys»: list[str] = []  # warning  # newest last
    -
          def __init__(this, key):
              """Start."""
    +         this.keys: list[str] = []  # newest last
              this.keys.append(key)
      Cache("a")
      assert Cache("b").keys == ["b"]
    `));

  it("runs the parent's __init__ with its arguments", () =>
    fixes(`
      class Named:
          def __init__(self, name, *, size=1):
              self.name = name
      class Index(Named):
    -     «pages» = {}  # warning
    +     def __init__(self, *args, **kwargs):
    +         self.pages = {}
    +         super().__init__(*args, **kwargs)

          def add(self, word):
              self.pages[word] = 1
      Index("a", size=2).add("w")
      assert not Index("b").pages
    `));

  it("sets it before a parent's __init__ that uses it", () =>
    fixes(`
      class Base:
          def __init__(self):
              self.setup()
          def setup(self): ...
      class Menu(Base):
    -     «items» = []  # warning
    -
          def __init__(self):
    +         self.items = []
              super().__init__()
          def setup(self):
              self.items.append("quit")
      Menu()
      assert Menu().items == ["quit"]
    `));

  it('adds the call to a subclass that lacks it', () =>
    fixes(`
      class Animal:
    -     «tricks» = []  # warning
    +     def __init__(self):
    +         self.tricks = []

          def learn(self):
              self.tricks.append(1)
      class Dog(Animal):
          def __init__(self, name):
    +         super().__init__()
              self.name = name
      Dog("a").learn()
      assert Dog("b").tricks == []
    `));

  it('moves two attributes into one __init__', () =>
    fixes(`
      class Graph:
    -     «nodes» = []  # warning
    -     «edges» = {}  # warning
    +     def __init__(self):
    +         self.nodes = []
    +         self.edges = {}

          def add(self):
              self.nodes.append(1)
              self.edges[1] = 2
      Graph().add()
      assert not Graph().nodes and not Graph().edges
    `));

  it("still finds the class's other names from inside __init__", () =>
    fixes(`
      class Board:
          size = 2
    -     «cells» = [0] * size  # warning

          def __init__(self):
              self.turn = 0
    +         self.cells = [0] * self.size
          def play(self):
              self.cells[0] = 1
      Board().play()
      assert Board().cells == [0, 0]
    `));

  it('keeps the class attribute where the class is asked for it', () =>
    fixes(`
      class Deck:
          «cards» = [1, 2]  # warning

          def __init__(self):
              self.turn = 0
    +         self.cards = self.cards.copy()
          def draw(self):
              return self.cards.pop()
      Deck().draw()
      assert Deck.cards == [1, 2]
    `));

  it('gives a dataclass factories, and imports field', () =>
    fixes(`
    - from dataclasses import dataclass
    + from dataclasses import dataclass, field
      @dataclass
      class Order:
    -     «lines»: list = []  # error
    -     «sizes»: dict = {"s": 1}  # error
    +     lines: list = field(default_factory=list)
    +     sizes: dict = field(default_factory=lambda: {"s": 1})
      assert Order().sizes == {"s": 1}
    `));

  it('turns default= into default_factory=', () =>
    fixes(`
      import dataclasses as dc
      @dc.dataclass
      class Order:
    -     «lines»: list = dc.field(default=[], repr=False)  # error
    +     lines: list = dc.field(default_factory=list, repr=False)
    `));

  it('uses the module by its alias', () =>
    fixes(`
      import dataclasses as dc
      @dc.dataclass(frozen=True)
      class Order:
    -     «tags»: set = set()  # error
    +     tags: set = dc.field(default_factory=set)
    `));

  it('marks it as ClassVar, with the import after the docstring and __future__', () =>
    fixes(
      `
      """Tags."""
      from __future__ import annotations
    + from typing import ClassVar

      class Draft:
    -     «tags» = []  # info
    +     tags: ClassVar[list] = []
    `,
      { title: /ClassVar/, safety: 'manual' },
    ));

  it('leaves an info alone in bulk', () =>
    fixes(`
      class Draft:
          «tags» = []  # info
    `));

  it('sets it before a plain assignment that reads it, and before an early return', () =>
    fixes(`
      class Cart:
    -     «items» = []  # warning
    -
          def __init__(self, empty):
              self.owner = None
    +         self.items = []
              self.first = self.items[:1]
              if empty:
                  return
              self.items.append(1)
      Cart(False)
      assert Cart(True).items == []
    `));

  it('is withheld where a dataclass subclass would never run the new __init__', () =>
    fixes(`
      from dataclasses import dataclass
      class Base:
          «rows» = []  # warning
          def add(self): self.rows.append(1)
      @dataclass
      class Child(Base):
          n: int
      Child(1).add()
      assert not Child(2).rows
    `));

  it('is withheld where a subclass has a value that cannot be copied', () =>
    fixes(`
      class Base:
          «rows» = []  # warning
          def add(self): self.rows.append(1)
      class Fixed(Base):
          rows = ("only",)
      Base().add()
      assert Fixed().rows == ("only",) and not Base().rows
    `));

  it('makes a field of a dataclass attribute with no annotation', () =>
    fixes(`
    - from dataclasses import dataclass
    + from dataclasses import dataclass, field
      @dataclass
      class Cart:
          owner: str
    -     «items» = []  # warning
    +     items: list = field(default_factory=list)
          def add(self): self.items.append(1)
      Cart("a").add()
      assert not Cart("b").items
    `));
});
