import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

describe('the grammar of our comments', () => {
  it('gives the scopes that comments.py lists, as the manifest injects it', () => {
    const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
    const args = ['--grammar', 'test/syntaxes/python.tmLanguage.json', 'test/syntaxes/comments.py'];
    const { status, stdout, stderr } = spawnSync(process.execPath, [runner, ...args], { encoding: 'utf8' });
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /comments\.py.* run successfuly/);
  });
});
