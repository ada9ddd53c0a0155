export type Family = 'core' | 'attributes' | 'construction' | 'inheritance' | 'methods' | 'comments';

/** The fixed headings of a rule's page. Prose is Markdown; examples are whole programs that CPython runs. */
export interface RuleDocs {
  readonly whatItDoes: string;
  readonly why: string;
  /** Shows the mistake: the rule reports it and, but for style rules, Python fails on it. */
  readonly example: string;
  /** The same program, corrected: no findings, and it runs cleanly. */
  readonly useInstead: string;
  readonly fixes?: string;
  readonly whenToIgnore: string;
}

export interface RuleInfo {
  /** Public: users write it in comments and settings. */
  readonly name: string;
  readonly family: Family;
  readonly summary: string;
  readonly offByDefault?: true;
  /** What Ruff and Pylint call the same finding, so that their comments silence it too. */
  readonly knownAs?: readonly string[];
  readonly docs: RuleDocs;
}
