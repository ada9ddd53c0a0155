/**
 * The notation of the rule tests. A fixture is `main.py`; a line `--- path` starts another file.
 *
 *     class Basket:
 *   -     «items» = []  # warning: shared by every Basket
 *   +     def __init__(self):
 *   +         self.items = []
 *
 * `«…»` is the exact range of a finding. The comment on the line where it starts gives the level, then the rule
 * unless it is the one under test, then after a colon some words of the message. `-` and `+` in the margin mark
 * the lines that a fix removes and adds.
 */
import assert from 'node:assert/strict';
import type { Level } from '../../server/src/rules/finding';
import { type Files, MAIN } from './memory';

export interface Expectation {
  readonly file: string;
  readonly span: { start: number; end: number };
  readonly level: Level;
  readonly rule: string | undefined;
  readonly words: string | undefined;
}

export interface Fixture {
  readonly files: Files;
  readonly fixedFiles: Files;
  readonly expectations: Expectation[];
}

const MARK = / {2}# (error|warning|info|hint)(?: ([a-z-]+))?(?:: (.*?))?(?= {2}#|$)/g;

export function parseFixture(source: string): Fixture {
  const fixture: Fixture = { files: {}, fixedFiles: {}, expectations: [] };
  const lines = source.split('\n').slice(1, -1);
  const margin = Math.min(
    ...lines.flatMap((line) => /^ *(?:[-+] +)?(?=[^-+ ])/.exec(line)?.[0].length ?? []),
  );
  const sections = new Map<string, string[]>([[MAIN, []]]);
  let current = MAIN;
  for (const line of lines) {
    const header = /^ *--- (\S+)$/.exec(line);
    if (header) sections.set((current = header[1]), []);
    else sections.get(current)!.push(line);
  }
  for (const [file, section] of sections) {
    const without = (sign: string) =>
      section
        .filter((line) => !line.slice(0, margin).includes(sign))
        .map((line) => `${line.slice(margin)}\n`);
    fixture.files[file] = readMarks(file, without('+'), fixture.expectations);
    fixture.fixedFiles[file] = readMarks(file, without('-'), []);
  }
  return fixture;
}

/** The text without its marks, which are added to `expectations`. */
function readMarks(file: string, lines: string[], expectations: Expectation[]) {
  const open: Expectation['span'][] = [];
  let text = '';
  for (const line of lines) {
    const marks = [...line.slice(0, -1).matchAll(MARK)];
    for (const character of `${line.slice(0, -1).replace(MARK, '')}\n`) {
      if (character === '»') open.pop()!.end = text.length;
      else if (character !== '«') text += character;
      else {
        const [, level, rule, words] = marks.shift() ?? assert.fail(`a range without a level: ${line}`);
        const span = { start: text.length, end: text.length };
        open.push(span);
        expectations.push({ file, span, level: level as Level, rule, words });
      }
    }
    assert.equal(marks.length, 0, `a level without a range: ${line}`);
  }
  return text;
}

/** The text of an indented program of one file. */
export function python(source: string) {
  return parseFixture(source).files[MAIN];
}
