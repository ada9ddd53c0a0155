import { initReturnsValue } from './core/init-returns-value';
import { missingSuperInit } from './core/missing-super-init';
import { mutableClassAttribute } from './core/mutable-class-attribute';
import { shadowedClassAttribute } from './core/shadowed-class-attribute';
import { wrongSuperArguments } from './core/wrong-super-arguments';
import type { Rule, RuleInfo } from './rule';
import { COMMENT_RULES } from './suppression/comment-rules';

/** In the order of the manual. */
export const CLASS_RULES: readonly Rule[] = [
  mutableClassAttribute,
  shadowedClassAttribute,
  missingSuperInit,
  wrongSuperArguments,
  initReturnsValue,
];

export const RULES: readonly RuleInfo[] = [...CLASS_RULES, ...COMMENT_RULES];

const BY_NAME = new Map(RULES.map((rule) => [rule.name, rule]));

export function findRule(name: string): RuleInfo | undefined {
  return BY_NAME.get(name);
}
