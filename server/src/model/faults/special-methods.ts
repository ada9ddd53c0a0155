import type { Expression, Node } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { isBuiltin } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyFunction } from '../classes/py-function';
import { returnedValues } from '../classes/returns';
import { allSubclasses, instantiationsOf } from '../classes/subclasses';
import { LIBRARY_HOOKS } from '../library/libraries';
import { type Access, accessOf, isSpecialName } from '../names/access';
import { enclosingDef } from '../names/scope';
import { usesThrough } from '../objects/uses';
import { memoized } from '../support/collections';
import { spellingDistance } from '../support/spelling';

function dunders(words: string): string[] {
  return words.split(' ').map((word) => `__${word}__`);
}

const ARITHMETIC = 'add sub mul matmul truediv floordiv mod divmod pow lshift rshift and xor or'.split(' ');

/** Python looks these up on the class, never on the instance. */
export const OPERATOR_METHODS: ReadonlySet<string> = new Set([
  ...dunders(
    'repr str bytes format lt le eq ne gt ge hash bool call len getitem setitem delitem iter next reversed contains',
  ),
  ...dunders(
    'neg pos abs invert complex int float index round trunc floor ceil enter exit aenter aexit aiter anext await',
  ),
  ...dunders('getattr getattribute setattr delattr del get set delete missing'),
  ...ARITHMETIC.flatMap((word) => dunders(`${word} r${word} i${word}`)),
]);

const SPECIAL_METHODS: ReadonlySet<string> = new Set([
  ...dunders(
    'init new post_init init_subclass class_getitem set_name dir length_hint instancecheck subclasscheck subclasshook',
  ),
  ...dunders(
    'getstate setstate reduce reduce_ex getnewargs getnewargs_ex copy deepcopy replace sizeof fspath prepare mro_entries buffer release_buffer',
  ),
  ...OPERATOR_METHODS,
]);

/** Python 3 never calls these. */
export const PYTHON_2_METHODS: ReadonlySet<string> = new Set(
  dunders('div rdiv idiv cmp rcmp hex oct long nonzero unicode coerce getslice setslice delslice'),
);

/** Other names that lie close to a special method's. */
const OTHER_DUNDERS = new Set([
  ...PYTHON_2_METHODS,
  ...dunders(
    'conform inv not concat iconcat releasebuffer post_load test text name doc dict file main all rich json html',
  ),
]);

const SPELLED_OUT = new Map([
  ['__length__', '__len__'],
  ['__lenght__', '__len__'],
  ['__string__', '__str__'],
  ['__equals__', '__eq__'],
  ['__neq__', '__ne__'],
  ['__gte__', '__ge__'],
  ['__lte__', '__le__'],
  ['__construct__', '__init__'],
  ['__constructor__', '__init__'],
]);

/** The special method that this one was surely meant to be. Needs the index. */
export const intendedSpecialMethod = memoized((fn: PyFunction): string | undefined => {
  const { owner, name } = fn;
  const intended = owner && nearestSpecialMethod(fn);
  if (!owner || !intended || owner.scope.bindings.has(intended) || owner.isDeclarative) return undefined;
  if (name === '__int__') return intended;
  const inherited = owner.lookupAfter(owner, name).state;
  // A framework may call a `_repr_` of its own; a constructor it would not.
  const isBareWord = name === 'str' || name === 'repr';
  const mayBeHook =
    inherited === 'unknown' && !isBareWord && !(intended === '__init__' && name.endsWith('_'));
  // A subclass that repeats the slip, or calls it through `super()` as one would `__init__`, shows no intent.
  const isHandedOn = (mention: Node): boolean =>
    mention.kind === 'Attribute' &&
    intended === '__init__' &&
    name.endsWith('_') &&
    (mention.object.kind === 'Call' || enclosingDef(mention)?.name === name);
  const isUsed = !fn.program
    .mentionsOf(name, isBareWord ? 'attribute' : 'any')
    .every((mention) => isHandedOn(mention) || (isBareWord && mention.kind === 'Name'));
  if (inherited === 'found' && !misspellsToo(fn)) return undefined;
  if (mayBeHook || isUsed) return undefined;
  return name.endsWith('_') || name.startsWith('__') || isBareWord || actsAsConstructor(fn)
    ? intended
    : undefined;
});

function misspellsToo({ owner, name }: PyFunction): boolean {
  const lookup = owner?.lookupAfter(owner, name);
  return (
    lookup?.state === 'found' &&
    lookup.member.fn !== undefined &&
    intendedSpecialMethod(lookup.member.fn) !== undefined
  );
}

function nearestSpecialMethod(fn: PyFunction): string | undefined {
  const { name } = fn;
  if (name === '__int__') {
    const storesOnly =
      returnedValues(fn).length === 0 && fn.scope.attributes.some((node) => accessOf(node) === 'write');
    return storesOnly || fn.node.parameters.filter(({ defaultValue }) => !defaultValue).length > 1
      ? '__init__'
      : undefined;
  }
  if (name === '__init__self') return '__init__';
  if (name === 'str' || name === 'repr') {
    return fn.kind === 'method' && fn.node.parameters.length === 1 && returnedValues(fn).length > 0
      ? `__${name}__`
      : undefined;
  }
  if (!name.endsWith('_')) return /^_*init$/i.test(name) ? '__init__' : undefined;
  if (SPECIAL_METHODS.has(name) || OTHER_DUNDERS.has(name) || LIBRARY_HOOKS.has(name)) return undefined;
  if (SPELLED_OUT.has(name)) return SPELLED_OUT.get(name);
  const core = name.replace(/^_+|_+$/g, '');
  if (!isSpecialName(name) || name.length - core.length > 4) {
    // `or_` and `set_` only avoid a keyword.
    return (name.startsWith('_') || name.endsWith('__')) && SPECIAL_METHODS.has(`__${core}__`)
      ? `__${core}__`
      : undefined;
  }
  const isShuffled = (special: string): boolean =>
    [...special].sort().join('') === [...name.toLowerCase()].sort().join('');
  return [...SPECIAL_METHODS].find(
    (special) =>
      spellingDistance(name, special) <= 1 &&
      (isShuffled(special) ||
        special === '__init__' ||
        (special.length > 7 && core.length > 3 && special[2] === name[2])),
  );
}

/** For a plain `init` that nothing calls: the class is called with arguments that only it could take, or needs what it sets. */
function actsAsConstructor({ owner, node, scope }: PyFunction): boolean {
  if (!owner?.find('__init__')?.owner.isObject || owner.find('__new__')?.fn) return false;
  const setsState = scope.attributes.some(
    (write) =>
      accessOf(write) === 'write' &&
      !owner.find(write.name) &&
      usesThrough(owner, write.name).some((use) => use.access !== 'write' && !covers(node, use.node)),
  );
  return [owner, ...allSubclasses(owner)]
    .flatMap(instantiationsOf)
    .some(({ args }) => (node.parameters.length > 1 ? args.length > 0 : setsState));
}

/** How many arguments besides the object Python passes to an operator method, where that is one or two. */
export function operandCount(name: string): number | undefined {
  if (/^__set(?:item|attr)__$/.test(name)) return 2;
  const takesOne = /^__(?:getitem|delitem|contains|getattr|delattr|lt|le|eq|ne|gt|ge)__$/.test(name);
  return takesOne || ARITHMETIC.some((word) => name === `__${word}__`) ? 1 : undefined;
}

const BUILTIN_HOOKS = ['len', 'str', 'repr', 'iter', 'next', 'hash', 'bool', 'abs'];
const ITEM_HOOKS: Readonly<Partial<Record<Access, string>>> = {
  read: '__getitem__',
  write: '__setitem__',
  delete: '__delitem__',
};

/** The special method that Python calls on the object because of where it stands: `len(x)`, `x[key]`, `for … in x`. */
export function specialMethodFor(program: Program, object: Expression): string | undefined {
  const { parent } = object;
  if (parent?.kind === 'Subscript' && parent.object === object) return ITEM_HOOKS[accessOf(parent)];
  if (parent?.kind === 'Loop' ? parent.target && parent.head === object : parent?.kind === 'ForClause') {
    return '__iter__';
  }
  if (parent?.kind === 'Operation' && parent.operands.length === 2) {
    if (parent.operator === '==' && parent.operands[0] === object) return '__eq__';
    return parent.operator === 'in' && parent.operands[1] === object ? '__contains__' : undefined;
  }
  const builtin =
    parent?.kind === 'Call' && parent.args.length === 1
      ? BUILTIN_HOOKS.find((name) => isBuiltin(program, parent.callee, name))
      : undefined;
  return builtin && `__${builtin}__`;
}
