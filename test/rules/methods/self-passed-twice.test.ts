import { testsOf } from '../../support/rule-tests';

const { accepts, fixes, reports } = testsOf('self-passed-twice');

describe('self-passed-twice', () => {
  it('removes it where the count shows it, and is the one finding', () =>
    fixes(
      `
      class Timer:
          def __init__(self):
    -         super().__init__(«self»)  # error
    +         super().__init__()
          def reset(self, to): ...
          def stop(this):
    -         this.reset(«this», 0)  # error
    +         this.reset(0)
      Timer().stop()
    `,
      { safety: 'unsafe' },
    ));

  it('removes it where the names show the shift, across files', () =>
    fixes(`
      from base import Block
      class Ball(Block):
          def __init__(self, x, y):
    -         super().__init__(«self», x, y)  # warning
    +         super().__init__(x, y)
      assert Ball(1, 2).x == 1
      --- base.py
      class Block:
          def __init__(self, x, y=0, z=0):
              self.x = x
    `));

  it('removes it before *args and **kwargs that are handed on', () =>
    fixes(`
      class Failure(Exception):
          def __init__(self, *args, **kwargs):
    -         super().__init__(«self», *args, **kwargs)  # warning
    +         super().__init__(*args, **kwargs)
      assert Failure("x").args == ("x",)
    `));

  it('removes it where it collides with a keyword', () =>
    fixes(`
      class Base:
          def __init__(self, name): self.name = name
      class Child(Base):
          def __init__(self):
    -         super().__init__(«self», name="c")  # error
    +         super().__init__(name="c")
      Child()
    `));

  it('removes cls in a class method', () =>
    fixes(`
      class Base:
          @classmethod
          def make(cls): return cls()
      class Child(Base):
          @classmethod
          def make(cls):
    -         return super().make(«cls»)  # error
    +         return super().make()
      Child.make()
    `));

  it('accepts self as a real argument', () =>
    accepts(`
      class Node:
          def __init__(self, parent=None, name=""): self.parent = parent
          def link(self, other): ...
      class Root(Node):
          def __init__(self, name):
              super().__init__(self, name)
              self.link(self)
      Root("r")
    `));

  it('accepts cls for __new__', () =>
    accepts(`
      class Token(str):
          def __new__(cls, *args, **kwargs):
              return super().__new__(cls, *args, **kwargs)
      Token("a")
    `));

  it('accepts a static method and a class method that take the object', () =>
    accepts(`
      class Tool:
          @staticmethod
          def describe(thing): ...
          @classmethod
          def register(cls, thing): ...
          def show(self):
              self.describe(self), self.register(self)
      Tool().show()
    `));

  it('accepts a function that the instance holds', () =>
    accepts(`
      class Button:
          def __init__(self, action):
              self.action = action
          def press(self, *args):
              self.action(self, *args)
      Button(print).press()
    `));

  it('accepts a call through the class', () =>
    accepts(`
      class Base:
          def __init__(self, *args): ...
      class Child(Base):
          def __init__(self, *args):
              Base.__init__(self, *args)
      Child()
    `));

  it('accepts another method that is given self and *args', () =>
    accepts(`
      class Signal:
          def send(self, sender, *args): ...
          def fire(self, *args):
              self.send(self, *args)
      Signal().fire(1)
    `));

  it('removes it where Exception would keep it as an argument', () =>
    fixes(`
      class Failure(Exception):
          def __init__(self, message):
    -         super().__init__(«self», message)  # warning
    +         super().__init__(message)
      assert Failure("x").args == ("x",)
    `));

  it('removes it for an unknown parent that is handed *args', () =>
    fixes(
      `
      from toolkit import Widget
      class Button(Widget):
          def draw(self, *args, **kwargs):
    -         super().draw(«self», *args, **kwargs)  # warning
    +         super().draw(*args, **kwargs)
    `,
      { run: false },
    ));

  it('accepts a proxy that gives itself to its parent', () =>
    accepts(`
      class Wrapper:
          def __init__(self, target, name): self.target = target
      class Root(Wrapper):
          def __init__(self, name):
              super().__init__(self, name)
      Root("r")
    `));

  it('accepts __get__, which takes the instance, and a comparison with itself', () =>
    accepts(`
      class Node:
          def same(self, other, strict=False): return True
          def check(self):
              return self.same(self), self.__eq__(self), self.same(self, True)
      Node().check()
    `));

  it("accepts self for an unknown parent's other method, and cls for its __new__", () =>
    accepts(
      `
      from toolkit import Widget
      class Button(Widget):
          def __init__(self, parent):
              super().__init__(self, parent)
          def press(self, *args):
              super().emit(self, *args)
          def __new__(cls, *args):
              return super().__new__(cls, *args)
    `,
      { run: false },
    ));

  it('removes a lone self that lands in an optional parameter, and replaces one that displaces its namesake', () =>
    fixes(`
      class Shape:
          def __init__(self, outline=None): self.outline = outline
      class Star(Shape):
    -     def __init__(self): super().__init__(«self»)  # warning: lands in outline
    +     def __init__(self): super().__init__()
      class Song:
          def __init__(self, title): self.title = title
      class Hymn(Song):
    -     def __init__(self, title): super().__init__(«self»)  # warning: lands in title
    +     def __init__(self, title): super().__init__(title)
      assert Star().outline is None and Hymn("a").title == "a"
    `));

  it('reports a method that calls itself with self before its own arguments', () =>
    reports(`
      class Fetcher:
          def get(self, *keys, again=True):
              if again: return self.get(«self», *keys, again=False)  # warning self-passed-twice
              return keys
      assert Fetcher().get(1) == (1,)
    `));

  it('reports a lone self that the parent keeps as data', () =>
    reports(`
      class Plant:
          def __init__(self, label):
              self.label = label
      class Cactus(Plant):
          def __init__(self):
              super().__init__(«self»)  # warning: lands in label
      Cactus().label.title()
    `));

  it('accepts a lone self that the parent uses as an object', () =>
    accepts(`
      class Brush:
          def __init__(self, canvas):
              self.canvas = canvas
          def paint(self):
              self.canvas.dot()
      class Sketch(Brush):
          def __init__(self):
              super().__init__(self)
          def dot(self):
              pass
      Sketch().paint()
    `));
});
