import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { batchesOf } from '../../server/src/cli/check/batches';
import { folderWith, workspaceOn } from '../workspace/support';

const millions = (count: number) => `"${'x'.repeat(count * 1_000_000)}"\n`;

/** The folders of each batch. */
async function batched(files: Record<string, string>) {
  const folder = folderWith(files);
  const workspace = await workspaceOn(folder);
  const paths = Object.keys(files).map((name) => folder.path(name));
  await workspace.load(paths);
  const batches = batchesOf(workspace, paths);
  assert.deepEqual(batches.flat().sort(), paths.sort());
  return batches.map((batch) => [...new Set(batch.map((path) => relative(folder.root, path)[0]))].join(''));
}

const packageOf = (name: string, imports: string) => ({
  [`${name}/__init__.py`]: `${imports}\n${millions(1)}`,
  [`${name}/inner/__init__.py`]: millions(1),
});

describe('the batches of a large check', () => {
  it('keep together what an import connects', async () => {
    const files = { ...packageOf('a', 'import c'), ...packageOf('b', ''), ...packageOf('c', '') };
    assert.deepEqual(await batched(files), ['ac', 'b']);
  });

  it('part between packages where too many are connected', async () => {
    const files = { ...packageOf('a', 'import b, c'), ...packageOf('b', ''), ...packageOf('c', '') };
    assert.deepEqual(await batched(files), ['ab', 'c']);
  });

  it('make none for a small rest', async () => {
    const files = { ...packageOf('a', ''), ...packageOf('b', ''), 'c/one.py': millions(1) };
    assert.deepEqual(await batched(files), ['abc']);
  });

  it('never part a package that is imported', async () => {
    const inner = ['one', 'two', 'three', 'four'].map((name) => [`a/${name}/__init__.py`, millions(1)]);
    assert.deepEqual(await batched({ ...packageOf('a', 'import a'), ...Object.fromEntries(inner) }), ['a']);
  });
});
