import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('uncalled-method');

describe('uncalled-method', () => {
  it('calls it, inside and outside the class', () =>
    fixes(
      `
      class File:
          def __init__(self):
    -         «self.reset»  # warning
    +         self.reset()
          def reset(self): self.open = True
          def close(self): self.open = False
      file = File()
    - «file.close»  # warning
    + file.close()
      assert not file.open
    `,
      { safety: 'unsafe' },
    ));

  it('calls a class method from another file, and one of the parent', () =>
    fixes(`
      from base import Base
      class Child(Base):
          def save(self):
    -         «super().save»  # warning
    +         super().save()
    - «Base.start»  # warning
    + Base.start()
      Child().save()
      assert Base.started
      --- base.py
      class Base:
          started = False
          def save(self): ...
          @classmethod
          def start(cls): cls.started = True
    `));

  it('does not call a method that needs arguments', () =>
    fixes(`
      class Account:
          paid = False
          def pay(self, amount): self.paid = True
      account = Account()
      «account.pay»  # warning
      assert account.paid
    `));

  it('is the one finding for super().__init__ without its call', () =>
    fixes(`
      class Base:
          def __init__(self): self.ready = True
      class Child(Base):
          def __init__(self):
    -         «super().__init__»  # warning
    +         super().__init__()
      Child().ready
    `));

  it('accepts a property that is read for its effect', () =>
    accepts(`
      import functools
      class Page:
          @property
          def text(self): ...
          @functools.cached_property
          def size(self): ...
          def warm(self):
              self.text
              self.size
      Page().warm()
    `));

  it('accepts a probe for the attribute', () =>
    accepts(`
      class File:
          def close(self): ...
      try:
          File().close
      except AttributeError:
          pass
    `));

  it('accepts a method that is stored or passed on', () =>
    accepts(`
      class File:
          def close(self): ...
      closer = File().close
      callable(File().close)
    `));

  it('accepts a decorator that may make a property', () =>
    accepts(
      `
      from toolkit import lazy
      class Page:
          @lazy
          def text(self): ...
      Page().text
    `,
      { run: false },
    ));

  it('calls a method that is tested, compared, formatted, indexed or asked for an attribute', () =>
    fixes(`
      class Till:
          def is_open(self): return False
          def coins(self): return [1]
      till = Till()
    - assert not «till.is_open»  # warning: always true
    - assert «till.coins» == [1]  # warning: is compared
    - assert f"{«till.coins»}" == "[1]"  # warning: the text shows the method
    - assert «till.coins»[0] and «till.coins».index(1) == 0  # warning: fails  # warning: for an attribute
    + assert not till.is_open()
    + assert till.coins() == [1]
    + assert f"{till.coins()}" == "[1]"
    + assert till.coins()[0] and till.coins().index(1) == 0
    `));

  it('accepts an optional hook, a stored callback and the attributes of functions', () =>
    accepts(`
      import functools
      class Till:
          def __init__(self): self.state = self.idle
          def idle(self): ...
          idle.label = "Idle"
          @functools.cache
          def total(self): ...
          def run(self):
              if self.idle: self.idle()
              self.total.cache_info()
              return self.state == self.idle, self.idle.__name__, self.idle.label, self.idle in [self.state]
      Till().run()
    `));

  it('takes no call on another object for a sign of an optional hook', () =>
    reports(`
      class Skater:
          def is_airborne(self): return False
          def who_jumps(self, rival):
              if «self.is_airborne»:  # warning: always true
                  return "me"
              return "rival" if rival.is_airborne() else "nobody"
      assert Skater().who_jumps(Skater()) == "nobody"
    `));
});
