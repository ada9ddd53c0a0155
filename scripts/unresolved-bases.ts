// Counts the bases that Classwise cannot resolve: tsx scripts/unresolved-bases.ts PACKAGE… -- LIBRARY_ROOT…
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Program } from '../server/src/model/classes/program';
import type { EntryKind, SourceHost } from '../server/src/model/modules/host';
import { Project } from '../server/src/model/modules/project';
import { loadParser } from '../server/src/workspace/load-parser';

const SHOWN_NAMES = 60;

function kindOf(path: string): EntryKind {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? 'directory' : 'file';
}

function hostFor(folder: string): SourceHost {
  return {
    owns: (path) => path.startsWith(`${folder}/`),
    ownFiles: () =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.py'))
        .map((name) => `${folder}/${name}`),
    read: (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined),
    list: (path) =>
      kindOf(path) === 'directory'
        ? new Map(readdirSync(path).map((name) => [name, kindOf(`${path}/${name}`)]))
        : undefined,
  };
}

async function main(args: readonly string[]): Promise<void> {
  const split = args.includes('--') ? args.indexOf('--') : args.length;
  const packages = args.slice(0, split).map((path) => resolve(path));
  const libraryRoots = [...args.slice(split + 1).map((path) => resolve(path)), ...packages.map(dirname)];
  const parser = await loadParser();
  const unresolved = new Map<string, number>();
  let total = 0;
  for (const folder of packages) {
    const host = hostFor(folder);
    const project = new Project(parser, host, {
      importRoots: [dirname(folder)],
      libraryRoots,
      pythonVersion: [3, 11],
      copyingBases: [],
      classMethodDecorators: [],
      harmlessDecorators: [],
    });
    const program = new Program(project);
    const modules = [...host.ownFiles()].flatMap((path) => project.module(path) ?? []);
    for (const { ancestor } of modules
      .flatMap((module) => program.classesIn(module))
      .flatMap(({ bases }) => bases)) {
      total++;
      if (ancestor.isKnown) continue;
      const name = `${folder.split('/').at(-1)}: ${ancestor.knownNames[0] ?? ancestor.name}`;
      unresolved.set(name, (unresolved.get(name) ?? 0) + 1);
    }
  }
  const commonest = [...unresolved].sort(([, a], [, b]) => b - a);
  for (const [name, count] of commonest.slice(0, SHOWN_NAMES)) console.log(`${count}\t${name}`);
  const sum = commonest.reduce((all, [, count]) => all + count, 0);
  console.log(`${sum} of ${total} bases are unresolved (${((100 * sum) / total).toFixed(1)}%)`);
}

void main(process.argv.slice(2));
