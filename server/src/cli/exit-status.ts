export enum ExitStatus {
  Clean = 0,
  /** An error or a warning remains. */
  Findings = 1,
  /** Bad usage or settings, a file that could not be read or written, or a fault of ours. */
  Trouble = 2,
}

/** The command cannot start. The message is all that the user sees. */
export class UsageError extends Error {}
