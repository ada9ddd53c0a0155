import assert from 'node:assert/strict';
import { folderWith } from '../workspace/support';
import { ask } from './asking';
import { failingPrograms, installedPythons, outputOf } from './programs';

describe('why: programs that fail', () => {
  const all = [...installedPythons()].sort(([a], [b]) => a - b);

  for (const [index, { title, files, cause }] of failingPrograms().entries()) {
    // The oldest and the newest differ most; those between take turns.
    const pythons = new Map(all.filter((_, at) => [0, all.length - 1, index % all.length].includes(at)));
    it(title, async () => {
      const folder = folderWith(files);
      assert.notEqual(pythons.size, 0);
      for (const [minor, python] of pythons) {
        const output = outputOf(python, folder.root, ['-S', 'main.py']);
        const { verdicts, causes, labels } = await ask(folder, output);
        assert.equal(verdicts.length, 1, output);
        assert.equal(labels[0], cause, `Python 3.${minor}\n${output}`);
        assert.equal(verdicts[0]?.reason === undefined, cause !== undefined);
        for (const { finding } of causes) assert.ok(finding.why && finding.fixes());
      }
    });
  }
});
