import { setImmediate } from 'node:timers/promises';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Workspace } from '../../workspace/workspace';

/** A run within a batch works out anew what the others knew, so their number is bounded. */
const MAX_RUNS = 20;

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
  // Left to itself, V8 would first let the heap grow to several times its size. With so little alive, this is quick.
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
