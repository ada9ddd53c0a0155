import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/edits/fix';
import { runPython, syntaxErrorIn } from '../support/cpython';
import { MemoryProject, failsCheck } from '../support/memory';
import { forAll } from '../support/seeded';
import { plainPrograms, programsWithMistakes } from './generated-programs';

const comments = (text: string) => (text.match(/# note \d+é|^#!.*/g) ?? []).sort();
const complaints = (text: string) => new MemoryProject(text).findings().filter(failsCheck);

async function assertUndamaged(before: string, after: string, indent: string, lineEnd: string) {
  const shown = `\n${after}`;
  assert.equal(await syntaxErrorIn(after), null, `does not compile:${shown}`);
  assert.deepEqual(comments(after), comments(before), `a comment is lost or doubled:${shown}`);
  const lines = after.split(lineEnd);
  assert.ok(!lines.some((line) => /[\r\n]/.test(line)), `other line ends:${shown}`);
  const isIndentedAlike = (line: string) => /^[ \t]*/.exec(line)![0].replaceAll(indent, '') === '';
  assert.ok(lines.every(isIndentedAlike), `other indentation:${shown}`);
}

describe('fixes of generated classes', () => {
  it('mend each mistake in the plain layout', async () => {
    for (const text of plainPrograms) {
      assert.notEqual((await runPython(text)).error, undefined, text);
      assert.equal((await runPython(new MemoryProject(text).fixed())).error, undefined, text);
    }
  });

  it('keep the form of the file, add no error, and leave nothing for a second run', () =>
    forAll(200, programsWithMistakes, async ({ text, indent, lineEnd }) => {
      assert.equal(await syntaxErrorIn(text), null);
      const fixed = new MemoryProject(text).fixed();
      await assertUndamaged(text, fixed, indent, lineEnd);
      assert.equal(new MemoryProject(fixed).fixed(), fixed);
      const before = complaints(text).map(({ rule }) => rule);
      const remaining = complaints(fixed).map(({ rule }) => rule);
      assert.deepEqual(
        remaining.filter((rule) => !before.includes(rule)),
        [],
      );
      // A fix may be withheld in an odd layout, but then its finding stays.
      if (remaining.length === 0)
        assert.equal((await runPython(fixed)).error, undefined, `still fails:\n${fixed}`);
    }));

  it('keep the form of the file one by one, the second choices too', () =>
    forAll(100, programsWithMistakes, async ({ text, indent, lineEnd }) => {
      for (const { edits } of new MemoryProject(text).findings().flatMap((finding) => finding.fixes()))
        await assertUndamaged(text, applyEdits(text, edits), indent, lineEnd);
    }));
});
