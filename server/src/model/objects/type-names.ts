// What a name in an annotation stands for: a class, an alias or a type variable.
import type { Call, Expression, Import, TypeAlias, TypeParameter } from '../../syntax/ast';
import { argumentOf, forEachChild, lastName } from '../../syntax/walk';
import { valueOfAttribute, valueOfName } from '../classes/evaluate';
import { annotationAround } from '../classes/evaluation-time';
import { importModule, isStarExported } from '../classes/imports';
import { knownName } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import { unquoted } from '../classes/quoted';
import { UNKNOWN, type Value } from '../classes/values';
import type { Module } from '../names/module';
import { bindingsAt, finalBindings, typeParameterAt } from '../names/resolution';
import { type Binding, moduleOf } from '../names/scope';
import { findMap, memoized } from '../support/collections';
import { MAX_REEXPORTS } from '../support/limits';

/** A call of `TypeVar`, or a parameter in square brackets. */
export type TypeVariable = Call | TypeParameter;

export interface Alias {
  readonly kind: 'alias';
  readonly type: Expression;
  readonly statement?: TypeAlias;
}

export type TypeMeaning = Value | Alias | { readonly kind: 'variable'; readonly variable: TypeVariable };

/** For a name or a dotted name. It may be defined further down in the file. */
export function meaningOfType(program: Program, name: Expression): TypeMeaning {
  if (name.kind === 'Attribute') {
    const holder = meaningOfType(program, name.object);
    if (holder.kind === 'alias' || holder.kind === 'variable') return UNKNOWN;
    const bindings =
      holder.kind === 'module'
        ? exportsOf(program, holder, name.name)
        : holder.kind === 'class' && !holder.cls.isDeclarative
          ? holder.cls.find(name.name)?.bindings
          : undefined;
    return meaningOfBindings(program, bindings, 0) ?? valueOfAttribute(program, holder, name.name);
  }
  if (name.kind !== 'Name') return UNKNOWN;
  const variable = typeParameterAt(name.id, name);
  if (variable) return { kind: 'variable', variable };
  const place = annotationAround(name) ?? name;
  const inReach = bindingsAt(name.id, place);
  const module = moduleOf(place);
  const bindings = inReach.length > 0 ? inReach : finalBindings(module.scope, name.id);
  const defining = bindings.length > 0 ? bindings : starImported(program, module, name.id);
  return meaningOfBindings(program, defining, 0) ?? valueOfName(program, name.id, place, bindings);
}

/** The alias or the type variable that a name is bound to, once and for all. */
function meaningOfBindings(
  program: Program,
  bindings: readonly Binding[] | undefined,
  hops: number,
): TypeMeaning | undefined {
  if (bindings?.length !== 1 || hops > MAX_REEXPORTS) return undefined;
  const { node, value, scope } = bindings[0] as Binding;
  if (node.kind === 'TypeAlias') return { kind: 'alias', type: node.value, statement: node };
  if (node.kind === 'ImportedName') {
    const { from } = node.parent as Import;
    const source = from === undefined ? UNKNOWN : importModule(program, scope.module, from);
    return meaningOfBindings(program, exportsOf(program, source, node.name), hops + 1);
  }
  switch (value?.kind) {
    case 'Call': {
      const maker = knownName(program, value.callee);
      if (maker === 'typing.TypeVar') return { kind: 'variable', variable: value };
      const type = /^typing\.(?:NewType|TypeAliasType)$/.test(maker ?? '') ? argumentOf(value, 1) : undefined;
      return type && { kind: 'alias', type };
    }
    case 'String': {
      const annotation = value.parent?.kind === 'Assign' ? value.parent.annotation : undefined;
      return annotation && lastName(annotation) === 'TypeAlias' ? { kind: 'alias', type: value } : undefined;
    }
    case 'Subscript':
    case 'Operation':
      return { kind: 'alias', type: value };
    case 'Name':
      return meaningOfBindings(program, bindingsAt(value.id, value), hops + 1);
    default:
      return undefined;
  }
}

function exportsOf(program: Program, source: Value, name: string): readonly Binding[] | undefined {
  const module = source.kind === 'module' ? program.load(source.ref) : undefined;
  if (!module) return undefined;
  const bindings = finalBindings(module.scope, name);
  return bindings.length > 0 ? bindings : starImported(program, module, name);
}

/** Only what the starred module binds itself. */
function starImported(program: Program, module: Module, name: string): readonly Binding[] | undefined {
  return findMap(module.scope.starImports?.toReversed() ?? [], ({ from = '' }) => {
    const source = importModule(program, module, from);
    const loaded = source.kind === 'module' ? program.load(source.ref) : undefined;
    const bindings = loaded && isStarExported(loaded, name) ? finalBindings(loaded.scope, name) : [];
    return bindings.length > 0 ? bindings : undefined;
  });
}

/** The types of which a variable stands for one, or for a subclass of one. None where it may be anything. */
export function boundsOf(variable: TypeVariable): readonly Expression[] {
  if (variable.kind === 'TypeParameter') {
    const { bound } = variable;
    return bound?.kind === 'Collection' ? bound.items : bound ? [bound] : [];
  }
  return variable.args
    .slice(1)
    .flatMap((arg) => (arg.kind !== 'Keyword' ? [arg] : arg.name === 'bound' ? [arg.value] : []));
}

/** What stands in the square brackets. */
export function argumentsOf(type: Expression): readonly Expression[] {
  if (type.kind !== 'Subscript') return [];
  return type.index.kind === 'Collection' && type.index.type === 'tuple' ? type.index.items : [type.index];
}

/** In the order in which they first appear. */
export function variablesIn(program: Program, types: readonly Expression[]): TypeVariable[] {
  const found = new Set<TypeVariable>();
  const visit = (written: Expression): void => {
    const type = unquoted(program, written);
    const meaning = meaningOfType(program, type);
    if (meaning.kind === 'variable') found.add(meaning.variable);
    else if (type.kind === 'Subscript') visit(type.index);
    else if (type.kind === 'Collection' || type.kind === 'Operation') {
      forEachChild(type, (child) => visit(child as Expression));
    }
  };
  types.forEach(visit);
  return [...found];
}

/** The variables that the arguments of `Box[…]` stand for, in order. */
export const typeParametersOf = memoized(({ node, program }: PyClass): readonly TypeVariable[] => {
  if (node.typeParameters.length > 0) return node.typeParameters;
  const generic = node.bases.filter(({ kind }) => kind === 'Subscript');
  const listing = generic.find((base) =>
    /^typing\.(?:Generic|Protocol)$/.test(knownName(program, base) ?? ''),
  );
  const variables = variablesIn(program, listing ? [listing] : generic);
  // A `ParamSpec`, or a variable of a library, would shift the others.
  return listing && argumentsOf(listing).length !== variables.length ? [] : variables;
});

export function typeParametersOfAlias(program: Program, { type, statement }: Alias): readonly TypeVariable[] {
  return statement?.typeParameters ?? variablesIn(program, [type]);
}
