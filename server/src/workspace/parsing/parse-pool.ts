import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { PythonParser } from '../../syntax/parser';
import { statOf } from '../files/disk';
import { type ParseJob, type ParseResult, newParseJob, parseNext } from './parse-job';

/** For less code than this, a thread costs more to start than it saves. */
const BYTES_PER_WORKER = 400_000;
/** The one thread that takes the results in cannot keep up with more. */
const MAX_WORKERS = 6;
/** In the background, parsing any more on this thread might hold up an answer to the editor. */
const MAX_BYTES_WITHOUT_WORKER = 20_000;

/**
 * Reads and parses files, in worker threads where that pays, and gives the results in any order.
 * The event loop gets a turn after each. In the `background`, this thread leaves the parsing to the others.
 */
export async function* parseFiles(
  paths: readonly string[],
  parser: PythonParser,
  background: boolean,
): AsyncGenerator<ParseResult> {
  const job = newParseJob(paths);
  const count = workerCount(paths, background);
  const workers = new Workers(job, count);
  const helps = !background || count === 0;
  try {
    for (let left = paths.length; left > 0; left--) {
      yield workers.arrived.pop() ?? (helps ? parseNext(job, parser) : undefined) ?? (await workers.next());
      await setImmediate();
    }
  } finally {
    workers.stop();
  }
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

class Workers {
  readonly arrived: ParseResult[] = [];
  private readonly threads: Worker[];
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(job: ParseJob, count: number) {
    this.threads = Array.from({ length: count }, () => this.start(job));
  }

  async next(): Promise<ParseResult> {
    for (;;) {
      const result = this.arrived.pop();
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
    return new Worker(script, { workerData: job, execArgv })
      .on('message', (result: ParseResult) => {
        this.arrived.push(result);
        this.wake?.();
      })
      .on('error', (error) => {
        this.failure = error;
        this.wake?.();
      });
  }
}
