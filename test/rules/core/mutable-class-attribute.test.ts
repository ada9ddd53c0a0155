import { testsOf } from '../../support/rule-tests';

const { reports } = testsOf('mutable-class-attribute');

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
});
