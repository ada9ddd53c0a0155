import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { eventually } from '../lsp/eventually';
import { type Files, Folder } from '../lsp/folder';
import { type Profile, startCodeServer } from './code-server';
import { startWebServer } from './web/web-server';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

interface Scenario extends Profile {
  files: Files;
  /** VS Code for the Web, with no Node behind it. It takes no profile, and keeps what is saved in memory. */
  web?: boolean;
  /** Opens this .code-workspace file instead of the folder. */
  workspace?: string;
  viewport?: { width: number; height: number };
}

/** A VS Code window, driven as a person would: by pointer and keyboard. It serves the tests of one `describe`. */
export class Workbench {
  page!: Page;
  processGroup!: number;
  private folder!: Folder;
  private browser: Browser | undefined;
  private stopServer: (() => Promise<void>) | undefined;

  constructor(scenario: Scenario) {
    const saveScreenshot = async () => {
      const path = join(tmpdir(), `classwise-failure-${Date.now()}.png`);
      await this.page.screenshot({ path });
      console.log(`      The window at the failure: ${path}`);
    };
    before(() => this.start(scenario));
    afterEach(async function () {
      if (this.currentTest?.isFailed()) await saveScreenshot();
    });
    after(async () => {
      await this.browser?.close();
      await this.stopServer?.();
      this.folder.remove();
    });
  }

  path(name: string) {
    return this.folder.path(join('project', name));
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  write(files: Files) {
    this.folder.write(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [join('project', name), text])),
    );
  }

  async command(title: string) {
    await this.findCommand(title);
    await this.page.keyboard.press('Enter');
  }

  async open(name: string) {
    await this.page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick();
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
  }

  /** The middle of the first character of `word`, in the visible line that holds `line`. */
  async pointAt(line: string, word: string) {
    const row = this.page.locator('.view-line:visible', { hasText: line }).first();
    await row.waitFor();
    return row.evaluate((element, word) => {
      let offset = element.textContent!.replaceAll('\u00a0', ' ').indexOf(word);
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      let node = walker.nextNode()!;
      for (; offset >= node.textContent!.length; node = walker.nextNode()!)
        offset -= node.textContent!.length;
      const range = document.createRange();
      range.setStart(node, offset);
      range.setEnd(node, offset + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      return { x: x + width / 2 + 1, y: y + height / 2 };
    }, word);
  }

  async click(line: string, word: string) {
    const { x, y } = await this.pointAt(line, word);
    await this.page.mouse.click(x, y);
    await this.page.mouse.move(0, 0);
  }

  async hover(line: string, word: string, expected: string | RegExp) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
    await this.repeat(hover, async () => {
      const { x, y } = await this.pointAt(line, word);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 5 });
    });
    return hover;
  }

  /** Takes the fix that the menu offers first, which must have `title` in its name. */
  async quickFix(line: string, word: string, title: string) {
    await this.repeat(
      this.page.locator('.action-widget .monaco-list-row.focused', { hasText: title }),
      async () => {
        await this.click(line, word);
        await this.page.keyboard.press('Control+.');
      },
    );
    await this.page.keyboard.press('Enter');
  }

  /** For a person to look at. Nothing is saved unless SCREENSHOTS names a folder. */
  async screenshot(name: string) {
    const folder = process.env.SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`), animations: 'disabled' });
  }

  squiggles(count: number) {
    return eventually(async () =>
      assert.equal(await this.page.locator('.squiggly-warning:visible').count(), count),
    );
  }

  async statusSays(text: RegExp) {
    const item = this.page.locator('.hover-language-status', { hasText: text });
    await this.repeat(item, () => this.page.locator('[id="status.languageStatus"] a').click());
    await this.page.keyboard.press('Escape');
  }

  /** Saves until the file passes the check: the edit before it may still be on its way. */
  saved(name: string, check: (text: string) => void) {
    return eventually(async () => {
      await this.page.keyboard.press('Control+S');
      check(this.read(name));
    });
  }

  /** The page inside the diagram panel or the Markdown preview. */
  webview(selector: string) {
    return eventually(async () => {
      for (const frame of this.page.frames()) if (await frame.locator(selector).count()) return frame;
      throw new Error(`No webview has ${selector}.`);
    });
  }

  /** Soon after its start, the workbench can lose a gesture. Waiting does not help; repeating does. */
  async repeat(expected: Locator, gesture: () => Promise<void>) {
    await eventually(async () => {
      try {
        await gesture();
        await expected.first().waitFor({ timeout: 4000 });
      } catch (error) {
        await this.page.keyboard.press('Escape');
        throw error;
      }
    });
  }

  private async start(scenario: Scenario) {
    this.folder = new Folder();
    this.write(scenario.files);
    const url = await this.startServer(scenario);
    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
      args: OFFLINE,
    });
    this.page = await this.browser.newPage({
      viewport: scenario.viewport ?? { width: 1280, height: 900 },
      locale: 'en-US',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    this.page.setDefaultTimeout(45_000);
    await this.page.goto(url);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    // Until the extensions are registered, a notebook would open as JSON.
    await this.findCommand('Classwise: Show Log');
    await this.page.keyboard.press('Escape');
  }

  private async startServer(scenario: Scenario) {
    const installation = process.env.VSCODE_FOLDER;
    if (!installation) throw new Error('Start these tests with `npm run test:vscode` or `npm run test:web`.');
    const home = this.folder.path('home');
    if (scenario.web) {
      const { url, stop } = await startWebServer(installation, home, this.path('.'));
      this.stopServer = stop;
      return url;
    }
    const { origin, processGroup, stop } = await startCodeServer(installation, home, scenario);
    this.stopServer = stop;
    this.processGroup = processGroup;
    const query = scenario.workspace
      ? { workspace: this.path(scenario.workspace) }
      : { folder: this.path('.') };
    return `${origin}/?${new URLSearchParams(query)}`;
  }

  private async findCommand(title: string) {
    const row = this.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: title });
    await this.repeat(row, async () => {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: 3000 });
    });
  }
}
