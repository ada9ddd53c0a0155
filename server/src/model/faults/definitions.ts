import type { FunctionDef, Name } from '../../syntax/ast';
import { writesNamed } from '../classes/by-name';
import { implicitArguments, type ResolvedCall } from '../classes/calls';
import { isBuiltin } from '../classes/known-names';
import type { Member } from '../classes/members';
import { isPlainData } from '../classes/natures';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { bindArguments, signatureOf } from '../classes/signature';
import { allSubclasses } from '../classes/subclasses';
import { CLASS_FIXTURES, SETUP_METHODS } from '../library/testing';
import { isSpecialName } from '../names/access';
import { bindingsOf, readsOf } from '../names/resolution';
import { type Binding, isBoundDirectlyIn } from '../names/scope';
import { isOnReceiver, usesIn } from '../objects/uses';
import { isNamedByMetaclass } from '../supply/declared';
import { memoized } from '../support/collections';
import { isSlip, nearestName, spellingDistance } from '../support/spelling';

/** The earlier definition in the class body that this `def` surely replaces before anything has used it. */
export function replacedBy(fn: PyFunction): FunctionDef | Name | undefined {
  const { owner, name, node, program } = fn;
  const bindings = owner?.scope.bindings.get(name) ?? [];
  if (!owner || bindings.length < 2 || name === '_' || fn.isOverload || fn.isWrapped) return undefined;
  const earlier = bindings[bindings.findIndex((binding) => binding.node === node) - 1];
  if (!earlier || !isBoundDirectlyIn(earlier, node.parent) || readsOf(earlier).length > 0) return undefined;
  // `__prepare__` may give the body a namespace that keeps both.
  if (owner.metaclasses.some((metaclass) => !metaclass.isKnown || metaclass.find('__prepare__')?.fn)) {
    return undefined;
  }
  if (earlier.node.kind === 'FunctionDef') {
    const first = program.functionOf(earlier.node);
    return first.isOverload || first.isWrapped ? undefined : earlier.node;
  }
  const isData =
    earlier.value !== undefined &&
    (isPlainData(program, earlier.value) ||
      (earlier.value.kind === 'Call' && isBuiltin(program, earlier.value.callee, 'property'))) &&
    !owner.scope.annotated?.has(name);
  return earlier.node.kind === 'Name' && isData ? earlier.node : undefined;
}

/** Whether a definition that a later one has replaced would have taken the call. */
export function fitsReplacedDefinition(call: ResolvedCall): boolean {
  const earlier = call.member.fn && replacedBy(call.member.fn);
  return (
    earlier?.kind === 'FunctionDef' &&
    !bindArguments(signatureOf({ node: earlier }), call.node.args, implicitArguments(call))
  );
}

/** The parent's abstract or placeholder method that this one was meant to override. Needs the index. */
export const intendedOverride = memoized((fn: PyFunction): Member | undefined => {
  const { owner, name, program } = fn;
  if (!owner || owner.bases.length === 0 || isSpecialName(name) || fn.isWrapped || fn.isPlaceholder) {
    return undefined;
  }
  if (isNamedByMetaclass(owner, name)) return undefined;
  const restyled = restyledOverride(fn, owner);
  if (restyled) return restyled;
  const open = openMethodsOf(owner);
  const nearest =
    open.size > 0 && owner.lookupAfter(owner, fn.storedName).state === 'absent'
      ? nearestName(name, open.keys())
      : undefined;
  const member = nearest === undefined ? undefined : open.get(nearest);
  if (!member || spellingDistance(name, member.name) > 1) return undefined;
  // `visit_b` beside `visit_a` is no slip; but a required method that stays missing is evidence by itself.
  const isRequired = member.isAbstract || member.fn?.node.body.statements.at(-1)?.kind === 'Raise';
  const isNear =
    spellingDistance(name, member.name) < 1 ||
    isSlip(name, member.name) ||
    (isRequired && name.replace(/s$/, '') === member.name.replace(/s$/, ''));
  const isLeftToSubclasses = (): boolean =>
    allSubclasses(owner).some(({ members }) => members.has(member.name));
  return isNear &&
    !SETUP_METHODS.includes(name) &&
    !CLASS_FIXTURES.has(name) &&
    !program.isMentioned(name) &&
    !isLeftToSubclasses()
    ? member
    : undefined;
});

/** Nothing calls this `_answer`, while the parent's own code calls an `answer` with the same parameters. */
function restyledOverride({ name, node, program }: PyFunction, cls: PyClass): Member | undefined {
  const member = /^_[^_]/.test(name) ? cls.find(name.slice(1)) : undefined;
  const parent = member?.owner !== cls && member?.owner.module.origin === 'own' ? member.fn : undefined;
  const namesOf = ({ parameters }: FunctionDef): string => parameters.map((one) => one.name).join();
  if (!member || !parent || namesOf(parent.node) !== namesOf(node) || member.kind !== 'method') {
    return undefined;
  }
  const isCalledByParent = usesIn(parent.module, member.owner, member.name).some(
    (use) => use.cls === member.owner && isOnReceiver(use),
  );
  const isUnused = cls.lookupAfter(cls, name).state === 'absent' && !program.isMentioned(name);
  return isCalledByParent && isUnused ? member : undefined;
}

/** The inherited methods that wait to be overridden, and are not. */
const openMethodsOf = memoized(
  (cls: PyClass): ReadonlyMap<string, Member> =>
    new Map(
      cls.knownMro
        .slice(1)
        .flatMap(placeholdersOf)
        .filter((member) => cls.find(member.name) === member)
        .map((member) => [member.name, member]),
    ),
);

const placeholdersOf = memoized((cls: PyClass): Member[] =>
  cls.module.isStub
    ? []
    : [...cls.members.values()].filter(
        (member) =>
          !isSpecialName(member.name) && (member.isAbstract || (!cls.table && member.fn?.isPlaceholder)),
      ),
);

/** The property for which this `def` is a setter under another public name, where nothing assigns that name. Needs the index. */
export function strandedSetterOf(fn: PyFunction): Name | undefined {
  const [decorator] = fn.node.decorators;
  const property =
    decorator?.kind === 'Attribute' && decorator.object.kind === 'Name' ? decorator.object : undefined;
  if (fn.kind !== 'setter' || !property || property.id === fn.name || fn.name.startsWith('_')) {
    return undefined;
  }
  const isReadOnly = fn.owner?.members.get(property.id)?.accessor('setter') === undefined;
  return isReadOnly && writesNamed(fn.program, fn.name).length === 0 ? property : undefined;
}

/** Whether an `__init__` assigns one of its arguments to `self`, as if the new object could become that one. */
export function triesToBecome({ name, receiver, scope }: PyFunction): boolean {
  const isArgument = ({ value }: Binding): boolean =>
    value?.kind === 'Name' && bindingsOf(value).every(({ node }) => node.kind === 'Parameter');
  return name === '__init__' && (scope.bindings.get(receiver?.name ?? '') ?? []).some(isArgument);
}
