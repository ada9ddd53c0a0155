import assert from 'node:assert/strict';
import type { Frame } from 'playwright-core';
import { eventually } from '../lsp/eventually';
import { DIAMOND } from '../lsp/programs';
import { Workbench } from './workbench';

const mixins = Array.from({ length: 30 }, (_, index) => `Mixin${index}`);
const WIDE = [
  ...mixins.map(
    (name, index) => `class ${name}${index % 3 ? `(Mixin${index - 1})` : ''}: level = ${index}\n`,
  ),
  `class Wide(${mixins.filter((_, index) => index % 3 === 2).join(', ')}): pass\n`,
].join('');

describe('VS Code, on correct code', () => {
  const code = new Workbench({ files: { 'duck (100%).py': DIAMOND, 'wide.py': WIDE } });
  let diagram: Frame;
  const titles = () => diagram.locator('.title').allTextContents();
  const focused = () => diagram.evaluate(() => document.activeElement!.textContent);
  const cursorIsOnLine = (line: number) => code.page.locator('.statusbar').getByText(`Ln ${line},`).waitFor();

  it('says in a hover where super() goes, with links to the source', async () => {
    await code.open('duck (100%).py');
    const hover = await code.hover('super().__init__()', 'super', 'Car.__init__');
    assert.match(await hover.innerText(), /In a Duck, this calls Car\.__init__/);
    await hover.getByText('Car.__init__').click();
    await cursorIsOnLine(23);
  });

  it('shows the type hierarchy', async () => {
    await code.click('class Car', 'Car');
    await code.command('Peek Type Hierarchy');
    await code.page.getByRole('treeitem', { name: 'subtypes of Duck' }).waitFor();
    await code.page.keyboard.press('Escape');
  });

  it('draws the class at the cursor', async () => {
    await code.click('self.name = name', '=');
    await code.command('Classwise: Show Class Diagram');
    diagram = await code.webview('.card');
    assert.deepEqual(await titles(), ['1Duck', '2Boat', '3Car', '4Vehicle', '5object']);
    assert.equal(await diagram.locator('polyline.inherits').count(), 5);
    assert.equal(await diagram.locator('polyline.calls').count(), 3);
    await diagram.getByLabel('wheels, overrides Vehicle').waitFor();
  });

  it('lets the diagram load nothing but its own script and styles', async () => {
    const policy = await diagram
      .locator('meta[http-equiv="Content-Security-Policy"]')
      .getAttribute('content');
    assert.match(policy!, /^default-src 'none'; style-src [^;]+; script-src 'nonce-[\w-]+';/);
    assert.doesNotMatch(policy!, /unsafe/);
  });

  it('goes to the source on a click', async () => {
    await diagram.locator('.member', { hasText: 'gear' }).click();
    await cursorIsOnLine(25);
  });

  it('works by keyboard', async () => {
    await diagram.locator('#copy').focus();
    await diagram.locator('.mro button').first().press('Enter');
    assert.equal(await focused(), '1Duck');
    await code.page.keyboard.press('ArrowRight');
    assert.equal(await focused(), '2Boat');
    await code.page.keyboard.press('Space');
    assert.equal(await diagram.getByLabel('Members of Boat').getAttribute('aria-expanded'), 'false');
    await code.page.keyboard.press('Space');
    await code.page.keyboard.press('ArrowDown');
    assert.equal(await focused(), 'afloat');
    await code.page.keyboard.press('Enter');
    await cursorIsOnLine(14);
  });

  it('copies it as Mermaid', async () => {
    await diagram.getByText('Copy as Mermaid').click();
    await eventually(async () => {
      assert.match(
        await code.page.evaluate(() => navigator.clipboard.readText()),
        /^classDiagram\n.*1 · Duck/,
      );
    });
  });

  it('follows edits', async () => {
    await code.click('class Duck', 'Duck');
    await code.page.keyboard.press('End');
    for (let typed = 0; typed < 'Boat, Car):'.length; typed++) await code.page.keyboard.press('Backspace');
    await code.page.keyboard.insertText('Car, Boat):');
    await eventually(async () => assert.deepEqual((await titles()).slice(0, 3), ['1Duck', '2Car', '3Boat']));
  });

  it('lays out 30 ancestors with no card on another', async () => {
    await code.open('wide.py');
    await code.click('class Wide', 'Wide');
    await code.command('Classwise: Show Class Diagram');
    await eventually(async () => assert.equal((await titles()).length, 32));
    const boxes = await diagram
      .locator('.card')
      .evaluateAll((cards) => cards.map((card) => card.getBoundingClientRect().toJSON()));
    for (const [index, a] of boxes.entries()) {
      for (const b of boxes.slice(0, index)) {
        assert.ok(a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top);
      }
    }
  });
});
