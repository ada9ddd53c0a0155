import { attributeOutsideInit } from './attributes/attribute-outside-init';
import { forkedClassAttribute } from './attributes/forked-class-attribute';
import { hiddenMethod } from './attributes/hidden-method';
import { instanceAttributeOnClass } from './attributes/instance-attribute-on-class';
import { lostAssignment } from './attributes/lost-assignment';
import { mutableDefaultArgument } from './attributes/mutable-default-argument';
import { unassignableAttribute } from './attributes/unassignable-attribute';
import { undefinedAttribute } from './attributes/undefined-attribute';
import { unsetAttribute } from './attributes/unset-attribute';
import { abstractInstantiation } from './construction/abstract-instantiation';
import { defInsteadOfClass } from './construction/def-instead-of-class';
import { discardedParentInstance } from './construction/discarded-parent-instance';
import { misspelledSpecialMethod } from './construction/misspelled-special-method';
import { newReturnsNothing } from './construction/new-returns-nothing';
import { overwrittenBySuperInit } from './construction/overwritten-by-super-init';
import { repeatedInitializer } from './construction/repeated-initializer';
import { skippedInitializer } from './construction/skipped-initializer';
import { initReturnsValue } from './core/init-returns-value';
import { missingSuperInit } from './core/missing-super-init';
import { mutableClassAttribute } from './core/mutable-class-attribute';
import { shadowedClassAttribute } from './core/shadowed-class-attribute';
import { wrongSuperArguments } from './core/wrong-super-arguments';
import { droppedSuperResult } from './inheritance/dropped-super-result';
import { incompatibleOverride } from './inheritance/incompatible-override';
import { inconsistentMro } from './inheritance/inconsistent-mro';
import { legacySuper } from './inheritance/legacy-super';
import { missingSuperMember } from './inheritance/missing-super-member';
import { superOutsideMethod } from './inheritance/super-outside-method';
import { uncalledSuper } from './inheritance/uncalled-super';
import { argumentMismatch } from './methods/argument-mismatch';
import { bareMemberName } from './methods/bare-member-name';
import { endlessRecursion } from './methods/endless-recursion';
import { functionOnInstance } from './methods/function-on-instance';
import { missingSelf } from './methods/missing-self';
import { reassignedSelf } from './methods/reassigned-self';
import { selfPassedTwice } from './methods/self-passed-twice';
import { unavailableInClassBody } from './methods/unavailable-in-class-body';
import { unboundMethodCall } from './methods/unbound-method-call';
import { uncalledMethod } from './methods/uncalled-method';
import type { Rule, RuleInfo } from './rule';
import { COMMENT_RULES } from './suppression/comment-rules';

/** In the order of the manual. */
export const CLASS_RULES: readonly Rule[] = [
  mutableClassAttribute,
  shadowedClassAttribute,
  missingSuperInit,
  wrongSuperArguments,
  initReturnsValue,
  mutableDefaultArgument,
  undefinedAttribute,
  unsetAttribute,
  attributeOutsideInit,
  instanceAttributeOnClass,
  unassignableAttribute,
  lostAssignment,
  hiddenMethod,
  forkedClassAttribute,
  misspelledSpecialMethod,
  discardedParentInstance,
  overwrittenBySuperInit,
  newReturnsNothing,
  skippedInitializer,
  repeatedInitializer,
  abstractInstantiation,
  defInsteadOfClass,
  uncalledSuper,
  superOutsideMethod,
  missingSuperMember,
  droppedSuperResult,
  legacySuper,
  inconsistentMro,
  incompatibleOverride,
  missingSelf,
  selfPassedTwice,
  unboundMethodCall,
  argumentMismatch,
  bareMemberName,
  unavailableInClassBody,
  reassignedSelf,
  functionOnInstance,
  endlessRecursion,
  uncalledMethod,
];

export const RULES: readonly RuleInfo[] = [...CLASS_RULES, ...COMMENT_RULES];

const BY_NAME = new Map(RULES.map((rule) => [rule.name, rule]));

export function findRule(name: string): RuleInfo | undefined {
  return BY_NAME.get(name);
}
