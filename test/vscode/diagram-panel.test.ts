import assert from 'node:assert/strict';
import type { Frame } from 'playwright-core';
import { eventually } from '../lsp/eventually';
import { Workbench } from './workbench';

/** Shaped like a web framework's generic view with two mixins: 13 classes. */
const VIEWS = `class ArticleUpdateView(AuditTrailMixin, SignInRequiredMixin, GenericEditView):
    template_name = "articles/edit.html"
    fields = ["title", "body"]

    def form_valid(self, form): pass
`;
const FRAMEWORK = Object.entries({
  AuditTrailMixin: '',
  PermissionMixin: '',
  SignInRequiredMixin: 'PermissionMixin',
  TemplateRenderingMixin: '',
  SingleRecordTemplateRenderingMixin: 'TemplateRenderingMixin',
  PageContextMixin: '',
  RecordFormMixin: 'PageContextMixin',
  RequestView: '',
  FormHandlingView: 'RequestView',
  BaseEditView: 'RecordFormMixin, FormHandlingView',
  GenericEditView: 'SingleRecordTemplateRenderingMixin, BaseEditView',
})
  .map(([name, bases]) => `class ${name}(${bases}):\n    def of_${name}(self): pass\n`)
  .join('');

describe('VS Code: the panel of the diagram', () => {
  const code = new Workbench({
    files: { 'views.py': `from framework import *\n${VIEWS}`, 'framework.py': FRAMEWORK },
    viewport: { width: 1440, height: 900 },
  });
  let diagram: Frame;
  const groups = () =>
    code.page
      .locator('.editor-group-container')
      .evaluateAll((all) => all.map((group) => group.querySelector('.tab.active')?.textContent?.trim()));
  const draw = (name: string) =>
    code.repeat(code.page.locator('.tab', { hasText: `${name} (class diagram)` }), async () => {
      await code.click(`class ${name}`, name);
      await code.command('Classwise: Show Class Diagram');
    });
  const closeSource = () => code.page.locator('.tab', { hasText: 'views.py' }).click({ button: 'middle' });
  const shows = (name: string) =>
    eventually(async () => {
      diagram = await code.webview('.card');
      assert.equal(await diagram.locator('.subject .title').textContent(), `1${name}`);
      assert.ok((await groups()).includes(`${name} (class diagram)`));
    });

  it('opens with all 13 cards in view', async () => {
    await code.open('views.py');
    await draw('ArticleUpdateView');
    await shows('ArticleUpdateView');
    await eventually(async () => {
      const view = (await diagram.locator('#viewport').boundingBox())!;
      const cards = await Promise.all(
        (await diagram.locator('.card').all()).map((card) => card.boundingBox()),
      );
      const inView = cards.filter(
        (box) =>
          box!.x >= view.x &&
          box!.y >= view.y &&
          box!.x + box!.width <= view.x + view.width &&
          box!.y + box!.height <= view.y + view.height,
      );
      assert.equal(inView.length, 13);
    });
  });

  it('follows a rename of the class', async () => {
    await code.click('class ArticleUpdateView', 'Article');
    await code.page.keyboard.press('Home');
    for (let column = 0; column < 'class '.length; column++) await code.page.keyboard.press('ArrowRight');
    await code.page.keyboard.type('My', { delay: 300 });
    await shows('MyArticleUpdateView');
    await code.saved('views.py', (text) => assert.match(text, /MyArticle/));
  });

  it("opens the source beside it after the source's tab was closed", async () => {
    await closeSource();
    await eventually(async () => assert.equal((await groups()).length, 1));
    await diagram.locator('.subject .title').click();
    await eventually(async () =>
      assert.deepEqual(await groups(), ['MyArticleUpdateView (class diagram)', 'views.py']),
    );
  });

  it('moves aside for a source that was opened on top of it', async () => {
    await closeSource();
    await eventually(async () => assert.equal((await groups()).length, 1));
    await code.open('framework.py');
    await draw('SignInRequiredMixin');
    await eventually(async () =>
      assert.deepEqual(await groups(), ['framework.py', 'SignInRequiredMixin (class diagram)']),
    );
    await shows('SignInRequiredMixin');
  });

  it('comes back after a reload', async () => {
    await Promise.all([code.page.waitForEvent('load'), code.command('Developer: Reload Window')]);
    await shows('SignInRequiredMixin');
  });
});

describe('VS Code, with settings that stand in the way', () => {
  const code = new Workbench({
    files: { 'a.py': 'class A:\n    pass\n', '.vscode/settings.json': '{ "classwise.python": "no/python" }' },
  });

  it('warns in the status of an interpreter that is none', async () => {
    await code.open('a.py');
    await code.statusSays(/no\/python is not a Python interpreter or environment\. In its place: Python 3/);
  });

  it('says that Classwise is off, in the status and on a command', async () => {
    code.write({ '.vscode/settings.json': '{ "classwise.enable": false }' });
    await code.statusSays(/turned off by classwise\.enable/);
    await code.click('class A', 'A');
    await code.command('Classwise: Show Class Diagram');
    await code.page.locator('.notification-toast', { hasText: 'turned off here' }).waitFor();
  });
});
