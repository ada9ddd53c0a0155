import type { Call } from '../../syntax/ast';
import { methodAroundCall, resolveCall } from '../classes/calls';
import { classEffects } from '../classes/class-effects';
import { evaluate } from '../classes/evaluate';
import type { Member } from '../classes/members';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { valueOfReceiver } from '../classes/receiver';
import { recordOf } from '../classes/records';
import { allSubclasses } from '../classes/subclasses';
import type { ClassValue } from '../classes/values';
import { storedName } from '../names/access';
import { canFallThrough } from '../names/flow';
import { mapDefined, memoizedBy } from '../support/collections';
import { MAX_OVERRIDES } from '../support/limits';
import { declaredBy } from './annotations';
import { attributeOfObject } from './attributes';
import { containerBehind, partOf } from './containers';
import { inferValue, isOfClass, named } from './infer';
import {
  atBest,
  type Candidate,
  container,
  either,
  follow,
  type Inference,
  type InferredValue,
  instanceOf,
  just,
  Never,
  NONE,
  outOfContext,
  typeArgumentsOf,
  union,
  Unknown,
} from './inference';
import { query } from './queries';
import { resultOfContainerMethod, resultOfLibraryCall } from './standard-calls';
import { argumentsForResult, argumentsOfNew } from './type-arguments';

export function inferCall(program: Program, call: Call): Inference {
  const { callee } = call;
  if (callee.kind !== 'Attribute') {
    return follow(inferValue(program, callee), (candidate) => called(program, candidate, call));
  }
  if (callee.name === '__new__') {
    const made = evaluate(program, call);
    return made.kind === 'instance' ? just(made, { how: 'made', node: call }, made.isReceiver) : Unknown;
  }
  return follow(inferValue(program, callee.object), (object) => {
    const { inferred } = object;
    if (inferred.kind === 'container') return resultOfContainerMethod(program, inferred, callee.name, call);
    if (inferred.kind === 'super') return resultThroughSuper(program, call);
    const base = containerBehind(program, object, callee.name);
    if (base) {
      return follow(base, (one) =>
        one.inferred.kind === 'container' && callee.name !== 'copy'
          ? resultOfContainerMethod(program, one.inferred, callee.name, call)
          : Unknown,
      );
    }
    if (
      callee.name === '_replace' &&
      inferred.kind === 'instance' &&
      recordOf(inferred.cls)?.flavour === 'namedtuple'
    ) {
      return just(instanceOf(inferred.cls, inferred.exact), { how: 'made', node: call });
    }
    return follow(attributeOfObject(program, object, storedName(callee)), (candidate) =>
      called(program, candidate, call),
    );
  });
}

function called(program: Program, callee: Candidate, call: Call): Inference {
  const { inferred } = callee;
  switch (inferred.kind) {
    case 'class':
      return constructed(program, inferred, callee, call);
    case 'function':
      return resultOfFunction(program, inferred.fn, undefined, call);
    case 'method': {
      const isUnbound = inferred.receiver.inferred.kind === 'class' && inferred.member.kind === 'method';
      return isUnbound ? Unknown : resultOfMember(program, inferred.member, inferred.receiver, call);
    }
    case 'instance':
      return resultOfSpecial(program, callee, '__call__');
    case 'library':
      return resultOfLibraryCall(program, inferred, call);
    default:
      return Unknown;
  }
}

function constructed(program: Program, { cls, exact }: ClassValue, callee: Candidate, call: Call): Inference {
  const isLookup = cls.inherits('enum.Enum') && call.args.length === 1;
  if (cls.makesOwnInstances || isLookup) {
    return just(
      instanceOf(cls, exact, argumentsOfNew(cls, call)),
      { how: 'made', node: call, before: callee.provenance },
      callee.ofReceiver,
    );
  }
  const create =
    cls.hasCustomCall || cls.isMetaclass || classEffects(cls).mayReplace ? undefined : cls.find('__new__');
  return create ? resultOfMember(program, create, callee) : Unknown;
}

function resultThroughSuper(program: Program, call: Call): Inference {
  const target = resolveCall(program, call);
  const receiver = target && methodAroundCall(target)?.receiver;
  const [own] = (receiver && named(valueOfReceiver(program, receiver)))?.candidates ?? [];
  const fn = target?.member.isMethod ? target.member.fn : undefined;
  // Another class may come next in the MRO of a subclass.
  return fn && own ? atBest('declared', resultOfFunction(program, fn, own, call)) : Unknown;
}

/** What a special method of the object's own class returns. */
export function resultOfSpecial(program: Program, object: Candidate, name: string): Inference {
  const member = object.inferred.kind === 'instance' ? object.inferred.cls.find(name) : undefined;
  return member?.isMethod ? resultOfMember(program, member, object) : Unknown;
}

/** What a method or a getter returns, in the receiver's class and in its subclasses. */
export function resultOfMember(
  program: Program,
  member: Member,
  receiver: Candidate,
  call?: Call,
): Inference {
  const resultOfOne = ({ fn, isCertain }: Member): Inference =>
    fn && isCertain ? resultOfFunction(program, fn, receiver, call) : Unknown;
  const own = resultOfOne(member);
  const { inferred } = receiver;
  if (own === Unknown || !isOfClass(inferred) || inferred.exact || member.fn?.node.returns) return own;
  const overrides = overridesOf(inferred.cls, member);
  return overrides.length > MAX_OVERRIDES ? Unknown : either(own, union(overrides, resultOfOne));
}

const overridesOf = memoizedBy((cls: PyClass, member: Member): readonly Member[] =>
  [...new Set(mapDefined(allSubclasses(cls), (subclass) => subclass.find(member.name)))].filter(
    (other) => other !== member,
  ),
);

function resultOfFunction(
  program: Program,
  fn: PyFunction,
  receiver: Candidate | undefined,
  call: Call | undefined,
): Inference {
  if (!fn.keepsResult || fn.isOverload || fn.module.origin !== 'own' || fn.module.isStub) return Unknown;
  if (fn.scope.firstYield) return generatorOf(program, fn, receiver, call);
  return fn.node.isAsync
    ? just({ kind: 'coroutine', fn, receiver, call })
    : returnedTo(program, fn, receiver, call);
}

function generatorOf(
  program: Program,
  fn: PyFunction,
  receiver: Candidate | undefined,
  call: Call | undefined,
): Inference {
  const type = fn.isDeferred ? 'context' : 'iterator';
  if (!fn.node.returns) return container(type, fn.node);
  // Some annotate what is yielded, in place of the generator.
  const declared = returnedTo(program, fn, receiver, call).candidates[0]?.inferred;
  return declared?.kind === 'container' && declared.type === 'iterator'
    ? container(type, ...declared.sources)
    : Unknown;
}

/** The caller knows the receiver better than the method does. */
function returnedTo(
  program: Program,
  fn: PyFunction,
  receiver: Candidate | undefined,
  call: Call | undefined,
): Inference {
  const { returns } = fn.node;
  const returned = returns
    ? declaredBy(program, returns, argumentsForResult(fn, receiver?.inferred, call))
    : returnedBy(program, fn);
  const known = receiver && isOfClass(receiver.inferred) ? receiver.inferred : undefined;
  const candidates = returned.candidates.map(({ inferred, provenance, ofReceiver }): Candidate => {
    if (!ofReceiver || !isOfClass(inferred)) return { inferred, provenance };
    const { cls, exact } = known ?? inferred;
    const better: InferredValue =
      inferred.kind === 'class'
        ? { kind: 'class', cls, exact }
        : instanceOf(cls, exact, typeArgumentsOf(known));
    return { inferred: better, provenance, ofReceiver: receiver?.ofReceiver };
  });
  return candidates.length > 0 ? { candidates, confidence: returned.confidence } : returned;
}

const returnedBy = query('far', (program: Program, fn: PyFunction): Inference => {
  const { node, scope, name } = fn;
  // A hook that does nothing is there to be replaced.
  if (fn.isPlaceholder || fn.isAbstract || scope.broken) return Unknown;
  const returned = union(scope.returns, (statement) => {
    const given = statement.value ? inferValue(program, statement.value) : NONE;
    const candidates = given.candidates.map(({ inferred, provenance, ofReceiver }): Candidate => ({
      inferred,
      provenance: { how: 'returned', node: statement, name, before: provenance },
      ofReceiver,
    }));
    return { candidates, confidence: given.confidence };
  });
  return outOfContext(either(returned, canFallThrough(node.body) ? NONE : Never));
});

export function awaited(program: Program, inference: Inference): Inference {
  return follow(inference, ({ inferred }) =>
    inferred.kind === 'coroutine'
      ? returnedTo(program, inferred.fn, inferred.receiver, inferred.call)
      : Unknown,
  );
}

/** What `with … as` gives. */
export function entered(program: Program, managers: Inference): Inference {
  return follow(managers, (manager) => {
    const { inferred } = manager;
    if (inferred.kind === 'container') {
      return inferred.type === 'context' ? partOf(program, inferred, 'items') : Unknown;
    }
    const [isPlain, isAsync] = ['__enter__', '__aenter__'].map(
      (name) => inferred.kind === 'instance' && inferred.cls.find(name),
    );
    return either(
      isPlain || !isAsync ? resultOfSpecial(program, manager, '__enter__') : Never,
      isAsync ? awaited(program, resultOfSpecial(program, manager, '__aenter__')) : Never,
    );
  });
}
