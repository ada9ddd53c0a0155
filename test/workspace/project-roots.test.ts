import assert from 'node:assert/strict';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { Layout } from '../../server/src/workspace/layout';
import { folderWith } from './support';

/** The root of `file` and the files of its project, when `target` is named in `cwd`. */
function projectOf(names: string[], file: string, target: string, cwd = '/') {
  const folder = folderWith(Object.fromEntries([file, ...names].map((name) => [name, ''])));
  const layout = new Layout({
    targets: [folder.path(target)],
    workingFolder: cwd === '/' ? cwd : folder.path(cwd),
    variables: {},
  });
  const root = layout.configuration.setupOf(folder.path(file)).root!;
  const files = layout.filesOf(root);
  for (const path of files) assert.equal(layout.isFileOf(root, path), true, path);
  return [root, ...files.toSorted()].map((path) => relative(folder.root, path) || '.');
}

describe('the project of a file', () => {
  for (const marker of ['pyproject.toml', 'setup.cfg', '.git/HEAD', 'classwise.toml']) {
    it(`starts at ${marker}, whatever is named`, () => {
      for (const target of ['app/tests/a.py', 'app/tests', '.']) {
        const project = projectOf([`app/${marker}`, 'app/b.py'], 'app/tests/a.py', target);
        assert.deepEqual(project, ['app', 'app/b.py', 'app/tests/a.py']);
      }
    });
  }

  it('leaves out the projects inside it', () => {
    assert.deepEqual(projectOf(['.git/HEAD', 'lib/pyproject.toml', 'lib/b.py'], 'a.py', '.'), ['.', 'a.py']);
  });

  it('does not start at a setup.py inside a package', () => {
    assert.equal(projectOf(['pkg/__init__.py', 'pkg/setup.py'], 'pkg/a.py', 'pkg/a.py')[0], '.');
  });

  it('without a marker, is the working folder for the file, its folder and the whole alike', () => {
    for (const target of ['sub/a.py', 'sub', '.']) {
      assert.deepEqual(projectOf(['b.py'], 'sub/a.py', target, '.'), ['.', 'b.py', 'sub/a.py']);
    }
  });

  it('without a marker, is the named folder where the working folder only holds projects', () => {
    assert.deepEqual(projectOf(['two/b.py'], 'one/a.py', 'one', '.'), ['one', 'one/a.py']);
  });

  it('without a marker and from elsewhere, is all that lies beside the top package', () => {
    const project = projectOf(['pkg/__init__.py', 'scripts/b.py'], 'pkg/a.py', 'pkg/a.py');
    assert.deepEqual(project, ['.', 'pkg/__init__.py', 'pkg/a.py', 'scripts/b.py']);
  });

  it('includes an ignored folder that is named', () => {
    assert.deepEqual(projectOf(['.git/HEAD', 'b.py'], 'build/a.py', 'build'), ['.', 'b.py', 'build/a.py']);
  });

  it('does not take in all that lies below a temporary folder', () => {
    const other = folderWith({ 'b.py': '' });
    const lone = join(tmpdir(), 'lone.py');
    const layout = new Layout({ targets: [lone], workingFolder: tmpdir(), variables: {} });
    assert.equal(layout.configuration.setupOf(lone).root, tmpdir());
    assert.equal(layout.filesOf(tmpdir()).includes(lone), true);
    assert.equal(layout.filesOf(tmpdir()).includes(other.path('b.py')), false);
  });
});
