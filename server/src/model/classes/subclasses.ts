import type { Call, Expression, Node } from '../../syntax/ast';
import { callOf, lastName, stringValue } from '../../syntax/walk';
import { mayHaveText, scopeOf } from '../names/scope';
import { cached, memoized } from '../support/collections';
import { evaluate } from './evaluate';
import { linearize } from './hierarchy';
import { resolveLibrary } from './library-reading';
import type { PyClass } from './py-class';
import type { PyFunction } from './py-function';
import { superCallsMadeBy } from './super-calls';
import type { Value } from './values';
import { referencesNamed } from './word-questions';

/** The places in the user's files that may name the class, under its own name or an alias. */
export const referencesTo = memoized((cls: PyClass): Expression[] => findReferences(cls, 'any'));

/** Those of them that keep it: as a base, under another name or in a dict. Far fewer bodies are read for these. */
export const keptReferencesTo = memoized((cls: PyClass): Expression[] => findReferences(cls, 'kept'));

function findReferences(cls: PyClass, form: 'any' | 'kept'): Expression[] {
  const { program } = cls;
  const references = new Set<Expression>();
  /** Each name of the class, with the files that give it that name by a statement of their own. */
  const homes = new Map([[cls.name, new Set([cls.module.path])]]);
  const searched = new Set<string>();
  const homesOf = (word: string): Set<string> => cached(homes, word, () => new Set());
  const consider = (mention: Node): void => {
    if (mention.kind === 'ImportedName' && mention.alias) homesOf(mention.alias);
    if (mention.kind !== 'Name' && mention.kind !== 'Attribute') return;
    const reference =
      mention.parent?.kind === 'Subscript' && mention.parent.object === mention ? mention.parent : mention;
    const value = evaluate(program, reference);
    if (
      references.has(reference) ||
      !isClass(cls, cls.module.origin === 'own' ? value : resolveLibrary(program, value))
    ) {
      return;
    }
    references.add(reference);
    const { parent } = reference;
    const alias = parent?.kind === 'Assign' && parent.value === reference ? parent.targets[0] : undefined;
    if (alias?.kind !== 'Name') return;
    const { node, redirected, module } = scopeOf(alias);
    // No other file can name a function's variable.
    if ((node.kind === 'FunctionDef' && !redirected) || searched.has(alias.id)) {
      module.mentionsOf(alias.id, form).forEach(consider);
    } else homesOf(alias.id).add(module.path);
  };
  for (const [word, paths] of homes) {
    searched.add(word);
    // A library's class may be built in, and then needs no import.
    const mentions =
      cls.module.origin === 'own'
        ? referencesNamed(program, word, form, paths)
        : program.mentionsOf(word, form);
    mentions.forEach(consider);
  }
  return [...references];
}

function isClass(cls: PyClass, value: Value): boolean {
  return value.kind === 'class' && value.cls === cls;
}

/** The user's classes that list this one as a base. Needs the index. */
export const directSubclasses = memoized((cls: PyClass): readonly PyClass[] => {
  if (linearize(cls).isTooDeep) return [];
  const found = keptReferencesTo(cls).flatMap(({ parent }) => {
    const holder = parent?.kind === 'Call' || parent?.kind === 'Collection' ? parent.parent : parent;
    const made = holder?.kind === 'Call' ? evaluate(cls.program, holder) : undefined;
    if (made?.kind === 'class') return [made.cls];
    return holder?.kind === 'ClassDef' ? [cls.program.classOf(holder)] : [];
  });
  return [...new Set(found)].filter(({ bases }) => bases.some(({ ancestor }) => ancestor === cls));
});

/** Nearest first, without the class itself. Needs the index. */
export const allSubclasses = memoized((cls: PyClass): readonly PyClass[] => {
  const found = new Set([cls]);
  for (const member of found) for (const subclass of directSubclasses(member)) found.add(subclass);
  return [...found].slice(1);
});

/** The class, its subclasses, and the ancestors of all of them. Needs the index. */
export const relativesOf = memoized((cls: PyClass): readonly PyClass[] => {
  const found = new Set(cls.knownMro);
  for (const subclass of allSubclasses(cls)) {
    // With one base, its ancestors have been met.
    for (const one of subclass.bases.length > 1 ? subclass.knownMro : [subclass]) found.add(one);
  }
  return [...found];
});

/** The calls that make an instance of just this class. Needs the index. */
export function instantiationsOf(cls: PyClass): Call[] {
  return referencesTo(cls).flatMap((reference) => callOf(reference) ?? []);
}

/** The classes that an object may have. */
export function possibleClasses({
  cls,
  exact,
}: {
  readonly cls: PyClass;
  readonly exact: boolean;
}): readonly PyClass[] {
  return exact ? [cls] : [cls, ...allSubclasses(cls)];
}

/** Whether the class looks made to be completed by others: a mixin, or an abstract base. Needs the index. */
export const isIncompleteByDesign = memoized((cls: PyClass): boolean => {
  if (/Mixin|MixIn|mixin|^_*(?:Base|Abstract)[A-Z]|.Base$/.test(cls.name) || cls.isProtocol) return true;
  if (cls.bases.some(({ ancestor }) => ancestor.isKnown && ancestor.knownName === 'abc.ABC')) return true;
  if (cls.ownMetaclass?.name === 'ABCMeta') return true;
  if (instantiationsOf(cls).length > 0) return false;
  const isLeftOpen = cls.knownMro.some((ancestor) =>
    ancestor.methods.some(
      (method) =>
        (method.isAbstract || raisesNotImplemented(method)) && cls.find(method.storedName)?.fn === method,
    ),
  );
  return (
    isLeftOpen ||
    hasUnansweredSuperCall(cls) ||
    isOnlyAPart(cls) ||
    /\bmix-?in|\b(?:base|abstract) class/i.test(docstringOf(cls))
  );
});

/** It has subclasses, and either stands beside other bases there, or none of them is ever called. */
function isOnlyAPart(cls: PyClass): boolean {
  const subclasses = allSubclasses(cls);
  // Stored under another name, it may become a base that we cannot see, as in `class Widget(self.widget)`.
  if (subclasses.length === 0) return referencesTo(cls).some(({ parent }) => parent?.kind === 'Assign');
  return directSubclasses(cls).some(({ bases }) => bases.length > 1) || !isInstantiated(cls);
}

function hasUnansweredSuperCall(cls: PyClass): boolean {
  return cls.knownMro.some(
    (ancestor) =>
      ancestor.bases.length === 0 &&
      superCallsMadeBy(ancestor).some(
        ({ node }) => cls.lookupAfter(ancestor, lastName(node) ?? '').state === 'absent',
      ),
  );
}

/** Whether the project calls the class or a subclass. Needs the index. */
export function isInstantiated(cls: PyClass): boolean {
  return [cls, ...allSubclasses(cls)].some((concrete) => instantiationsOf(concrete).length > 0);
}

function raisesNotImplemented({ node }: PyFunction): boolean {
  if (!mayHaveText(node, 'NotImplementedError')) return false;
  const last = node.body.statements.at(-1);
  return last?.kind === 'Raise' && last.values.some((value) => lastName(value) === 'NotImplementedError');
}

function docstringOf({ node }: PyClass): string {
  const [first] = node.body.statements;
  return (first?.kind === 'ExpressionStatement' && stringValue(first.value)) || '';
}

/** Whether one object can be of both classes. It looks among the subclasses of the first. Needs the index. */
export function mayShareInstances(cls: PyClass, other: PyClass): boolean {
  return other.isSubclassOf(cls) || cls.isSubclassOf(other) || combinedWith(cls).has(other);
}

const combinedWith = memoized(
  (cls: PyClass): ReadonlySet<PyClass> =>
    new Set(allSubclasses(cls).flatMap(({ bases, knownMro }) => (bases.length > 1 ? knownMro : []))),
);
