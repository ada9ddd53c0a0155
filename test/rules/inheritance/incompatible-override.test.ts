import { testsOf } from '../../support/rule-tests';

const { reports, accepts } = testsOf('incompatible-override');

describe('incompatible-override', () => {
  it("reports an override that takes too few for the parent's call, across files", () =>
    reports(`
      from base import Report
      class Short(Report):
          def «line»(self, text): ...  # warning
      Short().render()
      --- base.py
      class Report:
          def render(self): return self.line("a", 2)
          def line(self, text, width): ...
    `));

  it('reports a new required parameter, and a renamed keyword', () =>
    reports(`
      class Shape:
          def show(self):
              self.area(), self.draw(colour=1)
          def area(self): ...
          def draw(self, colour): ...
      class Square(Shape):
          def «area»(self, side): ...  # warning
          def «draw»(self, color): ...  # warning
      Square().show()
    `));

  it('reports an instance method over a class method that the parent calls', () =>
    reports(`
      class Greeter:
          @classmethod
          def show(cls, text): ...
          @classmethod
          def ask(cls): return cls.show("?")
      class Named(Greeter):
          def «show»(self, text): ...  # warning
      Named.ask()
    `));

  it("reports an override that a library's own code calls", () =>
    reports(`
      import tasks
      class Worker(tasks.Task):
          def «run»(self, job): print(job)  # warning
      Worker().start()
      --- site-packages/tasks.py
      class Task:
          def start(self): self.run()
          def run(self): ...
    `));

  it('gives an info where only signatures or kinds disagree', () =>
    reports(`
      class A:
          def save(self, path): ...
          @property
          def size(self): ...
      class B(A):
          def «save»(self): return 1  # info
          def «size»(self): return 1  # info
    `));

  it('accepts more optional parameters, and *args', () =>
    accepts(`
      class A:
          def run(self): self.step(1), self.stop(now=True)
          def step(self, n): ...
          def stop(self, now): ...
      class B(A):
          def step(self, n, fast=False): ...
          def stop(self, *args, **kwargs): ...
      B().run()
    `));

  it('accepts a renamed positional parameter', () =>
    accepts(`
      class A:
          def run(self): self.step(1)
          def step(self, n): ...
      class B(A):
          def step(self, count): ...
      B().run()
    `));

  it('accepts constructors, hooks and private names', () =>
    accepts(`
      class A:
          def __new__(cls, *args): return super().__new__(cls)
          def __init__(self): self.__check()
          def __init_subclass__(cls): ...
          def __post_init__(self): ...
          def __check(self): ...
      class B(A):
          def __new__(cls, a): return super().__new__(cls)
          def __init__(self, a): super().__init__()
          def __init_subclass__(cls, flag): ...
          def __post_init__(self, a): ...
          def __check(self, a): ...
      B(1)
    `));

  it('accepts a static method over a method', () =>
    accepts(`
      class A:
          def run(self): self.step(1)
          def step(self, n): ...
      class B(A):
          @staticmethod
          def step(n): ...
      B().run()
    `));

  it('accepts a parent that takes anything', () =>
    accepts(`
      class A:
          def handle(self, *args, **kwargs): raise NotImplementedError
          def run(self, *args): self.handle(*args)
      class B(A):
          def handle(self, path): ...
      B().run(1)
    `));

  it('accepts a decorator that changes the signature', () =>
    accepts(`
      def with_db(method):
          return lambda self: method(self, "db")
      class A:
          def run(self): self.load()
          def load(self): ...
      class B(A):
          @with_db
          def load(self, db): ...
      B().run()
    `));

  it('only informs where the calling method is replaced too', () =>
    reports(`
      class A:
          def run(self): self.step(1)
          def step(self, n): ...
      class B(A):
          def run(self): self.step()
          def «step»(self): return 1  # info
      B().run()
    `));

  it('reports a property over a method that the parent calls', () =>
    reports(`
      class Base:
          def show(self): return self.title()
          def title(self): return "a"
      class Child(Base):
          @property
          def «title»(self): return "b"  # warning
      Child().show()
    `));

  it('accepts a property over a property, and data over a property', () =>
    accepts(`
      class A:
          @property
          def size(self): return 1
          @property
          def name(self): return "a"
      class B(A):
          @property
          def size(self): return 2
          @size.setter
          def size(self, value): self.n = value
          name = "b"
      B().size
    `));

  it('accepts a parent that catches the TypeError', () =>
    accepts(`
      class A:
          def step(self, n=0): return n
          def run(self):
              try:
                  return self.step(1)
              except TypeError:
                  return self.step()
      class B(A):
          def step(self, *ignored): return 1
      B().run()
    `));

  it('reports plain for async, async for plain, a swap, and a method for a property', () =>
    reports(`
      import asyncio
      class Step:
          async def load(self): return 1
          def close(self): self.closed = True
          def span(self, low, high): return high - low
          @property
          def size(self): return 1
          async def run(self):
              await self.load()
              self.close()
              return self.span(1, 5) + self.size
      class Quick(Step):
          def «load»(self): return 2  # warning: gives nothing to await
          async def «close»(self): print("closed")  # warning: runs only when awaited
          def «span»(self, high, low): return high - low  # warning: the other way round
          def «size»(self): return 2  # warning: is an instance method and not a property
      asyncio.run(Quick().run())
    `));

  it('informs of a default that is dropped', () =>
    reports(`
      class Bell:
          def ring(self, times=1): return times
      class Gong(Bell):
          def «ring»(self, times): return times  # info: has no default for times
    `));

  it('accepts a plain override that returns something to await', () =>
    accepts(`
      import asyncio
      class Step:
          async def load(self): return 1
          async def run(self): return await self.load()
      class Slow(Step):
          def load(self): return asyncio.sleep(0)
      asyncio.run(Slow().run())
    `));

  it('reports a keyword that other code passes and only the parent takes', () =>
    reports(`
      class Disk:
          def make_sub_folder(self, path, parents=True): ...
      class Cloud(Disk):
          def «make_sub_folder»(self, path): return path  # warning: Other code calls
      def save(job): job["disk"].make_sub_folder("a", parents=False)
      save(eval("{'disk': Cloud()}"))
    `));

  it('reports an override that prints what its parent needs returned', () =>
    reports(`
      class Agent:
          def answer(self): return "yes"
          def speak(self): return "> " + self.answer()
      class Glum(Agent):
          def «answer»(self): print("no")  # warning incompatible-override: prints
      Glum().speak()
    `));

  it('reports setUpClass without classmethod', () =>
    reports(`
      import unittest
      class PriceTest(unittest.TestCase):
          def «setUpClass»(cls): cls.prices = []  # warning incompatible-override: on the class
      getattr(PriceTest, "setUpClass")()
    `));

  it('is shown by a call on the declared parent, and by a keyword that only the family takes', () =>
    reports(`
      import queue
      class Pump:
          def prime(self, litres, fast): pass
          def drain(self, *, gently=False): pass
          def stop(self, *, now=False): pass
      class Bilge(Pump):
          def «prime»(self, litres): pass  # warning: Other code calls pump.prime(1, True)
          def «drain»(self): pass  # warning: has no parameter gently
          def «stop»(self): return 0  # info: does not take now
      class Engine:
          def stop(self, now): pass
      def start(pump: Pump): pump.prime(1, True)
      waiting = queue.Queue()
      waiting.put(Bilge())
      waiting.get().drain(gently=True)
      waiting.get().stop(now=True)
    `));

  it('sees the parent behind an unread base, but only where that parent makes the call', () =>
    reports(
      `
      from netkit import Block
      class Tunable:
          def retune(self): return self.pick_mode(steps=4)
          def pick_mode(self, steps): pass
          def reset(self, hard): pass
      class Filter(Block, Tunable):
          def «pick_mode»(self): pass  # warning: Tunable.retune calls
          def reset(self): pass
    `,
      { run: false },
    ));
});
