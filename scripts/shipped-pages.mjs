// The pages that go into the extension, without the links that would be dead there.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Takes out the images, and leaves only the words of each relative link that `leadsSomewhere` does not accept. */
export function selfContained(markdown, leadsSomewhere = () => false) {
  return markdown.replace(
    /(!?)\[([^\]\n]*)\]\((?!https?:|#)([\w./-]+)(?:#[^)\s]*)?\)/g,
    (link, isImage, text, path) => {
      if (isImage) return '';
      return leadsSomewhere(path) ? link : text;
    },
  );
}

/** Rule pages link into the manual, so all of its text ships. Its images would take a sixth of the package. */
export function writeManual(docs, target) {
  const pages = readdirSync(docs, { recursive: true }).filter((name) => name.endsWith('.md'));
  rmSync(target, { recursive: true, force: true });
  for (const page of pages) {
    const isPage = (path) => pages.includes(join(dirname(page), path));
    mkdirSync(dirname(join(target, page)), { recursive: true });
    writeFileSync(join(target, page), selfContained(readFileSync(join(docs, page), 'utf8'), isPage));
  }
}
