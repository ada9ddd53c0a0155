import type { Module } from '../../model/names/module';
import { cached } from '../../model/support/collections';
import { findRule } from '../catalogue';
import type { Finding, RuleSettings } from '../finding';
import { unknownRule, unknownVerb, unusedIgnore } from './comment-findings';
import { UNUSED_IGNORE } from './comment-rules';
import {
  commentLineFor,
  type Directive,
  directivesIn,
  IGNORE_LINE,
  type NamedRule,
  VERBS,
} from './directives';
import { otherLintersSwitches } from './other-linters';
import { type LineRange, reachAfterSplit, reachOf } from './reach';
import { goesBy } from './rule-names';

interface SuppressionContext {
  readonly settings: RuleSettings;
  /** False where some findings may be missing, so that no comment can be called unused. */
  readonly complete: boolean;
}

/** One name in a directive, or a directive that names no rule and so silences all. */
interface Ignore {
  readonly directive: Directive;
  readonly rule: NamedRule | undefined;
  reach: LineRange;
  used: boolean;
}

/** Drops the findings that comments silence, and adds those about our own comments. */
export function applySuppressions(
  module: Module,
  findings: Finding[],
  context: SuppressionContext,
): Finding[] {
  const directives = directivesIn(module);
  const switches = findings.length + directives.length > 0 ? otherLintersSwitches(module) : [];
  if (directives.length === 0 && switches.length === 0) return findings;
  const ignores = directives.filter(hasKnownVerb).flatMap((directive) => ignoresOf(module, directive));

  const commentLines = new Map<Finding, number>();
  const commentLineOf = (finding: Finding): number =>
    cached(commentLines, finding, () => commentLineFor(module, finding.span.start));
  const silences = ({ rule, reach: [first, last] }: Ignore, finding: Finding): boolean =>
    // A comment that names no rule would otherwise silence the hint that it is unused.
    (rule ? rule.name === finding.rule : finding.rule !== UNUSED_IGNORE.name) &&
    first <= commentLineOf(finding) &&
    commentLineOf(finding) <= last;

  // Where a comment has a finding on its own line, that one is meant, and others in the statement are not.
  for (const ignore of ignores.filter(({ directive }) => directive.verb.name === IGNORE_LINE)) {
    if (findings.some((finding) => silences(ignore, finding))) continue;
    ignore.reach = reachAfterSplit(module, ignore.directive);
  }

  const isReported = (finding: Finding): boolean => {
    const first = module.lines.lineOf(finding.span.start);
    const last = commentLineOf(finding);
    const ours = ignores.filter((ignore) => silences(ignore, finding));
    for (const ignore of ours) ignore.used = true;
    const info = findRule(finding.rule);
    const theirs = switches.findLast(
      ({ firstLine, lastLine, names }) =>
        firstLine <= last &&
        first <= lastLine &&
        (!names || names.some((name) => info && goesBy(info, name))),
    );
    return ours.length === 0 && !theirs?.silences;
  };

  const { settings, complete } = context;
  const reported = [...findings, ...withSettings(mistypedWords(directives), settings)].filter(isReported);
  const unused = ignores
    .filter((ignore) => complete && !ignore.used && couldBeUsed(ignore, settings))
    .map(({ directive, rule }) => unusedIgnore(module, directive, rule));
  return [...reported, ...withSettings(unused, settings).filter(isReported)].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

function hasKnownVerb({ verb }: Directive): boolean {
  return VERBS.includes(verb.name);
}

function ignoresOf(module: Module, directive: Directive): Ignore[] {
  const reach = reachOf(module, directive);
  return (directive.list ? directive.rules : [undefined]).map((rule) => ({
    directive,
    rule,
    reach,
    used: false,
  }));
}

function mistypedWords(directives: readonly Directive[]): Finding[] {
  return directives.flatMap((directive) =>
    hasKnownVerb(directive)
      ? directive.rules.filter(({ name }) => !findRule(name)).map((rule) => unknownRule(rule))
      : [unknownVerb(directive)],
  );
}

/** A comment for a rule that did not run may be needed in a run that has it. */
function couldBeUsed({ rule }: Ignore, settings: RuleSettings): boolean {
  if (!rule) return true;
  const info = findRule(rule.name);
  if (!info || info === UNUSED_IGNORE) return false;
  return (settings.get(info.name) ?? (info.offByDefault ? 'off' : 'on')) !== 'off';
}

function withSettings(findings: readonly Finding[], settings: RuleSettings): Finding[] {
  return findings.flatMap((finding) => {
    const setting = settings.get(finding.rule) ?? 'on';
    if (setting === 'off') return [];
    return [setting === 'on' ? finding : { ...finding, level: setting }];
  });
}
