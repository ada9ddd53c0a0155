// What the standard functions, and the methods of the standard containers, do with objects.
import type { Call } from '../../syntax/ast';
import { argumentOf, lastName } from '../../syntax/walk';
import { evaluate } from '../classes/evaluate';
import { standardClass } from '../classes/hierarchy';
import { knownName, knownNameOf } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { LibraryValue } from '../classes/values';
import { DATA_FACTORIES } from '../library/libraries';
import { declaredBy } from './annotations';
import { attributeOfObject } from './attributes';
import { containerBehind, iterated, type Part, partOf, partOfAll, picked } from './containers';
import { resultOfQueryMethod, resultOfShortcut } from './django-queries';
import { inferValue } from './infer';
import {
  container,
  type Container,
  type ContainerType,
  data,
  either,
  follow,
  type Inference,
  instanceOf,
  just,
  Never,
  NONE,
  union,
  Unknown,
  withProvenance,
} from './inference';
import { awaited } from './results';

/** They give a new container with the items of their argument at this position. */
const COPIES: ReadonlyMap<string, readonly [ContainerType, number]> = new Map([
  ['builtins.list', ['list', 0]],
  ['builtins.sorted', ['list', 0]],
  ['collections.deque', ['list', 0]],
  ['random.sample', ['list', 0]],
  ['builtins.set', ['set', 0]],
  ['builtins.frozenset', ['set', 0]],
  ['builtins.tuple', ['tuple', 0]],
  ['builtins.reversed', ['iterator', 0]],
  ['builtins.iter', ['iterator', 0]],
  ['builtins.filter', ['iterator', 1]],
  ['random.choices', ['list', 0]],
  ['heapq.nlargest', ['list', 1]],
  ['heapq.nsmallest', ['list', 1]],
  ['weakref.WeakSet', ['set', 0]],
  ['itertools.cycle', ['iterator', 0]],
  ['itertools.islice', ['iterator', 0]],
  ['itertools.filterfalse', ['iterator', 1]],
  ['itertools.takewhile', ['iterator', 1]],
  ['itertools.dropwhile', ['iterator', 1]],
]);

const PICKS = /^(?:builtins\.(?:next|min|max)|(?:random|secrets)\.choice|heapq\.heappop)$/;
const SAME_OBJECT = /^(?:copy\.(?:copy|deepcopy|replace)|dataclasses\.replace|attr\.evolve|weakref\.proxy)$/;
const SAME_AWAITABLE = /^asyncio\.(?:wait_for|shield)$/;
const PAIRS = /^builtins\.(?:enumerate|zip)$/;
const DICTS = /^(?:builtins\.dict|collections\.(?:OrderedDict|defaultdict))$/;

function inferArgument(program: Program, call: Call, position: number, keyword?: string): Inference {
  const argument = argumentOf(call, position, keyword);
  return argument ? inferValue(program, argument) : Never;
}

export function resultOfLibraryCall(program: Program, callee: LibraryValue, call: Call): Inference {
  const name = knownNameOf(program, callee) ?? '';
  const [type] = COPIES.get(name) ?? [];
  if (type ?? (PAIRS.test(name) || name === 'itertools.chain')) return container(type ?? 'iterator', call);
  if (DICTS.test(name)) return container('dict', call);
  if (SAME_OBJECT.test(name)) {
    return withProvenance(inferArgument(program, call, 0), { how: 'made', node: call });
  }
  if (SAME_AWAITABLE.test(name)) return inferArgument(program, call, 0);
  if (name === 'asyncio.run') return awaited(program, inferArgument(program, call, 0));
  if (name.startsWith('django.')) {
    const found = resultOfShortcut(program, name, call);
    if (found) return found;
  }
  if (PICKS.test(name)) {
    const isOfSeveral = name !== 'builtins.next' && argumentOf(call, 1);
    const fallback = inferArgument(program, call, 1, 'default');
    return isOfSeveral
      ? Unknown
      : either(picked(iterated(program, inferArgument(program, call, 0))), fallback);
  }
  const [first] = call.args;
  if (name === 'typing.cast') return first && first.kind !== 'Keyword' ? declaredBy(program, first) : Unknown;
  if (name === 'builtins.super') return just({ kind: 'super', call });
  if (name === 'builtins.type' && call.args.length === 1) {
    return follow(inferArgument(program, call, 0), (candidate) =>
      attributeOfObject(program, candidate, '__class__'),
    );
  }
  const plain = name === 'builtins.object' ? standardClass(program, name) : undefined;
  if (plain) return just(instanceOf(plain, true), { how: 'made', node: call });
  if (DATA_FACTORIES.has(name)) return data(DATA_TYPES.get(name));
  return /\.[A-Z]\w*[a-z]\w*$/.test(name) ? just({ kind: 'foreign', made: callee }) : Unknown;
}

const DATA_TYPES: ReadonlyMap<string, string> = new Map([
  ...['int', 'float', 'str', 'bool', 'bytes'].map((type) => [`builtins.${type}`, type] as const),
  ...['repr', 'input', 'format'].map((name) => [`builtins.${name}`, 'str'] as const),
  ['builtins.len', 'int'],
]);

export function resultOfContainerMethod(
  program: Program,
  object: Container,
  name: string,
  call: Call,
): Inference {
  if (object.type === 'query') return resultOfQueryMethod(object, name, call);
  if (name === 'copy') return just(object);
  if (/^(?:keys|values|items)$/.test(name)) {
    return object.type === 'dict' ? container('iterator', call) : Unknown;
  }
  if (!/^(?:get|pop|popleft|setdefault)$/.test(name)) return Unknown;
  const fallback =
    name === 'get' && call.args.length === 1 ? NONE : inferArgument(program, call, 1, 'default');
  return either(picked(partOf(program, object, 'items')), fallback);
}

/** The contents of a container that one of these calls has made. */
export function partMadeByCall(program: Program, call: Call, part: Part): Inference {
  const { callee, args } = call;
  const name = knownName(program, callee) ?? '';
  const itemsOfArgument = (position: number): Inference =>
    iterated(program, inferArgument(program, call, position));
  const [, position] = COPIES.get(name) ?? [];
  if (position !== undefined) return itemsOfArgument(position);
  if (name === 'itertools.chain') {
    return args.some(({ kind }) => kind === 'Starred') ? Unknown : union(args.keys(), itemsOfArgument);
  }
  if (DICTS.test(name)) {
    const factory = name.endsWith('defaultdict') ? argumentOf(call, 0) : undefined;
    if (args.length > (factory ? 1 : 0)) return Unknown;
    const made = factory && part === 'items' ? evaluate(program, factory) : undefined;
    if (made?.kind !== 'class' || !made.cls.makesOwnInstances) return made ? Unknown : Never;
    return just(instanceOf(made.cls, made.exact), { how: 'made', node: call });
  }
  const givesPairs = PAIRS.test(name) || lastName(call) === 'items';
  if (givesPairs && typeof part !== 'number') return container('pair', call);
  if (name === 'builtins.enumerate') return part === 0 ? data('int') : itemsOfArgument(0);
  if (name === 'builtins.zip') {
    return args.some(({ kind }) => kind === 'Starred') ? Unknown : itemsOfArgument(part as number);
  }
  if (callee.kind !== 'Attribute') return Unknown;
  const wanted = callee.name === 'keys' || part === 0 ? 'keys' : 'items';
  const dicts = follow(
    inferValue(program, callee.object),
    (object) => containerBehind(program, object, callee.name) ?? just(object.inferred),
  );
  return partOfAll(program, dicts, wanted);
}
