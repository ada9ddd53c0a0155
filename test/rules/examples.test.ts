import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runPython } from '../support/cpython';
import { MemoryProject, failsCheck } from '../support/memory';

const FOLDER = join(__dirname, '../../examples');

const TOUR = {
  '1_first_pitfalls.py':
    'mutable-class-attribute shadowed-class-attribute missing-super-init wrong-super-arguments init-returns-value',
  '2_attributes.py': 'mutable-default-argument lost-assignment undefined-attribute unassignable-attribute',
  '3_construction.py': 'skipped-initializer overwritten-by-super-init misspelled-special-method',
  '4_inheritance.py': 'uncalled-super missing-super-member super-outside-method',
  '5_methods.py': 'self-passed-twice bare-member-name missing-self uncalled-method',
};

describe('the tour in examples/', () => {
  const files = Object.fromEntries(
    readdirSync(FOLDER)
      .filter((name) => name.endsWith('.py'))
      .map((name) => [name, readFileSync(join(FOLDER, name), 'utf8')]),
  );

  it('has one program a family', () => assert.deepEqual(Object.keys(files), Object.keys(TOUR)));

  for (const [name, rules] of Object.entries(TOUR)) {
    it(`${name} runs, and shows its family's pitfalls`, async () => {
      assert.equal((await runPython(files[name])).error, undefined);
      assert.deepEqual(
        new MemoryProject(files).findings(name).map(({ rule }) => rule),
        rules.split(' '),
      );
    });

    it(`${name} is mended by its fixes`, async () => {
      const fixed = new MemoryProject(files).fixed(name);
      assert.deepEqual(new MemoryProject(fixed).findings().filter(failsCheck), []);
      assert.equal((await runPython(fixed)).error, undefined);
    });
  }
});
