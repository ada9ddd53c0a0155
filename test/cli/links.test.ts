import assert from 'node:assert/strict';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Files } from '../lsp/folder';
import { OLD_SUPER, PARENT, READS_OWNER, SETS_OWNER, SHARED_LIST, childOf } from '../workspace/support';
import { project } from './run';

/** Correct only where the check knows that `Kid` is a subclass of this very class. */
const BASE = 'class Base:\n    def show(self):\n        return self.title\n';
const kidOf = (module: string) =>
  `from ${module} import Base\nclass Kid(Base):\n    title = "x"\nKid().show()\n`;

function linked(files: Files, links: Record<string, string>) {
  const cli = project(files);
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(cli.folder.path(link)), { recursive: true });
    // On a disk that ignores case, the other spelling is there already.
    if (!existsSync(cli.folder.path(link))) symlinkSync(target, cli.folder.path(link));
  }
  return cli;
}

describe('a file that has two paths', () => {
  for (const [title, module, links] of [
    ['a linked folder', 'common.base', { 'app/common': '../shared' }],
    ['a linked file', 'parent', { 'app/parent.py': '../shared/base.py' }],
    ['a chain of links', 'common.base', { 'app/common': '../alias', alias: 'shared' }],
  ] as const) {
    it(`is one module through ${title}, whatever is named`, () => {
      const files = { 'pyproject.toml': '', 'shared/base.py': BASE, 'app/kid.py': kidOf(module) };
      const { labels, folder } = linked(files, links);
      const targets = [[], ['app'], ['shared/base.py'], Object.keys(links)];
      for (const target of targets) assert.deepEqual(labels(...target), [], target.join());
      folder.write({ 'shared/base.py': BASE + SHARED_LIST });
      for (const target of targets) {
        assert.deepEqual(labels(...target), ['shared/base.py:5 warning mutable-class-attribute']);
      }
    });
  }

  it('is one module where two links lead out of the project', () => {
    const { labels } = linked(
      { 'top/pyproject.toml': '', 'outside/base.py': BASE, 'top/b/kid.py': kidOf('common.base') },
      { 'top/a/common': '../../outside', 'top/b/common': '../../outside' },
    );
    assert.deepEqual([labels('top'), labels('top/a/common/base.py')], [[], []]);
  });

  it('is one module in another letter case, named or piped', () => {
    const { labels, run } = linked(
      {
        'pyproject.toml': '',
        'shop/__init__.py': '',
        'shop/base.py': BASE,
        'shop/kid.py': kidOf('shop.base'),
      },
      { Shop: 'shop' },
    );
    assert.deepEqual([labels('Shop/base.py'), labels('Shop')], [[], []]);
    assert.equal(run(['check', '--stdin-filename', 'Shop/base.py'], { input: BASE }).status, 0);
    assert.match(run(['explain', 'Shop/base.py:Base']).stdout, /Base/);
  });

  it('still counts for an inner project that links it in', () => {
    const { labels } = linked(
      { '.git/HEAD': '', 'app/pyproject.toml': '', 'app/dog.py': READS_OWNER, 'shared/set.py': SETS_OWNER },
      { 'app/common': '../shared' },
    );
    assert.deepEqual([labels(), labels('app')], [[], []]);
  });

  it('is fixed once', () => {
    const { check, text } = linked({ 'real.py': OLD_SUPER }, { 'link.py': 'real.py' });
    assert.equal(check('--fix', 'link.py', 'real.py').status, 0);
    assert.match(text('link.py'), /super\(\)/);
  });

  it('keeps its neighbours where an installer has linked it to a cache', () => {
    const site = 'env/site-packages';
    const { labels } = linked(
      { 'app/a.py': childOf('shapes'), 'cache/1': 'from .base import Shape\n', 'cache/2': PARENT },
      { [`${site}/shapes/__init__.py`]: '../../../cache/1', [`${site}/shapes/base.py`]: '../../../cache/2' },
    );
    assert.deepEqual(labels('--extra-path', site), ['app/a.py:5 warning missing-super-init']);
  });
});

describe("tools' folders", () => {
  it('are left alone in a home folder, unless they are named', () => {
    const tools = ['.vscode/extensions/x/a.py', '.new-tool/a.py', 'AppData/Local/a.py', 'work/.idea/a.py'];
    const own = ['homework.py', 'work/.github/a.py', 'work/Library/a.py'];
    const { run, folder, text } = project(
      Object.fromEntries([...tools, ...own].map((name) => [name, OLD_SUPER])),
    );
    const env = { HOME: folder.root, USERPROFILE: folder.root };
    const fixed = () => [...tools, ...own].filter((name) => text(name) !== OLD_SUPER);
    run(['check', '--fix'], { env });
    assert.deepEqual(fixed(), own);
    run(['check', '--fix', '.new-tool'], { env });
    assert.deepEqual(fixed(), ['.new-tool/a.py', ...own]);
  });
});

describe('wildcards that the shell has passed on', () => {
  const names = ['a.py', 'b (1).py', 'notes.txt', '.hidden.py', 'src/c.py', 'src/deep/d.py', 'x (86)/e.py'];
  const files = Object.fromEntries([...names, 'node_modules/f.py'].map((name) => [name, SHARED_LIST]));
  for (const [pattern, expected] of [
    ['*.py', ['a.py', 'b (1).py']],
    ['?.py', ['a.py']],
    ['* (1).py', ['b (1).py']],
    ['x (86)/*.py', ['x (86)/e.py']],
    ['*/c.py', ['src/c.py']],
    ['s*', ['src/c.py', 'src/deep/d.py']],
    ['**/*.py', ['a.py', 'b (1).py', 'src/c.py', 'src/deep/d.py', 'x (86)/e.py']],
  ] as const) {
    it(`are expanded: ${pattern}`, () => {
      assert.deepEqual(
        project(files)
          .json(pattern)
          .map(({ file }: { file: string }) => file),
        expected,
      );
    });
  }

  it('are an error where nothing matches', () => {
    for (const pattern of ['*.txt', 'gone/*.py']) {
      const { status, stderr } = project(files).check(pattern);
      assert.deepEqual([status, stderr], [2, `error: ${pattern}: no Python file matches this pattern\n`]);
    }
  });
});

describe('a uv workspace', () => {
  const FOUND = 'warning missing-super-init';
  for (const [table, member, file, isFound] of [
    ['members = ["packages/*"]', '', 'packages/geo/src/shapes/__init__.py', true],
    ['members = ["./packages/geo/", "packages/app"]', '', 'packages/geo/shapes.py', true],
    [
      'members = ["**/geo"]',
      '[tool.uv.build-backend]\nmodule-root = "lib"',
      'packages/geo/lib/shapes.py',
      true,
    ],
    ['members = ["packages/*"]\nexclude = ["packages/g*"]', '', 'packages/geo/shapes.py', false],
    ['members = 3', '', 'packages/geo/shapes.py', false],
  ] as const) {
    it(`${isFound ? 'lets' : 'does not let'} the root and a member import ${file}: ${JSON.stringify(table)}`, () => {
      const { labels } = project({
        'pyproject.toml': `[tool.uv.workspace]\n${table}\n`,
        'packages/geo/pyproject.toml': member,
        [file]: PARENT,
        'packages/app/pyproject.toml': '',
        'packages/app/a.py': childOf('shapes'),
        'main.py': childOf('shapes'),
      });
      const found = [...labels('main.py'), ...labels('packages/app')].filter((label) =>
        label.endsWith(FOUND),
      );
      assert.equal(found.length, isFound ? 2 : 0);
    });
  }
});
