import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text as readText } from 'node:stream/consumers';
import { Messages } from '../../server/src/cli/check/messages';
import type { Report } from '../../server/src/cli/check/report';
import { layOutLine } from '../../server/src/cli/output/excerpt';
import { FORMATS, type FormatName } from '../../server/src/cli/output/formats';
import { createColors } from 'picocolors';
import { PARENT, SHARED_LIST, childOf } from '../workspace/support';
import { CLI, project } from './run';

describe('text output', () => {
  it('shows the line, the evidence, the fix and a summary', () => {
    const lines = project({ 'a.py': SHARED_LIST }).check().stdout.split('\n');
    assert.match(lines[0], /^a\.py:2:5: warning\[mutable-class-attribute\] `items` /);
    assert.deepEqual(lines.slice(1, 4), [
      '  2 |     items = []',
      '    |     ^^^^^',
      '  5 |         self.items.append(item)',
    ]);
    assert.match(lines[4], /^ {4}\| +-+ \w/);
    assert.match(lines[5], /^ {4}= fix \(changes behaviour\): /);
    assert.equal(lines[7], 'Checked 1 file: 1 warning.');
    assert.match(lines[8], /^1 can be fixed with --fix --unsafe-fixes/);
  });

  it('names the file of evidence that lies elsewhere', () => {
    assert.match(
      project({ 'a.py': childOf('shapes'), 'shapes.py': PARENT }).check().stdout,
      /> shapes\.py:\d/,
    );
  });

  it('has colour only where it is wanted', () => {
    const { run } = project({ 'a.py': SHARED_LIST });
    const hasColor = (env: object) => run(['check'], { env }).stdout.includes('\x1b[');
    assert.deepEqual(
      [{ CI: 'true' }, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(hasColor),
      [false, true, false],
    );
  });

  it('has no summary with --quiet', () => {
    assert.equal(project({ 'a.py': PARENT }).check('--quiet').stdout, '');
  });

  it('counts by rule with --statistics', () => {
    const { check, json } = project({ 'a.py': SHARED_LIST, 'b.py': SHARED_LIST, 'c.py': childOf('unknown') });
    assert.equal(
      check('--statistics', '-q').stdout,
      '2  warning  mutable-class-attribute\n1  info     missing-super-init\n',
    );
    assert.deepEqual(json('--statistics')[0], {
      rule: 'mutable-class-attribute',
      severity: 'warning',
      count: 2,
    });
  });

  it('ends quietly, with its status, when the reader has gone', async () => {
    const { folder } = project({ 'a.py': SHARED_LIST });
    const child = spawn(process.execPath, [CLI, 'check'], { cwd: folder.root });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([readText(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [1, '']);
  });

  it('marks the right columns after tabs and wide characters, and shortens a long line', () => {
    const region = (column: number) => ({ line: 1, endLine: 1, column, endColumn: column + 1 });
    assert.deepEqual(layOutLine('\t名😀 x', region(5)), { text: '    名😀 x', before: 9, length: 1 });
    const { text, before } = layOutLine(`${'a'.repeat(999)}x${'b'.repeat(999)}`, region(1000));
    assert.deepEqual([text.length, text[before]], [163, 'x']);
  });

  it('reports a rule that failed as an error', () => {
    const messages = new Messages();
    messages.ruleFailures('untitled:a', [{ rule: 'missing-self', error: new Error('boom') }]);
    assert.match([...messages.errors].join(), /untitled:a: the rule `missing-self` failed.*boom/);
  });
});

describe('JSON output', () => {
  it('has the documented fields, with columns in characters', () => {
    const [finding] = project({
      'sub/a.py': SHARED_LIST.replace('items = []', 'e = "😀"; items = []'),
    }).json();
    const { message, related, fixes, ...rest } = finding;
    const place = { file: 'sub/a.py', line: 2, column: 14, endLine: 2, endColumn: 19 };
    assert.deepEqual(rest, { ...place, rule: 'mutable-class-attribute', severity: 'warning' });
    assert.match(message, /`items`/);
    assert.deepEqual(Object.keys(related[0]), [...Object.keys(place), 'message']);
    assert.deepEqual(Object.keys(fixes[0]), ['title', 'safety', 'edits']);
  });

  it('is an empty array where nothing is found', () => {
    assert.equal(project().check('--output-format', 'json').stdout, '[]\n');
  });
});

describe("text from the user's files", () => {
  const place = { file: 'a b/c,d:%#.py', line: 1, column: 2, endLine: 1, endColumn: 3 };
  const report: Report = {
    place,
    source: 'x = "\x1b[2J\u202e"',
    rule: 'missing-self',
    severity: 'info',
    message: '100% {0} f[0](1)\n::error::\x1b[2J',
    related: [{ place, source: '', message: 'here' }],
    fixes: [{ title: 'Fix', safety: 'safe', edits: [{ ...place, text: '{}' }] }],
  };
  const render = (format: FormatName, errors: string[] = []) =>
    FORMATS[format].render([report], { colors: createColors(false), errors });

  it('cannot steer a terminal', () => {
    assert.equal(
      render('concise'),
      'a b/c,d:%#.py:1:2: info[missing-self] 100% {0} f[0](1)\\x0a::error::\\x1b[2J\n',
    );
    assert.equal(render('text').split('\n')[1], '  1 | x = "\\x1b[2J\\u202e"');
  });

  it('cannot start a GitHub command', () => {
    assert.equal(
      render('github'),
      '::notice title=classwise (missing-self),file=a b/c%2Cd%3A%25#.py,line=1,col=2,endLine=1,endColumn=3' +
        '::a b/c,d:%25#.py:1:2: 100%25 {0} f[0](1)%0A::error::\x1b[2J\n',
    );
  });

  it('is no placeholder, link or URI syntax in SARIF', () => {
    const { version, runs } = JSON.parse(render('sarif', ['b.py: cannot be read']));
    const [{ results, tool, invocations }] = runs;
    assert.equal(version, '2.1.0');
    assert.equal(results[0].level, 'note');
    assert.equal(tool.driver.rules[results[0].ruleIndex].id, 'missing-self');
    assert.match(results[0].message.text, /^100% \{\{0\}\} f\\\[0\\\]\(1\)/);
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: 'a%20b/c%2Cd%3A%25%23.py', uriBaseId: 'SRCROOT' },
      region: { startLine: 1, startColumn: 2, endLine: 1, endColumn: 3 },
    });
    assert.equal(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text, '{}');
    assert.equal(invocations[0].executionSuccessful, false);
  });
});
