import type { Collection, Expression, Name, Node, TypeParameter } from '../../syntax/ast';
import { countWhile } from '../../syntax/search';
import { covers } from '../../syntax/span';
import { append, memoized, memoizedBy } from '../support/collections';
import { flowGraphOf } from './flow-builder';
import { blocksAt, type FlowBlock, type FlowGraph, Reach } from './flow-graph';
import { type Binding, isBoundDirectlyIn, type Scope, scopeOf } from './scope';

const UNBOUND: readonly Binding[] = [];

/** The bindings whose value the name may have where it is read. None: it is built in, star-imported or undefined. */
export function bindingsOf(name: Name): readonly Binding[] {
  return (name.bindings ??= bindingsAt(name.id, name)) as readonly Binding[];
}

/** Where the node is a name that just one binding reaches. */
export function soleBindingOf(node: Node | undefined): Binding | undefined {
  const bindings = node?.kind === 'Name' ? bindingsOf(node) : UNBOUND;
  return bindings.length === 1 ? bindings[0] : undefined;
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
      const reaching = runsLater ? bindingsFrom(place, scope, all) : bindingsReaching(place, scope, all);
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
  if (all.length <= 1) return all;
  const graph = flowGraphOf(scope);
  const returns = graph.exits.filter(({ kind }) => kind === 'return').map(({ block }) => block);
  return reachingDefinitions(graph, all, [graph.end, ...returns], Infinity);
}

/** For a place in a function inside the scope, which may be called at any time after it is defined. */
function bindingsFrom(place: Node, scope: Scope, all: readonly Binding[]): readonly Binding[] {
  const next = all.find(({ from }) => from > place.start);
  // Code inside a definition means that definition, even where the name is bound again further on.
  if (next && next.node.kind !== 'Name' && covers(next.node, place)) return [next];
  const reaching = new Set(bindingsReaching(place, scope, all));
  return all.filter((binding) => binding.from > place.start || reaching.has(binding));
}

function bindingsReaching(place: Node, scope: Scope, all: readonly Binding[]): readonly Binding[] {
  const { node } = scope;
  if (node.kind === 'Comprehension') return all;
  // Most names are bound once, at the top of their scope, and need no graph.
  const last = all.at(-1) as Binding;
  if (last.from <= place.start && isBoundDirectlyIn(last, node.body)) return all.length === 1 ? all : [last];
  const graph = flowGraphOf(scope);
  return reachingDefinitions(graph, all, blocksAt(graph, place), place.start);
}

/** False for a `:=` in a comprehension, which may have no items. */
export function replacesEarlier({ node, scope }: Binding): boolean {
  return node.kind !== 'Name' || scopeOf(node) === scope;
}

/** Where the scope's own code binds the name. */
export const bindingsByBlock = memoizedBy(
  (graph: FlowGraph, id: string): ReadonlyMap<FlowBlock, readonly Binding[]> => {
    const byBlock = new Map<FlowBlock, Binding[]>();
    for (const binding of graph.scope.bindings.get(id) ?? UNBOUND) {
      if (binding.from === Infinity) continue;
      for (const block of blocksAt(graph, binding.node)) append(byBlock, block, binding);
    }
    return byBlock;
  },
);

/** Goes back from an offset in the blocks, on each path as far as a binding. A write through `global` may come at any time. */
function reachingDefinitions(
  graph: FlowGraph,
  all: readonly Binding[],
  blocks: readonly FlowBlock[],
  offset: number,
): readonly Binding[] {
  const byBlock = bindingsByBlock(graph, all[0]?.name ?? '');
  const reaching = new Set<Binding>();
  const earlier = new Set<FlowBlock>();
  const goBack = (block: FlowBlock, before: number): void => {
    const bound = byBlock.get(block) ?? UNBOUND;
    for (
      let at = countWhile(bound.length, (index) => (bound[index] as Binding).from <= before) - 1;
      at >= 0;
      at--
    ) {
      reaching.add(bound[at] as Binding);
      if (replacesEarlier(bound[at] as Binding)) return;
    }
    // An exit that is only guessed from its name must not hide a binding.
    for (const one of block.antecedents) {
      if (one.reach !== Reach.Dead || block.reach === Reach.Dead) earlier.add(one);
    }
  };
  for (const block of blocks) goBack(block, offset);
  for (const block of earlier) goBack(block, Infinity);
  return reaching.size === all.length
    ? all
    : all.filter((binding) => binding.from === Infinity || reaching.has(binding));
}

/** Up to here, a search costs less than a table. */
const MAX_NAMES_SEARCHED = 100;

function readsByName(scopes: readonly Scope[]): ReadonlyMap<string, readonly Name[]> {
  const reads = new Map<string, Name[]>();
  for (const { names } of scopes) for (const name of names) append(reads, name.id, name);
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

/** The binding that an assignment makes, where its target is a name. */
export function bindingOfTarget(target: Expression | undefined): Binding | undefined {
  return target?.kind === 'Name' ? bindingMadeBy(target, target.id, scopeOf(target)) : undefined;
}

/** The type parameter of this name that a `def`, a `class` or a `type` statement around the place has. */
export function typeParameterAt(id: string, place: Node): TypeParameter | undefined {
  for (let node = place.parent; node; node = node.parent) {
    if (node.kind !== 'ClassDef' && node.kind !== 'FunctionDef' && node.kind !== 'TypeAlias') continue;
    const found = node.typeParameters.find(({ name }) => name === id);
    if (found) return found;
  }
  return undefined;
}

/** The tuple that the expression is, or that a variable with one binding holds. */
export function constantTupleOf(node: Expression): Collection | undefined {
  const value = soleBindingOf(node)?.value ?? node;
  const isWhole =
    value?.kind === 'Collection' &&
    value.type === 'tuple' &&
    value.items.every(({ kind }) => kind !== 'Starred');
  return isWhole ? value : undefined;
}
