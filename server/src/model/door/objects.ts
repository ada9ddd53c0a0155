// What may this expression hold, and who changes it?
export {
  type Held,
  type Holdings,
  instanceOf,
  isWithin,
  type Move,
  movesOf,
  type Thing,
} from '../objects/holdings';
export { holdingsOf, isOfClass } from '../objects/infer';
export { outsideWrites } from '../objects/outside-writes';
export { recognisedCalls, recognisedUses } from '../objects/recognition';
export {
  attributeUse,
  type AttributeUse,
  isOnReceiver,
  methodAround,
  unplacedUses,
  usesAt,
  usesIn,
  usesThrough,
} from '../objects/uses';
export {
  type AttributeChange,
  changesInside,
  changesOutside,
  classesReached,
  reachesInstanceOf,
} from '../objects/attribute-changes';
export { withoutNone } from '../objects/holdings';
export { twinMadeFor } from '../objects/twins';
