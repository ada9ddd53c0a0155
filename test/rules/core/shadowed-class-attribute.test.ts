import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('shadowed-class-attribute');

describe('shadowed-class-attribute', () => {
  it('counts through the class', () =>
    fixes(
      `
      class Ticket:
          issued = 0
          def __init__(self):
    -         «self.issued» += 1  # warning: Ticket.issued
    +         Ticket.issued += 1
              self.number = self.issued
      Ticket()
      assert Ticket().number == 2
    `,
      { safety: 'unsafe' },
    ));

  it('fixes both sides of a spelled-out update that is read through cls', () =>
    fixes(`
      class Door:
          opened = 0
          def open(self):
    -         «self.opened» = self.opened + 1  # warning
    +         Door.opened = Door.opened + 1
          @classmethod
          def total(cls):
              return cls.opened
      Door().open()
      assert Door.total() == 1
    `));

  it('names the parent that owns it', () =>
    fixes(`
      class Animal:
          count = 0
      class Dog(Animal):
          def __init__(self):
    -         «self.count» += 1  # warning
    +         Animal.count += 1
      Dog()
      assert Animal.count == 1
    `));

  it('fixes an update from outside', () =>
    fixes(`
      class Shop:
          tax = 5
      shop = Shop()
    - «shop.tax» -= 2  # warning
    + Shop.tax -= 2
      assert Shop.tax == 3
    `));

  it('fixes a private counter and a nested class', () =>
    fixes(`
      class Outer:
          class Inner:
              __made = 0
              def __init__(self):
    -             «self.__made» += 1  # warning
    +             Outer.Inner.__made += 1
                  self.number = self.__made
      Outer.Inner()
      assert Outer.Inner().number == 2
    `));

  it('fixes an assignment to a ClassVar', () =>
    fixes(`
      from typing import ClassVar
      class Clock:
          zone: ClassVar[str] = "UTC"
          def move(self, zone):
    -         «self.zone» = zone  # warning: ClassVar
    +         Clock.zone = zone
      Clock().move("CET")
      assert Clock().zone == "CET"
    `));

  it('reaches an owner in another file', () =>
    fixes(`
      import base
      class Job(base.Counted):
          def __init__(self):
    -         «self.made» += 1  # warning
    +         base.Counted.made += 1
      Job()
      assert base.Counted.made == 1
      --- base.py
      class Counted:
          made = 0
    `));

  it('warns of an annotated counter, and only informs of a string that each instance extends', () =>
    reports(`
      class Visit:
          total: int = 0
          trail = ""
          def __init__(self):
              «self.total» += 1  # warning
              «self.trail» += "x"  # info
      Visit()
      assert Visit.total == 1 and Visit.trail == "x"
    `));

  it('makes a tally an instance attribute', () =>
    fixes(
      `
      class Walker:
    -     steps = 0
    +     def __init__(self):
    +         self.steps = 0

          def step(self):
    -         «self.steps» += 1  # info
    +         self.steps += 1
      Walker().step()
    `,
      { title: /into __init__/ },
    ));

  it('gives an info for an assignment from outside, and for a value that __init__ always hides', () =>
    reports(`
      class Lamp:
          watts = 40
          name = "lamp"
          def __init__(self, name):
              «self.name» = name  # info
      lamp = Lamp("desk")
      «lamp.watts» = 60  # info
    `));

  it('accepts declared defaults', () =>
    accepts(`
      class Stream:
          closed = False
          timeout = 10
          buffer = None
          size: int = 0
          def __init__(self, timeout=None):
              if timeout is not None:
                  self.timeout = timeout
              self.buffer = b""
              self.size = 1
          def close(self):
              self.closed = True
      Stream().close()
    `));

  it("accepts an update of the instance's own value", () =>
    accepts(`
      class Score:
          points: int = 0
          def __init__(self):
              self.points = 0
              self.points += 1
          def win(self):
              self.points += 1
      Score().win()
      assert Score.points == 0
    `));

  it("accepts an update of what the parent's __init__ has set", () =>
    accepts(`
      class Base:
          def __init__(self):
              self.depth = 0
      class Child(Base):
          depth = 0
          def __init__(self):
              super().__init__()
              self.depth += 1
      Child()
    `));

  it('accepts dataclass fields', () =>
    accepts(`
      from dataclasses import dataclass
      @dataclass
      class Tally:
          n: int = 0
          def bump(self):
              self.n += 1
      tally = Tally()
      tally.n = Tally.n + 2
    `));

  it('accepts properties and descriptors', () =>
    accepts(`
      class Stored:
          def __get__(self, obj, owner):
              return 1
          def __set__(self, obj, value): ...
      class Box:
          width = Stored()
          height = property(lambda self: 1, lambda self, value: None)
          def __init__(self):
              self.width += 1
              self.height += 1
      Box().width = 2
    `));

  it('accepts a value that an unknown library makes', () =>
    accepts(
      `
      from orm import Column, Model
      class Post(Model):
          views = Column(int)
          def view(self):
              self.views += 1
      print(Post.views)
    `,
      { run: false },
    ));

  it('accepts updates through the class', () =>
    accepts(`
      class Ticket:
          issued = 0
          def __init__(self):
              Ticket.issued += 1
              self.__class__.issued += 1
          @classmethod
          def skip(cls):
              cls.issued += 1
      Ticket().skip()
    `));

  it("accepts a child that overrides its parent's value", () =>
    accepts(`
      class Shape:
          sides = 0
      class Square(Shape):
          def __init__(self):
              self.sides = 4
      Square()
    `));

  it('accepts slots, and a metaclass that updates its classes', () =>
    accepts(`
      class Meta(type):
          made = 0
          def __call__(cls):
              cls.made += 1
      class Point:
          __slots__ = ("x",)
          def __init__(self):
              self.x = 0
              self.x += 1
      Point()
    `));

  it('accepts a default that an argument may replace', () =>
    accepts(`
      class Client:
          retries = 3
          def __init__(self, retries=None):
              self.retries = retries or self.retries
      assert Client().retries == Client.retries
    `));

  it("reports a subclass's value that the parent's __init__ always hides", () =>
    reports(`
      class Shape:
          def __init__(self): self.corners = 0
      class Square(Shape):
          «corners» = 4  # warning: no instance ever sees this value
      assert Square().corners == 4
    `));

  it('accepts one that the parent reads first, that is asked of the class, or that only declares', () =>
    accepts(`
      class Shape:
          def __init__(self, size=None):
              self.size = size or self.size
              self.kind = self.label = "shape"
      class Square(Shape):
          size, kind, label = 2, "square", None
      Square(), Square.kind
    `));
});
