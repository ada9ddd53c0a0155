import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { BYTES_PER_WORKER, MAX_BYTES_WITHOUT_WORKER, MAX_WORKERS } from '../../limits';
import type { ParseResult, ParsingThreads } from '../platform';
import { statOf } from './local-files';

/** A worker keeps nothing of a file, so a small young generation costs it no time. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 12 };

/** Files that several threads work through together. */
export interface ParseJob {
  readonly paths: readonly string[];
  /** One shared number: the index of the first path that no thread has taken. */
  readonly cursor: Int32Array;
}

/** Undefined when all are taken. */
export function takeFrom({ paths, cursor }: ParseJob): string | undefined {
  return paths[Atomics.add(cursor, 0, 1)];
}

export function startParsing(paths: readonly string[], background: boolean): ParsingThreads | undefined {
  const count = workerCount(paths, background);
  if (count === 0) return undefined;
  const cursor = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  return new Workers({ paths, cursor }, count);
}

function workerCount(paths: readonly string[], background: boolean): number {
  const most = Math.min(availableParallelism() - 1, MAX_WORKERS, paths.length - 1);
  let bytes = 0;
  for (const path of paths) {
    bytes += statOf(path)?.size ?? 0;
    if (bytes > Math.max(most, 1) * BYTES_PER_WORKER) break;
  }
  const least = background && bytes > MAX_BYTES_WITHOUT_WORKER ? 1 : 0;
  return Math.max(least, Math.min(most, Math.floor(bytes / BYTES_PER_WORKER)));
}

class Workers implements ParsingThreads {
  private readonly results: ParseResult[] = [];
  private readonly threads: Worker[];
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly job: ParseJob,
    count: number,
  ) {
    this.threads = Array.from({ length: count }, () => this.start(job));
  }

  arrived(): ParseResult | undefined {
    return this.results.pop();
  }

  take(): string | undefined {
    return takeFrom(this.job);
  }

  async next(): Promise<ParseResult> {
    for (;;) {
      const result = this.arrived();
      if (result) return result;
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  stop(): void {
    for (const thread of this.threads) void thread.terminate();
  }

  private start(job: ParseJob): Worker {
    const script = createRequire(__filename).resolve('./parse-worker');
    // Run from the sources, as in tests, a worker needs the TypeScript loader.
    const execArgv = script.endsWith('.ts') ? ['--require', 'tsx/cjs'] : [];
    return new Worker(script, { workerData: job, execArgv, resourceLimits: WORKER_LIMITS })
      .on('message', (result: ParseResult) => {
        this.results.push(result);
        this.wake?.();
      })
      .on('error', (error) => {
        this.failure = error;
        this.wake?.();
      });
  }
}
