import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { generatedClass, generatedFile } from './generated-code.mjs';
import { CLI, besideBench, duration, measure, node, times } from './measure.mjs';

const GROWTH = 10;
const PYLINT_CLASS_CHECKS = ['--disable=all', '--enable=classes,newstyle,typecheck'];

const check = (cwd, options) => node(cwd, [CLI, 'check', '--select', 'all', '.'], options);
const withMemory = ({ ms, megabytes }) => duration(ms) + (megabytes ? `, ${megabytes} MB` : '');

function atMost(limit, ratio, of) {
  return { ratio: `${times(ratio)} ${of}`, target: `at most ${limit}×`, met: ratio <= limit };
}

export function* projectRows({ folder, runs }) {
  const bareParse = node(folder, [besideBench('run-bare-parse.mjs')], { memory: true });
  const [bare, ours] = measure([bareParse, check(folder, { memory: true })], runs);
  yield { what: 'bare parse', measured: withMemory(bare) };
  yield {
    what: '`classwise check`',
    measured: duration(ours.ms),
    ...atMost(1.5, ours.ms / bare.ms, 'the bare parse'),
  };
  yield {
    what: 'its peak memory',
    measured: `${ours.megabytes} MB`,
    target: 'under 600 MB',
    met: ours.megabytes < 600,
  };
}

export function* copiesRows({ folder, files, scratch, runs }) {
  const copies = join(scratch, 'copies');
  for (let copy = 0; copy < GROWTH; copy++) {
    for (const file of files) cpSync(file, join(copies, `copy${copy}`, relative(folder, file)));
  }
  const [one, ten] = measure(
    [folder, copies].map((cwd) => check(cwd, { memory: true })),
    runs,
  );
  yield { what: 'ten copies', measured: duration(ten.ms), ...atMost(12, ten.ms / one.ms, 'one copy') };
  yield {
    what: 'their peak memory',
    measured: `${ten.megabytes} MB`,
    ...atMost(GROWTH, ten.megabytes / one.megabytes, 'one copy'),
  };
}

export function* growthRows({ scratch, runs }) {
  for (const [name, generate, size] of [
    ['class', generatedClass, 1000],
    ['file', generatedFile, 400],
  ]) {
    const folders = [size, size * GROWTH].map((count) =>
      folderWith(scratch, `${name}${count}`, generate(count)),
    );
    const [small, large] = measure(
      folders.map((cwd) => check(cwd)),
      runs,
    );
    yield {
      what: `one ${name} ten times larger`,
      measured: duration(large.ms),
      ...atMost(12, large.ms / small.ms, duration(small.ms)),
    };
  }
}

export function* smallFileRows({ scratch, runs }) {
  const folder = folderWith(scratch, 'small', generatedFile(2));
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
