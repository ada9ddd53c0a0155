import { testsOf } from '../support/rule-tests';

const { reports } = testsOf();

describe('one cause gets one finding', () => {
  it('a missing super().__init__() is not also unset attributes or a skipped initializer', () =>
    reports(`
      class A:
          def __init__(self): self.a = 1
      class B:
          def __init__(self): self.b = 1
      class C(A, B):
          def «__init__»(self):  # warning missing-super-init
              self.total = self.a + self.b
          def show(self): return self.a
      class D(C): pass
      D().b
    `));

  it('a wrong super() is not also a missing member or a missing call', () =>
    reports(`
      class A:
          def __init__(self): self.a = 1
          def save(self): ...
      class B(A):
          def __init__(self):
              «super(A, self)».__init__()  # warning wrong-super-arguments
              self.b = self.a
          def save(self):
              «super(A, self)».save()  # error wrong-super-arguments
      B()
    `));

  it('a missing self is not also a mismatch, a missing attribute or a bad override', () =>
    reports(`
      class Base:
          def greet(self, name): ...
          def run(self): self.greet("kim")
      class Child(Base):
          def «greet»(name):  # error missing-self
              self.last = name
      child = Child()
      child.greet("kim"), child.last
    `));

  it('a missing self in __init__ is not also a broken super()', () =>
    reports(`
      class Base:
          def __init__(self): self.ready = True
      class Child(Base):
          def «__init__»():  # error missing-self
              super().__init__()
      Child().ready
    `));

  it('a misspelled __init__ is not also a mismatch in a subclass', () =>
    reports(`
      class Base:
          def «__init_»(self, name):  # warning misspelled-special-method
              self.name = name
      class Child(Base):
          def __init__(self):
              super().__init__("c")
              print(self.name)
      Child()
    `));

  it('a misspelled abstract method is one finding', () =>
    reports(`
      from collections.abc import Sized
      class Bag(Sized):
          def «__lenght__»(self): return 0  # warning misspelled-special-method
      Bag()
    `));

  it('a hidden method is not also an uncalled one or a mismatch', () =>
    reports(`
      class Runner:
          def __init__(self):
              «self.speed» = 3  # warning hidden-method
          def speed(self, unit): ...
      Runner().speed()
    `));

  it('a shared list that += changes is not also shadowed', () =>
    reports(`
      class Log:
          «lines» = []  # warning mutable-class-attribute
          def __init__(self):
              self.lines += ["start"]
      Log()
      assert not Log.lines
    `));

  it('a skipped initializer is not also a missing attribute', () =>
    reports(`
      class A:
          def __init__(self): self.a = 1
      class B:
          def __init__(self): self.b = 1
      class «C»(A, B):  # warning skipped-initializer
          def __init__(self):
              super().__init__()
              print(self.b)
      C()
    `));

  it('self.x in a class body is not also a missing attribute', () =>
    reports(`
      class Gauge:
          «self».level = 1  # error unavailable-in-class-body
          def show(self): return self.level
    `));

  it('a missing slot is not also a missing attribute', () =>
    reports(`
      class Vec:
          __slots__ = ()
          def __init__(self):
              «self.x» = 1  # error unassignable-attribute
              print(self.x)
      Vec()
    `));

  it('a bare name in __init__ silences nothing', () =>
    reports(`
      class Dial:
          gain = 3
          def __init__(self): self.marks = []
      class Knob(Dial):
          def «__init__»(self, size):  # warning missing-super-init
              size
              print
              «self.gain» += 1  # warning shadowed-class-attribute
          def show(self): return self.«colour»  # error undefined-attribute
      Knob(1).marks
    `));

  it('reports once an update in __init__ of a name that nothing sets', () =>
    reports(`
      class Tally:
          def __init__(self):
              self.«n» += 1  # error undefined-attribute
      Tally()
    `));
});
