// The signs that an `__init__` is left out on purpose.
import { isTestDouble } from '../../../model/classes/framework-classes';
import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import { allSubclasses, instantiationsOf } from '../../../model/classes/subclasses';
import { runsIn } from '../../../model/classes/super-calls';
import { type Loss, ownInitializer } from '../../../model/construction/initializers';
import { constructionOf, type SetEvent } from '../../../model/construction/trace';
import { accessOf, assignedValue, storedName } from '../../../model/names/access';
import { bindingsOf } from '../../../model/names/resolution';
import { attributesWithin, moduleOf } from '../../../model/names/scope';
import { usesThrough } from '../../../model/objects/uses';
import { isSameCode } from '../../../syntax/expressions';
import { isFiller, isNone, lastName } from '../../../syntax/walk';

/** Whether the class looks written in the knowledge that the parent's `__init__` does not run. */
export function skipsOnPurpose(cls: PyClass, parent: Member, loss: Loss): boolean {
  const { runs } = constructionOf(cls);
  const callsGrandparent = runs.some(
    ({ step, owner, depth }) => depth === 1 && step?.form === 'class' && parent.owner.isSubclassOf(owner),
  );
  const switchesOff =
    loss.harm === 'other-work' && ownInitializer(cls)?.fn?.node.body.statements.every(isFiller);
  return (
    callsGrandparent ||
    switchesOff === true ||
    isTestDouble(cls) ||
    losesOnlyPlaceholders(loss) ||
    onlyStoresKeywords(parent) ||
    losesOnlyDefaults(cls, loss) ||
    overridesEveryReader(cls, loss.unset) ||
    isRunBySubclass(cls, parent)
  );
}

/** The standard `ContentHandler`, for one, only sets a private name to None, which it fills later. */
export function losesOnlyPlaceholders({ unset }: Loss): boolean {
  const isPlaceholder = ({ node, name }: SetEvent): boolean =>
    moduleOf(node).origin !== 'own' &&
    name.startsWith('_') &&
    node.kind === 'Attribute' &&
    isNone(assignedValue(node));
  return unset.length > 0 && unset.every(isPlaceholder);
}

/** `self.__dict__.update(keywords)` does nothing for a class that has none to pass. */
function onlyStoresKeywords({ fn }: Member): boolean {
  const [only, ...others] = fn?.node.body.statements.filter((statement) => !isFiller(statement)) ?? [];
  const call = only?.kind === 'ExpressionStatement' && others.length === 0 ? only.value : undefined;
  if (call?.kind !== 'Call' || call.callee.kind !== 'Attribute' || call.callee.name !== 'update') {
    return false;
  }
  const [given] = call.args;
  const isKeywords =
    given?.kind === 'Name' &&
    bindingsOf(given).every(({ node }) => node.kind === 'Parameter' && node.role === 'kwargs');
  return isKeywords && lastName(call.callee.object) === '__dict__' && fn?.node.parameters.length === 2;
}

/** The class body has the very value that the parent's `__init__` would store by default. */
function losesOnlyDefaults(cls: PyClass, { unset }: Loss): boolean {
  const hasDefault = ({ node, name }: SetEvent): boolean => {
    const given = node.kind === 'Attribute' ? assignedValue(node) : undefined;
    const [source] = given?.kind === 'Name' ? bindingsOf(given) : [];
    const stored = source?.node.kind === 'Parameter' ? source.node.defaultValue : undefined;
    const inBody = cls.find(name)?.value;
    return stored?.kind === 'Constant' && inBody?.kind === 'Constant' && isSameCode(stored, inBody);
  };
  return unset.length > 0 && unset.every(hasDefault);
}

/** The class is only a part: never called itself, and a subclass that runs its `__init__` runs the parent's as well. */
function isRunBySubclass(cls: PyClass, parent: Member): boolean {
  const runsBoth = (subclass: PyClass): boolean =>
    [cls, parent.owner].every((one) => constructionOf(subclass).runs.some(({ owner }) => owner === one));
  return instantiationsOf(cls).length === 0 && allSubclasses(cls).some(runsBoth);
}

/** Only methods of the ancestors read what is lost, and none of those can run on this class. */
function overridesEveryReader(cls: PyClass, unset: readonly SetEvent[]): boolean {
  const readers = unset.flatMap(({ name }) =>
    cls.knownMro.flatMap((ancestor) =>
      ancestor.methods.filter(
        (method) =>
          method.name !== '__init__' &&
          attributesWithin(method.scope).some(
            (node) =>
              storedName(node) === name && accessOf(node) !== 'write' && method.isReceiver(node.object),
          ),
      ),
    ),
  );
  return (
    readers.length > 0 &&
    !readers.some((method) => runsIn(cls, method)) &&
    !unset.some(({ name }) => usesThrough(cls, name).some(({ access }) => access !== 'write'))
  );
}
