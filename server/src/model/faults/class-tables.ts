import type { Expression, Subscript } from '../../syntax/ast';
import { isSameCode } from '../../syntax/expressions';
import { callOf, someNode } from '../../syntax/walk';
import { attributesNamed } from '../classes/by-name';
import { mismatchOf, type ResolvedCall } from '../classes/calls';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { keptReferencesTo } from '../classes/subclasses';
import { storedName, targetOf } from '../names/access';
import { conditionsAt } from '../names/conditions';
import { bindingMadeBy, readsOf } from '../names/resolution';
import { scopeOf } from '../names/scope';
import { callsAt, NO_READINGS } from '../objects/call-targets';
import { findMap } from '../support/collections';

/** A call that takes a class out of a table. The others there accept its arguments, and this one does not. */
export interface RefusedLookup {
  readonly call: ResolvedCall;
  readonly table: Expression;
}

/** Needs the index. */
export function refusedLookupOf(cls: PyClass): RefusedLookup | undefined {
  const { program } = cls;
  const tables = keptReferencesTo(cls).flatMap(({ parent }) =>
    parent?.kind === 'Operation' && parent.parent?.kind === 'Collection' && parent.operands.length === 2
      ? [parent.parent]
      : [],
  );
  return findMap(tables, (table) =>
    findMap(usesOfTable(program, table), (use) => {
      const picked = use.parent?.kind === 'Subscript' && use.parent.object === use ? use.parent : undefined;
      const node =
        picked && picked.index.kind !== 'String' && !isBehindKeyTest(picked) ? callOf(picked) : undefined;
      const { found } = node ? callsAt(program, node) : NO_READINGS;
      const [call, ...others] = found.filter(mismatchOf);
      return call?.cls === cls && others.length === 0 && found.length > 1 ? { call, table: use } : undefined;
    }),
  );
}

function usesOfTable(program: Program, table: Expression): readonly Expression[] {
  const target = targetOf(table);
  if (target?.kind === 'Attribute') return [...attributesNamed(program, storedName(target))];
  const binding = target?.kind === 'Name' ? bindingMadeBy(target, target.id, scopeOf(target)) : undefined;
  if (binding?.scope.node.kind === 'ClassDef') return [...attributesNamed(program, binding.name)];
  return binding ? readsOf(binding) : [];
}

/** `if name == "exact":` may send that one class another way. */
function isBehindKeyTest({ index }: Subscript): boolean {
  return conditionsAt(index).some(
    ({ test }) =>
      test.kind === 'Operation' &&
      isSameCode(test.operands[0], index) &&
      someNode(test, ({ kind }) => kind === 'String'),
  );
}
