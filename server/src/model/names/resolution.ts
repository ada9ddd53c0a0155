import type { Collection, Expression, Name, Node } from '../../syntax/ast';
import { countWhile } from '../../syntax/search';
import { covers, type Span } from '../../syntax/span';
import { append, memoized } from '../support/collections';
import { type Binding, type Scope, scopeOf } from './scope';

const UNBOUND: readonly Binding[] = [];

/** The bindings whose value the name may have where it is read. None: it is built in, star-imported or undefined. */
export function bindingsOf(name: Name): readonly Binding[] {
  return (name.bindings ??= bindingsAt(name.id, name)) as readonly Binding[];
}

/** What the name would mean if it were read at `place`. */
export function bindingsAt(id: string, place: Node): readonly Binding[] {
  const home = scopeOf(place);
  let runsLater = false;
  let isGlobal = false;
  for (let scope: Scope | undefined = home; scope; scope = scope.parent) {
    const { kind } = scope.node;
    const isFunction = kind === 'FunctionDef' || kind === 'Lambda';
    const isVisible: boolean = kind === 'Module' || (!isGlobal && (kind !== 'ClassDef' || scope === home));
    isGlobal ||= isVisible && scope.redirected?.get(id) === 'Global';
    const all = isVisible ? scope.bindings.get(id) : undefined;
    if (all) {
      if (all.length === 1 && (isFunction || runsLater)) return all;
      const reaching = reachingBindings(all, place, runsLater);
      if (reaching.length > 0) return reaching;
      // Unlike a function, a class body or module that has not bound the name yet looks further out.
      if (isFunction) return all;
    }
    runsLater ||= isFunction;
  }
  return UNBOUND;
}

/** The bindings that may hold once the whole scope has run. */
export function finalBindings(scope: Scope, id: string): readonly Binding[] {
  const all = scope.bindings.get(id) ?? UNBOUND;
  if (all.length <= 1 || scope.node.kind === 'Comprehension') return all;
  const { body } = scope.node;
  return all.slice(
    Math.max(
      all.findLastIndex((binding) => binding.reach === body),
      0,
    ),
  );
}

function reachingBindings(all: readonly Binding[], place: Node, runsLater: boolean): readonly Binding[] {
  const passed = countWhile(all.length, (index) => (all[index] as Binding).from <= place.start);
  const next = all[passed];
  // Code inside a definition means that definition, even where the name is bound again further on.
  if (runsLater && next && next.node.kind !== 'Name' && covers(next.node, place)) return [next];
  let first = passed - 1;
  while (first > 0 && !covers((all[first] as Binding).reach, place)) first--;
  const earliest = all[first];
  const surelyFrom = earliest && covers(earliest.reach, place) ? earliest.from : -1;
  const horizon = runsLater ? Infinity : (outermostLoop(place, surelyFrom)?.end ?? -1);
  let last = passed;
  while (last < all.length && (all[last] as Binding).from <= horizon) last++;
  if (first <= 0 && last === all.length) return all;
  const reaching = all.slice(Math.max(first, 0), last);
  for (let index = all.length - 1; index >= last && all[index]?.from === Infinity; index--) {
    reaching.push(all[index] as Binding);
  }
  return reaching;
}

/** A loop brings later bindings back to the place, unless a sure binding stands inside it. */
function outermostLoop(place: Node, after: number): Span | undefined {
  let loop: Span | undefined;
  for (let node = place.parent; node && node.start >= after; node = node.parent) {
    if (node.kind === 'Loop') loop = node;
  }
  return loop;
}

/** Up to here, a search costs less than a table. */
const MAX_NAMES_SEARCHED = 100;

function readsByName(scopes: readonly Scope[]): ReadonlyMap<string, readonly Name[]> {
  const reads = new Map<string, Name[]>();
  for (const { names } of scopes) for (const name of names) append(reads, name.id, name);
  // A list that has grown holds room for 16 more.
  for (const [id, names] of reads) if (names.length > 1) reads.set(id, names.slice());
  return reads;
}

const readsWithin = memoized((scope: Scope) => readsByName(scope.withDescendants()));
const directReads = memoized((scope: Scope) => readsByName([scope]));

/** Every read of the name in the scope and in those inside it, whichever variable it means. */
export function readsNamed(scope: Scope, id: string): readonly Name[] {
  const isSmall = scope.inner.length === 0 && scope.names.length <= MAX_NAMES_SEARCHED;
  return isSmall ? scope.names.filter((name) => name.id === id) : (readsWithin(scope).get(id) ?? []);
}

/** The scopes inside a class do not see its names, so they stay unread. */
export function readsInClassBody(scope: Scope, id: string): readonly Name[] {
  return directReads(scope).get(id) ?? [];
}

/** The reads that may see this binding's value. */
export function readsOf(binding: Binding): Name[] {
  const { scope, name: id } = binding;
  const reads = scope.node.kind === 'ClassDef' ? readsInClassBody(scope, id) : readsNamed(scope, id);
  return reads.filter((name) => bindingsOf(name).includes(binding));
}

/** The binding that a written name or a parameter makes. */
export function bindingMadeBy(node: Binding['node'], id: string, scope: Scope): Binding | undefined {
  return scope.bindings.get(id)?.find((binding) => binding.node === node);
}

/** Whether a `def` or `class` around the place has a type parameter of this name. */
export function isTypeParameter(id: string, place: Node): boolean {
  for (let node = place.parent; node; node = node.parent) {
    if ((node.kind === 'ClassDef' || node.kind === 'FunctionDef') && node.typeParameters.includes(id)) {
      return true;
    }
  }
  return false;
}

/** The tuple that the expression is, or that a variable with one binding holds. */
export function constantTupleOf(node: Expression): Collection | undefined {
  const [only, ...others] = node.kind === 'Name' ? bindingsOf(node) : [];
  const value = only && others.length === 0 ? only.value : node;
  const isWhole =
    value?.kind === 'Collection' &&
    value.type === 'tuple' &&
    value.items.every(({ kind }) => kind !== 'Starred');
  return isWhole ? value : undefined;
}
