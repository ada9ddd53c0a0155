import { testsOf } from '../../support/rule-tests';

const { fixes } = testsOf('missing-super-init');

describe('missing-super-init: fixes', () => {
  it('passes parameters by name, after the docstring', () =>
    fixes(
      `
      class Animal:
          def __init__(self, name, legs=4, *, tame=False):
              self.name, self.legs = name, legs
      class Bird(Animal):
          def «__init__»(self, wingspan, tame, legs, name):  # warning: name and legs are never set
              """A bird."""
    +         super().__init__(name, legs, tame=tame)
              self.wingspan = wingspan
      assert Bird(3, True, 2, "tit").legs == 2
    `,
      { safety: 'unsafe' },
    ));

  it('uses a keyword after a parameter that the child lacks', () =>
    fixes(`
      class Base:
          def __init__(self, a, b=1, c=2):
              self.total = a + b + c
      class Child(Base):
          def «__init__»(self, a, c):  # warning
    +         super().__init__(a, c=c)
              self.extra = 1
      assert Child(1, 5).total == 7
    `));

  it('passes *args and **kwargs on', () =>
    fixes(`
      class Base:
          def __init__(self, size):
              self.size = size
      class Child(Base):
          def «__init__»(self, *rest, **options):  # warning
    +         super().__init__(*rest, **options)
              self.extra = 1
      assert Child(2).size == 2
    `));

  it('opens a one-line body, below a grandparent', () =>
    fixes(`
      class Root:
          def __init__(self):
              self.ready = True
      class Middle(Root): pass
      class Leaf(Middle):
    -     def «__init__»(self): self.extra = 1  # warning
    +     def __init__(self):
    +         super().__init__()
    +         self.extra = 1
      Leaf().ready
    `));

  it('replaces pass', () =>
    fixes(`
      class Base:
          def __init__(self):
              self.ready = True
      class Child(Base):
          def «__init__»(self):  # warning
    -         pass
    +         super().__init__()
      Child().ready
    `));

  it('calls a dataclass parent', () =>
    fixes(`
      from dataclasses import dataclass
      @dataclass
      class Point:
          x: int
          y: int
      class Pixel(Point):
          def «__init__»(self, x, y, colour):  # warning
    +         super().__init__(x, y)
              self.colour = colour
      assert Pixel(1, 2, "red").y == 2
    `));

  it('calls standard classes', () =>
    fixes(`
      import logging, threading
      from collections import UserList
      class Worker(threading.Thread):
          def «__init__»(self, job):  # warning
    +         super().__init__()
              self.job = job
      class Sink(logging.Handler):
          def «__init__»(self):  # warning
    +         super().__init__()
              self.records = []
      class Stack(UserList):
          def «__init__»(self):  # warning
    +         super().__init__()
              self.limit = 1
      Worker(1).name, Sink().level, len(Stack())
    `));

  it('never adds a parameter in bulk', () =>
    fixes(`
      class Person:
          def __init__(self, name):
              self.name = name
      class Student(Person):
          def «__init__»(self, school):  # warning
              self.school = school
      Student("x").name
    `));

  it('adds the parameter that the parent needs when asked', () =>
    fixes(
      `
      class Person:
          def __init__(self, name):
              self.name = name
      class Student(Person):
    -     def «__init__»(self, school):  # warning
    +     def __init__(self, name, school):
    +         super().__init__(name)
              self.school = school
    `,
      { title: /name/, safety: 'manual', run: false },
    ));
});
