import { append } from '../../model/door/code';
import type { StoredFile } from '../../model/door/project';
import type { Workspace } from '../../workspace/workspace';
import { hasRoomToSpare } from './memory';

/** Characters of source. What is derived from so many takes about 200 MB. */
const BATCH_SIZE = 7_000_000;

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

/** Files that are checked before memory is freed. Those that imports connect stay together. */
export function batchesOf(workspace: Workspace, files: readonly string[]): (readonly string[])[] {
  const sizeOf = (paths: readonly string[]): number =>
    paths.reduce((sum, path) => sum + (fileOf(workspace, path)?.text.length ?? 0), 0);
  if (sizeOf(files) <= BATCH_SIZE) return [files];
  const groups = new Map<unknown, string[]>();
  for (const path of files) {
    const { model } = workspace.projectOf(path);
    model.divide();
    append(groups, model.islands?.of(path) ?? model, path);
  }
  const batches: { paths: string[]; size: number }[] = [];
  for (const paths of groups.values()) {
    const size = sizeOf(paths);
    const batch = batches.find((one) => one.size + size <= BATCH_SIZE);
    if (batch) [batch.paths, batch.size] = [[...batch.paths, ...paths], batch.size + size];
    else batches.push({ paths, size });
  }
  // What was lowered while parsing is used before it is freed.
  const loweredIn = (paths: readonly string[]): number =>
    sizeOf(paths.filter((path) => fileOf(workspace, path)?.isLowered));
  return batches
    .map(({ paths }) => ({ paths, lowered: loweredIn(paths) }))
    .sort((a, b) => b.lowered - a.lowered)
    .map(({ paths }) => paths);
}
