import type { Call } from '../../syntax/ast';
import { methodAroundCall, resolveCall } from '../classes/calls';
import { classEffects } from '../classes/class-effects';
import { evaluate } from '../classes/evaluate';
import type { Member } from '../classes/members';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { valueOfReceiver } from '../classes/receiver';
import { allSubclasses } from '../classes/subclasses';
import type { ClassValue } from '../classes/values';
import { storedName } from '../names/access';
import { canFallThrough } from '../names/flow';
import { cached, memoized } from '../support/collections';
import { MAX_OVERRIDES } from '../support/limits';
import { declaredBy } from './annotations';
import { attributeOfObject } from './attributes';
import { partOf } from './containers';
import {
  atBest,
  container,
  either,
  follow,
  type Held,
  type Holdings,
  instanceOf,
  just,
  NONE,
  NOTHING,
  outOfContext,
  type Thing,
  union,
  UNTOLD,
} from './holdings';
import { holdingsOf, isOfClass, named } from './infer';
import { query } from './queries';
import { resultOfContainerMethod, resultOfLibraryCall } from './standard-calls';

export function heldByCall(program: Program, call: Call): Holdings {
  const { callee } = call;
  if (callee.kind !== 'Attribute') {
    return follow(holdingsOf(program, callee), (held) => called(program, held, call));
  }
  if (callee.name === '__new__') {
    const made = evaluate(program, call);
    return made.kind === 'instance' ? just(made, { how: 'made', node: call }, made.isReceiver) : UNTOLD;
  }
  return follow(holdingsOf(program, callee.object), (object) => {
    const { thing } = object;
    if (thing.kind === 'container') return resultOfContainerMethod(program, thing, callee.name, call);
    if (thing.kind === 'super') return resultThroughSuper(program, call);
    return follow(attributeOfObject(program, object, storedName(callee)), (held) =>
      called(program, held, call),
    );
  });
}

function called(program: Program, callee: Held, call: Call): Holdings {
  const { thing } = callee;
  switch (thing.kind) {
    case 'class':
      return constructed(program, thing, callee, call);
    case 'function':
      return resultOfFunction(program, thing.fn, undefined);
    case 'method': {
      const isUnbound = thing.receiver.thing.kind === 'class' && thing.member.kind === 'method';
      return isUnbound ? UNTOLD : resultOfMember(program, thing.member, thing.receiver);
    }
    case 'instance':
      return resultOfSpecial(program, callee, '__call__');
    case 'library':
      return resultOfLibraryCall(program, thing, call);
    default:
      return UNTOLD;
  }
}

function constructed(program: Program, { cls, exact }: ClassValue, callee: Held, call: Call): Holdings {
  const isLookup = cls.inherits('enum.Enum') && call.args.length === 1;
  if (cls.makesOwnInstances || isLookup) {
    return just(instanceOf(cls, exact), { how: 'made', node: call, before: callee.trail }, callee.ofReceiver);
  }
  const create =
    cls.hasCustomCall || cls.isMetaclass || classEffects(cls).mayReplace ? undefined : cls.find('__new__');
  return create ? resultOfMember(program, create, callee) : UNTOLD;
}

function resultThroughSuper(program: Program, call: Call): Holdings {
  const target = resolveCall(program, call);
  const receiver = target && methodAroundCall(target)?.receiver;
  const [own] = (receiver && named(valueOfReceiver(program, receiver)))?.held ?? [];
  const fn = target?.member.isMethod ? target.member.fn : undefined;
  // Another class may come next in the MRO of a subclass.
  return fn && own ? atBest('declared', resultOfFunction(program, fn, own)) : UNTOLD;
}

/** What a special method of the object's own class returns. */
export function resultOfSpecial(program: Program, object: Held, name: string): Holdings {
  const member = object.thing.kind === 'instance' ? object.thing.cls.find(name) : undefined;
  return member?.isMethod ? resultOfMember(program, member, object) : UNTOLD;
}

/** What a method or a getter returns, in the receiver's class and in its subclasses. */
export function resultOfMember(program: Program, member: Member, receiver: Held): Holdings {
  const resultOfOne = ({ fn, isCertain }: Member): Holdings =>
    fn && isCertain ? resultOfFunction(program, fn, receiver) : UNTOLD;
  const own = resultOfOne(member);
  const { thing } = receiver;
  if (own === UNTOLD || !isOfClass(thing) || thing.exact || member.fn?.node.returns) return own;
  const overrides = overridesOf(thing.cls, member);
  return overrides.length > MAX_OVERRIDES ? UNTOLD : either(own, union(overrides, resultOfOne));
}

const overrides = memoized<PyClass, Map<Member, readonly Member[]>>(() => new Map());

function overridesOf(cls: PyClass, member: Member): readonly Member[] {
  return cached(overrides(cls), member, () =>
    [...new Set(allSubclasses(cls).map((subclass) => subclass.find(member.name)))].filter(
      (other): other is Member => other !== undefined && other !== member,
    ),
  );
}

function resultOfFunction(program: Program, fn: PyFunction, receiver: Held | undefined): Holdings {
  if (fn.isWrapped || fn.isOverload || fn.module.origin !== 'own' || fn.module.isStub) return UNTOLD;
  if (fn.scope.firstYield) return container(fn.isDeferred ? 'context' : 'iterator', fn.node);
  return fn.node.isAsync ? just({ kind: 'coroutine', fn, receiver }) : returnedTo(program, fn, receiver);
}

/** The caller knows the receiver better than the method does. */
function returnedTo(program: Program, fn: PyFunction, receiver: Held | undefined): Holdings {
  const returned = returnedBy(program, fn);
  const known = receiver && isOfClass(receiver.thing) ? receiver.thing : undefined;
  const held = returned.held.map(({ thing, trail, ofReceiver }): Held => {
    if (!ofReceiver || !isOfClass(thing)) return { thing, trail };
    const { cls, exact } = known ?? thing;
    const better: Thing = thing.kind === 'class' ? { kind: 'class', cls, exact } : instanceOf(cls, exact);
    return { thing: better, trail, ofReceiver: receiver?.ofReceiver };
  });
  return held.length > 0 ? { held, extent: returned.extent } : returned;
}

const returnedBy = query('far', (program: Program, fn: PyFunction): Holdings => {
  const { node, scope, name } = fn;
  if (node.returns) return declaredBy(program, node.returns);
  // A hook that does nothing is there to be replaced.
  if (fn.isPlaceholder || fn.isAbstract || scope.broken) return UNTOLD;
  const returned = union(scope.returns, (statement) => {
    const given = statement.value ? holdingsOf(program, statement.value) : NONE;
    const held = given.held.map(({ thing, trail, ofReceiver }): Held => ({
      thing,
      trail: { how: 'returned', node: statement, name, before: trail },
      ofReceiver,
    }));
    return { held, extent: given.extent };
  });
  return outOfContext(either(returned, canFallThrough(node.body) ? NONE : NOTHING));
});

export function awaited(program: Program, holdings: Holdings): Holdings {
  return follow(holdings, ({ thing }) =>
    thing.kind === 'coroutine' ? returnedTo(program, thing.fn, thing.receiver) : UNTOLD,
  );
}

/** What `with … as` gives. */
export function entered(program: Program, managers: Holdings): Holdings {
  return follow(managers, (manager) => {
    const { thing } = manager;
    if (thing.kind === 'container') {
      return thing.type === 'context' ? partOf(program, thing, 'items') : UNTOLD;
    }
    const [isPlain, isAsync] = ['__enter__', '__aenter__'].map(
      (name) => thing.kind === 'instance' && thing.cls.find(name),
    );
    return either(
      isPlain || !isAsync ? resultOfSpecial(program, manager, '__enter__') : NOTHING,
      isAsync ? awaited(program, resultOfSpecial(program, manager, '__aenter__')) : NOTHING,
    );
  });
}
