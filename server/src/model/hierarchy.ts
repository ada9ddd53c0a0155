import type { Expression } from '../syntax/ast';
import { lastName } from '../syntax/walk';
import { memoized } from './collections';
import { evaluate } from './evaluate';
import { settle } from './imports';
import { allKnownNames } from './known-names';
import { TYPING_ALIASES } from './libraries';
import { mergeOrders } from './mro';
import type { Program } from './program';
import type { PyClass } from './py-class';

/** A base that is computed or cannot be found. It may have any member and any ancestors. */
export interface UnknownClass {
  readonly isKnown: false;
  /** As the text writes it. */
  readonly name: string;
  readonly knownNames: readonly string[];
}

export type Ancestor = PyClass | UnknownClass;

export interface Base {
  readonly node: Expression;
  readonly ancestor: Ancestor;
}

export interface Linearization {
  /** The class itself first, `object` last. With a conflict, the bases' orders one after the other. */
  readonly order: readonly Ancestor[];
  /** Python refuses to create the class. */
  readonly conflict: 'duplicate' | 'order' | undefined;
}

const MAX_ANCESTORS = 3000;

/** A class of the table by its qualified name. */
export function standardClass(program: Program, qualified: string): PyClass | undefined {
  const dot = qualified.lastIndexOf('.');
  const node = program.project
    .tableModule(qualified.slice(0, dot))
    .scope.bindings.get(qualified.slice(dot + 1))?.[0]?.node;
  return node?.kind === 'ClassDef' ? program.classOf(node) : undefined;
}

export function resolveAncestor(cls: PyClass, node: Expression): Ancestor {
  const { program } = cls;
  const named = evaluate(program, node);
  const knownNames = named.kind === 'library' ? allKnownNames(program, named) : [];
  const alias = TYPING_ALIASES.get(knownNames.at(-1) ?? '');
  const value = alias ? settle(program, qualifiedValue(cls, alias)) : settle(program, named);
  if (value.kind === 'class' && value.exact && value.cls !== cls) return value.cls;
  return {
    isKnown: false,
    name: node.kind === 'Call' ? `${lastName(node) ?? ''}(…)` : cls.module.source(node),
    knownNames,
  };
}

function qualifiedValue(user: PyClass, qualified: string): Parameters<typeof settle>[1] {
  const dot = qualified.lastIndexOf('.');
  return {
    kind: 'library',
    importer: user.module,
    module: qualified.slice(0, dot),
    path: [qualified.slice(dot + 1)],
  };
}

/** The bases as written. */
export const basesOf = memoized(
  (cls: PyClass): readonly Base[] =>
    cls.node.bases.map((node) => ({ node, ancestor: resolveAncestor(cls, node) })),
  [],
);

/** The bases that Python ends up with: `typing` adds `Generic` to some lists and drops it from others. */
function effectiveBases(cls: PyClass): Ancestor[] {
  const { program } = cls;
  const written = basesOf(cls);
  const isGeneric = ({ ancestor }: Base): boolean =>
    ancestor.isKnown && ancestor.knownName === 'typing.Generic';
  const isAlias = ({ node }: Base): boolean =>
    allKnownNames(program, evaluate(program, node)).some(
      (name) => name !== 'typing.NamedTuple' && TYPING_ALIASES.has(name),
    );
  const bringsGeneric = (base: Base): boolean =>
    base.node.kind === 'Subscript' &&
    (!base.ancestor.isKnown || isAlias(base) || base.ancestor.inherits('typing.Generic'));
  const hasProtocol = written.some(
    ({ ancestor }) => ancestor.isKnown && ancestor.knownName === 'typing.Protocol',
  );
  const bases = written
    .filter(
      (base, index) => !(isGeneric(base) && (hasProtocol || written.slice(index + 1).some(bringsGeneric))),
    )
    .map(({ ancestor }) => ancestor);
  const last = written.findLast((base) => base.node.kind === 'Subscript');
  const needsGeneric =
    cls.node.typeParameters.length > 0 ||
    (written.some(isAlias) && (!last || isAlias(last) || !bringsGeneric(last)));
  const generic =
    needsGeneric && !written.some(isGeneric) ? standardClass(program, 'typing.Generic') : undefined;
  if (generic) bases.push(generic);
  const root = bases.length === 0 ? standardClass(program, 'builtins.object') : undefined;
  return root && root !== cls ? [root] : bases;
}

const linearizations = new WeakMap<PyClass, Linearization>();
const underWay = new WeakSet<PyClass>();

/** Ancestors are ordered first, from a list and not by recursion, so that no chain is too long. */
export function linearize(cls: PyClass): Linearization {
  const known = linearizations.get(cls);
  if (known) return known;
  if (underWay.has(cls)) return { order: [cls, circular(cls)], conflict: undefined };
  const stack = [cls];
  underWay.add(cls);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const waiting = basesOf(top).find(
      ({ ancestor }) => ancestor.isKnown && !linearizations.has(ancestor) && !underWay.has(ancestor),
    );
    if (waiting?.ancestor.isKnown) {
      underWay.add(waiting.ancestor);
      stack.push(waiting.ancestor);
    } else {
      linearizations.set(top, orderAfterBases(top));
      underWay.delete(stack.pop() as PyClass);
    }
  }
  return linearizations.get(cls) as Linearization;
}

function circular(cls: PyClass): UnknownClass {
  return { isKnown: false, name: cls.name, knownNames: [] };
}

function orderAfterBases(cls: PyClass): Linearization {
  const bases = effectiveBases(cls).map((base) =>
    base.isKnown && (underWay.has(base) || base.mro.length > MAX_ANCESTORS) ? circular(base) : base,
  );
  const orderOf = (base: Ancestor): readonly Ancestor[] =>
    base.isKnown ? base.mro : [base, standardClass(cls.program, 'builtins.object') as PyClass];
  const orders = bases.map(orderOf);
  if (orders.length <= 1) return { order: [cls, ...(orders[0] ?? [])], conflict: undefined };
  const isDuplicate = new Set(bases).size < bases.length;
  const merged = isDuplicate ? undefined : mergeOrders([...orders, bases]);
  if (merged) return { order: [cls, ...merged], conflict: undefined };
  const fallback = [...new Set(orders.flat().reverse())].reverse();
  return { order: [cls, ...fallback], conflict: isDuplicate ? 'duplicate' : 'order' };
}
