import type { TextEdit } from '../../edits/fix';
import type { Module } from '../../model/names/module';
import { nearestName } from '../../model/support/spelling';
import { type Span, spanOf } from '../../syntax/span';
import type { Finding } from '../finding';
import { UNKNOWN_RULE, UNUSED_IGNORE } from './comment-rules';
import { type Directive, IGNORE_FILE, IGNORE_LINE, IGNORE_NEXT, type NamedRule, VERBS } from './directives';
import { suggestRule } from './rule-names';

const PLACES: Readonly<Record<string, string>> = {
  [IGNORE_FILE]: 'in this file',
  [IGNORE_NEXT]: 'on the next line',
};

export function unknownRule(rule: NamedRule): Finding {
  const nearest = suggestRule(rule.name);
  return unknownWord(rule, `There is no rule \`${rule.name}\``, nearest);
}

export function unknownVerb({ verb }: Directive): Finding {
  const nearest =
    nearestName(verb.name, VERBS) ??
    (/file/.test(verb.name) ? IGNORE_FILE : /next/.test(verb.name) ? IGNORE_NEXT : IGNORE_LINE);
  return unknownWord(verb, `Classwise has no comment \`${verb.name}\``, nearest);
}

function unknownWord(word: NamedRule, complaint: string, nearest: string | undefined): Finding {
  return {
    rule: UNKNOWN_RULE.name,
    level: 'warning',
    span: spanOf(word),
    message: `${complaint}, so this silences nothing${nearest ? `; did you mean \`${nearest}\`?` : '.'}`,
    related: [],
    why: 'A comment silences only the rules that it names, letter for letter.',
    fixes: () =>
      nearest
        ? [
            {
              title: `Change to \`${nearest}\``,
              safety: 'unsafe',
              edits: [{ ...spanOf(word), text: nearest }],
            },
          ]
        : [],
  };
}

/** Without a `rule`, the directive names none and so stands for all. */
export function unusedIgnore(module: Module, directive: Directive, rule: NamedRule | undefined): Finding {
  const place = PLACES[directive.verb.name] ?? 'on this line';
  const isAlone = !rule || directive.rules.length === 1;
  const removal = isAlone ? removeDirective(module, directive) : removeName(directive, rule);
  return {
    rule: UNUSED_IGNORE.name,
    level: 'hint',
    span: spanOf(isAlone ? directive : rule),
    message: `${rule ? `\`${rule.name}\` reports nothing` : 'Nothing is reported'} ${place}, so there is nothing to ignore.`,
    related: [],
    why: 'The comment hides nothing now, but it would hide a new mistake in the same place.',
    // Manual, since the comment may hold a reason, or be needed in another environment.
    fixes: () => [
      {
        title: isAlone ? 'Remove the comment' : `Remove \`${rule.name}\``,
        safety: 'manual',
        edits: [removal],
      },
    ],
  };
}

function removeName({ rules }: Directive, rule: NamedRule): TextEdit {
  const index = rules.indexOf(rule);
  const next = rules[index + 1];
  return next
    ? { start: rule.start, end: next.start, text: '' }
    : { start: rules[index - 1]?.end ?? rule.start, end: rule.end, text: '' };
}

function removeDirective({ lines, text }: Module, directive: Span): TextEdit {
  const line = lines.lineOf(directive.start);
  const before = text.slice(lines.lineStart(line), directive.start).trimEnd();
  const after = text.slice(directive.end, lines.lineEnd(line)).trimStart();
  if (after !== '') return { start: directive.start, end: lines.lineEnd(line) - after.length, text: '' };
  const end = before === '' ? lines.lineStart(line + 1) : lines.lineEnd(line);
  return { start: lines.lineStart(line) + before.length, end, text: '' };
}
