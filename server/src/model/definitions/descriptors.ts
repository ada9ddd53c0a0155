import type { Expression } from '../../syntax/ast';
import { descendants } from '../../syntax/walk';
import { isOwnInstance } from '../classes/by-name';
import { evaluate } from '../classes/evaluate';
import { resolveLibrary } from '../classes/library-reading';
import type { Member } from '../classes/members';
import { matchesAny, type NamePattern, patternsOfWrite } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import type { Value } from '../classes/values';
import { writesWithin } from '../classes/writes';
import { STANDARD_PACKAGES } from '../library/packages';
import { unmangle } from '../names/access';
import type { Scope } from '../names/scope';
import type { PossibleDefinition } from './doubts';

/**
 * The members that may keep their value on the instance under this name, as `depth = Measure()` does in `_depth`.
 * However such a name is computed, it is made from the member's own name or from a string that the member was given.
 */
export function* descriptorDefinitions(cls: PyClass, name: string): Generator<PossibleDefinition> {
  for (const ancestor of cls.knownMro) {
    for (const member of ancestor.table ? [] : ancestor.members.values()) {
      const makers = makersOf(member);
      if (makers.length === 0 || member.name === name) continue;
      const isRelated = stemsOf(member, makers).some((stem) => hasPart(name, stem));
      const node = member.binding?.node;
      for (const maker of isRelated ? makers : []) {
        const patterns = patternsStoredBy(cls.program, maker);
        if (!patterns) yield { kind: 'unread-code', on: 'instance', node };
        else if (matchesAny(patterns, name)) yield { kind: 'descriptor', on: 'class', node };
      }
    }
  }
}

/** The call or the decorators that may have made a descriptor of the member. */
function makersOf({ value, binding }: Member): readonly Expression[] {
  if (value) return value.kind === 'Call' ? [value] : [];
  return binding?.node.kind === 'FunctionDef' ? binding.node.decorators : [];
}

function stemsOf({ name }: Member, makers: readonly Expression[]): string[] {
  const strings = makers.flatMap((maker) => descendants(maker, 'String').flatMap(({ value }) => value ?? []));
  return [unmangle(name), ...strings].map((stem) => stem.replace(/^_+|_+$/g, '')).filter(Boolean);
}

function hasPart(name: string, stem: string): boolean {
  return `_${name}_`.includes(`_${stem}_`);
}

/** The names that the maker's code sets on other objects than its own. Undefined where that code cannot be read. */
function patternsStoredBy(program: Program, maker: Expression): NamePattern[] | undefined {
  const callee = maker.kind === 'Call' ? maker.callee : maker;
  const named = evaluate(program, callee);
  const isAccessor = callee.kind === 'Attribute' && /^(?:setter|getter|deleter)$/.test(callee.name);
  if (isAccessor || (named.kind === 'library' && STANDARD_PACKAGES.has(named.module))) return [];
  const scopes = codeOf(program, resolveLibrary(program, named), new Set());
  return scopes?.flatMap((scope) =>
    writesWithin(program, scope)
      .filter(({ object }) => !isOwnInstance(program, object))
      .flatMap((write) => patternsOfWrite(program, write)),
  );
}

/** A class with its ancestors; or a function with all that it calls to get its result. */
function codeOf(program: Program, value: Value, seen: Set<PyFunction>): Scope[] | undefined {
  if (value.kind === 'class') {
    const isReadable = !value.cls.hasUnknownBase && !value.cls.module.isStub;
    return isReadable ? value.cls.knownMro.map(({ scope }) => scope) : undefined;
  }
  if (value.kind !== 'function' || value.fn.module.isStub) return undefined;
  const { fn } = value;
  if (seen.has(fn)) return [];
  seen.add(fn);
  const made = fn.scope
    .withDescendants()
    .flatMap(({ returns }) => returns)
    .flatMap(({ value: result }) =>
      result?.kind === 'Call' ? (codeOf(program, evaluate(program, result.callee), seen) ?? []) : [],
    );
  return [fn.scope, ...made];
}
