import { testsOf } from '../support/rule-tests';

const { reports, accepts } = testsOf();

const TWO_KITS = `
      --- edition.py
      import importlib.util
      IS_NEW = importlib.util.find_spec("new_kit") is not None
      --- kit.py
      from edition import IS_NEW
      if IS_NEW:
          from new_kit import *
      else:
          from old_kit import *
      --- old_kit.py
      class Paths:
          def find(self): pass`;

describe('lines that are written for another environment', () => {
  it('accepts a member of the class that the same flag picks, also after an early return', () =>
    accepts(`
      import edition
      from kit import Paths
      def search():
          if not edition.IS_NEW:
              return Paths().find()
          Paths().find(deep=True)
          return Paths().locate()
      search()${TWO_KITS}
    `));

  it('reports it where no flag stands before it', () =>
    reports(`
      from kit import Paths
      Paths().«locate»()  # error undefined-attribute${TWO_KITS}
    `));

  it("accepts a parent's member behind a test of that library's version", () =>
    accepts(`
      import pens
      def is_new(): return pens.__version__ >= "2"
      class Marker(pens.Pen):
          def mark(self): return super().draw() if is_new() else super().stroke()
      Marker().mark()
      --- pens.py
      __version__ = "1.4"
      class Pen:
          def stroke(self): pass
    `));

  it('reports a class that is the same in every environment', () =>
    reports(`
      import sys
      from pens import Pen
      if sys.version_info >= (3, 8):
          Pen().«draw»()  # error undefined-attribute
      --- pens.py
      class Pen: pass
    `));

  it("reports behind a test of an object's own version", () =>
    reports(`
      class Header(dict):
          version = 2
          def size(self):
              if self.version > 1: return self.«length»  # error undefined-attribute
      Header().size()
    `));

  it('is silent in a branch for Python 2, and gives an info on another line that nothing reaches', () =>
    reports(`
      import sys
      class Pen: pass
      if sys.version_info[0] == 2:
          Pen().next()
      if False:
          Pen().«draw»()  # info undefined-attribute
    `));
});

describe('an import that may mean two modules', () => {
  const ROVER = `
      --- kit/motor.py
      class Motor: pass
      --- kit/rover/__init__.py
      --- kit/rover/drive.py
      from motor import Motor`;

  it('makes no claim where a script further up finds another', () =>
    accepts(`
      import kit.rover.drive
      --- motor.py
      class Motor:
          def __init__(self, gear): pass${ROVER}
      Motor(3)
    `));

  it('takes the only one that there is', () =>
    reports(
      `
      import kit.rover.drive${ROVER}
      «Motor»(3)  # error argument-mismatch
    `,
      { run: false },
    ));
});
