import assert from 'node:assert/strict';
import { eventually } from '../lsp/eventually';
import { Workbench } from './workbench';

describe('VS Code, in the walkthrough', () => {
  const code = new Workbench({ files: { 'notes.txt': '' }, viewport: { width: 1366, height: 768 } });
  const tour = (text: string) => code.page.locator('.gettingStartedContainer').getByText(text).first();
  const sample = () => code.page.locator('.view-line:visible', { hasText: 'class GiftBasket' });
  const expand = async (step: string, words: string) => {
    await code.page.locator('.step-title', { hasText: step }).click();
    await tour(words).waitFor();
  };
  const backToTour = () => code.page.locator('.tab', { hasText: /Welcome|Walkthrough/ }).click();

  it('opens the sample once', async () => {
    await code.command('Welcome: Open Walkthrough');
    await code.page.locator('.quick-input-list').getByText('Get Started with Classwise').click();
    await tour('Open the Sample').click();
    await code.squiggles(1);
    await tour('Open the Sample').click();
    await code.page.locator('.editor-group-container.active .tab', { hasText: 'Untitled' }).waitFor();
    assert.equal(await code.page.locator('.tab', { hasText: 'Untitled' }).count(), 1);
  });

  it('tells each step in the narrow column beside the sample, where VS Code hides its page', async () => {
    for (const [step, words] of [
      ['Fix it', 'runs once for each basket'],
      ['See the class as Python does', 'Solid arrows'],
      ['Hover to see why', 'Hovers work on correct code'],
    ]) {
      await expand(step, words);
    }
    await code.screenshot('walkthrough');
  });

  it("leaves the sample in view beside the rule's page", async () => {
    await tour('Read the Whole Rule').click();
    await code.webview('h1:has-text("mutable-class-attribute")');
    assert.equal(await sample().count(), 1);
    await code.screenshot('walkthrough-rule');
  });

  it('leaves it in view beside its diagram', async () => {
    await backToTour();
    await expand('See the class as Python does', 'Solid arrows');
    await tour('Show Class Diagram').click();
    const diagram = await code.webview('.card');
    assert.equal(await diagram.locator('.subject .title').textContent(), '1GiftBasket');
    assert.equal(await sample().count(), 1);
    await code.screenshot('walkthrough-diagram');
  });

  it("follows a link from a rule's page into the manual", async () => {
    // The diagram may still take the focus, which closes the list.
    await eventually(async () => {
      await code.command('Classwise: Explain');
      const input = code.page.getByPlaceholder('Which rule?');
      await input.fill('missing-super-init', { timeout: 4000 });
      await input.press('Enter', { timeout: 4000 });
    });
    const page = await code.webview('h1:has-text("missing-super-init")');
    await page.getByRole('link', { name: 'library classes' }).click();
    await code.webview('h1:has-text("Libraries")');
  });
});
