import { causeOf } from '../../workspace/files/file-error';
import type { RuleFailure } from '../../workspace/fixing/rounds';
import { displayPath } from '../../workspace/paths';

/** What a run has to say beside its findings, each thing once. */
export class Messages {
  /** Each makes the run end with status 2. */
  readonly errors = new Set<string>();
  readonly notes = new Set<string>();
  /** Of our own faults, for `--verbose`. */
  readonly stackTraces = new Set<string>();

  fileProblem(path: string, cause: string): void {
    this.errors.add(`${displayPath(path)}: ${cause}`);
  }

  ruleFailures(path: string, failures: readonly RuleFailure[]): void {
    for (const { rule, error } of failures) {
      this.fault(path, `the rule \`${rule}\` failed here, so its findings may be missing`, error);
    }
  }

  fault(path: string, consequence: string, error: unknown): void {
    this.fileProblem(path, `${consequence} (a fault in Classwise: ${causeOf(error)})`);
    if (error instanceof Error && error.stack) this.stackTraces.add(error.stack);
  }
}
