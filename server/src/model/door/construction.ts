// What happens to a new object, and in which order?
export {
  doubtsAboutEarlyRead,
  type EarlyRead,
  earlyReads,
  isReadJustBeforeSet,
  isSetOnlyInOtherArms,
  isSurelyReached,
} from '../construction/early-reads';
export {
  baseWithUnreadInitializer,
  callsNoParent,
  discardedParents,
  doesWork,
  type Loss,
  lossWithout,
  ownInitializer,
  skippedInitializers,
} from '../construction/initializers';
export { isInitializedBySubclass, mayInitialize, neededParentOf } from '../construction/needed-parents';
export { type Ownership, ownershipAt } from '../construction/ownership';
export { type PrematureUse, prematureUseIn } from '../construction/premature-uses';
export {
  constructionOf,
  type Frame,
  type InitRun,
  mayCompute,
  preparationsOf,
  type SetEvent,
  traceOf,
} from '../construction/trace';
export { type Presence, presenceAt, presenceInNew } from '../construction/own-values';
