import type { Branch, Expression, Import, Name } from '../../syntax/ast';
import { writesToOthers } from '../classes/by-name';
import { evaluate, valueOfBindings } from '../classes/evaluate';
import { importModule, isStarExported } from '../classes/imports';
import type { Program } from '../classes/program';
import { UNKNOWN } from '../classes/values';
import type { Write } from '../classes/writes';
import type { ModuleRef } from '../modules/module-finder';
import { assignedValue } from '../names/access';
import type { Module } from '../names/module';
import { bindingsOf, finalBindings } from '../names/resolution';
import { type Binding, moduleOf, type Scope } from '../names/scope';
import { memoizedBy } from '../support/collections';
import { MAX_BINDINGS, MAX_WRITES } from '../support/limits';
import { declaredBy, isBareQualifier } from './annotations';
import { iterated, unpacked } from './containers';
import { inferValue, named } from './infer';
import {
  data,
  either,
  filledAt,
  follow,
  type Inference,
  instanceOf,
  just,
  Never,
  type Source,
  typeArgumentsOf,
  union,
  Unknown,
  withProvenance,
} from './inference';
import { capturedBy, narrowed } from './narrowing';
import { inferParameter } from './parameters';
import { query } from './queries';
import { entered } from './results';

export function inferName(program: Program, node: Name): Inference {
  const bindings = bindingsOf(node);
  const scope = bindings[0]?.scope;
  if (!scope) return inferGlobal(program, moduleOf(node), node.id);
  if (bindings.length > MAX_BINDINGS || (scope.broken && scope.module.hasBrokenWord(node.id))) return Unknown;
  return union(bindings, (binding) => narrowed(program, node, inferBinding(program, binding), binding));
}

/** A variable of a module, as other code finds it there. */
export function inferGlobal(
  program: Program,
  module: Module | undefined,
  name: string,
  seen: Module[] = [],
): Inference {
  if (module?.origin !== 'own' || module.isStub || module.hasBrokenWord(name) || seen.includes(module)) {
    return Unknown;
  }
  const bindings = finalBindings(module.scope, name);
  if (bindings.length > 0) return union(bindings, (binding) => inferBinding(program, binding));
  seen.push(module);
  const sources = (module.scope.starImports ?? []).map(({ from }) =>
    importModule(program, module, from ?? ''),
  );
  const found = sources.map((source) => {
    const from = source.kind === 'module' ? program.load(source.ref) : undefined;
    return from && isStarExported(from, name) ? inferGlobal(program, from, name, seen) : Unknown;
  });
  return found.findLast((inference) => inference !== Unknown) ?? Unknown;
}

/** As `module.name` finds it. A variable that starts as None is there for others to fill, which needs the index. */
export function inferSharedGlobal(program: Program, ref: ModuleRef, name: string): Inference {
  const own = inferGlobal(program, program.load(ref), name);
  if (!own.candidates.some(({ inferred }) => inferred.kind === 'none')) return own;
  const writes = [...writesToOthers(program, name)].filter(({ object }) => {
    const target = evaluate(program, object);
    return target.kind === 'module' && target.ref.file === ref.file;
  });
  return writes.length > MAX_WRITES
    ? Unknown
    : either(
        own,
        union(writes, (write) => storedBy(program, write)),
      );
}

const storedBy = query('far', (program: Program, { node, value, name }: Write): Inference =>
  value ? withProvenance(inferValue(program, value), { how: 'stored', node, name }) : Unknown,
);

export const inferBinding = query('local', (program: Program, binding: Binding): Inference => {
  const { node, scope } = binding;
  if (node.kind !== 'Name' && node.kind !== 'Parameter') {
    return named(valueOfBindings(program, [binding])) ?? inferImport(program, binding);
  }
  const candidate =
    node.kind === 'Name' ? inferVariable(program, node, scope) : inferParameter(program, node);
  const hasContainer = candidate.candidates.some(({ inferred }) => inferred.kind === 'container');
  return hasContainer ? filledAt(candidate, variableOf(program, binding)) : candidate;
});

const variableOf = memoizedBy((_: Program, binding: Binding): Source => ({ kind: 'variable', binding }));

function inferImport(program: Program, { node, scope }: Binding): Inference {
  if (node.kind !== 'ImportedName') return Unknown;
  const { from } = node.parent as Import;
  const source = from === undefined ? UNKNOWN : importModule(program, scope.module, from);
  return source.kind === 'module' ? inferGlobal(program, program.load(source.ref), node.name) : Unknown;
}

function inferVariable(program: Program, target: Name, scope: Scope): Inference {
  const statement = scope.annotated?.get(target.id)?.parent;
  const annotation = statement?.kind === 'Assign' ? statement.annotation : undefined;
  if (!annotation || isBareQualifier(annotation)) return receivedBy(program, target);
  const declared = declaredBy(program, annotation);
  // With `Any`, or a type that is not followed, the author says that the value does not tell.
  if (declared === Unknown) return declared;
  const received = receivedBy(program, target);
  const isBetter =
    received.confidence === 'complete' &&
    received.candidates.every(({ inferred }) => inferred.kind !== 'container') &&
    !declared.candidates.some(({ inferred }) => typeArgumentsOf(inferred));
  return isBetter ? received : declared;
}

/** What a target gets from the statement that it stands in. */
export function receivedBy(program: Program, target: Expression): Inference {
  const value = assignedValue(target);
  if (value) return inferValue(program, value);
  const { parent } = target;
  switch (parent?.kind) {
    case 'Collection': {
      const before = parent.items.slice(0, parent.items.indexOf(target));
      const position = before.some(({ kind }) => kind === 'Starred') ? undefined : before.length;
      return follow(receivedBy(program, parent), (whole) => unpacked(program, whole, position));
    }
    case 'Loop':
      return iterated(program, inferValue(program, parent.head));
    case 'ForClause':
      return iterated(program, inferValue(program, parent.iterable));
    case 'With': {
      const manager = parent.managers.findLast(({ start }) => start < target.start);
      return manager ? entered(program, inferValue(program, manager)) : Unknown;
    }
    case 'Branch':
      return caughtBy(program, parent);
    case 'Pattern':
      return capturedBy(program, parent);
    case 'AugmentedAssign':
      // A container takes the new items in place, and a number stays one.
      return follow(inferValue(program, target), ({ inferred }) =>
        inferred.kind === 'data'
          ? data()
          : inferred.kind === 'container' && inferred.type !== 'tuple'
            ? just(inferred)
            : Unknown,
      );
    case 'Delete':
      return Never;
    default:
      return Unknown;
  }
}

function caughtBy(program: Program, { test, parent }: Branch): Inference {
  if (!test || parent?.kind !== 'Try' || parent.catchesGroups) return Unknown;
  return union(test.kind === 'Collection' ? test.items : [test], (node) => {
    const caught = evaluate(program, node);
    return caught.kind === 'class' ? just(instanceOf(caught.cls, false), { how: 'tested', node }) : Unknown;
  });
}
