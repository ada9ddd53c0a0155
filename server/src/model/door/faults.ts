// What shows that the author meant something else?
export {
  doubtsAboutBareName,
  isForgottenReceiver,
  type MeantMember,
  memberMeantBy,
  methodMeantByImport,
} from '../faults/bare-names';
export {
  type BaseFault,
  conflictAmongBases,
  faultOfBase,
  whoMayAddDict,
  whoMayEditBody,
} from '../faults/bases';
export { cachingDecoratorOf, changeBehindCache, isCacheCleared, ownerValuesKeptBy } from '../faults/caches';
export { isExplainedOtherwise } from '../faults/call-causes';
export { classMeantByModule, givesData, isDataValue, isUncallable, returnsData } from '../faults/callables';
export { calledCallback } from '../faults/called-callbacks';
export { refusedLookupOf } from '../faults/class-tables';
export {
  intendedOverride,
  isMeantToHave,
  replacedBy,
  strandedSetterOf,
  triesToBecome,
} from '../faults/definitions';
export { isDeclaredShared, isStartingValue } from '../faults/deliberate-sharing';
export { isTestDouble, onlyForwards, skipsOnPurpose } from '../faults/deliberate-skips';
export { type Demand, demandOn, demandsOfCall, type ObjectDemand, objectsUnder } from '../faults/demands';
export {
  forwardsAfterReceiver,
  parameterDisplacedBySelf,
  passesReceiverTwice,
} from '../faults/doubled-receiver';
export {
  lostArgumentsOf,
  picklingOf,
  unguardedLookupIn,
  whoMayMakeException,
  wrongRefusalIn,
} from '../faults/exceptions';
export {
  differentlyFrozenParentOf,
  fieldHiding,
  misorderedFieldsOf,
  repeatInRun,
  whoMayMakeDataclass,
} from '../faults/fields';
export { assignmentHiding, dataHiding } from '../faults/hidden-members';
export { readByHookTooEarly } from '../faults/hooked-construction';
export { type LegacyHook, legacyHooksOf } from '../faults/legacy-hooks';
export { inventedGlobals, isLeftoverCopy, unreadAssignments } from '../faults/lost-locals';
export { type Misuse, misuseOfMethod } from '../faults/method-values';
export { misplacedMethods } from '../faults/misplaced';
export { missingInstance, type MissingInstance } from '../faults/missing-instance';
export {
  doubtsAboutMissingName,
  forgottenParameter,
  type Guess,
  guessFor,
  unmetNeedsOf,
} from '../faults/missing-names';
export {
  type Difference,
  differenceOf,
  type Override,
  overrideMadeBy,
  type RefusedUse,
  refusedUseOf,
} from '../faults/overrides';
export { positionalPatternLimit, positionalPatternsAfter } from '../faults/patterns';
export { isReallyHashed, methodsNeededFor, whoMayHash, whoMayImplement } from '../faults/protocols';
export { callsOf, missingReceiver, type MissingReceiver } from '../faults/receivers';
export { ATTRIBUTE_HOOKS, neverEnds, propertyMadeWith, reentriesOf } from '../faults/reentries';
export { repeatedHookOf } from '../faults/repeated-hooks';
export { droppedValueOf, givesNothing, isResultUsed, wrongResultType } from '../faults/results';
export { changingCallIn, declaredDefaultOf, sharedDefault } from '../faults/shared-defaults';
export {
  changesInSight,
  isWaitingToBeFilled,
  rejectedDefault,
  sharedAttribute,
  type SharedAttribute,
  sharedChange,
  type SharedChange,
  type SharedValue,
} from '../faults/shared-values';
export { findShift, type ShiftedArgument } from '../faults/shifted';
export {
  intendedSpecialMethod,
  operandCount,
  OPERATOR_METHODS,
  PYTHON_2_METHODS,
} from '../faults/special-methods';
export { inheritedSingletonAt, siblingLeakOf } from '../faults/subclass-sharing';
export { unsetRead, type UnsetRead } from '../faults/unset-reads';
export type { CalledCallback } from '../faults/called-callbacks';
