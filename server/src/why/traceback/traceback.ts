/** One line of the stack, as the traceback gives it. None of it is trusted to match the files of today. */
export interface Frame {
  /** Undefined for a cell of IPython. */
  readonly file: string | undefined;
  /** From 1. */
  readonly line: number;
  /** The function's own name, or `<module>` and its like. */
  name?: string;
  /** The line's text, trimmed. */
  source?: string;
  /** The line above it, where the traceback shows that too. */
  above?: string;
  /** The part of `source` under which Python drew carets. */
  marked?: { readonly start: number; readonly end: number };
}

/** One exception, with its stack from the outermost frame to the one that raised. */
export interface Raised {
  /** Without its module. */
  readonly type: string;
  /** Its first line. */
  readonly message: string;
  readonly frames: readonly Frame[];
  /** The test that it ended, as pytest's title names it: `TestBank.test_card[5]`. */
  readonly test?: string;
  /** The exception printed just before this one, where Python says that the two are chained. */
  readonly after?: { readonly raised: Raised; readonly link: 'cause' | 'context' };
}

/** As the last line of a traceback has it. */
export function headlineOf({ type, message }: Pick<Raised, 'type' | 'message'>): string {
  return message ? `${type}: ${message}` : type;
}
