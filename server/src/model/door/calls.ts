// Where does this call go, and can it be bound?
export { bareFailure, type BareFailure } from '../classes/bare-super';
export {
  calledFunction,
  implicitArguments,
  methodAroundCall,
  mismatchOf,
  resolveCall,
  type ResolvedCall,
  targetIn,
} from '../classes/calls';
export {
  bindArguments,
  isPositional,
  isVariadic,
  type Mismatch,
  type Signature,
  signatureOf,
  signatureOfMember,
} from '../classes/signature';
export {
  runsIn,
  superAttribute,
  type SuperAttribute,
  superAttributeOf,
  superAttributesIn,
  superCall,
  type SuperCall,
  superCallsMadeBy,
  superTarget,
} from '../classes/super-calls';
export { callsAt, NO_READINGS, type Readings } from '../objects/call-targets';
export { doubtsAboutTarget, refusalOfCall } from '../supply/call-binding';
export { parameterFor } from '../classes/signature';
