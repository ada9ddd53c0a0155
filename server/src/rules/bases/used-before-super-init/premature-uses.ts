import { resolve } from '../../../model/classes/evaluate';
import type { Ancestor } from '../../../model/classes/hierarchy';
import { knownName, knownNameOf } from '../../../model/classes/known-names';
import type { Member } from '../../../model/classes/members';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { allSubclasses } from '../../../model/classes/subclasses';
import { instanceWrites, isSetOnInstance } from '../../../model/classes/writes';
import { ownInitializer } from '../../../model/construction/initializers';
import { mayInitialize, type NeededParent, neededParentOf } from '../../../model/construction/needed-parents';
import type { Steps } from '../../../model/construction/step-graph';
import { lookupOfCall, type Step, stepsOf } from '../../../model/construction/steps';
import { constructionOf, traceOf } from '../../../model/construction/trace';
import { hooksOf } from '../../../model/definitions/possible-definitions';
import { NAMING_METHODS } from '../../../model/library/frameworks';
import { PARENT_PARAMETERS } from '../../../model/library/needed-initializers';
import { assignedValue } from '../../../model/names/access';
import { isConditional, mayBeSkipped } from '../../../model/names/flow';
import { soleBindingOf } from '../../../model/names/resolution';
import { inferValue } from '../../../model/objects/infer';
import { isWithin } from '../../../model/objects/inference';
import { findMap, hasNone, memoized } from '../../../model/support/collections';
import { MAX_HELPER_DEPTH } from '../../../model/support/limits';
import type { Attribute, Call, Expression, Node } from '../../../syntax/ast';
import { attributeOf, lastName } from '../../../syntax/walk';

/** A use of `self` that needs the parent's `__init__`, which is called only further down. */
export interface PrematureUse {
  readonly node: Node;
  /** `call`: a method; `read` and `set`: an attribute; `store`: a value that the parent registers; `parent`: `self` as a parent. */
  readonly how: 'call' | 'read' | 'set' | 'store' | 'parent';
  readonly name: string;
  /** The place in `__init__` that leads to the node: itself, or the call of a helper. */
  readonly entry: Node;
  readonly parentCall: Call;
  readonly parentName: string;
  readonly raises: string;
}

type Use = Pick<PrematureUse, 'node' | 'how' | 'name' | 'raises'>;

/** The first such use in the class's own `__init__`. The later ones have the same cause. */
export const prematureUseIn = memoized((cls: PyClass): PrematureUse | undefined => {
  const init = cls.bases.length > 0 ? ownInitializer(cls)?.fn : undefined;
  const parent = init && neededParentOf(cls);
  if (!init || (!parent && !cls.findInherited('__setattr__')?.fn)) return undefined;
  const steps = flattened(stepsOf(init));
  const start = steps.findIndex((step) => startsParent(cls, step, parent, 0));
  const later = steps[start];
  const parentCall = later && initializerCallAt(cls, later);
  if (!parentCall) return undefined;
  const target = later.op === 'call' ? lookupOfCall(cls, later).member : undefined;

  const search = new UseSearch(cls, parent, target);
  const found = findMap(steps.slice(0, start), (step) => {
    const use = search.inStep(step, 0);
    return use && 'node' in step ? { ...use, entry: step.node } : undefined;
  });
  const child = parent && childMadeBefore(init, parent, parentCall);
  const first =
    child && (!found || child.node.start < found.entry.start) ? { ...child, entry: child.node } : found;
  const parentName = parent?.name ?? target?.owner.name ?? 'super()';
  return first && { ...first, parentCall, parentName };
});

/** `super().__init__()`, or `Parent.__init__(self)`, which cannot be followed where the parent is not installed. */
function initializerCallAt({ bases }: PyClass, step: Step): Call | undefined {
  if (step.op === 'call') return step.name === '__init__' ? step.node : undefined;
  const call = step.op === 'lost' && step.node.kind === 'Call' ? step.node : undefined;
  const named =
    call?.callee.kind === 'Attribute' && call.callee.name === '__init__'
      ? lastName(call.callee.object)
      : undefined;
  return bases.some(({ node }) => lastName(node) === named) ? call : undefined;
}

/** In the order of the text, without what runs later. */
function flattened(blocks: Steps): Step[] {
  return blocks.flatMap(({ steps }) =>
    steps.flatMap((step) => (step.op === 'maybe' ? flattened(step.body) : step)),
  );
}

/** Whether the parent's `__init__` may have run after this step. */
function startsParent(cls: PyClass, step: Step, parent: NeededParent | undefined, depth: number): boolean {
  if (step.op !== 'call') return step.op === 'lost';
  const target = lookupOfCall(cls, step).member;
  if (step.name === '__init__') return !target || !parent || mayInitialize(traceOf(cls, target), parent);
  const helper = target?.owner.module.origin === 'own' && depth < MAX_HELPER_DEPTH ? target.fn : undefined;
  return (
    helper !== undefined &&
    flattened(stepsOf(helper)).some((inner) => startsParent(cls, inner, parent, depth + 1))
  );
}

class UseSearch {
  /** What the class has set for itself so far. */
  private readonly assigned = new Set<string>();

  constructor(
    private readonly cls: PyClass,
    private readonly parent: NeededParent | undefined,
    private readonly laterInit: Member | undefined,
  ) {}

  inStep(step: Step, depth: number): Use | undefined {
    if (step.op === 'set') {
      const use = this.inAssignment(step);
      this.assigned.add(step.name);
      return use;
    }
    if (step.op === 'read') return this.inUse(step.name, step.node, 'read');
    if (step.op !== 'call') return undefined;
    const target = lookupOfCall(this.cls, step).member;
    if (target?.owner.module.origin !== 'own') {
      return step.name === '__init__' ? undefined : this.inUse(step.name, step.node.callee, 'call');
    }
    if (!target.fn?.runsWhenCalled || depth >= MAX_HELPER_DEPTH) return undefined;
    // A condition in a helper may be there to tell whether construction is over.
    const unconditional = flattened(stepsOf(target.fn)).filter(
      (inner) =>
        inner.op === 'set' || ('node' in inner && !isConditional(inner.node) && !mayBeSkipped(inner.node)),
    );
    return findMap(unconditional, (inner) => this.inStep(inner, depth + 1));
  }

  private inUse(name: string, node: Node, how: Use['how']): Use | undefined {
    const { cls, parent } = this;
    if (!parent || this.assigned.has(name)) return undefined;
    const { uses, descriptors, raises } = parent.need;
    const member = cls.find(name);
    const maker = member?.value?.kind === 'Call' ? knownName(cls.program, member.value.callee) : undefined;
    const isNeedy =
      maker !== undefined && node.kind === 'Attribute' && attributeOf(node)
        ? descriptors?.test(maker)
        : uses?.test(name) && this.isInherited(name, how);
    return isNeedy ? { node, how, name, raises: raises.replace('%', cls.name) } : undefined;
  }

  /** Whether the name is the library's, and needs an object. */
  private isInherited(name: string, how: Use['how']): boolean {
    const { cls, parent } = this;
    const member = cls.find(name);
    if (member) {
      const isLibrarys =
        member.owner.module.origin !== 'own' &&
        (member.owner.mro.includes(parent?.ancestor as Ancestor) ||
          (parent?.ancestor.isKnown && parent.ancestor.isSubclassOf(member.owner)));
      return isLibrarys === true && (how === 'call' ? member.kind === 'method' : member.kind === 'property');
    }
    const isOwn = cls.knownMro.some(
      (one) => one.module.origin === 'own' && (one.members.has(name) || instanceWrites(one).has(name)),
    );
    const isFromElsewhere = cls.mro.some((one) => !one.isKnown && one !== parent?.ancestor);
    if (isOwn || isFromElsewhere || allSubclasses(cls).some((subclass) => subclass.members.has(name))) {
      return false;
    }
    // Of a widget that cannot be read, `self.close` may be a method that is only handed on.
    return cls.hasUnknownBase ? how === 'call' || !parent?.need.children : isSetOnInstance(cls, name);
  }

  private inAssignment({ name, node, direct }: Step & { op: 'set' }): Use | undefined {
    const { cls, parent } = this;
    if (node.kind === 'Call') {
      const word = lastName(node) ?? '';
      return NAMING_METHODS.includes(word) ? this.inUse(word, node.callee, 'call') : undefined;
    }
    if (direct || node.kind !== 'Attribute') return undefined;
    if (!parent) return this.inInterceptedAssignment(name, node);
    const { sets, stores, raises } = parent.need;
    if (
      cls.find('__setattr__')?.owner.module.origin === 'own' ||
      cls.find(name)?.owner.module.origin === 'own'
    ) {
      return undefined;
    }
    if (sets?.test(name)) return { node, how: 'set', name, raises: raises.replace('%', cls.name) };
    const stored =
      stores && madeClassNames(cls.program, assignedValue(node)).find((one) => stores.classes.test(one));
    const word = stored === 'torch.Parameter' ? 'parameters' : 'module';
    return stores && stored
      ? { node, how: 'store', name, raises: stores.raises.replace('%', word) }
      : undefined;
  }

  /** The parent's `__setattr__` always reads something that only its `__init__` sets. */
  private inInterceptedAssignment(name: string, node: Attribute): Use | undefined {
    const { cls } = this;
    const [hook, init] = [cls.find('__setattr__'), this.laterInit];
    if (!hook?.fn || !init || hook.owner === cls || !hasNone(hooksOf(cls))) return undefined;
    const lacking = traceOf(cls, hook).events.find(
      (event) =>
        event.type === 'read' &&
        event.isCertain &&
        event.isSet === 'no' &&
        !this.assigned.has(event.name) &&
        cls.lookup(event.name).state === 'absent' &&
        traceOf(cls, init).surelySet.has(event.name) &&
        !constructionOf(cls).events.some(
          (other) =>
            other.type === 'set' && other.name === event.name && other.frame.member.name === '__new__',
        ),
    );
    return lacking?.type === 'read'
      ? {
          node,
          how: 'set',
          name,
          raises: `AttributeError: '${cls.name}' object has no attribute '${lacking.name}'`,
        }
      : undefined;
  }
}

/** The names of the class that the value is a new instance of, and of its ancestors. */
function madeClassNames(program: Program, value: Expression | undefined): string[] {
  const only = soleBindingOf(value);
  const declared = only?.node.kind === 'Parameter' ? only.node.annotation : undefined;
  const call = only ? only.value : value;
  const named = declared ?? (call?.kind === 'Call' ? call.callee : undefined);
  if (!named) return value ? followedClassNames(program, value) : [];
  const made = resolve(program, named);
  const ancestors = made.kind === 'class' ? made.cls.mro : [];
  return [
    knownName(program, named) ?? '',
    ...ancestors.flatMap((one) => (one.isKnown ? one.knownName : one.knownNames)),
  ];
}

/** The same for a value that the calls in sight bring. */
function followedClassNames(program: Program, value: Expression): string[] {
  const inference = inferValue(program, value);
  const [{ inferred } = {}] =
    isWithin(inference, 'in-sight') && inference.candidates.length === 1 ? inference.candidates : [];
  if (inferred?.kind === 'foreign') return [knownNameOf(program, inferred.made) ?? ''];
  return inferred?.kind === 'instance'
    ? inferred.cls.mro.flatMap((one) => (one.isKnown ? one.knownName : one.knownNames))
    : [];
}

/** As in `Label(self)`. */
function childMadeBefore(init: PyFunction, { need }: NeededParent, parentCall: Call): Use | undefined {
  const isChild = (call: Call): boolean =>
    call.end <= parentCall.start &&
    call.args.some((arg) =>
      init.isReceiver(arg.kind === 'Keyword' && PARENT_PARAMETERS.test(arg.name ?? '') ? arg.value : arg),
    ) &&
    need.children?.test(knownName(init.program, call.callee) ?? '') === true;
  const node = init.scope.calls.find(isChild);
  return (
    node && {
      node,
      how: 'parent',
      name: lastName(node) ?? '',
      raises: need.raises.replace('%', init.owner?.name ?? ''),
    }
  );
}
