import assert from 'node:assert/strict';
import { RULES } from '../../server/src/rules/catalogue';
import { type Files, MemoryProject } from '../support/memory';

function divided(files: Files) {
  const project = new MemoryProject(files);
  for (const name of Object.keys(files)) project.module(name);
  project.model.divide();
  return project;
}

function areConnected(files: Files) {
  const [first, last] = [Object.keys(files)[0], Object.keys(files).at(-1)];
  return divided(files).model.islands!.of(`/project/${first}`).has(`/project/${last}`);
}

describe('islands', () => {
  it('join the folders that an import connects, in each of its forms', () => {
    for (const line of [
      'import bank',
      'import os, bank.other as other',
      'from bank import other',
      'from bank . deep.account import Account',
      'from ..bank import *',
      'from..import bank',
      'def late():\n    if ready: import bank',
    ]) {
      assert.ok(
        areConnected({ 'shop/till.py': `${line}\n`, 'bank/other.py': '', 'bank/deep/account.py': '' }),
        line,
      );
    }
  });

  it('join folders through a third one', () => {
    assert.ok(
      areConnected({
        'shop/till.py': 'import tools\n',
        'tools/kit.py': '',
        'bank/account.py': 'import tools\n',
      }),
    );
  });

  it('keep apart folders that share only a library', () => {
    const uses = 'import os, kit\nbank = shop = "import bank, shop"\n';
    assert.ok(
      !areConnected({ 'shop/till.py': uses, 'site-packages/kit/__init__.py': '', 'bank/account.py': uses }),
    );
  });

  it('end with the next change', () => {
    const { model } = divided({ 'shop/till.py': '', 'bank/account.py': '' });
    model.setText('/project/shop/till.py', 'import bank\n');
    assert.equal(model.islands, undefined);
  });

  it('outlast the reading of a stub, unless it connects two of them', () => {
    const outlast = (stub: string) => {
      const project = new MemoryProject({
        'shop/till.py': 'import fast\nimport shop\n',
        'fast/__init__.pyi': stub,
        'bank/account.py': '',
      });
      for (const name of ['shop/till.py', 'bank/account.py']) project.module(name);
      project.model.divide();
      assert.ok(project.model.islands!.of('/project/fast/__init__.pyi').has('/project/shop/till.py'));
      project.module('fast/__init__.pyi');
      return project.model.islands !== undefined;
    };
    assert.equal(outlast('import os\nfrom shop.till import Till\n'), true);
    assert.equal(outlast('from bank.account import Account\n'), false);
  });

  it('still let another island supply a name to an object that it cannot tell', () => {
    const reader = 'class Report:\n    def show(self):\n        print(self.on_title)\n';
    const labelsWith = (other: string) =>
      divided({ 'a/main.py': reader, 'b/main.py': other }).labels('a/main.py');
    assert.deepEqual(labelsWith(''), ['3 error undefined-attribute']);
    assert.deepEqual(labelsWith('def fill(one):\n    one.on_title = 1\n'), []);
    assert.deepEqual(labelsWith('def fill(one, name):\n    setattr(one, "on_tit" + name, 1)\n'), []);
  });

  it("change no finding in the rules' examples, each in a folder of its own", () => {
    const files = Object.fromEntries(RULES.map(({ docs }, n) => [`example${n}/main.py`, docs.example]));
    const findingsIn = (project: MemoryProject) =>
      Object.keys(files).flatMap((name) =>
        project
          .findings(name)
          .map(({ level, span, message, related }) => ({ level, span, message, related })),
      );
    const expected = findingsIn(new MemoryProject(files));
    assert.ok(expected.length > RULES.length / 2);
    assert.deepEqual(findingsIn(divided(files)), expected);
  });
});
