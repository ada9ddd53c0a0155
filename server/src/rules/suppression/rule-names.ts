import { nearestName } from '../../model/support/spelling';
import { RULES } from '../catalogue';
import type { RuleInfo } from '../rule';

/** Whether `name` is the rule's own, or what Ruff or Pylint calls it. */
export function goesBy(rule: RuleInfo, name: string): boolean {
  const wanted = name.toLowerCase();
  return rule.name === wanted || (rule.knownAs?.some((alias) => alias.toLowerCase() === wanted) ?? false);
}

/** The name that was probably meant: ours for another linter's, a near spelling, or the one that has it as a part. */
export function suggestRule(
  written: string,
  names: readonly string[] = RULES.map(({ name }) => name),
): string | undefined {
  const spelled = written.toLowerCase().replaceAll('_', '-');
  return (
    RULES.find((rule) => goesBy(rule, spelled))?.name ??
    nearestName(spelled, names) ??
    names.find((name) => spelled.length > 3 && name.includes(spelled))
  );
}
