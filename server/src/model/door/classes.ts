// What does this class or function declare?
export { classEffects } from '../classes/class-effects';
export { evaluate, isUndefinedName, resolve, valueOfName } from '../classes/evaluate';
export { annotationAround, isNeverRun } from '../classes/evaluation-time';
export { hookCallOf } from '../classes/framework-classes';
export { type Ancestor, type Base, linearize, MAX_ANCESTORS } from '../classes/hierarchy';
export { hasFutureAnnotations, importedValue } from '../classes/imports';
export { isBuiltin, isBuiltinValue, knownName } from '../classes/known-names';
export { settle } from '../classes/library-reading';
export { Member, type MemberKind, slotsOf } from '../classes/members';
export { mergeOrders } from '../classes/mro';
export { fillsNamespace } from '../classes/namespaces';
export { containerType, isEmptyContainer, isPlainData, mayHaveEffects } from '../classes/natures';
export { type Lookup, PyClass } from '../classes/py-class';
export { enclosingMethod, isReceiverName, PyFunction } from '../classes/py-function';
export {
  allFields,
  declaredQualifier,
  type Field,
  hashRemovedBy,
  isUnhashable,
  recordOf,
} from '../classes/records';
export { resultOf, returnedValues } from '../classes/returns';
export { allSubclasses, directSubclasses, instantiationsOf, possibleClasses } from '../classes/subclasses';
export { dottedName } from '../classes/values';
export {
  classWrites,
  computedWrites,
  inheritedWrites,
  instanceWrites,
  isSetOnInstance,
  type Write,
} from '../classes/writes';
export { frameworkRoleOf } from '../classes/declared-fields';
export { attributesStoring } from '../classes/py-function';
export { isInstantiated } from '../classes/subclasses';
export { mayInheritUnseen } from '../classes/hierarchy';
