import assert from 'node:assert/strict';
import { runPython } from '../support/cpython';
import { parseFixture } from '../support/fixture';
import { type Files, MAIN, MemoryProject } from '../support/memory';

const BASE = 'class Base: pass\n';
const CHILD = 'class Child(Base): pass\n';

/** The file of the parent of the entry's last class. */
function parentFile(files: Files, entry = MAIN) {
  const parent = new MemoryProject(files).classes(entry).at(-1)!.mro[1];
  return parent.isKnown ? parent.module.path.replace('/project/', '') : 'unknown';
}

/** Both we and CPython find the parent of `Child` in the expected file. */
async function resolves(expected: string, files: Files, entry = MAIN) {
  const probe = 'import sys\nanswer = vars(sys.modules[Child.__base__.__module__]).get("__file__")\n';
  const { answer, error } = await runPython<string>({ ...files, [entry]: files[entry] + probe }, entry);
  assert.ok(answer?.endsWith(expected), `CPython: ${error ?? answer}`);
  assert.equal(parentFile(files, entry), expected);
}

describe('an import', () => {
  const shop = { 'shop/__init__.py': '', 'shop/models.py': BASE, 'models.py': BASE };
  for (const [statement, base] of [
    ['from shop.models import Base', 'Base'],
    ['from shop.models import (Base as Parent,)', 'Parent'],
    ['from shop import models', 'models.Base'],
    ['from shop import models as m', 'm.Base'],
    ['import shop.models', 'shop.models.Base'],
    ['import os, shop.models as m', 'm.Base'],
    ['from shop.models import *', 'Base'],
    ['import shop.models\nAlias = shop.models.Base', 'Alias'],
    ['import shop.models\nm = shop.models', 'm.Base'],
    ['from models import Base\nfrom shop.models import Base', 'Base'],
    ['from models import Base\nfrom shop.models import *', 'Base'],
    ['from shop.models import Base as Child', 'Child'],
    ['try:\n    from shop.models import Base\nexcept ImportError:\n    Base = object', 'Base'],
    ['try:\n    from shop.models import Base\nexcept ImportError:\n    from models import Base', 'Base'],
  ]) {
    it(`is followed: ${statement.replace(/\n\s*/g, ' / ')}`, () =>
      resolves('shop/models.py', { ...shop, [MAIN]: `${statement}\nclass Child(${base}): pass\n` }));
  }

  it('may be relative, and be exported again', () =>
    resolves('shop/core/base.py', {
      [MAIN]: `from shop import Base\n${CHILD}`,
      'shop/__init__.py': 'from .views.page import Base\n',
      'shop/views/__init__.py': '',
      'shop/views/page.py': 'from .. import core\nBase = core.Base\n',
      'shop/core/__init__.py': 'from .base import *\n',
      'shop/core/base.py': BASE,
    }));

  for (const [exports, expected] of [
    ['__all__ = ["Base"]', 'second.py'],
    ['__all__ = ("Other",)', 'first.py'],
    ['__all__ = ["Other"]\n__all__ += ["Base"]', 'second.py'],
    ['__all__ = []\n__all__.append("Base")', 'second.py'],
    ['__all__ = ["Other"] + ["Base"]', 'second.py'],
  ]) {
    it(`with a star honours ${exports.replace('\n', ' / ')}`, () =>
      resolves(expected, {
        [MAIN]: `from first import *\nfrom second import *\n${CHILD}`,
        'first.py': BASE,
        'second.py': `${BASE}class Other: pass\n${exports}\n`,
      }));
  }

  it('with a star leaves out names with an underscore', () =>
    resolves('first.py', {
      [MAIN]: 'from first import _Base\nfrom second import *\nclass Child(_Base): pass\n',
      'first.py': 'class _Base: pass\n',
      'second.py': 'class _Base: pass\n',
    }));

  it('finds a namespace package that is spread over two roots', () =>
    resolves('site-packages/company/billing.py', {
      [MAIN]: `from company.billing import Base\n${CHILD}`,
      'company/shipping.py': BASE,
      'site-packages/company/billing.py': BASE,
    }));

  it('finds a package under src', () =>
    resolves(
      'src/shop/__init__.py',
      { 'tests/test_shop.py': `from shop import Base\n${CHILD}`, 'src/shop/__init__.py': BASE },
      'tests/test_shop.py',
    ));

  it("prefers the script's own folder", () =>
    resolves(
      'tools/base.py',
      { 'tools/run.py': `from base import Base\n${CHILD}`, 'tools/base.py': BASE, 'base.py': BASE },
      'tools/run.py',
    ));

  for (const [winner, loser] of [
    ['base.py', 'site-packages/base.py'],
    ['base/__init__.py', 'base.py'],
    ['base.py', 'base/data.py'],
    ['base.py', 'base.pyi'],
  ]) {
    it(`prefers ${winner} to ${loser}`, () =>
      resolves(winner, { [MAIN]: `from base import Base\n${CHILD}`, [winner]: BASE, [loser]: BASE }));
  }

  it("prefers the user's file to a standard module of that name", () =>
    resolves('sched.py', {
      [MAIN]: 'import sched\nclass Child(sched.scheduler): pass\n',
      'sched.py': 'class scheduler: pass\n',
    }));

  it('is absolute inside a package, though a sibling has the name', () =>
    resolves('site-packages/base.py', {
      [MAIN]: `from shop.page import Base\n${CHILD}`,
      'shop/__init__.py': '',
      'shop/page.py': 'from base import Base\n',
      'shop/base.py': BASE,
      'site-packages/base.py': BASE,
    }));

  it('gives the class that replaces a submodule of the same name', () =>
    resolves('shop/Base.py', {
      [MAIN]: `from shop import Base\n${CHILD}`,
      'shop/__init__.py': 'from .Base import Base\n',
      'shop/Base.py': BASE,
    }));

  it('goes through a cycle', () =>
    resolves('left.py', {
      [MAIN]: `import left\nfrom right import Base\n${CHILD}`,
      'left.py': `${BASE}from right import *\n`,
      'right.py': 'from left import *\n',
    }));

  it('reaches a subscripted and a nested class', () =>
    resolves(
      'store.py',
      parseFixture(`
        from store import Outer
        class Child(Outer.Store[str]): pass
        --- store.py
        import typing
        class Outer:
            class Store(typing.Generic[typing.AnyStr]): pass
      `).files,
    ));

  it('gives the binding at the class, not a later one', () =>
    resolves('first.py', {
      [MAIN]: `from first import Base\n${CHILD}from second import Base\n`,
      'first.py': BASE,
      'second.py': BASE,
    }));

  it('is followed inside a function', () => {
    const main = `def make():\n    from base import Base\n    ${CHILD}`;
    assert.equal(parentFile({ [MAIN]: main, 'base.py': BASE }), 'base.py');
  });

  it('under TYPE_CHECKING names the class of a parameter', () => {
    const { files } = parseFixture(`
      from typing import TYPE_CHECKING
      if TYPE_CHECKING:
          from team import Team
      def hire(team: "Team"):
          team.members.append("kim")
      --- team.py
      class Team:
          members = []
    `);
    assert.deepEqual(new MemoryProject(files).labels(), ['5 warning mutable-class-attribute']);
  });

  it('uses a stub where there is no source, which tells nothing of what __init__ does', () => {
    const files = {
      [MAIN]: 'from fast import Base\nclass Child(Base):\n    def __init__(self):\n        self.a = 1\n',
      'site-packages/fast.pyi': 'class Base:\n    def __init__(self) -> None: ...\n',
    };
    assert.equal(parentFile(files), 'site-packages/fast.pyi');
    assert.deepEqual(new MemoryProject(files).labels(), ['3 info missing-super-init']);
  });
});

describe('a parent is unknown', () => {
  for (const [why, imports, others] of [
    ['where the module is missing', 'from missing import Base', {}],
    ['where the module lacks the name', 'from empty import Base', { 'empty.py': '' }],
    ['where only a star import that is not found can give it', 'from missing import *', {}],
    ['where a condition chooses it', 'if input():\n    from base import Base\nelse:\n    Base = dict', {}],
    ['where a call computes it', 'from base import Base\nBase = wrap(Base)', {}],
    [
      'where imports go round in a circle',
      'from a import Base',
      { 'a.py': 'from b import Base', 'b.py': 'from a import Base' },
    ],
    ['where a relative import climbs out of the tree', 'from ......base import Base', {}],
  ] as const) {
    it(why, () =>
      assert.equal(parentFile({ [MAIN]: `${imports}\n${CHILD}`, 'base.py': BASE, ...others }), 'unknown'),
    );
  }
});
