import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('attribute-outside-init');

describe('attribute-outside-init', () => {
  it('declares it in __init__', () =>
    fixes(
      `
      class Door:
          def __init__(self):
              self.width = 1
    +         self.opened_by = None
          def open(self, name):
              «self.opened_by» = name  # info
      Door().open("kim")
    `,
      { title: /__init__/ },
    ));

  it('reports only the first assignment', () =>
    reports(`
      class Door:
          def open(self):
              «self.is_open» = True  # info
          def close(self):
              self.is_open = False
    `));

  it('accepts what construction sets, through a helper or a parent', () =>
    accepts(`
      class Base:
          def __init__(self):
              self.reset()
          def reset(self):
              self.n = 0
      class Child(Base):
          def bump(self):
              self.n = 1
    `));

  it('accepts class defaults, fields and properties', () =>
    accepts(`
      from dataclasses import dataclass
      @dataclass
      class Door:
          width: int
          is_open = False
          size = property(lambda self: 1, lambda self, value: None)
          def open(self):
              self.width = self.is_open = self.size = 1
    `));

  it('accepts setUp and __post_init__', () =>
    accepts(`
      import dataclasses, unittest
      class Case(unittest.TestCase):
          def setUp(self):
              self.rows = []
      @dataclasses.dataclass
      class Area:
          def __post_init__(self):
              self.total = 0
    `));

  it('accepts a class whose parent is unknown', () =>
    accepts(
      `
      from toolkit import Widget
      class Button(Widget):
          def press(self):
              self.state = "down"
    `,
      { run: false },
    ));
});
