import type { Progress } from '../workspace/workspace';
import { isTerminal } from './terminal';

/** A run that ends sooner shows nothing. */
const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that counts files, and that goes away at the end. */
export class ProgressLine {
  private nextDraw = performance.now() + QUIET_START_MS;
  private isShown = false;

  constructor(private readonly wanted: boolean) {}

  /** A counter for one stage of the work, such as "Checking". */
  stage(name: string): Progress {
    return (done, total) => {
      if (!this.wanted || performance.now() < this.nextDraw || !isTerminal(process.stderr)) return;
      this.nextDraw = performance.now() + REDRAW_MS;
      this.isShown = true;
      process.stderr.write(`${CLEAR_LINE}${name} ${done}/${total} files`);
    };
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
