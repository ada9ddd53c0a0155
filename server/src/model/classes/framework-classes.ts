import { CALLED_HOOKS, type Framework, FRAMEWORKS, UNREAD_NAMES } from '../library/frameworks';
import { TEST_DOUBLES } from '../library/testing';
import { isSpecialName } from '../names/access';
import { isTestFile } from '../names/guards';
import { findMap, memoized } from '../support/collections';
import type { Ancestor, UnknownClass } from './hierarchy';
import type { PyClass } from './py-class';
import type { PyFunction } from './py-function';

/** The entry of a list of facts that is about this ancestor, found or not. */
export function factAbout<Fact extends { readonly classes: RegExp }>(
  facts: readonly Fact[],
  ancestor: Ancestor,
): Fact | undefined {
  const names = ancestor.isKnown ? [ancestor.knownName] : ancestor.knownNames;
  return facts.find(({ classes }) => names.some((name) => classes.test(name)));
}

/** What is known of a framework's class beyond its code. Such a class gives no other names, whatever its code could. */
export const frameworkOf = memoized((cls: PyClass): Framework | undefined => factAbout(FRAMEWORKS, cls));

/** How a library calls the method, where it overrides one of its hooks. */
export function hookCallOf({
  owner,
  name,
}: PyFunction): { readonly caller: Ancestor; readonly passes: readonly string[] } | undefined {
  const hooks = CALLED_HOOKS.filter(({ methods }) => methods.test(name));
  return findMap(hooks.length > 0 && owner ? owner.mro.slice(1) : [], (caller) => {
    const hook = factAbout(hooks, caller);
    return hook && { caller, passes: hook.passes };
  });
}

/** Whether we know that the class's code, read or not, calls and sets only what belongs to it. */
export function isOfFramework(ancestor: Ancestor): boolean {
  return ancestor.isKnown
    ? ancestor.module.origin !== 'own' && frameworkOf(ancestor) !== undefined
    : factAbout(UNREAD_NAMES, ancestor) !== undefined;
}

/** Whether a framework may call the method, directly or through other methods of the class. */
export function mayBeCalledByFramework(cls: PyClass, method: PyFunction): boolean {
  const own = cls.knownMro.filter(({ module }) => module.origin === 'own');
  const foreign = cls.mro.filter((ancestor) => !own.includes(ancestor as PyClass));
  const isHook = ({ name }: PyFunction): boolean =>
    isSpecialName(name) ||
    name.startsWith('on_') ||
    foreign.some((ancestor) =>
      ancestor.isKnown ? ancestor.members.has(name) : mayHaveUnread(ancestor, name),
    );
  const callers = new Set([method]);
  for (const { name } of callers) {
    for (const other of own.flatMap(({ methods }) => methods)) {
      if (other.name !== '__init__' && other.scope.attributes.some((node) => node.name === name)) {
        callers.add(other);
      }
    }
  }
  return [...callers].some(isHook);
}

/** Whether the base, which cannot be read, may have the name. */
export function mayHaveUnread(base: UnknownClass, name: string): boolean {
  return factAbout(UNREAD_NAMES, base)?.names.test(name) ?? true;
}

export function isTestDouble({ module, name }: PyClass): boolean {
  return isTestFile(module) && TEST_DOUBLES.test(name);
}
