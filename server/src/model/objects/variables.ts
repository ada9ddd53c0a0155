import type { Branch, Expression, Import, Name } from '../../syntax/ast';
import { evaluate, valueOfBindings } from '../classes/evaluate';
import { importModule, isStarExported } from '../classes/imports';
import type { Program } from '../classes/program';
import { UNKNOWN } from '../classes/values';
import { assignedValue } from '../names/access';
import type { Module } from '../names/module';
import { bindingsOf, finalBindings } from '../names/resolution';
import { type Binding, moduleOf, type Scope } from '../names/scope';
import { cached, memoized } from '../support/collections';
import { MAX_BINDINGS } from '../support/limits';
import { declaredBy, isBareQualifier } from './annotations';
import { iterated, unpacked } from './containers';
import {
  data,
  filledAt,
  follow,
  type Holdings,
  instanceOf,
  just,
  NOTHING,
  type Source,
  union,
  UNTOLD,
} from './holdings';
import { holdingsOf, named } from './infer';
import { capturedBy, narrowed } from './narrowing';
import { heldByParameter } from './parameters';
import { query } from './queries';
import { entered } from './results';

export function heldByName(program: Program, node: Name): Holdings {
  const bindings = bindingsOf(node);
  const scope = bindings[0]?.scope;
  if (!scope) return heldByGlobal(program, moduleOf(node), node.id);
  if (bindings.length > MAX_BINDINGS || (scope.broken && scope.module.hasBrokenWord(node.id))) return UNTOLD;
  return union(bindings, (binding) => narrowed(program, node, heldByBinding(program, binding), binding));
}

/** A variable of a module, as other code finds it there. */
export function heldByGlobal(
  program: Program,
  module: Module | undefined,
  name: string,
  seen: Module[] = [],
): Holdings {
  if (module?.origin !== 'own' || module.isStub || module.hasBrokenWord(name) || seen.includes(module)) {
    return UNTOLD;
  }
  const bindings = finalBindings(module.scope, name);
  if (bindings.length > 0) return union(bindings, (binding) => heldByBinding(program, binding));
  seen.push(module);
  const sources = (module.scope.starImports ?? []).map(({ from }) =>
    importModule(program, module, from ?? ''),
  );
  const found = sources.map((source) => {
    const from = source.kind === 'module' ? program.load(source.ref) : undefined;
    return from && isStarExported(from, name) ? heldByGlobal(program, from, name, seen) : UNTOLD;
  });
  return found.findLast((holdings) => holdings !== UNTOLD) ?? UNTOLD;
}

export const heldByBinding = query('local', (program: Program, binding: Binding): Holdings => {
  const { node, scope } = binding;
  if (node.kind !== 'Name' && node.kind !== 'Parameter') {
    return named(valueOfBindings(program, [binding])) ?? heldByImport(program, binding);
  }
  const held = node.kind === 'Name' ? heldByVariable(program, node, scope) : heldByParameter(program, node);
  const hasContainer = held.held.some(({ thing }) => thing.kind === 'container');
  return hasContainer ? filledAt(held, variableOf(program, binding)) : held;
});

const variables = memoized<Program, Map<Binding, Source>>(() => new Map());

function variableOf(program: Program, binding: Binding): Source {
  return cached(variables(program), binding, (): Source => ({ kind: 'variable', binding }));
}

function heldByImport(program: Program, { node, scope }: Binding): Holdings {
  if (node.kind !== 'ImportedName') return UNTOLD;
  const { from } = node.parent as Import;
  const source = from === undefined ? UNKNOWN : importModule(program, scope.module, from);
  return source.kind === 'module' ? heldByGlobal(program, program.load(source.ref), node.name) : UNTOLD;
}

function heldByVariable(program: Program, target: Name, scope: Scope): Holdings {
  const statement = scope.annotated?.get(target.id)?.parent;
  const annotation = statement?.kind === 'Assign' ? statement.annotation : undefined;
  if (!annotation || isBareQualifier(annotation)) return receivedBy(program, target);
  const declared = declaredBy(program, annotation);
  // With `Any`, or a type that is not followed, the author says that the value does not tell.
  if (declared === UNTOLD) return declared;
  const received = receivedBy(program, target);
  const isBetter =
    received.extent === 'complete' && received.held.every(({ thing }) => thing.kind !== 'container');
  return isBetter ? received : declared;
}

/** What a target gets from the statement that it stands in. */
export function receivedBy(program: Program, target: Expression): Holdings {
  const value = assignedValue(target);
  if (value) return holdingsOf(program, value);
  const { parent } = target;
  switch (parent?.kind) {
    case 'Collection': {
      const before = parent.items.slice(0, parent.items.indexOf(target));
      const position = before.some(({ kind }) => kind === 'Starred') ? undefined : before.length;
      return follow(receivedBy(program, parent), (whole) => unpacked(program, whole, position));
    }
    case 'Loop':
      return iterated(program, holdingsOf(program, parent.head));
    case 'ForClause':
      return iterated(program, holdingsOf(program, parent.iterable));
    case 'With': {
      const manager = parent.managers.findLast(({ start }) => start < target.start);
      return manager ? entered(program, holdingsOf(program, manager)) : UNTOLD;
    }
    case 'Branch':
      return caughtBy(program, parent);
    case 'Pattern':
      return capturedBy(program, parent);
    case 'AugmentedAssign':
      // A container takes the new items in place, and a number stays one.
      return follow(holdingsOf(program, target), ({ thing }) =>
        thing.kind === 'data'
          ? data()
          : thing.kind === 'container' && thing.type !== 'tuple'
            ? just(thing)
            : UNTOLD,
      );
    case 'Delete':
      return NOTHING;
    default:
      return UNTOLD;
  }
}

function caughtBy(program: Program, { test, parent }: Branch): Holdings {
  if (!test || parent?.kind !== 'Try' || parent.catchesGroups) return UNTOLD;
  return union(test.kind === 'Collection' ? test.items : [test], (node) => {
    const caught = evaluate(program, node);
    return caught.kind === 'class' ? just(instanceOf(caught.cls, false), { how: 'tested', node }) : UNTOLD;
  });
}
