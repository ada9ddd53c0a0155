import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { contributes } from '../package.json';
import { RULES } from '../server/src/rules/catalogue';
import { standaloneRulePage } from '../server/src/rules/page';

const withoutFences = (markdown: string) => markdown.replace(/^ *```[^]*?^ *```/gm, '');

function targetsIn(markdown: string) {
  const prose = withoutFences(markdown).replace(/`[^`\n]*`/g, 'code');
  return [...prose.matchAll(/\]\(([^)\s]+)/g)].map(([, target]) => target);
}

function linksOf(page: string) {
  return targetsIn(readFileSync(page, 'utf8'))
    .filter((target) => !/^https?:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split('#');
      return { label: `${page}: ${target}`, file: path ? join(dirname(page), path) : page, anchor };
    });
}

/** As GitHub and VS Code make them. */
function anchorsOf(page: string) {
  return [...withoutFences(readFileSync(page, 'utf8')).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const pagesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

describe('links', () => {
  it('lead to a file and a heading, in the README and the manual', () => {
    const links = ['README.md', ...pagesIn('docs'), ...pagesIn('media')].flatMap(linksOf);
    assert.ok(links.length > RULES.length);
    const dead = links.filter(
      ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
    );
    assert.deepEqual(
      dead.map(({ label }) => label),
      [],
    );
  });

  it("stay inside the extension, however far one follows them from a rule's page", async () => {
    const shipped = new Set(await listFiles({ packageManager: PackageManager.None }));
    const reached = new Set(RULES.map(({ name }) => `dist/manual/rules/${name}.md`));
    for (const page of reached) {
      assert.ok(shipped.has(page), `${page} is linked to, but not shipped`);
      if (page.endsWith('.md')) for (const { file } of linksOf(page)) reached.add(file);
    }
    assert.ok(reached.has('dist/manual/libraries.md'));
  });

  it('become plain words on a page that is printed alone', () => {
    const pages = RULES.map(standaloneRulePage);
    assert.deepEqual(
      pages.flatMap(targetsIn).filter((target) => !/^https?:/.test(target)),
      [],
    );
    assert.match(pages.join(), /`docs\/libraries\.md`/);
  });

  it('name commands and pages that exist, in the walkthrough', () => {
    const commands = contributes.commands.map(({ command }) => `command:${command}`);
    for (const { description, media } of contributes.walkthroughs[0].steps) {
      assert.ok(existsSync(media.markdown), media.markdown);
      for (const target of targetsIn(description)) assert.ok(commands.includes(target.split('?')[0]), target);
    }
  });
});
