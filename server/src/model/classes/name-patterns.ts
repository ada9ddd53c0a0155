import type { Argument, Attribute, Expression, Name, Node, StringLiteral } from '../../syntax/ast';
import { argumentOf, isNone, stringValue } from '../../syntax/walk';
import { MUTATING_METHODS } from '../library/standard-containers';
import { accessOf, storedName, targetOf } from '../names/access';
import { bindingOfTarget, bindingsOf, readsOf, soleBindingOf } from '../names/resolution';
import { mapDefined } from '../support/collections';
import { MAX_PATTERN_DEPTH, MAX_PATTERNS } from '../support/limits';
import { evaluate } from './evaluate';
import { isBuiltin } from './known-names';
import type { Program } from './program';
import { inheritedWrites, type Write } from './writes';

/** What a computed name may be: the name itself, with `*` for each part that cannot be told. */
export type NamePattern = string;

export const ANY_NAME: NamePattern = '*';

const ANYTHING: readonly NamePattern[] = [ANY_NAME];

export function matchesName(pattern: NamePattern, name: string): boolean {
  if (pattern === ANY_NAME) return true;
  if (!pattern.includes('*')) return pattern === name;
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop() ?? '';
  let at = first.length;
  for (const part of rest) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

export function matchesAny(patterns: Iterable<NamePattern>, name: string): boolean {
  for (const pattern of patterns) if (matchesName(pattern, name)) return true;
  return false;
}

/** `*` and `_*` say next to nothing of the name. */
export function isVague(pattern: NamePattern): boolean {
  return /^[_*]*$/.test(pattern);
}

/** The strings that the expression may give. */
export function patternsOf(program: Program, node: Argument | undefined, depth = 0): readonly NamePattern[] {
  const patterns = node && depth < MAX_PATTERN_DEPTH ? readPatterns(program, node, depth + 1) : ANYTHING;
  return patterns.length === 0 || patterns.length > MAX_PATTERNS ? ANYTHING : [...new Set(patterns)];
}

function readPatterns(program: Program, node: Argument, depth: number): readonly NamePattern[] {
  const of = (part: Argument | undefined): readonly NamePattern[] => patternsOf(program, part, depth);
  switch (node.kind) {
    case 'String':
      return node.value === undefined ? filled(templateOf(node), node.interpolations.map(of)) : [node.value];
    case 'Conditional':
      return [node.whenTrue, node.whenFalse].flatMap(of);
    case 'Operation': {
      const [left, right] = node.operands;
      if (node.operator === 'or') return node.operands.flatMap(of);
      if (node.operator === '+') return filled(['', ...node.operands.map(() => '')], node.operands.map(of));
      const values = right?.kind === 'Collection' ? right.items : [right];
      const format = node.operator === '%' ? stringValue(left) : undefined;
      return format === undefined ? ANYTHING : filled(format.split(/%(?:\(\w+\))?[\d.]*\w/), values.map(of));
    }
    case 'Call': {
      const { callee, args } = node;
      const format =
        callee.kind === 'Attribute' && callee.name === 'format' ? stringValue(callee.object) : undefined;
      if (format === undefined) return ANYTHING;
      return filled(format.split(/\{[^}]*\}/), /\{[^}]/.test(format) ? [] : args.map(of));
    }
    case 'Name':
      return bindingsOf(node).flatMap((binding) =>
        binding.value ? of(binding.value) : (loopedOver(program, binding.node)?.flatMap(of) ?? ANYTHING),
      );
    case 'Attribute': {
      const object = evaluate(program, node.object);
      const writes = object.kind === 'instance' ? inheritedWrites(object.cls, storedName(node)) : [];
      return writes.flatMap(({ value }) => (isNone(value) ? [] : of(value)));
    }
    default:
      return ANYTHING;
  }
}

/** The text between the fields of an f-string. */
function templateOf({ pieces }: StringLiteral): readonly string[] {
  return pieces.every((piece) => /^\w*$/.test(piece)) ? pieces : ANYTHING;
}

/** Every way to put the values between the pieces of text. */
function filled(pieces: readonly string[], values: readonly (readonly NamePattern[])[]): NamePattern[] {
  let patterns = [pieces[0] ?? ''];
  for (const [index, piece] of pieces.slice(1).entries()) {
    const choices = values.length === pieces.length - 1 ? (values[index] ?? ANYTHING) : ANYTHING;
    const parts = patterns.length * choices.length > MAX_PATTERNS ? ANYTHING : choices;
    patterns = patterns.flatMap((start) => parts.map((part) => start + part + piece));
  }
  return patterns;
}

/** What a loop's variable takes, where the loop runs over a display or its keys. */
function loopedOver(program: Program, target: Node): readonly (Expression | undefined)[] | undefined {
  const unpacked = target.parent?.kind === 'Collection' ? target.parent : undefined;
  const loop = (unpacked ?? target).parent;
  const written = loop?.kind === 'Loop' ? loop.head : loop?.kind === 'ForClause' ? loop.iterable : undefined;
  if (!written) return undefined;
  const isCopy =
    written.kind === 'Call' &&
    ['list', 'tuple', 'sorted'].some((name) => isBuiltin(program, written.callee, name));
  const head = (isCopy ? argumentOf(written, 0) : undefined) ?? written;
  const place = unpacked?.items.indexOf(target as Expression);
  if (head.kind === 'Call' && head.callee.kind === 'Attribute') {
    const givesKeys = head.callee.name === (place === 0 ? 'items' : place === undefined && 'keys');
    return givesKeys ? itemsOf(program, head.callee.object) : undefined;
  }
  const items = itemsOf(program, head);
  return place === undefined
    ? items
    : items?.map((item) => (item?.kind === 'Collection' ? item.items[place] : undefined));
}

/** The items of a display, or of a variable that holds one and is never changed. A dict's are its keys. */
function itemsOf(program: Program, node: Expression): readonly (Expression | undefined)[] | undefined {
  if (node.kind === 'Attribute') return itemsOfClassTable(program, node);
  const only = soleBindingOf(node);
  const display = only && !readsOf(only).some(mayChangeContainer) ? only.value : node;
  if (display?.kind !== 'Collection') return undefined;
  return display.items.map((item) =>
    item.kind === 'Operation' && item.operator === ':' ? item.operands[0] : item,
  );
}

/** What the class body puts into `self.table`, and one item that cannot be told, since a subclass may have others. */
function itemsOfClassTable(program: Program, node: Attribute): (Expression | undefined)[] | undefined {
  const object = evaluate(program, node.object);
  const isOfClass = object.kind === 'instance' || object.kind === 'class';
  const binding = isOfClass ? object.cls.find(storedName(node))?.binding : undefined;
  if (!binding?.value) return undefined;
  const stored = readsOf(binding).flatMap(({ parent }) =>
    parent?.kind === 'Subscript' && accessOf(parent) === 'write' ? [parent.index] : [],
  );
  const listed = binding.value.kind === 'Attribute' ? undefined : itemsOf(program, binding.value);
  return [...(listed ?? []), ...stored, undefined];
}

function mayChangeContainer({ parent }: Name): boolean {
  if (parent?.kind === 'Subscript') return accessOf(parent) !== 'read';
  return (
    parent?.kind === 'AugmentedAssign' || (parent?.kind === 'Attribute' && MUTATING_METHODS.has(parent.name))
  );
}

/** The names that the write may set. */
export function patternsOfWrite(program: Program, { name, key, node }: Write): readonly NamePattern[] {
  if (name !== undefined) return [name];
  return [...patternsOf(program, key), ...keysStoredThroughAlias(node)];
}

/** The `"size"` of `state = self.__dict__` and `state["size"] = 1`. */
function keysStoredThroughAlias(namespace: Expression): string[] {
  const binding = bindingOfTarget(targetOf(namespace));
  return mapDefined(binding ? readsOf(binding) : [], ({ parent }) =>
    parent?.kind === 'Subscript' && accessOf(parent) === 'write' ? stringValue(parent.index) : undefined,
  );
}
