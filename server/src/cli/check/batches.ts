import { append } from '../../model/door/code';
import type { StoredFile } from '../../model/door/project';
import { childOf, foldersUpFrom, parentOf } from '../../workspace/paths';
import type { Workspace } from '../../workspace/workspace';
import { hasRoomToSpare } from './memory';

/** Characters of source. What is derived from so many takes about 130 MB. */
const BATCH_SIZE = 5_000_000;
/** Each part of an island works out anew what it needs of the others, so they are few. */
const MAX_PARTS = 3;
/** A rest below this share of a batch is not worth one of its own. */
const MIN_SHARE = 1 / 4;

function fileOf(workspace: Workspace, path: string): StoredFile | undefined {
  return workspace.projectOf(path).model.file(path);
}

/** Lowers the files that it is given, up to a batch of them. All bodies at once are quicker than one by one. */
export function earlyLowering(workspace: Workspace): (path: string) => void {
  let room = BATCH_SIZE;
  return (path) => {
    const file = room > 0 && hasRoomToSpare() ? fileOf(workspace, path) : undefined;
    room -= file?.text.length ?? 0;
    try {
      file?.lowerWhole();
    } catch {
      // The check of that file meets the fault again, and reports it.
    }
  };
}

interface Group {
  readonly paths: readonly string[];
  readonly size: number;
}

/** Files that are checked before memory is freed. Those that imports connect stay together, unless they are too many. */
export function batchesOf(workspace: Workspace, files: readonly string[]): (readonly string[])[] {
  const sizeOf = (paths: readonly string[]): number =>
    paths.reduce((sum, path) => sum + (fileOf(workspace, path)?.text.length ?? 0), 0);
  if (sizeOf(files) <= BATCH_SIZE) return [files];
  const groupsOf = (paths: readonly string[], keyOf: (path: string) => unknown): Group[] => {
    const groups = new Map<unknown, string[]>();
    for (const path of paths) append(groups, keyOf(path), path);
    return [...groups.values()].map((group) => ({ paths: group, size: sizeOf(group) }));
  };
  const islands = groupsOf(files, (path) => {
    const { model } = workspace.projectOf(path);
    model.divide();
    return model.islands?.of(path) ?? model;
  });
  const known = new Set(files);
  const parts = islands.flatMap(({ paths, size }) =>
    packed(
      groupsOf(paths, (path) => topPackageOf(path, known)),
      Math.max(BATCH_SIZE, size / MAX_PARTS),
    ),
  );
  // What was lowered while parsing is used before it is freed.
  const loweredIn = (paths: readonly string[]): number =>
    sizeOf(paths.filter((path) => fileOf(workspace, path)?.isLowered));
  return packed(parts, BATCH_SIZE)
    .map(({ paths }) => ({ paths, lowered: loweredIn(paths) }))
    .sort((a, b) => b.lowered - a.lowered)
    .map(({ paths }) => paths);
}

/** The outermost package around the file, or else its folder. Splitting one would save little: each half needs most of the other. */
function topPackageOf(path: string, files: ReadonlySet<string>): string {
  const folder = parentOf(path);
  return foldersUpFrom(folder).findLast((above) => files.has(childOf(above, '__init__.py'))) ?? folder;
}

/** Puts each group with the first pack that has room for it. A small rest joins the smallest. */
function packed(groups: readonly Group[], limit: number): Group[] {
  const packs: { groups: Group[]; size: number }[] = [];
  let left = groups.reduce((sum, { size }) => sum + size, 0);
  for (const group of groups) {
    let pack = packs.find(({ size }) => size + group.size <= limit);
    if (left < limit * MIN_SHARE) pack ??= packs.toSorted((a, b) => a.size - b.size)[0];
    if (!pack) packs.push((pack = { groups: [], size: 0 }));
    pack.groups.push(group);
    pack.size += group.size;
    left -= group.size;
  }
  return packs.map(({ groups, size }) => ({ paths: groups.flatMap(({ paths }) => paths), size }));
}
