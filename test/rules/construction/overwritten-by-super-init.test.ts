import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('overwritten-by-super-init');

describe('overwritten-by-super-init', () => {
  it('moves it after the call, with its comment', () =>
    fixes(
      `
      class Report:
          def __init__(self):
              self.title = "untitled"
      class Invoice(Report):
          def __init__(self):
    -         «self.title» = "invoice"  # warning  # shown on top
              self.total = 0
              super().__init__()
    +         self.title = "invoice"  # shown on top
      assert Invoice().title == "invoice"
    `,
      { safety: 'unsafe' },
    ));

  it('moves two, past a call by name to a parent in another file', () =>
    fixes(`
      from base import Shape
      class Square(Shape):
          def __init__(self):
    -         «self.sides» = 4  # warning
    -         «self.name» = "square"  # warning
              Shape.__init__(self)
    +         self.sides = 4
    +         self.name = "square"
      assert Square().sides == 4
      --- base.py
      class Shape:
          def __init__(self, name="shape"):
              self.name = name
              self.reset()
          def reset(self):
              self.sides = 0
    `));

  it('reports a value that a grandparent replaces', () =>
    reports(`
      class A:
          def __init__(self): self.size = 0
      class B(A):
          def __init__(self): super().__init__()
      class C(B):
          def __init__(self, size):
              «self.size» = size  # warning
              super().__init__()
      assert C(2).size == 2
    `));

  it('accepts a value that the parent reads first', () =>
    accepts(`
      class Report:
          def __init__(self):
              self.title = self.heading()
              self.size = getattr(self, "size", 0)
          def heading(self): ...
      class Invoice(Report):
          def __init__(self):
              self.title, self.size = "invoice", 2
              super().__init__()
          def heading(self):
              return self.title.upper()
      assert Invoice().size == 2
    `));

  it('accepts a value that is passed to the parent', () =>
    accepts(`
      class Base:
          def __init__(self, name, size):
              self.name, self.size = name, size
      class Child(Base):
          def __init__(self, name):
              self.name = name
              self.size = 2
              super().__init__(name, self.size)
      assert Child("a").name == "a"
    `));

  it('accepts a parent that sets it under a condition', () =>
    accepts(`
      class Base:
          def __init__(self, name=None):
              if name:
                  self.name = name
      class Child(Base):
          def __init__(self):
              self.name = "child"
              super().__init__()
      assert Child().name == "child"
    `));

  it('accepts the same private name, and a value set after the call', () =>
    accepts(`
      class Base:
          def __init__(self):
              self.__id = self.size = 0
      class Child(Base):
          def __init__(self):
              self.__id = 1
              super().__init__()
              self.size = 1
      Child()
    `));

  it('accepts a placeholder for __del__, in case the parent raises', () =>
    accepts(`
      class Base:
          def __init__(self, path):
              self.handle = int(path)
      class Child(Base):
          def __init__(self, path):
              self.handle = None
              super().__init__(path)
          def __del__(self):
              return self.handle
      Child("1")
    `));

  it("reports a value that the class's own helper sets, and moves the call", () =>
    fixes(
      `
      class Fighter:
          def __init__(self): self.energy = 50
      class Champion(Fighter):
          def __init__(self, level):
    -         self.train(level)
              super().__init__()
    +         self.train(level)
          def train(self, level): «self.energy» = 100 + level  # warning
      assert Champion(3).energy == 103
    `,
      { title: /Call train after/, safety: 'manual' },
    ));
});
