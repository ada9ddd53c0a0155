import { testsOf } from '../support/rule-tests';

const { reports, accepts } = testsOf();

describe('what is unknown', () => {
  it('ends the claims about attributes: a base, a decorator, a metaclass', () =>
    accepts(
      `
      from toolkit import Meta, Widget, enhance, make_base
      class A(Widget): pass
      class B(make_base()): pass
      @enhance
      class C: pass
      class D(metaclass=Meta): pass
      A().x, B().x, C().x, D().x, A(1), B(1), C(1), D(1), A.x, B.x, C.x, D.x
    `,
      { run: false },
    ));

  it('ends the claims about a method that an unknown decorator wraps', () =>
    accepts(
      `
      from toolkit import wrap
      class Job:
          @wrap
          def run(): ...
          @wrap
          def stop(self, now): ...
          def restart(self):
              self.run(1), self.stop(), Job.stop(), self.stop(self, 1, 2)
              self.stop = 3
    `,
      { run: false },
    ));

  it('ends the claims that a base before the known one could overturn', () =>
    accepts(
      `
      from toolkit import Widget
      class Known:
          __slots__ = ()
          def draw(self): ...
          @property
          def size(self): ...
      class Button(Widget, Known):
          def press(self):
              self.draw(1)
              self.size = self.other = 1
    `,
      { run: false },
    ));

  it('leaves a known base before it checked', () =>
    reports(
      `
      from toolkit import Widget
      class Known:
          def __init__(self): self.ready = True
          def draw(self): ...
      class Button(Known, Widget):
          def «__init__»(self):  # warning missing-super-init
              «self.draw»(1)  # error argument-mismatch
    `,
      { run: false },
    ));

  it("leaves the class's own mistakes checked", () =>
    reports(
      `
      from toolkit import Widget
      class Button(Widget):
          def __init__(self):
              «super».__init__()  # error uncalled-super
          def «press»():  # error missing-self
              self.pressed = True
    `,
      { run: false },
    ));

  it('leaves the other claims where __getattr__ answers for missing names', () =>
    reports(`
      class Proxy:
          «calls» = []  # warning mutable-class-attribute
          def __getattr__(self, name):
              self.calls.append(name)
          def close(self): ...
      Proxy().anything
      «Proxy().close»(1)  # error argument-mismatch
    `));

  it('leaves other classes checked where one has a computed setattr', () =>
    reports(`
      class Bag:
          def put(self, name): setattr(self, name, 1)
      class Box: pass
      Box().«lid»  # error undefined-attribute
    `));
});
