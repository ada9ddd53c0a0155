// One file of Python: its scopes, bindings and flow.
export {
  accessOf,
  assignedValue,
  isArithmeticUpdate,
  isSpecialName,
  mangle,
  readsOfItself,
  soleAssignment,
  storedName,
  unmangle,
} from '../names/access';
export { isBehindTest } from '../names/conditions';
export { canFallThrough } from '../names/flow';
export { isCompared, isExpected, isTestFile } from '../names/guards';
export { Module } from '../names/module';
export {
  bindingMadeBy,
  bindingsAt,
  bindingsOf,
  finalBindings,
  readsNamed,
  readsOf,
} from '../names/resolution';
export { isTested, isUsedAsValue } from '../names/roles';
export {
  type Binding,
  enclosingClassDef,
  enclosingDef,
  enclosingMethodDef,
  isBoundDirectlyIn,
  moduleOf,
  Scope,
  scopeInside,
  scopeOf,
} from '../names/scope';
export {
  append,
  cached,
  chained,
  findMap,
  hasNone,
  isDefined,
  joined,
  mapDefined,
  memoized,
  only,
} from '../support/collections';
export { nearestName, spellingDistance } from '../support/spelling';
export { isProbed } from '../names/guards';
