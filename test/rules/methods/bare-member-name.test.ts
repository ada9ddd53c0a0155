import { testsOf } from '../../support/rule-tests';

const { accepts, fixes } = testsOf('bare-member-name');

describe('bare-member-name', () => {
  it('prefixes the receiver to data and to an inherited method', () =>
    fixes(
      `
      from base import Base
      class Grid(Base):
          width = 3
          def __init__(self):
              self.height = 2
          def cells(this):
    -         return [«width» * «height» for _ in «rows»()]  # error  # error  # error
    +         return [this.width * this.height for _ in this.rows()]
      assert Grid().cells() == [6]
      --- base.py
      class Base:
          def rows(self): return [1]
    `,
      { safety: 'unsafe' },
    ));

  it('prefixes cls in a class method, and the class in a static one', () =>
    fixes(`
      class Maths:
          base = 1
          @classmethod
          def one(cls):
    -         return «base»  # error
    +         return cls.base
          @staticmethod
          def two():
    -         return «one»() + 1  # error
    +         return Maths.one() + 1
      assert Maths.two() == 2
    `));

  it('fixes a counter that is updated', () =>
    fixes(`
      class Ticket:
          issued = 0
          def __init__(self):
    -         «issued» += 1  # error
    +         Ticket.issued += 1
      Ticket(), Ticket()
      assert Ticket.issued == 2
    `));

  it('fixes an instance attribute that is updated', () =>
    fixes(`
      class Player:
          def __init__(self):
              self.score = 0
          def win(self):
    -         «score» = score + 1  # error
    +         self.score = self.score + 1
      Player().win()
    `));

  it('fixes a private method that is given self, and a nested class', () =>
    fixes(`
      class Tree:
          class Node: pass
          def __grow(self):
    -         return «Node»()  # error
    +         return self.Node()
          def plant(self):
    -         return «__grow»(self)  # error
    +         return self.__grow()
      Tree().plant()
    `));

  it('accepts a global, a built-in and a name of an enclosing function', () =>
    accepts(`
      def make(depth):
          class Grid:
              width = depth = len = None
              def show(self):
                  return width, depth, len([])
          return Grid()
      width = 9
      make(1).show()
    `));

  it('accepts a global that a function creates', () =>
    accepts(`
      def start():
          global pool
          pool = 1
      class Db:
          pool = None
          def get(self): return pool
      start(), Db().get()
    `));

  it('accepts a name from a star import', () =>
    accepts(`
      from sizes import *
      class Grid:
          width = None
          def show(self): return width
      Grid().show()
      --- sizes.py
      width = 1
    `));

  it('accepts a star import that is not found', () =>
    accepts(
      `
      from toolkit import *
      class Grid:
          width = None
          def show(self): return width
    `,
      { run: false },
    ));

  it('accepts defaults and decorators, which the class body evaluates', () =>
    accepts(`
      class Grid:
          width = 3
          def show(self, size=width): return size
      Grid().show()
    `));

  it('accepts code that expects NameError, and annotations of locals', () =>
    accepts(`
      class Text:
          unicode = None
          class Part: pass
          def kind(self):
              part: Part = 1
              try:
                  return unicode
              except NameError:
                  return str
      Text().kind()
    `));
});
