import { someNode, statementOf } from '../../syntax/walk';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { memoized } from '../collections';
import { mangle } from '../names/access';
import { readsNamed, readsOf } from '../names/resolution';
import type { Binding } from '../names/scope';

/** Not `size = self.size`, which takes a copy that was then not needed. */
function isPlainAssignment({ node, name, value }: Binding): boolean {
  const statement = statementOf(node);
  const isCopy = value?.kind === 'Attribute' && value.name === name;
  return (
    value !== undefined &&
    !isCopy &&
    statement.kind === 'Assign' &&
    statement.targets.length === 1 &&
    node.parent?.kind !== 'Walrus'
  );
}

/** The plain assignments of a method to local variables that nothing reads, among the names that pass the test. */
export function unreadAssignments(
  { scope, receiver, owner }: PyFunction,
  isWanted: (name: string) => boolean,
): Binding[] {
  const candidates = [...scope.bindings].flatMap(([id, bindings]) =>
    id !== receiver?.name && isWanted(mangle(id, owner?.name)) ? bindings.filter(isPlainAssignment) : [],
  );
  if (candidates.length === 0) return [];
  const seesAllLocals = someNode(
    scope.node,
    (node) => node.kind === 'Broken' || (node.kind === 'Name' && /^(?:locals|vars|eval|exec)$/.test(node.id)),
  );
  // A variable that is read on some path, or deleted, is a real variable.
  const isReal = ({ name }: Binding): boolean =>
    (scope.bindings.get(name) ?? []).some(
      (other) =>
        other.node.kind !== 'Parameter' &&
        (other.node.parent?.kind === 'Delete' || readsOf(other).length > 0),
    );
  return seesAllLocals ? [] : candidates.filter((binding) => !isReal(binding));
}

/** The names that the class's methods assign as locals, or as `global`, and then drop. */
export const droppedNames = memoized(
  (cls: PyClass): ReadonlySet<string> =>
    new Set(
      cls.methods.flatMap((method) =>
        method.receiver
          ? [
              ...unreadAssignments(method, () => true).map(({ name }) => name),
              ...inventedGlobals(method),
            ].map((name) => mangle(name, cls.name))
          : [],
      ),
    ),
);

/** The names that the method declares `global`, although the module itself never binds or reads them. */
export function inventedGlobals({ scope, module, owner }: PyFunction): string[] {
  return [...(scope.redirected ?? [])].flatMap(([id, kind]) => {
    const isInside = ({ start }: { start: number }): boolean =>
      owner !== undefined && start >= owner.node.start && start < owner.node.end;
    const isUsedOutside =
      (module.scope.bindings.get(id) ?? []).some(({ node }) => !isInside(node)) ||
      readsNamed(module.scope, id).some((read) => !isInside(read));
    return kind === 'Global' && !isUsedOutside && !module.scope.starImports ? [id] : [];
  });
}
