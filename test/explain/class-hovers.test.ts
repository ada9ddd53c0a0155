import assert from 'node:assert/strict';
import { DIAMOND } from '../lsp/programs';
import { MemoryProject } from '../support/memory';
import { hoverIn, hoversOf } from './hovering';

describe('the hover on super', () => {
  const fromBoat = [
    'From `Boat`, this calls `Vehicle.__init__`.',
    'In a `Duck` (also in `Toy`), this calls `Car.__init__`.',
  ];
  const source = `${DIAMOND}
from missing import Widget
class Toy(Duck):
    def move(self):
        parent = super()
        return super(Boat, self).move(), parent.wheels, super().fly()
class Panel(Widget):
    def draw(self):
        super().draw()
def rebound(super):
    super().run()
`;
  hoversOf(source, {
    '|super().__init__()': fromBoat,
    'super().|__init__()': fromBoat,
    'self).|move': ['From `Toy`, this calls `Vehicle.move`.'],
    'parent.|wheels': ['From `Toy`, this finds `Car.wheels`.'],
    'parent = |super()': ['From `Toy`, this searches `Duck` → `Boat` → `Car` → `Vehicle` → `object`.'],
    '|super().fly': ['From `Toy`, this finds no `fly`.'],
    '|super().draw': ['From `Panel`, this has an unknown target: `Widget` may have `draw`.'],
    '|super().run': [],
  });
});

describe("the hover on a class's name", () => {
  const source = `${DIAMOND}
import dataclasses, missing
class Direct(Vehicle):
    def __init__(self): Vehicle.__init__(self)
class Twice(Direct, Car):
    def __init__(self): Direct.__init__(self); Car.__init__(self)
class Skipping(Direct, Car): pass
class Sometimes(Vehicle):
    def __init__(self, quick):
        if not quick: super().__init__()
class Panel(missing.Widget):
    def __init__(self): super().__init__()
class Refused(Vehicle, Car): pass
@dataclasses.dataclass
class Point:
    x: int
@dataclasses.dataclass
class Pixel(Point):
    colour: str
duck = Duck("Ada")
error = ValueError()
`;
  const ofDuck = [
    'Method resolution order (MRO): `Duck` → `Boat` → `Car` → `Vehicle` → `object`',
    'Construction order',
    '1. `Duck.__init__` sets `name`',
    '2. `Boat.__init__` sets `afloat`',
    '3. `Car.__init__` sets `gear`',
    '4. `Vehicle.__init__` sets `speed`',
  ];
  hoversOf(source, {
    'class |Duck': ofDuck,
    '= |Duck(': ofDuck,
    'class |Twice': [
      'Method resolution order (MRO): `Twice` → `Direct` → `Car` → `Vehicle` → `object`',
      'Construction order',
      '1. `Twice.__init__`',
      '2. `Direct.__init__`',
      '3. `Vehicle.__init__` sets `speed`',
      '4. `Car.__init__` sets `gear`',
      '5. `Vehicle.__init__` runs again',
    ],
    'class |Skipping': [
      'Method resolution order (MRO): `Skipping` → `Direct` → `Car` → `Vehicle` → `object`',
      'Construction order',
      '1. `Direct.__init__`',
      '2. `Vehicle.__init__` sets `speed`',
      'Skipped: `Car.__init__` (would set `gear`)',
    ],
    'class |Sometimes': [
      'Method resolution order (MRO): `Sometimes` → `Vehicle` → `object`',
      'Construction order',
      '1. `Sometimes.__init__`',
      '2. `Vehicle.__init__` sets `speed`, on some paths only',
    ],
    'class |Panel': [
      'Method resolution order (MRO): `Panel` → `missing.Widget` (unknown) → `object`. A base is unknown, so more classes may stand in this order.',
      'Construction order',
      '1. `Panel.__init__`',
      'What else runs is unknown.',
      'Not checked: missing attributes, except evident typos, since the base `missing.Widget` may add any.',
    ],
    'class |Refused': [
      'Method resolution order (MRO): none. Python cannot put these bases in order: the class statement raises TypeError.',
    ],
    'class |Pixel': [
      'Method resolution order (MRO): `Pixel` → `Point` → `object`',
      'Construction order',
      '1. `Pixel.__init__` sets `x`, `colour`',
    ],
    '|ValueError': [],
    '|class Duck': [],
  });

  it('stays short for a chain of 1,000 classes', () => {
    const chain = Array.from(
      { length: 1000 },
      (_, n) => `class C${n}(${n ? `C${n - 1}` : ''}):\n def __init__(self): super().__init__()\n`,
    );
    const lines = hoverIn(chain.join(''), 'class |C999')!.split('\n');
    assert.match(lines[0], /^Method resolution order \(MRO\): `C999` → .* → 985 more → `object`$/);
    assert.ok(lines.length < 16);
  });
});

describe('the steps of construction', () => {
  const steps = (body: string) =>
    hoverIn(
      `class Base:\n def __init__(self, size=0): self.size = size\nclass Child(Base):\n def __init__(self, big):\n${body}\n`,
      'class |Child',
    )!
      .split('\n')
      .slice(3);
  const once = ['2. `Base.__init__` sets `size`'];

  it('has one for a call in both branches', () => {
    assert.deepEqual(steps('  if big: super().__init__(9)\n  else: super().__init__()'), once);
    assert.deepEqual(steps('  if big:\n   super().__init__(9)\n   return\n  super().__init__()'), once);
    assert.deepEqual(steps('  try: super().__init__(9)\n  except TypeError: super().__init__()'), once);
  });

  it('has one, on some paths, where a third branch lacks the call', () =>
    assert.deepEqual(steps('  if big: super().__init__(9)\n  elif big is None: super().__init__()'), [
      `${once[0]}, on some paths only`,
    ]));

  it('has two where one path makes both calls', () =>
    assert.deepEqual(steps('  if big: super().__init__(9)\n  super().__init__()'), [
      `${once[0]}, on some paths only`,
      '3. `Base.__init__` sets `size`',
    ]));
});

describe('two classes of one name', () => {
  it('go by their modules', () => {
    const project = new MemoryProject({
      'main.py': 'import base\nclass Page(base.Page):\n def __init__(self): super().__init__()\n',
      'base.py': 'class Page:\n def __init__(self): pass\n',
    });
    assert.equal(hoverIn(project, '|super'), 'From `main.Page`, this calls `base.Page.__init__`.');
    assert.match(
      hoverIn(project, 'class |Page')!,
      /: `main.Page` → `base.Page` →.*2\. `base.Page.__init__`/s,
    );
  });

  it('go by the classes around them, or else by their lines', () => {
    const nested = 'class A:\n class Meta: pass\nclass B:\n class Meta(A.Meta): pass\n';
    assert.match(hoverIn(nested, '|Meta(')!, /`B.Meta` → `A.Meta`/);
    assert.match(hoverIn('class A: pass\nclass A(A): pass\n', '|A(')!, /`A \(line 2\)` → `A \(line 1\)`/);
  });
});

describe('what the hover on a class says is not checked', () => {
  const source = `
import missing
def tagged(cls):
    cls.tag = 1
    return cls
@tagged
class Plain: pass
@missing.wrap(1)
class Wrapped: pass
class Proxy(Wrapped):
    def __getattr__(self, name): return 1
class Bag:
    def __init__(self, **values): self.__dict__.update(values)
class Made(metaclass=missing.Meta): pass
`;
  const causeOn = (name: string) =>
    /since (.*) may add any/.exec(hoverIn(source, `class |${name}`) ?? '')?.[1];

  it('is nothing where the decorator can be read', () => assert.equal(causeOn('Plain'), undefined));

  it('names each cause, inherited ones too', () => {
    assert.equal(causeOn('Proxy'), 'the decorator `wrap`, the method `Proxy.__getattr__`');
    assert.equal(causeOn('Bag'), 'code that computes names in `Bag`');
    assert.match(causeOn('Made') ?? '', /^the metaclass `.*Meta`$/);
  });
});
