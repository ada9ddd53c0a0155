import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('new-returns-nothing');

describe('new-returns-nothing', () => {
  it('returns the instance that was made', () =>
    fixes(
      `
      class Token:
          def «__new__»(cls):  # warning
              token = super().__new__(cls)
              token.used = False
    +         return token
      assert Token() is not None
    `,
      { safety: 'unsafe' },
    ));

  it('returns a call that was dropped', () =>
    fixes(`
      class Metres(float):
          def «__new__»(cls, value):  # warning
    -         super().__new__(cls, value)
    +         return super().__new__(cls, value)
      assert Metres(2) == 2
    `));

  it('returns a singleton on the second call too', () =>
    fixes(`
      class Config:
          _instance = None
          def «__new__»(cls):  # warning
              if cls._instance is None:
                  cls._instance = super().__new__(cls)
                  return cls._instance
    +         return cls._instance
      assert Config() is Config()
    `));

  it('reports a __new__ that makes nothing, and one of a metaclass', () =>
    reports(`
      class Loud:
          def «__new__»(cls):  # warning
              print("making")
      class Meta(type):
          def «__new__»(mcs, name, bases, body):  # warning
              type.__new__(mcs, name, bases, body)
      assert Loud() is not None
    `));

  it('accepts paths that all return or raise', () =>
    accepts(`
      class Shape:
          def __new__(cls, kind):
              if kind:
                  try:
                      return super().__new__(cls)
                  finally:
                      pass
              else:
                  raise ValueError(kind)
      Shape(1)
    `));

  it('accepts an endless loop and a with block', () =>
    accepts(`
      import threading
      class Retry:
          def __new__(cls):
              while True:
                  return super().__new__(cls)
      class Locked:
          def __new__(cls):
              with threading.Lock():
                  return super().__new__(cls)
      Retry(), Locked()
    `));

  it('accepts overload stubs and a protocol', () =>
    accepts(`
      from typing import Protocol, overload
      class Maker(Protocol):
          def __new__(cls): ...
      class Number:
          @overload
          def __new__(cls, v: int): ...
          @overload
          def __new__(cls, v: str): ...
          def __new__(cls, v):
              return super().__new__(cls)
    `));

  it('accepts an end that never returns', () =>
    accepts(`
      import sys
      def refuse():
          raise TypeError
      class A:
          def __new__(cls, ok):
              if ok:
                  return super().__new__(cls)
              sys.exit(1)
      class B:
          def __new__(cls):
              refuse()
      A(True)
    `));

  it('accepts an explicit None', () =>
    accepts(`
      class Maybe:
          def __new__(cls, ok):
              if not ok:
                  return None
              return super().__new__(cls)
      Maybe(False)
    `));

  it('accepts a match with a catch-all, and assert False', () =>
    accepts(`
      class A:
          def __new__(cls, kind):
              match kind:
                  case 1: return super().__new__(cls)
                  case _: raise ValueError
      class B:
          def __new__(cls, ok):
              if ok:
                  return super().__new__(cls)
              assert False
      A(1), B(1)
    `));
});
