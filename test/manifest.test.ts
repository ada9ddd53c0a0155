import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { contributes } from '../package.json';
import { RULES } from '../server/src/rules/catalogue';

describe('the manifest of the extension', () => {
  const settings = contributes.configuration.properties;

  it('lists every rule under classwise.rules, so that the settings editor completes them', () => {
    assert.deepEqual(settings['classwise.rules'].propertyNames.enum, RULES.map(({ name }) => name).sort());
  });

  it('has no setting or command that the manual leaves out', () => {
    const manual = readFileSync('docs/vscode.md', 'utf8');
    const names = [...Object.keys(settings), ...contributes.commands.map(({ title }) => title)];
    assert.deepEqual(
      names.filter((name) => !manual.includes(name)),
      [],
    );
  });
});
