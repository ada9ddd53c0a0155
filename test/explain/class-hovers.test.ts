import assert from 'node:assert/strict';
import { DIAMOND } from '../lsp/programs';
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
    'MRO: `Duck` → `Boat` → `Car` → `Vehicle` → `object`',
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
      'MRO: `Twice` → `Direct` → `Car` → `Vehicle` → `object`',
      'Construction order',
      '1. `Twice.__init__`',
      '2. `Direct.__init__`',
      '3. `Vehicle.__init__` sets `speed`',
      '4. `Car.__init__` sets `gear`',
      '5. `Vehicle.__init__` runs again',
    ],
    'class |Skipping': [
      'MRO: `Skipping` → `Direct` → `Car` → `Vehicle` → `object`',
      'Construction order',
      '1. `Direct.__init__`',
      '2. `Vehicle.__init__` sets `speed`',
      'Skipped: `Car.__init__` (would set `gear`)',
    ],
    'class |Sometimes': [
      'MRO: `Sometimes` → `Vehicle` → `object`',
      'Construction order',
      '1. `Sometimes.__init__`',
      '2. `Vehicle.__init__` sets `speed`, on some paths only',
    ],
    'class |Panel': [
      'MRO: `Panel` → `missing.Widget` (unknown) → `object`. A base is unknown, so more classes may stand in this order.',
      'Construction order',
      '1. `Panel.__init__`',
      'What else runs is unknown.',
    ],
    'class |Refused': [
      'MRO: none. Python cannot put these bases in order: the class statement raises TypeError.',
    ],
    'class |Pixel': [
      'MRO: `Pixel` → `Point` → `object`',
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
    assert.match(lines[0], /^MRO: `C999` → .* → 985 more → `object`$/);
    assert.ok(lines.length < 16);
  });
});
