import assert from 'node:assert/strict';
import { MemoryProject } from '../support/memory';
import { STAND_INS } from '../support/stand-ins';
import { hoverIn } from './hovering';

function says(source: string | Record<string, string>, cases: Record<string, RegExp>) {
  for (const [marked, expected] of Object.entries(cases)) {
    it(marked, () => assert.match(hoverIn(new MemoryProject(source), marked) ?? '', expected));
  }
}

describe('the hover, as an attribute moves between class and instance', () =>
  says(
    `
from missing import make
class Boat:
    miles = 0
    cargo = []
    engine = make()
    def sail(self, load):
        self.miles += 1
        self.cargo += [load]
        self.engine += 1
        return self.miles, self.cargo
    def log(self):
        print(self.miles)
    def drift(self):
        self.miles = 0
        while self.miles < 3: del self.miles
class Ferry(Boat):
    def __init__(self):
        self.cargo = []
new = Boat()
repr(new.miles)
new.sail(1)
str(new.miles)
del new.miles
len(new.miles)
ferry = Ferry()
ferry.cargo += [1]
Boat.cargo += [2]
`,
    {
      'self.|miles += 1':
        /An instance that has none yet starts from the class attribute `Boat.miles`, which stays/,
      'return self.|miles': /^Instance attribute, set in `Boat.sail`.* Each instance has its own/,
      'print(self.|miles': /^Instance attribute or class attribute\..*One that has none reads `Boat.miles`/,
      'while self.|miles': /^Instance attribute or class attribute/,
      'self.|cargo +=': /^Changed in place: the shared list `Boat.cargo`, unless/,
      'miles, self.|cargo': /can be the very one that is shared as `Boat.cargo`/,
      'self.|engine +=': /If that can be changed in place/,
      'repr(new.|miles': /^Class attribute of `Boat`/,
      'str(new.|miles': /^Instance attribute,/,
      'del new.|miles': /^Deleted from the instance.* a read finds the class attribute `Boat.miles`/,
      'len(new.|miles': /^Class attribute of `Boat`/,
      'ferry.|cargo +=': /^Stored on the instance.*`Boat.cargo`, which stays as it is/,
      'Boat.|cargo +=': /^Changed in place: the list `Boat.cargo`/,
    },
  ));

describe('the hover, where the class of the object decides', () =>
  says(
    `
class Left:
    def __init__(self):
        self.left = 1
    def run(self):
        return self.step(), self.size
    def step(self): ...
    size = 1
    @property
    def area(self): ...
class Right:
    def __init__(self):
        self.right = 2
class Both(Left, Right):
    size = 2
    def step(self):
        return self.right
Left().step()
Left.run(Both()), Left.area
`,
    {
      'self.|step()': /\nIn a `Both`, `Both.step` runs instead\./,
      'self.|size': /\nIn a `Both`, `Both.size` is found instead\./,
      'Left().|step': /^[^\n]*\nLookup/,
      'return self.|right': /does not have it here\. Making a `Both` does not set it/,
      'Left.|run(': /the caller passes the instance/,
      'Left.|area': /its getter does not run/,
    },
  ));

describe('the hover on the fields of a dataclass', () =>
  says(
    `
from dataclasses import InitVar, dataclass, field
@dataclass
class Dice:
    seed: InitVar[int]
    last: int = field(init=False)
    sides: int = 6
class Loaded(Dice):
    def __init__(self): pass
Dice(1).sides, Dice.sides, Loaded().sides
`,
    {
      '|seed:': /^Parameter of the constructor.*not stored/,
      '|last:': /does not always store it/,
      'Dice(1).|sides': /The constructor stores it on each instance/,
      'Dice.|sides': /Through the class you get its default/,
      'Loaded().|sides': /^Class attribute of `Dice`/,
    },
  ));

for (const [state, libraries] of Object.entries({ installed: STAND_INS, 'not installed': {} })) {
  describe(`the hover on the fields of a framework that is ${state}`, () =>
    says(
      {
        ...libraries,
        'main.py': `
from django.db import models
from sqlalchemy import Column
class Book(models.Model):
    title = models.CharField(max_length=9)
    limit = 3
    def rename(self):
        self.title = self.title.upper()
class Row:
    id = Column()
Book.title
`,
      },
      {
        '|title = models': /^Model field of `Book`\. Each instance has its own value/,
        'self.|title.upper': /^Model field of `Book`\. Each instance has its own value/,
        'self.|title =': /^Stored on the instance, as its value of the model field/,
        'Book.|title': /not a value/,
        '|limit': /^Class attribute of `Book`/,
        '|id =': /^Mapped attribute of `Row`/,
      },
    ));
}

describe('the hover on what a test also sets', () =>
  says(
    {
      'main.py':
        'class View:\n    def start(self, request):\n        self.request = request\n        return self.request\n',
      'tests/test_view.py':
        'from main import View\nclass Fake(View):\n    def start(self): self.request = 1\ndef test():\n    view = View()\n    view.request = 2\n',
    },
    { 'return self.|request': /set in `View.start`\. / },
  ));
