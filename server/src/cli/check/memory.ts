import { setImmediate, setTimeout } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { measureMemory } from 'node:vm';
import type { Workspace } from '../../workspace/workspace';

/** A run within a batch works out anew what the others knew, so their number is bounded. */
const MAX_RUNS = 20;
const MAX_COLLECTION_MS = 2000;

function usedShareOfHeap(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / limit;
}

export function hasRoomToSpare(): boolean {
  return usedShareOfHeap() < 1 / 4;
}

/** Whether to free what has been derived, after checking this share of a batch with it. */
export function isHeapFull(share: number): boolean {
  return share >= 1 / MAX_RUNS && usedShareOfHeap() > 1 / 2;
}

/** Call it when no Program is left. */
export async function freeModules(workspace: Workspace): Promise<void> {
  workspace.releaseModules();
  // What a weak reference points to stays until the event loop has had a turn.
  await setImmediate();
  // Left to itself, V8 would first let the heap grow to several times its size.
  await collectGarbage();
}

/** Measuring memory starts an ordinary collection. One forced with `gc()` would also discard most of the compiled code. */
async function collectGarbage(): Promise<void> {
  // Node would tell the user that the function is experimental.
  const printers = process.listeners('warning');
  process.removeAllListeners('warning');
  // The measuring alone does not keep Node from exiting.
  const timer = new AbortController();
  await Promise.race([
    measureMemory({ execution: 'eager' }),
    setTimeout(MAX_COLLECTION_MS, undefined, { signal: timer.signal }),
  ]);
  timer.abort();
  for (const printer of printers) process.on('warning', printer);
}
