import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('forked-class-attribute');

describe('forked-class-attribute', () => {
  it('names the owner in place of type(self)', () =>
    fixes(
      `
      class Node:
          made = 0
          def __init__(self):
    -         «type(self).made» += 1  # info: Leaf
    +         Node.made += 1
      class Leaf(Node): pass
      Leaf()
    `,
      { title: /Node/ },
    ));

  it('reports cls and self.__class__, with the subclass in another file', () =>
    reports(`
      class Node:
          made = seen = 0
          @classmethod
          def count(cls):
              «cls.made» += 1  # info
          def see(self):
              «self.__class__.seen» = self.__class__.seen + 1  # info
      --- leaf.py
      from main import Node
      class Leaf(Node): pass
    `));

  it('accepts a class with no subclass', () =>
    accepts(`
      class Node:
          made = 0
          @classmethod
          def count(cls):
              cls.made += 1
    `));

  it('accepts subclasses that have their own', () =>
    accepts(`
      class Node:
          made = 0
          @classmethod
          def count(cls):
              cls.made += 1
      class Leaf(Node):
          made = 0
    `));

  it('accepts subclasses that __init_subclass__ gives their own', () =>
    accepts(`
      class Node:
          made = 0
          def __init_subclass__(cls):
              cls.made = 0
          def __init__(self):
              type(self).made += 1
      class Leaf(Node): pass
    `));

  it("accepts the owner's name, and a plain assignment", () =>
    accepts(`
      class Node:
          made = 0
          @classmethod
          def count(cls):
              Node.made += 1
          @classmethod
          def reset(cls):
              cls.made = 0
      class Leaf(Node): pass
    `));
});
