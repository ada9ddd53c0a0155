import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import * as generated from './generated-code.mjs';
import {
  CLI,
  atMost,
  besideBench,
  check,
  duration,
  measure,
  megabytesAtMost,
  node,
  percentile,
  times,
} from './measure.mjs';
import { copiesOf } from './python-files.mjs';

const GROWTH = 10;
const SAMPLED_FILES = 100;
const PYLINT_CLASS_CHECKS = ['--disable=all', '--enable=classes,newstyle,typecheck'];

const withMemory = ({ ms, megabytes }) => duration(ms) + (megabytes ? `, ${megabytes} MB` : '');

export function* projectRows({ folder, runs }) {
  const [{ ms, megabytes }] = measure([check(folder, { memory: true })], runs);
  yield { what: '`classwise check`', measured: duration(ms) };
  yield { what: 'peak memory of `check`', ...megabytesAtMost(500, megabytes) };
}

export function* copiesRows({ folder, files, scratch, runs }) {
  const [one, ten] = measure(
    [folder, copiesOf(folder, files, GROWTH, scratch)].map((cwd) => check(cwd, { memory: true })),
    runs,
  );
  yield { what: 'ten copies', measured: duration(ten.ms), ...atMost(12, ten.ms / one.ms, 'one copy') };
  yield { what: 'their peak memory', measured: `${ten.megabytes} MB` };
}

/** As pre-commit runs it: a new process for one file, which reads what else it needs. */
export function* oneFileRows({ folder, files, runs }) {
  const count = Math.min(SAMPLED_FILES, files.length);
  const sample = Array.from(
    { length: count },
    (_, index) => files[Math.floor(((index + 0.5) * files.length) / count)],
  );
  const [whole] = measure([check(folder)], runs);
  const each = measure(
    sample.map((file) => node(folder, [CLI, 'check', '--select', 'all', file])),
    1,
  ).map(({ ms }) => ms);
  const slow = percentile(each, 0.95);
  yield {
    what: '`check` on one file',
    measured: `half of ${count} within ${duration(percentile(each, 0.5))}, 95% within ${duration(slow)}`,
    ...atMost(0.2, slow / whole.ms, 'the whole check'),
  };
}

export function* growthRows({ scratch, runs }) {
  for (const [what, generate, size, limit = 12] of [
    ['methods of one class', generated.generatedClass, 1000],
    ['pairs of classes in one file', generated.generatedFile, 400],
    ['classes in an inheritance chain', generated.inheritanceChain, 100, 15],
    ['callers of one function', generated.manyCallers, 1000],
    ['classes in one list', generated.mixedList, 100],
    ['factories in a chain', generated.factoryChain, 1000],
  ]) {
    const folders = [size, size * GROWTH].map((count) =>
      folderWith(scratch, `${generate.name}${count}`, generate(count)),
    );
    const [small, large] = measure(
      folders.map((cwd) => check(cwd)),
      runs,
    );
    yield {
      what: `${(size * GROWTH).toLocaleString('en')} ${what}`,
      measured: duration(large.ms),
      ...atMost(limit, large.ms / small.ms, `a tenth as many (${duration(small.ms)})`),
    };
  }
}

export function* smallFileRows({ scratch, runs }) {
  const folder = folderWith(scratch, 'small', generated.generatedFile(2));
  const [empty, ours] = measure(
    [node(folder, ['-e', '0']), node(folder, [CLI, 'check', 'main.py'])],
    runs * 4,
  );
  yield {
    what: 'one small file',
    measured: duration(ours.ms),
    ...atMost(5, ours.ms / empty.ms, `\`node -e 0\` (${duration(empty.ms)})`),
  };
}

export function* peerRows({ folder, files, runs, peerRuns, peers }) {
  const installed = (name) => {
    try {
      return createRequire(join(peers, 'index.js')).resolve(name);
    } catch {
      return undefined;
    }
  };
  const ruff = installed('@astral-sh/ruff-wasm-nodejs');
  const pyright = installed('pyright/index.js');
  const hasPylint = spawnSync('pylint', ['--version']).status === 0;
  const pylintArgs = [
    ...PYLINT_CLASS_CHECKS,
    '--exit-zero',
    '--persistent=n',
    ...files.map((file) => relative(folder, file)),
  ];
  const [ours] = measure([check(folder)], runs);

  for (const [what, command, count, lead] of [
    [
      'Ruff, WebAssembly build',
      ruff && node(folder, [besideBench('run-ruff.mjs'), ruff], { memory: true, timesItself: true }),
      runs,
    ],
    ['Pyright', pyright && node(folder, [pyright, '.'], { memory: true }), peerRuns, 25],
    ['Pylint, class checks', hasPylint && { cwd: folder, command: 'pylint', args: pylintArgs }, peerRuns, 25],
  ]) {
    if (!command) {
      yield { what, measured: 'not installed' };
      continue;
    }
    const [peer] = measure([command], count);
    const ratio = peer.ms / ours.ms;
    const goal = lead && { target: `at least ${lead}×`, met: ratio >= lead };
    yield { what, measured: withMemory(peer), ratio: `${times(ratio)} Classwise`, ...goal };
  }
}

function folderWith(scratch, name, code) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'main.py'), code);
  return folder;
}
