import type { FunctionDef, Node } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { isSpecialName } from '../names/access';
import { readsNamed } from '../names/resolution';
import { moduleOf, type Scope, scopeInside, scopeOf } from '../names/scope';
import { isDeclared } from '../supply/declared';
import { memoized } from '../support/collections';

const METHOD_DECORATORS = /^(?:property|setter|classmethod|abstractmethod|override)$/;

/** The functions that were meant as the class's methods, but are indented too far or too little. Needs the index. */
export const misplacedMethods = memoized((cls: PyClass): readonly PyFunction[] => {
  const { program, node, scope } = cls;
  if (cls.module.origin !== 'own' || node.parent?.kind !== 'Block') return [];
  const isMeantAsMethod = (def: Node): def is FunctionDef =>
    def.kind === 'FunctionDef' &&
    /^(?:self|cls)$/.test(def.parameters[0]?.name ?? '') &&
    (def.parameters[0]?.name === 'self' || def.decorators.length > 0) &&
    def.decorators.every((decorator) => METHOD_DECORATORS.test(lastName(decorator) ?? '')) &&
    !scope.bindings.has(def.name) &&
    !isNamed(def);
  const inside = (outer: Scope): FunctionDef[] =>
    outer.broken || outer.names.some(({ id }) => id === 'locals')
      ? []
      : outer.inner.flatMap((def) =>
          isMeantAsMethod(def) && def.parent?.parent === outer.node ? [def, ...inside(scopeInside(def))] : [],
        );
  const below: FunctionDef[] = [];
  const siblings = scope.parent?.node.kind === 'ClassDef' ? [] : node.parent.statements;
  for (const next of siblings.slice(siblings.indexOf(node) + 1)) {
    if (!isMeantAsMethod(next) || isNamedElsewhere(program, next)) break;
    below.push(next);
  }
  const nested = cls.methods.flatMap((method) => (method.receiver ? inside(method.scope) : []));
  return [...nested.filter((def) => isWanted(cls, def)), ...below.filter((def) => isWanted(cls, def))].map(
    (def) => program.functionOf(def),
  );
});

/** A setter's decorator names its getter, which is no use of it. */
function isNamed(def: FunctionDef): boolean {
  return readsNamed(scopeOf(def), def.name).some(({ parent }) => parent?.parent?.kind !== 'FunctionDef');
}

/** Another file may import it, or a string name it. */
function isNamedElsewhere(program: Program, def: FunctionDef): boolean {
  const { path } = moduleOf(def);
  const stem = path.slice(path.lastIndexOf('/') + 1).replace(/\.\w+$/, '');
  const asMethod = program
    .mentionsOf(def.name)
    .filter((node) => node.kind === 'Attribute' && lastName(node.object) !== stem)
    .map((node) => moduleOf(node).path);
  return (
    !isSpecialName(def.name) &&
    [...program.occurrencesOf(def.name).keys()].some((other) => other !== path && !asMethod.includes(other))
  );
}

/** Something looks for a method of this name, or the function uses what the class has. */
function isWanted(cls: PyClass, def: FunctionDef): boolean {
  const usesClass = scopeInside(def).attributes.some(
    ({ object, name }) =>
      object.kind === 'Name' && object.id === def.parameters[0]?.name && isDeclared(cls, name),
  );
  return (
    usesClass ||
    isSpecialName(def.name) ||
    cls.find(def.name) !== undefined ||
    cls.program.isMentioned(def.name, 'attribute')
  );
}

/** Needs the index. */
export function hasMisplaced({ cls, name }: { readonly cls: PyClass; readonly name: string }): boolean {
  return cls.knownMro.some((ancestor) => misplacedMethods(ancestor).some((fn) => fn.name === name));
}
