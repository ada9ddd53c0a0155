import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { PythonParser } from '../../syntax/parser';
import { type ParseJob, type ParseResult, newParseJob, parseNext } from './parse-job';

/** Below this many files a thread costs more to start than it saves. */
const FILES_PER_WORKER = 40;
/** The one thread that takes the results in cannot keep up with more. */
const MAX_WORKERS = 6;
/** In the background, any more might hold up an answer to the editor. */
const MAX_FILES_WITHOUT_WORKER = 4;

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
  const count = workerCount(paths.length, background);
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

function workerCount(files: number, background: boolean): number {
  const worthwhile = Math.min(availableParallelism() - 1, MAX_WORKERS, Math.floor(files / FILES_PER_WORKER));
  return background && files > MAX_FILES_WITHOUT_WORKER ? Math.max(worthwhile, 1) : worthwhile;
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
