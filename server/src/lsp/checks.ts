import { Dependencies } from '../model/modules/dependencies';
import type { Affected } from '../workspace/workspace';
import type { Check } from './check';
import { SharedProgram } from './shared-program';

/** What is kept of every check. The findings hold on to all that was derived for them, which is far more. */
interface Trace {
  readonly dependencies: Dependencies;
  readonly waitsForIndex: boolean;
}

/** Which results still hold, and which files are due to be reported on again. */
export class Checks {
  readonly due = new Set<string>();
  private readonly results = new Map<string, Check>();
  private readonly shared = new SharedProgram();
  private readonly traces = new Map<string, Trace>();

  constructor(private readonly check: (path: string, shared: SharedProgram) => Check) {}

  resultOf(path: string): Check {
    const result = this.results.get(path) ?? this.check(path, this.shared);
    this.results.set(path, result);
    const { dependencies = new Dependencies(), waitsForIndex } = result;
    this.traces.set(path, { dependencies, waitsForIndex });
    return result;
  }

  /** For an open file that gets no findings now: only a change that affects everything can alter that. */
  passOver(path: string): void {
    this.traces.set(path, { dependencies: new Dependencies(), waitsForIndex: false });
  }

  holds(path: string, result: Check): boolean {
    return this.results.get(path) === result;
  }

  /** Frees the findings, and still notices when they go out of date. */
  release(path: string): void {
    this.results.delete(path);
  }

  /** Frees what only closed files needed. Call it also when a module has been replaced. */
  releaseShared(): void {
    this.shared.drop();
  }

  invalidate(path: string): void {
    this.shared.drop();
    this.results.delete(path);
    this.traces.delete(path);
    this.due.add(path);
  }

  invalidateAll(): void {
    this.invalidateWhere(() => true);
  }

  invalidateAffected(affected: Affected): void {
    this.invalidateWhere(({ dependencies }) => affected(dependencies));
  }

  invalidateWaiting(): void {
    this.invalidateWhere(({ waitsForIndex }) => waitsForIndex);
  }

  private invalidateWhere(isOutdated: (trace: Trace) => boolean): void {
    this.shared.drop();
    for (const [path, trace] of this.traces) if (isOutdated(trace)) this.invalidate(path);
  }
}
