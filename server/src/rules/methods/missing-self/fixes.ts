import {
  asGuess,
  asHarmless,
  asManual,
  type Fix,
  manualFix,
  replaceEach,
  unsafeFix,
} from '../../../edits/fix';
import { prependParameter } from '../../../edits/lists';
import { addDecorator } from '../../../edits/statements';
import { implicitArguments, mismatchOf, type ResolvedCall } from '../../../model/classes/calls';
import { isUndefinedName } from '../../../model/classes/evaluate';
import { isReceiverName, type PyFunction } from '../../../model/classes/py-function';
import { bindArguments, signatureOf } from '../../../model/classes/signature';
import { allSubclasses } from '../../../model/classes/subclasses';
import { isDeclared } from '../../../model/definitions/declared';
import { accessOf, isSpecialName } from '../../../model/names/access';
import { readsNamed } from '../../../model/names/resolution';
import type { Scope } from '../../../model/names/scope';
import { callsOf } from '../../../model/objects/call-targets';
import { spellingDistance } from '../../../model/support/spelling';
import type { Attribute, Name, Parameter } from '../../../syntax/ast';
import { attributeOf, callOf } from '../../../syntax/walk';
import { endOfWord } from '../../../syntax/words';
import type { MissingReceiver } from './missing-receiver';

export function receiverFixes(
  fn: PyFunction,
  { isProven, read }: MissingReceiver,
  word: string,
): (Fix | undefined)[] {
  const { node, firstParameter: first, scope } = fn;
  const misnamed = first && read && isMisnamed(fn, word) ? misnamedFixes(fn, first, word) : undefined;
  if (misnamed) return misnamed;
  const throughClass = word === 'self' && read ? callsOf(fn).filter(({ form }) => form === 'class') : [];
  // Such a call has no object to give to the new parameter.
  const needsNoObject = throughClass.some((call) => !mismatchOf(call));
  const add = (isProven && !needsNoObject ? unsafeFix : manualFix)(
    `Add ${word} as the first parameter`,
    scope.bindings.has(word) ? undefined : prependParameter(node, word),
  );
  if (needsNoObject) return [makeClassMethod(fn), add];
  const canBeStatic =
    !read && fn.kind === 'method' && !isSpecialName(fn.name) && !scope.names.some(({ id }) => id === 'super');
  const makeStatic = canBeStatic
    ? asHarmless(unsafeFix('Mark as @staticmethod', addDecorator(node, 'staticmethod')))
    : undefined;
  // Calls through the class would break with a new `self`.
  return isProven && !(canBeStatic && isCalledWithoutObject(fn)) ? [add, makeStatic] : [makeStatic, add];
}

/** Whether the `x` of `self.x` can be had without an object. */
export function namesClassMember({ owner }: PyFunction, self: Name): boolean {
  const member = owner?.find(attributeOf(self)?.name ?? '');
  return /^(?:data|class|classmethod|staticmethod)$/.test(member?.kind ?? '');
}

/** Where every `self.x` reads something that the class has. */
function makeClassMethod(fn: PyFunction): Fix | undefined {
  const { node, scope } = fn;
  const reads = readsNamed(scope, 'self');
  const isOnClass = reads.every(
    (read) => namesClassMember(fn, read) && accessOf(read.parent as Attribute) === 'read',
  );
  if (!isOnClass || node.decorators.length > 0 || scope.bindings.has('cls')) return undefined;
  return manualFix(
    'Make it a class method, which needs no object',
    addDecorator(node, 'classmethod'),
    prependParameter(node, 'cls'),
    replaceEach(reads, 'cls'),
  );
}

/** Through its class; or by its bare name, in a subclass's body or in a method that has no object itself. */
function isCalledWithoutObject(fn: PyFunction, seen = new Set<PyFunction>()): boolean {
  if (!fn.owner || seen.has(fn)) return false;
  if (callsOf(fn).some(({ form }) => form === 'class')) return true;
  seen.add(fn);
  const callsBareName = ({ names }: Scope): boolean =>
    names.some(
      (name) => name.id === fn.name && callOf(name) !== undefined && isUndefinedName(fn.program, name),
    );
  const hasNoObject = (caller: PyFunction): boolean =>
    caller.kind === 'staticmethod' || (!caller.receiver && isCalledWithoutObject(caller, seen));
  return [fn.owner, ...allSubclasses(fn.owner)].some(
    ({ scope, methods }) =>
      callsBareName(scope) || methods.some((caller) => callsBareName(caller.scope) && hasNoObject(caller)),
  );
}

export function isMisnamed({ firstParameter: first }: PyFunction, word: string): boolean {
  return first !== undefined && (isReceiverName(first.name) || spellingDistance(first.name, word) <= 1);
}

/** A first parameter such as `slef` or `cls` may be the receiver, or a real argument. Undefined where a call shows the latter. */
function misnamedFixes(fn: PyFunction, first: Parameter, word: string): (Fix | undefined)[] | undefined {
  const fits = (call: ResolvedCall, implicit: number): boolean =>
    !bindArguments(signatureOf(fn), call.node.args, implicit);
  const calls = callsOf(fn).filter((call) => implicitArguments(call) === 1);
  if (calls.some((call) => !fits(call, 1) && fits(call, 0))) return undefined;
  const reads = readsNamed(fn.scope, first.name);
  const spans = [{ start: first.start, end: endOfWord(fn.module.text, first.start) }, ...reads];
  const rename = asGuess(unsafeFix(`Rename ${first.name} to ${word}`, replaceEach(spans, word)));
  const isUsedAsReceiver = reads.every(
    (read) => fn.owner && isDeclared(fn.owner, attributeOf(read)?.name ?? ''),
  );
  if (isUsedAsReceiver || calls.some((call) => !fits(call, 0))) return [rename];
  return [manualFix(`Add ${word} before ${first.name}`, prependParameter(fn.node, word)), asManual(rename)];
}
