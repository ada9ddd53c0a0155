import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import type { Finding } from '../../server/src/rules/finding';
import type { Span } from '../../server/src/syntax/span';
import { loadParser } from '../../server/src/workspace/load-parser';
import { MemoryProject, failsCheck, parser } from '../support/memory';
import { samples } from '../support/seeded';
import { standardSource } from '../support/standard-library';

const EXAMPLES = join(__dirname, '../../examples');
const STANDARD_FILES = [
  'queue.py',
  'cmd.py',
  'string.py',
  'sched.py',
  'shelve.py',
  'contextlib.py',
  'selectors.py',
];

const sources: [name: string, read: () => Promise<string> | string][] = [
  ...STANDARD_FILES.map((file): (typeof sources)[0] => [file, () => standardSource(file)]),
  ...readdirSync(EXAMPLES)
    .filter((file) => file.endsWith('.py'))
    .map((file): (typeof sources)[0] => [
      `examples/${file}`,
      () => readFileSync(join(EXAMPLES, file), 'utf8'),
    ]),
];

/** Seeded places inside the lines of code of the text, each with the rest of its line. */
function unwrittenParts(text: string, count: number): Span[] {
  const lines = [...text.matchAll(/^( *)[^\s#].+$/gm)];
  return samples(count, fc.noBias(fc.tuple(fc.nat(), fc.nat()))).map(([linePick, columnPick]) => {
    const { index, 0: line, 1: indent } = lines[linePick % lines.length];
    const written = indent.length + 1 + (columnPick % (line.length - indent.length - 1));
    return { start: index + written, end: index + line.length };
  });
}

function without(text: string, { start, end }: Span) {
  return text.slice(0, start) + text.slice(end);
}

/** What the findings of the whole text and of the unfinished one are, by their place in the whole text. */
function compare(text: string, whole: Finding[], gap: Span) {
  const project = new MemoryProject(without(text, gap));
  const lineStart = text.lastIndexOf('\n', gap.start - 1) + 1;
  const place = (start: number) => (start >= gap.start ? start + gap.end - gap.start : start);
  const now = project.findings().map((finding) => ({ ...finding, start: place(finding.span.start) }));
  const isSame = (before: Finding, after: (typeof now)[0]) =>
    before.rule === after.rule && before.span.start === after.start;
  return {
    isBroken: project.module().hasSyntaxErrors,
    typed: text.slice(lineStart, gap.start),
    added: now.filter(
      (after) =>
        failsCheck(after) &&
        (after.start < lineStart || after.start > gap.end) &&
        !whole.some((before) => isSame(before, after)),
    ),
    lost: whole.filter((before) => failsCheck(before) && !now.some((after) => isSame(before, after))),
  };
}

const NEIGHBOUR = 'class Neighbour:\n    pears = []\n    def pick(self):\n        self.pears.append(1)\n';

for (const [name, read] of sources) {
  describe(`typing ${name}`, () => {
    it('a half-written line adds no error or warning elsewhere, and other classes keep their findings', async () => {
      const text = `${await read()}\n${NEIGHBOUR}`;
      const whole = new MemoryProject(text).findings();
      const problems = unwrittenParts(text.slice(0, -NEIGHBOUR.length), 15).flatMap((gap) => {
        const { typed, added, lost, isBroken } = compare(text, whole, gap);
        // Valid code that is merely shorter is another program, and an open docstring swallows what follows.
        if (!isBroken || /"""|'''/.test(text.slice(gap.start - typed.length, gap.end))) return [];
        const neighbours = lost.filter(({ span }) => span.start > text.length - NEIGHBOUR.length);
        return [...added, ...neighbours].map(({ message }) => `after "${typed}": ${message}`);
      });
      assert.deepEqual(problems, []);
    });

    it('a file that is cut off keeps the findings of the class before', async () => {
      const text = NEIGHBOUR + (await read());
      for (const { start } of unwrittenParts(text.slice(NEIGHBOUR.length), 10)) {
        const typed = text.slice(0, NEIGHBOUR.length + start);
        assert.equal(
          new MemoryProject(typed).labels()[0],
          '2 warning mutable-class-attribute',
          typed.slice(-80),
        );
      }
    });

    it('a parse does not depend on the lines that the parser has met before', async () => {
      const text = await read();
      const drafts = unwrittenParts(text, 4).flatMap(({ start, end }) => [
        without(text, { start, end }),
        without(text, { start: start + 1, end }),
        text.slice(0, start),
      ]);
      for (const draft of drafts) assert.deepEqual(parser.parse(draft), (await loadParser()).parse(draft));
    });
  });
}
