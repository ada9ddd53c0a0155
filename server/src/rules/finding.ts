import type { Fix } from '../edits/fix';
import type { Span } from '../syntax/span';

export type Level = 'error' | 'warning' | 'info' | 'hint';

/** A user's choice for one rule. `on` keeps the levels that the rule gives; a level replaces them. */
export type RuleSetting = Level | 'on' | 'off';

/** By rule name. A rule that is not listed keeps its default. */
export type RuleSettings = ReadonlyMap<string, RuleSetting>;

/** A place that shows the finding to be true. */
export interface Evidence {
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

/** Prose here and in messages is plain text, with code between backticks. */
export interface Explanation {
  /** Why Python does this, for a beginner. */
  readonly why: string;
  /** The exception that follows, as Python prints it. */
  readonly raises?: string;
  /** A short corrected form, as Python source. */
  readonly corrected: string;
}

export interface Finding {
  readonly rule: string;
  readonly level: Level;
  readonly span: Span;
  readonly message: string;
  readonly related: readonly Evidence[];
  /** Computed only when asked for. */
  explain(): Explanation;
  /** Computed only when asked for; the preferred fix comes first. */
  fixes(): readonly Fix[];
}
