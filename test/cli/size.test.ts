import assert from 'node:assert/strict';
import { generatedFile } from '../../bench/generated-code.mjs';
import { project } from './run';

describe('classwise check, on much code', () => {
  it('finds all in a project whose nodes do not fit in the heap together', function () {
    this.timeout(300_000);
    const [files, pairs] = [200, 40];
    const codeOf = (file: number) =>
      generatedFile(pairs).replace(/\b(Account|Savings|entries|book|owner|rate)/g, `$1_${file}_`);
    const { run } = project(
      Object.fromEntries(Array.from({ length: files }, (_, file) => [`part${file}.py`, codeOf(file)])),
    );
    const { status, stdout } = run(['check', '--output-format', 'json'], {
      env: { NODE_OPTIONS: '--max-old-space-size=150' },
    });
    assert.equal(status, 1);
    assert.equal(JSON.parse(stdout).length, files * pairs);
  });

  it('says where a chain of classes gets too deep, and checks the rest', () => {
    const chain = Array.from({ length: 1030 }, (_, n) => `class C${n + 1}(C${n}): pass\n`).join('');
    const text = `class C0: pass\n${chain}C1023().missing\nC1030().unseen\n`;
    const { stdout, stderr } = project({ 'deep.py': text }).check();
    assert.match(stderr, /deep\.py: the class C1024 on line 1025 has more than 1024 ancestors/);
    assert.match(stdout, /`C1023` has no attribute `missing`/);
    assert.doesNotMatch(stdout, /unseen/);
  });
});
