import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { eventually } from '../lsp/eventually';
import { ACCOUNT, BASKET, FIXED_BASKET, LEGACY_SUPER } from '../lsp/programs';
import { Workbench } from './workbench';

describe('VS Code, on a file with a mistake', () => {
  const code = new Workbench({
    files: {
      '.vscode/settings.json': '{}',
      'basket.py': BASKET,
      'again.py': BASKET,
      'legacy.py': `${ACCOUNT}\n\n${LEGACY_SUPER}`,
    },
  });
  afterEach(() => code.page.keyboard.press('Escape'));

  it('underlines it and lists it under Problems', async () => {
    await code.open('basket.py');
    await code.squiggles(1);
    await code.page.keyboard.press('Control+Shift+M');
    await code.page
      .locator('.markers-panel .monaco-list-row', { hasText: 'mutable-class-attribute' })
      .waitFor();
    await code.command('View: Toggle Panel Visibility');
  });

  it("explains it in the hover, from where the rule's page opens", async () => {
    await code.open('basket.py');
    const hover = await code.hover('items = []', 'items', 'More about');
    assert.match(await hover.innerText(), /shared/);
    await hover.getByText('More about mutable-class-attribute').dispatchEvent('click');
    const page = await code.webview('h1:has-text("mutable-class-attribute")');
    assert.match(await page.locator('body').innerText(), /Use instead/);
    await code.command('View: Close All Editors');
  });

  it('fixes it with the first quick fix', async () => {
    await code.open('basket.py');
    await code.quickFix('items = []', 'items', '__init__');
    await code.squiggles(0);
    await code.saved('basket.py', (text) => assert.equal(text, FIXED_BASKET));
  });

  it('applies the safe fixes by command', async () => {
    await code.open('legacy.py');
    await code.page.locator('.squiggly-hint').first().waitFor({ state: 'attached' });
    await code.command('Classwise: Fix All');
    await code.saved('legacy.py', (text) => assert.match(text, /super\(\)\.__init__\(\)/));
  });

  it('follows a change of the settings', async () => {
    await code.open('again.py');
    await code.squiggles(1);
    code.write({ '.vscode/settings.json': '{ "classwise.rules": { "mutable-class-attribute": "error" } }' });
    await code.page.locator('.squiggly-error').waitFor();
    code.write({ '.vscode/settings.json': '{}' });
    await code.squiggles(1);
  });

  it("follows a change of the project's settings file", async () => {
    code.write({ 'classwise.toml': 'ignore = ["mutable-class-attribute"]\n' });
    await code.squiggles(0);
    code.write({ 'classwise.toml': '' });
    await code.squiggles(1);
  });

  it('has a new server after a restart, and after the old one died', async () => {
    const server = () => {
      const args = ['--pgroup', String(code.processGroup), '--full', 'dist/cli.js server'];
      const ids = execFileSync('pgrep', args, { encoding: 'utf8' }).trim().split('\n');
      assert.equal(ids.length, 1);
      return Number(ids[0]);
    };
    const first = server();
    await code.command('Classwise: Restart Server');
    await eventually(() => assert.notEqual(server(), first));
    await code.squiggles(1);

    const second = server();
    process.kill(second, 'SIGKILL');
    await eventually(() => assert.notEqual(server(), second));
    await code.hover('items = []', 'items', 'More about');
  });

  it('completes and colours the name of a rule in a comment', async () => {
    await code.click('items = []', 'items');
    await code.page.keyboard.press('End');
    await code.page.keyboard.type('  # classwise: ignore');
    const first = code.page.locator('.suggest-widget .monaco-list-row.focused', {
      hasText: 'mutable-class-attribute',
    });
    await code.page.keyboard.type('[');
    await code.repeat(first, () => code.page.keyboard.press('Control+Space'));
    await code.page.keyboard.press('Enter');
    await code.squiggles(0);
    // Text of one colour is one element, so a piece that stands alone has a colour of its own.
    await code.page.locator('.view-line span span', { hasText: /^mutable-class-attribute$/ }).waitFor();
  });
});
