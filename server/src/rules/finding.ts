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

/** Its prose is plain text, with code between backticks. */
export interface Finding {
  readonly rule: string;
  readonly level: Level;
  readonly span: Span;
  readonly message: string;
  readonly related: readonly Evidence[];
  /** Why Python does this, for a beginner. */
  readonly why: string;
  /** The exception that follows, as Python prints it. */
  readonly raises?: string;
  /** Computed only when asked for. The first is the one that Ctrl+. and Enter take. */
  fixes(): readonly Fix[];
}

export function isFault({ level }: Pick<Finding, 'level'>): boolean {
  return level === 'error' || level === 'warning';
}
