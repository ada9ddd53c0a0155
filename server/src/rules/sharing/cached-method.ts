import { decoratorNames } from '../../model/classes/decorators';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { isUnhashable } from '../../model/classes/records';
import { constructionOf, preparationsOf, traceOf } from '../../model/construction/trace';
import { whoMayHash } from '../../model/definitions/special-methods';
import { accessOf, isSpecialName, storedName } from '../../model/names/access';
import { instanceOf } from '../../model/objects/inference';
import { localChangeOf } from '../../model/objects/mutation';
import { findMap, hasNone } from '../../model/support/collections';
import type { Attribute, Expression } from '../../syntax/ast';
import type { Report, Rule, Verdict } from '../rule';
import { actorAt, anInstanceOf, evidence } from '../wording';

export const cachedMethod: Rule = {
  name: 'cached-method',
  family: 'sharing',
  summary: '`lru_cache` on a method keeps answers for an object that changes, or cannot be hashed.',
  knownAs: ['B019', 'method-cache-max-size-none', 'W1518'],
  docs: {
    whatItDoes: `
- **Error:** the class has no hash, so every call fails.
- **Warning:** another method changes an attribute that the cached one reads.
- **Info**, once for a class: otherwise, since the cache keeps every object alive.

It is silent on enums and static methods, and where \`cache_clear\` is called.`,
    why: `The cache belongs to the function, and \`self\` is just one of its keys. It knows nothing of the object's attributes, so after a change
it goes on giving the old answer. It also holds on to each object for as long as the program runs.`,
    example: `from functools import lru_cache


class Cart:
    def __init__(self):
        self.prices = []

    def add(self, price):
        self.prices.append(price)

    @lru_cache
    def total(self):
        return sum(self.prices)


cart = Cart()
cart.total()
cart.add(5)
assert cart.total() == 5
`,
    useInstead: `from functools import lru_cache


class Cart:
    def __init__(self):
        self.prices = []

    def add(self, price):
        self.prices.append(price)
        self.total.cache_clear()

    @lru_cache
    def total(self):
        return sum(self.prices)


cart = Cart()
cart.total()
cart.add(5)
assert cart.total() == 5
`,
    whenToIgnore: 'When the objects are few, live long and do not change.',
  },
  checks: { function: checkMethod },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const decorator = cachingDecoratorOf(fn);
  const cls = fn.owner;
  const verdict = decorator && cls && judge(fn, cls);
  if (!verdict) return;
  report({
    ...verdict,
    node: decorator,
    why: `The cache belongs to the function and not to the object: \`self\` is one of its keys. It does not notice when attributes change, and it holds on to every \`${cls.name}\` that it has seen.`,
  });
}

function judge(fn: PyFunction, cls: PyClass): Verdict | undefined {
  if (isUnhashable(cls) && hasNone(whoMayHash(instanceOf(cls, false)))) {
    return {
      harm: 'raises',
      message: `The cache needs a hash of \`self\`, and ${anInstanceOf(cls.name)} has none, so every call of \`${fn.label}\` fails.`,
      raises: `TypeError: unhashable type: '${cls.name}'`,
    };
  }
  if (isCacheCleared(fn)) return undefined;
  const change = changeBehindCache(fn, cls);
  if (!change) {
    return {
      harm: 'possible',
      cause: cls,
      message: `The cache of \`${fn.label}\` keeps alive each \`${cls.name}\` that it holds an answer for.`,
    };
  }
  const { who, where } = actorAt(change, fn.module);
  return {
    harm: 'shown',
    message: `\`${fn.label}\` keeps giving its first answer after ${who} has changed \`${change.name}\`${where}.`,
    related: [evidence(change, 'Changed here')],
  };
}

function cachingDecoratorOf({ program, node, takes, owner }: PyFunction): Expression | undefined {
  if (takes !== 'instance' || !owner || owner.isDeclarative || owner.isMetaclass) return undefined;
  return node.decorators.find((decorator) =>
    decoratorNames(program, decorator).some((name) => /^functools\.(?:lru_)?cache$/.test(name)),
  );
}

/** Whether some code empties the method's cache. Needs the index. */
function isCacheCleared({ program, name }: PyFunction): boolean {
  return program
    .mentionsOf('cache_clear', 'attribute')
    .some(
      (mention) =>
        mention.kind === 'Attribute' && mention.object.kind === 'Attribute' && mention.object.name === name,
    );
}

/** Where another method changes, after construction, an attribute that this one reads. */
function changeBehindCache(fn: PyFunction, cls: PyClass): Attribute | undefined {
  const member = cls.members.get(fn.storedName);
  const own = member && traceOf(cls, member);
  const read = new Set(own?.events.flatMap((event) => (event.type === 'read' ? [event.name] : [])));
  const later = cls.methods.filter(
    (method) => !own?.entered.has(method) && !preparationsOf(cls).some(({ entered }) => entered.has(method)),
  );
  return findMap(later, (method) =>
    method.ownAttributes.find(
      (node) =>
        read.has(storedName(node)) &&
        // What construction leaves unset has no earlier value to go stale.
        constructionOf(cls).possiblySet.has(storedName(node)) &&
        !isSpecialName(method.name) &&
        (accessOf(node) !== 'read' || localChangeOf(cls.program, node) !== undefined),
    ),
  );
}
