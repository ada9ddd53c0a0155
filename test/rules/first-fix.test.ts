import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits } from '../../server/src/edits/fix';
import { runPython } from '../support/cpython';
import { MemoryProject } from '../support/memory';

/** Ctrl+. and Enter on one finding after another, of any level. */
function takeFirstFixes(program: string) {
  const titles: string[] = [];
  for (let text = program; ;) {
    const [fix] = new MemoryProject(text).findings().flatMap((finding) => finding.fixes().slice(0, 1));
    if (!fix) return { text, titles };
    assert.ok(titles.push(fix.title.replaceAll('`', '')) < 8, `the fixes do not end: ${titles}`);
    text = applyEdits(text, fix.edits);
  }
}

// `=== works: title` or `=== fails: title` starts a program, and each `# fix:` line names the next first fix.
describe('the first fix', () => {
  const source = readFileSync(join(__dirname, 'first-fix.programs'), 'utf8');
  for (const [, state, title, program] of source.matchAll(
    /^=== (works|fails): (.*)\n([^]*?)(?=^===|(?![^]))/gm,
  )) {
    it(`${state === 'works' ? 'keeps' : 'mends'} ${title}`, async () => {
      assert.equal((await runPython(program)).error === undefined, state === 'works');
      const { text, titles } = takeFirstFixes(program);
      assert.deepEqual(
        titles,
        [...program.matchAll(/^# fix: (.*)/gm)].map(([, wanted]) => wanted),
      );
      if (titles.length > 0) assert.equal((await runPython(text)).error, undefined, text);
    });
  }
});
