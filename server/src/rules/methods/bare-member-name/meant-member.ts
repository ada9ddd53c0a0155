import { writesNamed } from '../../../model/classes/by-name';
import { isUndefinedName } from '../../../model/classes/evaluate';
import { importModule } from '../../../model/classes/imports';
import { Member } from '../../../model/classes/members';
import { fillsNamespace } from '../../../model/classes/namespaces';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import { isReceiverName, type PyFunction } from '../../../model/classes/py-function';
import { instanceWrites } from '../../../model/classes/writes';
import { definitionOf } from '../../../model/definitions/declared';
import type { Doubt } from '../../../model/definitions/doubts';
import { mangle, targetOf } from '../../../model/names/access';
import { usesModuleTable } from '../../../model/names/mentions';
import { bindingsOf, readsNamed } from '../../../model/names/resolution';
import {
  enclosingClassDef,
  enclosingMethodDef,
  moduleOf,
  type Scope,
  scopeOf,
} from '../../../model/names/scope';
import { findMap } from '../../../model/support/collections';
import { spellingDistance } from '../../../model/support/spelling';
import type { Import, ImportedName, Name, Node } from '../../../syntax/ast';
import { callOf, lastName } from '../../../syntax/walk';

/** The member that an undefined name in a method or a lambda stands for. */
export interface MeantMember {
  readonly cls: PyClass;
  readonly source: Member | Node;
  /** The name with the underscore that it may have lost. */
  readonly spelling: string;
  /** A variable of the function that is spelt nearly the same, and may be meant instead. */
  readonly local?: string;
}

export function memberMeantBy(program: Program, node: Name): MeantMember | undefined {
  const classes: PyClass[] = [];
  let runsLater = false;
  for (let scope: Scope | undefined = scopeOf(node); scope; scope = scope.parent) {
    runsLater ||= scope.node.kind === 'FunctionDef' || scope.node.kind === 'Lambda';
    if (scope.node.kind === 'ClassDef' && runsLater) classes.push(program.classOf(scope.node));
  }
  const meant = findMap([node.id, `_${node.id}`], (spelling) =>
    findMap(classes, (cls) => {
      const source = definitionOf(cls, mangle(spelling, cls.name));
      // Of an enclosing class, only what the class itself has is in reach.
      const isInReach = cls === classes[0] || (source instanceof Member && spelling === node.id);
      return source && isInReach ? { cls, source, spelling } : undefined;
    }),
  );
  const isForSuper = node.parent?.kind === 'Call' && lastName(node.parent) === 'super';
  if (!meant || isForSuper || isReceiverName(node.id) || !isUndefinedName(program, node, true)) {
    return undefined;
  }
  const local = [...scopeOf(node).bindings.keys()].find(
    (id) => id.length > 3 && spellingDistance(id, node.id) <= 1,
  );
  return { ...meant, local };
}

/** For `from units import to_metres`: the method of that name, where the module surely has no such name itself. */
export function methodMeantByImport(program: Program, imported: ImportedName): Member | undefined {
  const { from } = imported.parent as Import;
  const source = from === undefined ? undefined : importModule(program, moduleOf(imported), from);
  const module =
    source?.kind === 'module' && source.ref.folders.length === 0 ? program.load(source.ref) : undefined;
  if (!module || module.isStub || module.hasSyntaxErrors) return undefined;
  const { scope } = module;
  if (scope.bindings.has(imported.name) || scope.bindings.has('__getattr__') || scope.starImports) {
    return undefined;
  }
  if (fillsNamespace(program, scope, ['globals', 'locals', 'vars']) || usesModuleTable(module)) {
    return undefined;
  }
  if (writesNamed(program, imported.name).length > 0) return undefined;
  return findMap(program.classesIn(module), ({ members }) =>
    members.get(imported.name)?.fn ? members.get(imported.name) : undefined,
  );
}

/** A star import that cannot be read may bind any name. */
export function doubtsAboutBareName(program: Program, name: Name): Doubt[] {
  return isUndefinedName(program, name, false) ? [] : [{ kind: 'unread-code' }];
}

/**
 * Whether the name is too much the class's own for a star import to have it as well: it is made of several words, and
 * nothing shows that the class wraps or stores a global of that name.
 */
export function isForgottenReceiver({ owner, module }: PyFunction, { id }: Name): boolean {
  const isCompound = /^_|[a-z]_[a-z]|[a-z][A-Z]/.test(id) && !/^[A-Z]/.test(id);
  if (!owner || !isCompound || !(owner.members.has(id) || instanceWrites(owner).has(id))) return false;
  return readsNamed(module.scope, id)
    .filter((read) => bindingsOf(read).length === 0)
    .every((read) => {
      const target = targetOf(callOf(read) ?? read);
      return (
        enclosingClassDef(read) === owner.node &&
        enclosingMethodDef(read)?.name !== id &&
        (!target || lastName(target) !== id)
      );
    });
}
