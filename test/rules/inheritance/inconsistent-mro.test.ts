import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('inconsistent-mro');

describe('inconsistent-mro', () => {
  it('puts a subclass before its base', () =>
    fixes(
      `
      class A: pass
      class B(A): pass
    - class «C»(A, B): pass  # error
    + class C(B, A): pass
    `,
      { safety: 'unsafe' },
    ));

  it('removes a base that is given twice, and keeps the keywords', () =>
    fixes(`
      import abc
      class A: pass
      Alias = A
    - class «B»(A, Alias, metaclass=abc.ABCMeta): pass  # error
    + class B(A, metaclass=abc.ABCMeta): pass
    `));

  it('moves object to the end', () =>
    fixes(`
      class Mixin: pass
    - class «A»(object, Mixin): pass  # error
    + class A(Mixin, object): pass
    `));

  it('orders standard classes', () =>
    fixes(`
    - class «Failure»(Exception, ValueError): pass  # error
    + class Failure(ValueError, Exception): pass
    `));

  it('offers no order where there is none, and spares the subclasses', () =>
    fixes(`
      from base import XY, YX
      class «Z»(XY, YX): pass  # error
      class Below(Z): pass
      --- base.py
      class X: pass
      class Y: pass
      class XY(X, Y): pass
      class YX(Y, X): pass
    `));

  it('reports known bases beside an unknown one', () =>
    reports(
      `
      from toolkit import Widget
      class A: pass
      class B(A): pass
      class «C»(Widget, A, B): pass  # error
    `,
      { run: false },
    ));

  it('accepts a subclass before its base, and a diamond', () =>
    accepts(`
      class A: pass
      class B(A): pass
      class C(A): pass
      class D(B, C, A, object): pass
    `));

  it('accepts Generic before a generic base', () =>
    accepts(`
      from typing import Generic, TypeVar
      T = TypeVar("T")
      class Box(Generic[T]): pass
      class Crate(Generic[T], Box[T]): pass
    `));

  it('accepts two classes with one name', () =>
    accepts(`
      import left, right
      class Both(left.Base, right.Base): pass
      --- left.py
      class Base: pass
      --- right.py
      class Base: pass
    `));

  it('accepts two bases that one function makes', () =>
    accepts(`
      def make():
          class Made: pass
          return Made
      class Both(make(), make()): pass
    `));

  it('accepts a name that was rebound in between', () =>
    accepts(`
      class A: pass
      class B(A): pass
      class A: pass
      class C(A, B): pass
    `));

  it('accepts a metaclass with its own order', () =>
    accepts(`
      class Loose(type):
          def mro(cls):
              return [cls, object]
      class A: pass
      class B(A): pass
      class C(A, B, metaclass=Loose): pass
    `));
});
