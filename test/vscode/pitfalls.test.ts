import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Locator } from 'playwright-core';
import { eventually } from '../lsp/eventually';
import { pythonExecutable } from '../why/programs';
import { Workbench } from './workbench';

/** The most that VS Code shows of a hover before the user has resized one. */
const HOVER_HEIGHT = 250;
const QUICK_FIX = /Quick Fix\.\.\./;
const KEY_GAP_MS = 120;

/** `at` is the line and the word of the finding; `prints` is the output once it is fixed. */
const PITFALLS = [
  {
    rule: 'mutable-class-attribute',
    at: ['tricks = []', 'tricks'],
    prints: '[]',
    source: `class Dog:
    tricks = []

    def __init__(self, name):
        self.name = name

    def learn(self, trick):
        self.tricks.append(trick)

Dog("Rex").learn("sit")
print(Dog("Fido").tricks)`,
  },
  {
    rule: 'shadowed-class-attribute',
    at: ['self.issued += 1', 'issued'],
    prints: '2',
    source: `class Ticket:
    issued = 0

    def __init__(self):
        self.issued += 1

Ticket()
Ticket()
print(Ticket.issued)`,
  },
  {
    rule: 'missing-super-init',
    at: ['def __init__(self, name, word)', '__init__'],
    prints: 'Polly hi',
    source: `class Pet:
    def __init__(self, name):
        self.name = name

class Parrot(Pet):
    def __init__(self, name, word):
        self.word = word

polly = Parrot("Polly", "hi")
print(polly.name, polly.word)`,
  },
  {
    rule: 'wrong-super-arguments',
    at: ['super(Pet, self)', 'Pet'],
    prints: 'Tom',
    source: `class Pet:
    def __init__(self, name):
        self.name = name

class Cat(Pet):
    def __init__(self, name):
        super(Pet, self).__init__(name)

print(Cat("Tom").name)`,
  },
  {
    rule: 'init-returns-value',
    at: ['return self', 'return'],
    prints: '3',
    // The fix only takes a line away, so there is no corrected code to show.
    showsCode: false,
    source: `class Point:
    def __init__(self, x):
        self.x = x
        return self

print(Point(3).x)`,
  },
];

describe('VS Code, as a learner types the five pitfalls', () => {
  const code = new Workbench({
    files: Object.fromEntries(
      [...PITFALLS.map(({ rule }) => rule), 'leaving'].map((name) => [`${name}.py`, '']),
    ),
    // Enter would take a suggested word, which a person would see and a script cannot.
    settings: { 'editor.acceptSuggestionOnEnter': 'off' },
  });
  const problems = () => code.page.locator('.markers-panel .monaco-list-row:has(.marker-message)');

  before(async () => {
    await code.open('leaving.py');
    await code.statusSays(/Classwise/);
    await code.page.keyboard.press('Control+Shift+M');
    await code.page.locator('.markers-panel').waitFor();
  });
  afterEach(async () => {
    await code.page.keyboard.press('Escape');
    await code.command('View: Revert and Close Editor');
  });

  /** The editor indents by itself, and Backspace takes back one level. */
  async function type(source: string) {
    let indent = 0;
    for (const line of source.split('\n')) {
      const wanted = line ? line.search(/\S/) : indent;
      for (; indent > wanted; indent -= 4) await code.page.keyboard.press('Backspace');
      await code.page.keyboard.type(`${line.trim()}\n`, { delay: KEY_GAP_MS });
      if (line.endsWith(':')) indent += 4;
    }
  }

  /** Notes each error and warning that the Problems panel ever lists, however briefly. */
  function watchProblems() {
    return code.page.locator('.markers-panel').evaluateHandle((panel) => {
      const seen = new Set<string>();
      new MutationObserver(() => {
        for (const row of panel.querySelectorAll('.monaco-list-row:has(.codicon-error, .codicon-warning)')) {
          seen.add(row.textContent!);
        }
      }).observe(panel, { subtree: true, childList: true, characterData: true, attributes: true });
      return seen;
    });
  }

  async function assertFits(hover: Locator, showsCode: boolean) {
    const advice = showsCode ? hover.locator('.monaco-tokenized-source') : hover.locator('.markdown-hover p');
    const parts = [advice.last(), hover.getByText(QUICK_FIX)];
    for (const part of parts) await part.waitFor({ state: 'attached' });
    const height = await hover.locator('.monaco-hover-content').evaluate(({ scrollHeight }) => scrollHeight);
    console.log(`      The hover is ${height} px high.`);
    assert.ok(height <= HOVER_HEIGHT, `the hover is ${height} px high`);
    const frame = (await hover.boundingBox())!;
    for (const part of parts) {
      const { y, height } = (await part.boundingBox())!;
      assert.ok(
        frame.y <= y && y + height <= frame.y + frame.height + 1,
        `${await part.innerText()} is cut off`,
      );
    }
  }

  for (const { rule, at, prints, source, showsCode = true } of PITFALLS) {
    it(`shows nothing but ${rule}, explains it in view, and makes the program run`, async () => {
      const [file, line, word] = [`${rule}.py`, ...at];
      await code.open(file);
      await code.page.locator('.view-lines:visible').click();
      const seen = await watchProblems();
      await type(source);
      await problems().filter({ hasText: rule }).waitFor();
      await code.saved(file, (text) => assert.equal(text.replace(/ +$/gm, '').trim(), source));
      const listed = await seen.evaluate((all) => [...all]);
      assert.ok(listed.length > 0);
      assert.deepEqual(
        listed.filter((text) => !text.includes(rule)),
        [],
      );

      const hover = await code.hover(line, word, QUICK_FIX);
      await code.screenshot(rule);
      await assertFits(hover, showsCode);
      await code.page.keyboard.press('Escape');

      await code.quickFix(line, word, '');
      await eventually(async () => assert.equal(await problems().count(), 0));
      await code.saved(file, () => {
        const output = execFileSync(pythonExecutable(), [code.path(file)], {
          encoding: 'utf8',
          stdio: 'pipe',
        });
        assert.equal(output.trim(), prints);
      });
    });
  }

  it('shows a mistake when the cursor leaves its line, and after an undo, with no pause', async () => {
    await code.open('leaving.py');
    await code.page.locator('.view-lines:visible').click();
    await type('class Dog:\n    name = "Rex"\n');
    await code.page.keyboard.press('Backspace');
    await code.page.keyboard.type('print(Dog.nam', { delay: KEY_GAP_MS });
    const error = code.page.locator('.squiggly-error');
    /** Repeats the keys, which keep the server from seeing a pause, until the error shows. */
    const showsAmid = (keys: string[]) =>
      eventually(async () => {
        for (const key of keys) await code.page.keyboard.press(key, { delay: KEY_GAP_MS });
        assert.equal(await error.count(), 1);
      });
    await code.page.keyboard.press('Escape');
    await code.page.keyboard.press('End');
    await showsAmid(['Space', 'ArrowUp', 'ArrowDown', 'End']);

    await code.click('print(Dog.nam)', ')');
    await code.page.keyboard.type('e');
    await error.waitFor({ state: 'detached' });
    await code.page.keyboard.press('Control+Z');
    await code.page.keyboard.press('End');
    await showsAmid(['Space']);
  });
});
