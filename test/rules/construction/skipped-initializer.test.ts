import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('skipped-initializer');

describe('skipped-initializer', () => {
  it('makes a direct call in a diamond cooperative', () =>
    fixes(`
      class Device:
          def __init__(self):
              self.on = False
      class Printer(Device):
          def __init__(self):
    -         Device.__init__(self)
    +         super().__init__()
      class Scanner(Device):
          def __init__(self):
              super().__init__()
              self.dpi = 300
      class «Copier»(Printer, Scanner):  # warning: Scanner.__init__
          pass
      Copier().dpi
    `));

  it('lets the first of two parents hand on', () =>
    fixes(`
      class Wheels:
          def __init__(self):
    +         super().__init__()
              self.wheels = 4
      class Wings:
          def __init__(self):
              self.wings = 2
      class «SkyCar»(Wheels, Wings):  # warning: wings
          def __init__(self):
              super().__init__()
      SkyCar().wings
    `));

  it('offers no fix where the arguments do not allow it', () =>
    fixes(`
      class Named:
          def __init__(self, name):
              self.name = name
      class Aged:
          def __init__(self, age):
              self.age = age
      class «Person»(Named, Aged):  # warning
          pass
      Person("kim").age
    `));

  it('reports a parent that is left out of the calls by name, across files, and not again in a subclass', () =>
    reports(`
      from parts import Wheels, Wings
      class «SkyCar»(Wheels, Wings):  # warning
          def __init__(self):
              Wheels.__init__(self)
      class Taxi(SkyCar): pass
      Taxi().wings
      --- parts.py
      class Wheels:
          def __init__(self): self.wheels = 4
      class Wings:
          def __init__(self): self.wings = 2
    `));

  it('reports a mixin after a standard class that does not hand on', () =>
    reports(`
      import threading
      class Counted:
          def __init__(self):
              self.count = 0
      class «Worker»(threading.Thread, Counted): pass  # warning
      class «Table»(dict, Counted): pass  # warning
      Worker().count
    `));

  it('accepts a cooperative chain', () =>
    accepts(`
      class Top:
          def __init__(self, *, name): self.name = name
      class Left(Top):
          def __init__(self, *, left, **rest):
              super().__init__(**rest)
              self.left = left
      class Right(Top):
          def __init__(self, *, right, **rest):
              super().__init__(**rest)
              self.right = right
      class Both(Left, Right): pass
      Both(name=1, left=2, right=3).right
    `));

  it('accepts each parent called by name, or by super with the one before', () =>
    accepts(`
      class A:
          def __init__(self): self.a = 1
      class B:
          def __init__(self): self.b = 1
      class Named(A, B):
          def __init__(self):
              A.__init__(self)
              B.__init__(self)
      class Stepped(A, B):
          def __init__(self):
              super().__init__()
              super(A, self).__init__()
      Named().b, Stepped().b
    `));

  it('accepts a skipped __init__ that does nothing', () =>
    accepts(`
      class A:
          def __init__(self): self.a = 1
      class Idle:
          def __init__(self): super().__init__()
      class Both(A, Idle): pass
      Both()
    `));

  it('accepts a mixin with no __init__, and built-in bases', () =>
    accepts(`
      class Loud: pass
      class A:
          def __init__(self): self.a = 1
      class First(Loud, A): pass
      class Failure(A, KeyError): pass
      class Table(A, dict): pass
      First(), Failure(), Table()
    `));

  it('accepts dataclasses that merge their fields', () =>
    accepts(`
      from dataclasses import dataclass
      @dataclass
      class A:
          a: int
      @dataclass
      class B:
          b: int
      @dataclass
      class Both(A, B): pass
      Both(1, 2).b
    `));

  it('accepts an unknown base that may hand on', () =>
    accepts(
      `
      from toolkit import Widget
      class Counted:
          def __init__(self): self.count = 0
      class Button(Widget, Counted): pass
    `,
      { run: false },
    ));

  it('accepts a second parent whose attributes the class sets itself', () =>
    accepts(`
      class A:
          def __init__(self): self.a = 1
      class B:
          def __init__(self): self.a = 2
      class Both(A, B): pass
      Both().a
    `));
});
