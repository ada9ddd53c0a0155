// What gets into a container while a variable or an attribute holds it.
import type { Expression, Node } from '../../syntax/ast';
import { argumentOf, callOf, isShortCircuit, lastName } from '../../syntax/walk';
import { isAttributeNamed } from '../classes/by-name';
import type { Program } from '../classes/program';
import { relativesOf } from '../classes/subclasses';
import { READING_FUNCTIONS } from '../library/standard-containers';
import { accessOf, assignedValue } from '../names/access';
import { readsOf } from '../names/resolution';
import { type Binding, enclosingClassDef, moduleOf } from '../names/scope';
import { MAX_CONTAINER_USES } from '../support/limits';
import { byReceiver } from './by-receiver';
import { type Part, partOfAll } from './containers';
import { inferValue, mayBeOf } from './infer';
import {
  atBest,
  type Inference,
  Never,
  outOfContext,
  type Place,
  union,
  Unknown,
  withProvenance,
} from './inference';
import { receivedBy } from './variables';

const ADDS_ONE: Readonly<Record<string, number>> = {
  append: 0,
  appendleft: 0,
  add: 0,
  insert: 1,
  setdefault: 1,
};
const ADDS_MANY = /^(?:extend|extendleft|update)$/;

/** Code that is not followed has the container. What we saw go in is still there. */
const ESCAPED: Inference = { candidates: [], confidence: 'in-sight' };

export function addedToVariable(program: Program, binding: Binding, part: Part): Inference {
  return union(readsOf(binding), (read) => addedAt(program, read, part));
}

const changingUses = byReceiver({
  form: 'attribute',
  limit: MAX_CONTAINER_USES,
  itemOf: (_, node, name) =>
    isAttributeNamed(node, name) && accessOf(node) !== 'write' && !isOnlyLookedAt(node)
      ? { node, object: node.object }
      : undefined,
});

function byPlace({ node: a }: { node: Node }, { node: b }: { node: Node }): number {
  const [first, second] = [moduleOf(a).path, moduleOf(b).path];
  return first === second ? a.end - b.end : first < second ? -1 : 1;
}

export function addedToPlace(program: Program, place: Place, part: Part): Inference {
  const { cls } = place.object;
  const named = changingUses(program, place.name);
  const uses = named.others && [...named.others, ...named.on(relativesOf(cls))];
  if (!uses || uses.length > MAX_CONTAINER_USES) return atBest('partial', Never);
  return union(uses.sort(byPlace), ({ node: use }) => {
    const reaches = mayBeOf(program, use.object, cls);
    if (reaches !== 'yes') return reaches === 'no' ? Never : ESCAPED;
    const added = addedAt(program, use, part);
    return enclosingClassDef(use) === cls.node ? added : outOfContext(added);
  });
}

function isOnlyLookedAt(use: Expression): boolean {
  const { parent } = use;
  switch (parent?.kind) {
    case 'Attribute':
      return !Object.hasOwn(ADDS_ONE, parent.name) && !ADDS_MANY.test(parent.name);
    case 'Subscript':
      return parent.object !== use || accessOf(parent) !== 'write';
    case 'Call':
      return READING_FUNCTIONS.test(lastName(parent) ?? '');
    case 'Operation':
      return !isShortCircuit(parent) || isOnlyLookedAt(parent);
    case 'Conditional':
      return parent.test === use || isOnlyLookedAt(parent);
    case 'AugmentedAssign':
      return parent.target !== use;
    default:
      return !/^(?:Assign|Return|Keyword|Collection|Yield|Walrus|Lambda|Parameter)$/.test(parent?.kind ?? '');
  }
}

function addedAt(program: Program, use: Expression, part: Part): Inference {
  if (isOnlyLookedAt(use)) return Never;
  const one = (node: Expression | undefined): Inference =>
    node ? withProvenance(inferValue(program, node), { how: 'added', node }) : Unknown;
  const many = (node: Expression | undefined): Inference =>
    node ? partOfAll(program, inferValue(program, node), part) : Unknown;
  const { parent } = use;
  if (parent?.kind === 'AugmentedAssign') return many(parent.value);
  if (parent?.kind === 'Subscript') {
    const { index } = parent;
    if (index.kind === 'Operation' && index.operator === 'slice') return many(assignedValue(parent));
    return part === 'keys'
      ? one(index)
      : withProvenance(receivedBy(program, parent), { how: 'added', node: parent });
  }
  const call = parent?.kind === 'Attribute' ? callOf(parent) : undefined;
  if (!call || parent?.kind !== 'Attribute') return ESCAPED;
  if (ADDS_MANY.test(parent.name)) return call.args.length === 1 ? many(argumentOf(call, 0)) : Unknown;
  return one(argumentOf(call, part === 'keys' ? 0 : (ADDS_ONE[parent.name] ?? 0)));
}
