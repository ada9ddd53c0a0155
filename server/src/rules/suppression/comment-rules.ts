import type { RuleInfo } from '../rule';

export const UNKNOWN_RULE: RuleInfo = {
  name: 'unknown-rule',
  family: 'comments',
  summary: 'A `# classwise:` comment names a rule that does not exist.',
  docs: {
    whatItDoes:
      'Finds a name in `# classwise: ignore[…]` or `# classwise: ignore-file[…]` that is no rule of Classwise, ' +
      'and a word other than `ignore`, `ignore-next` or `ignore-file` before the list.',
    why: 'A comment with a mistyped name silences nothing, although it looks as if it did.',
    example: `class Registry:
    entries = []  # classwise: ignore[mutable-class-atribute] shared by design

    def add(self, entry):
        self.entries.append(entry)
`,
    useInstead: `class Registry:
    entries = []  # classwise: ignore[mutable-class-attribute] shared by design

    def add(self, entry):
        self.entries.append(entry)
`,
    fixes: 'Change it to the nearest name.',
    whenToIgnore: 'When the code is also checked by a newer Classwise that has the rule.',
  },
};

export const UNUSED_IGNORE: RuleInfo = {
  name: 'unused-ignore',
  family: 'comments',
  summary: 'A `# classwise:` comment silences nothing.',
  docs: {
    whatItDoes:
      'Finds a rule in `# classwise: ignore[…]` that reports nothing on that line, or in ' +
      '`# classwise: ignore-file[…]` that reports nothing in the file. Rules that are turned off are left alone.',
    why: 'The comment tells readers of a problem that is gone, and it would hide a new one in the same place.',
    example: `class Basket:
    def __init__(self):
        self.items = []  # classwise: ignore[mutable-class-attribute]
`,
    useInstead: `class Basket:
    def __init__(self):
        self.items = []
`,
    fixes: 'Remove the name, or the whole comment with its last name. `--fix` never removes a comment.',
    whenToIgnore: 'When the finding appears only with another Python version or other installed packages.',
  },
};

export const COMMENT_RULES: readonly RuleInfo[] = [UNKNOWN_RULE, UNUSED_IGNORE];
