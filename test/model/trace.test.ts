import assert from 'node:assert/strict';
import fc from 'fast-check';
import { constructionOf } from '../../server/src/model/construction/trace';
import { runPython } from '../support/cpython';
import { MemoryProject } from '../support/memory';
import { forAll } from '../support/seeded';

/** The ways in which an `__init__` hands on to its parents. */
const HANDOVERS = {
  never: () => [],
  cooperative: () => ['super().__init__()'],
  spelledOut: (name: string) => [`super(${name}, self).__init__()`],
  throughHelper: (name: string) => [`self.start_${name}()`],
  firstByName: (_: string, bases: string[]) => bases.slice(0, 1).map((base) => `${base}.__init__(self)`),
  allByName: (_: string, bases: string[]) => bases.map((base) => `${base}.__init__(self)`),
  pastFirst: (_: string, bases: string[]) =>
    bases.slice(0, 1).map((base) => `super(${base}, self).__init__()`),
};

const classShape = fc.record({
  picks: fc.array(fc.nat(99), { maxLength: 3 }),
  handover: fc.option(fc.constantFrom(...Object.values(HANDOVERS)), { freq: 6 }),
});

/** Later classes come first among the bases, so that Python accepts most hierarchies. */
const programs = fc.array(classShape, { minLength: 3, maxLength: 8 }).map((shapes) =>
  shapes
    .map(({ picks, handover }, index) => {
      const name = `C${index}`;
      const earlier = index === 0 ? [] : [...new Set(picks.map((pick) => pick % index))];
      const bases = earlier.sort((a, b) => b - a).map((base) => `C${base}`);
      const body = handover && [`ran.append("${name}")`, ...handover(name, bases), `self.from_${name} = 1`];
      return [
        `class ${name}(${bases.join(', ')}):`,
        `    def start_${name}(self): super().__init__()`,
        ...(body ? ['    def __init__(self):', ...body.map((line) => `        ${line}`)] : []),
        '',
      ].join('\n');
    })
    .join(''),
);

const OBSERVE = `
answer = []
for cls in [value for name, value in list(globals().items()) if name.startswith("C")]:
    ran = []
    answer.append({"runs": ran, "sets": sorted(vars(cls()))})
`;

describe('the construction trace', () => {
  it('predicts the __init__ methods that CPython runs, in order, and what they set', async () => {
    const seen = { repeats: 0, skips: 0 };
    await forAll(300, programs, async (program) => {
      const { answer, error } = await runPython(program + OBSERVE);
      fc.pre(!error?.includes('consistent method resolution'));
      const predicted = new MemoryProject(program).classes().map((cls) => {
        const trace = constructionOf(cls);
        const runs = trace.runs.map(({ owner }) => owner.name);
        if (new Set(runs).size < runs.length) seen.repeats++;
        if (
          new Set(runs).size <
          cls.knownMro.filter(({ scope }) => scope.bindings.has('__init__')).length - 1
        )
          seen.skips++;
        return { runs, sets: [...trace.surelySet].sort() };
      });
      assert.deepEqual(predicted, answer);
    });
    assert.ok(seen.repeats > 10 && seen.skips > 10, `too few hard cases: ${JSON.stringify(seen)}`);
  });
});
