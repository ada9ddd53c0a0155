import { testsOf } from '../support/rule-tests';

const { reports } = testsOf();

describe('infos that are worth reading', () => {
  it('tells once of assignments from outside, and not of an object that is filled in', () =>
    reports(`
      class Lamp:
          watts = 40
      class Person:
          name, age = "Ann", 3
      desk, hall, bob = Lamp(), Lamp(), Person()
      «desk.watts» = 60  # info shadowed-class-attribute
      hall.watts = 25
      bob.name = "Bob"
      bob.age = 4
    `));

  it('tells once of the values that __init__ hides, and not of blanks', () =>
    reports(`
      class Pet:
          owner = ""
          name = "unnamed"
          legs = 4
          def __init__(self, owner, name, legs):
              self.owner = owner
              «self.name» = name  # info shadowed-class-attribute
              self.legs = legs
    `));

  it('tells of a counter, but not of one that a method resets for its object', () =>
    reports(`
      class Lock:
          tries = 0
          opened = 0
          def fail(self): self.tries += 1
          def open(self):
              self.tries = 0
              «self.opened» += 1  # info shadowed-class-attribute
    `));

  it('tells once of a class of plain functions', () =>
    reports(`
      class Maths:
          def «double»(number): return number * 2  # info missing-self
          def halve(number): return number / 2
      Maths.double(Maths.halve(1))
    `));

  it('tells of an override that prints only where its result is wanted', () =>
    reports(`
      class Store:
          def show(self): return "store"
          def name(self): return "store"
      class Cache(Store):
          def show(self): print("cache")
          def «name»(self): print("cache")  # info incompatible-override
      Cache().show()
      text = Store().show()
      def label(stores): return [store.name() for store in stores]
    `));

  it('takes a skipped parent lightly where it only stores keywords, or only sometimes replaces a default', () =>
    reports(`
      class Report:
          def __init__(self, **fields): self.__dict__.update(fields)
      class Summary(Report):
          def «__init__»(self): self.text = ""  # info missing-super-init
      class Term:
          kind = None
          def __init__(self, kind=None):
              if kind: self.kind = kind
      class Sum(Term):
          def «__init__»(self): self.parts = []  # info missing-super-init
    `));
});
