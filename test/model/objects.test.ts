import assert from 'node:assert/strict';
import { Program } from '../../server/src/model/classes/program';
import { provenanceOf } from '../../server/src/model/objects/inference';
import { inferValue } from '../../server/src/model/objects/infer';
import type { Expression } from '../../server/src/syntax/ast';
import { descendants, lastName } from '../../server/src/syntax/walk';
import { runPython } from '../support/cpython';
import { parseFixture } from '../support/fixture';
import { MAIN, MemoryProject } from '../support/memory';

const PRELUDE = `
import asyncio, contextlib, copy, enum, random
from collections import defaultdict
from typing import Any, Dict, Iterable, Optional, Protocol, Self, TypeVar, Union, cast
class Cat: pass
class Dog: pass
def holds(thing, expected):
    assert expected == "?" or type(thing).__name__ in expected.replace("None", "NoneType").split(), thing
`;

/** Each `holds(expression, "Cat Dog")` is checked against the model and, as it runs, against CPython. */
async function follows(source: string, confidence?: string) {
  const { files } = parseFixture(source);
  files[MAIN] = PRELUDE + files[MAIN];
  assert.equal((await runPython(files)).error, undefined);
  const project = new MemoryProject(files);
  const program = new Program(project.model);
  const module = project.module();
  const probes = descendants(module.tree, 'Call').filter((call) => lastName(call) === 'holds');
  assert.notEqual(probes.length, 0);
  for (const { args } of probes) {
    const inference = inferValue(program, args[0] as Expression);
    const names = inference.candidates.map(({ inferred }) =>
      inferred.kind === 'instance'
        ? inferred.cls.name
        : inferred.kind === 'none'
          ? 'None'
          : 'type' in inferred
            ? inferred.type
            : inferred.kind,
    );
    const found = inference.confidence === 'unknown' ? '?' : names.sort().join(' ');
    assert.equal(`"${found}"`, module.source(args[1]), module.source(args[0]));
    if (confidence) assert.equal(inference.confidence, confidence, module.source(args[0]));
  }
  return probes.map(({ args }) => inferValue(program, args[0] as Expression));
}

describe('an object is followed', () => {
  it('through results, alternative constructors and properties', () =>
    follows(
      `
      class Pet:
          @classmethod
          def adopt(cls): return cls()
          def named(self): return self
          @property
          def friend(self): return Cat()
          def __call__(self): return Dog()
          def __getitem__(self, key): return Dog()
      class Pony(Pet): pass
      def pick(cat): return Cat() if cat else Dog()
      def find(there):
          if there: return Cat()
      holds(Pony.adopt().named(), "Pony")
      holds(Pony().friend, "Cat")
      holds(Pet()(), "Dog"), holds(Pet()[0], "Dog")
      holds(pick(1), "Cat Dog"), holds(find(0), "Cat None"), holds(find(0) or Dog(), "Cat Dog")
      holds(copy.deepcopy(Cat()), "Cat")
    `,
      'complete',
    ));

  it("into a subclass's override and assignment", () =>
    follows(`
      class Home:
          def __init__(self): self.pet = Cat()
          def make(self): return Cat()
          def look(self): holds(self.make(), "Cat Dog"), holds(self.pet, "Cat Dog")
      class Farm(Home):
          def make(self): return Dog()
          def swap(self): self.pet = Dog()
      Farm().look()
      holds(Home().make(), "Cat"), holds(Home().pet, "Cat")
    `));

  it('through annotations, quoted or not', () =>
    follows(
      `
      class Home:
          pet: "Optional[Later]" = None
          def __init__(self): self.by_name: Dict[str, list[Cat]] = {"a": [eval("Cat()")]}
          def same(self) -> Self: return eval("self")
      class Later: pass
      def pair() -> tuple[Cat, "Dog | None"]: return eval("Cat(), None")
      def visit(kind: type[Cat], pets: Iterable[Union[Cat, Dog]]):
          holds(kind(), "Cat")
          for pet in pets: holds(pet, "Cat Dog")
      visit(Cat, [Dog()])
      cat, dog = pair()
      holds(cat, "Cat"), holds(dog, "Dog None"), holds(cast(Dog, eval("Dog()")), "Dog")
      holds(Home().pet, "Later None"), holds(Home().by_name["a"][0], "Cat"), holds(Home().same(), "Home")
    `,
      'declared',
    ));

  it('through lists, dicts, sets and tuples', () =>
    follows(
      `
      def main():
          pets = [Cat()]
          pets.append(Dog())
          cats = {name: Cat() for name in "ab"}
          cats["c"] = Cat()
          for pet in sorted(pets, key=id): holds(pet, "Cat Dog")
          for name, cat in cats.items(): holds(cat, "Cat")
          for number, (cat, dog) in enumerate(zip(cats.values(), {Dog()})): holds(cat, "Cat"), holds(dog, "Dog")
          first, second = both = (Cat(), Dog())
          holds(second, "Dog"), holds(both[0], "Cat"), holds(cats.get("z"), "Cat None"), holds(pets[:1][0], "Cat Dog")
          holds(random.choice(list(cats.values())), "Cat"), holds(next(iter(pets + pets)), "Cat Dog")
          holds(defaultdict(Dog)["a"], "Dog"), [holds(key, "Dog") for key in {Dog(): Cat()}]
      main()
    `,
      'complete',
    ));

  it('from the calls of a function, across files, and into the attribute that stores it', async () => {
    const [stored] = await follows(
      `
      class Home:
          def __init__(self, pet): self.pet = pet
          def look(self): holds(self.pet, "Cat")
      def feed(pet, other=Dog()): holds(pet, "Cat Dog"), holds(other, "Dog")
      def adopt(): return Cat()
      Home(pet=adopt()).look()
      feed(Cat())
      --- other.py
      import main
      main.feed(main.Dog())
    `,
      'in-sight',
    );
    assert.deepEqual(
      provenanceOf(stored.candidates[0]).map(({ how }) => how),
      ['made', 'returned', 'passed', 'stored'],
    );
  });

  it('through with, except, await, generators, enums and __new__', () =>
    follows(`
      class Gate:
          def __enter__(self): return Cat()
          def __exit__(self, *rest): pass
          def __iter__(self): yield Dog()
      @contextlib.contextmanager
      def leash(): yield Dog()
      class Lost(Exception): pass
      class Size(enum.Enum):
          SMALL = 1
      class Shelter:
          def __new__(cls): return Cat()
      async def fetch(): return Dog()
      async def main(): holds(await fetch(), "Dog")
      asyncio.run(main())
      with Gate() as cat, contextlib.nullcontext(), leash() as dog: holds(cat, "Cat"), holds(dog, "Dog")
      for dog in Gate(): holds(dog, "Dog")
      try: raise Lost()
      except Lost as problem: holds(problem, "Lost")
      holds(Size.SMALL, "Size"), holds(Size(1), "Size"), holds(Size["SMALL"], "Size"), holds(Shelter(), "Cat")
      for size in Size: holds(size, "Size")
    `));

  it('round a loop, as along a linked list', () =>
    follows(`
      class Link:
          def __init__(self): self.after = None
          def grow(self): self.after = Link()
      def walk():
          link = Link()
          while link is not None:
              holds(link, "Link")
              link = link.after
      walk()
    `));

  it('and narrowed by isinstance, match and tests for None', () =>
    follows(`
      def sort(given):
          if isinstance(given, Dog): holds(given, "Dog")
          for pet in [Cat(), Dog(), None]:
              if pet is None: continue
              holds(pet, "Cat Dog")
              if isinstance(pet, Cat): holds(pet, "Cat")
              else: holds(pet, "Dog")
              isinstance(pet, Cat) or holds(pet, "Dog")
              match pet:
                  case Dog() as dog: holds(pet, "Dog"), holds(dog, "Dog")
      def name(pet: "str | Cat"):
          if isinstance(pet, str): pet = Dog()
          holds(pet, "Cat Dog")
      sort(eval("Dog()")), name("a")
    `));
});

describe('an object is not known', () => {
  it('where one of its sources is not', () =>
    follows(`
      T = TypeVar("T")
      def same(things: Any) -> T: return things
      def wrap(function): return lambda: Dog()
      @wrap
      def adopt(): return Cat()
      class Shape(Protocol): ...
      def look(shape: Shape, anything: Any, pet: Cat):
          holds(shape, "?"), holds(anything, "?")
          if hasattr(pet, "bark"): holds(pet, "?")
      pets = [Cat()]
      pets.append(eval("Dog()"))
      loose: Any = Cat()
      holds(same(Cat()), "?"), holds(adopt(), "?"), holds(pets[1], "?"), holds(loose, "?")
    `));

  it('in full where other code may add to its container', () =>
    follows(
      `
      def main():
          pets = [Cat()]
          alias = pets
          alias.insert(0, Cat())
          nested = {"a": [Cat()]}
          holds(pets[0], "Cat"), holds(nested["a"][0], "Cat")
      main()
    `,
      'partial',
    ));
});
