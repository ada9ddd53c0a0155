// An attribute that is set on some paths only, where the code shows that the others are taken too.
import type { PyFunction } from '../../../model/classes/py-function';
import { allSubclasses } from '../../../model/classes/subclasses';
import { inheritedWrites, type Write } from '../../../model/classes/writes';
import { constructionOf, mayCompute, traceOf } from '../../../model/construction/trace';
import { storedName } from '../../../model/names/access';
import { conditionsAt, testsDeciding } from '../../../model/names/conditions';
import { isInHandler } from '../../../model/names/flow';
import { bindingsOf } from '../../../model/names/resolution';
import { isTested } from '../../../model/names/roles';
import { enclosingDef, scopeOf } from '../../../model/names/scope';
import { outsideWrites } from '../../../model/objects/outside-writes';
import { type AttributeUse, isOnReceiver, methodAround } from '../../../model/objects/uses';
import { hasNone } from '../../../model/support/collections';
import type { Attribute, Expression, Node } from '../../../syntax/ast';
import { isSameCode } from '../../../syntax/expressions';
import { descendants, isNone } from '../../../syntax/walk';

/** The assignment that a path passes by, and the test that decides it. */
export interface Bypassed {
  readonly set: Node;
  readonly test: Expression;
}

/** The `x` of `x`, `x is None` and `x is not None`. */
function subjectOf(test: Expression): Expression {
  return test.kind === 'Operation' && isNone(test.operands[1]) ? (test.operands[0] ?? test) : test;
}

/** Whether the read's own method may get to it without having set the name. */
function mayFindItUnset({ cls, node }: AttributeUse, method: PyFunction): boolean {
  const member = cls.find(method.storedName);
  return (
    member?.fn === method &&
    scopeOf(node) === method.scope &&
    !isInHandler(node) &&
    traceOf(cls, member).events.some(
      (event) => event.type === 'read' && event.node === node && event.isSet !== 'surely',
    )
  );
}

/**
 * The method sets the name behind one test and reads it without, and that test asks for what the object was made with.
 * Its outcome never changes, so no earlier call can have set the name either. Needs the index.
 */
export function bypassedInMethod(use: AttributeUse, writes: readonly Write[]): Bypassed | undefined {
  const { cls, node } = use;
  const method = isOnReceiver(use) ? methodAround(use) : undefined;
  const [write, ...others] = writes;
  if (!method || !write || others.length > 0 || scopeOf(write.node) !== method.scope) return undefined;
  const around = new Set(testsDeciding(node));
  const deciding = testsDeciding(write.node);
  const [test, ...more] = deciding.filter((one) => !around.has(one));
  if (!test || more.length > 0 || deciding.length <= around.size || write.node.start > node.start) {
    return undefined;
  }
  const asked = subjectOf(test);
  if (asked.kind !== 'Attribute' || !method.isReceiver(asked.object)) return undefined;
  return mayFindItUnset(use, method) &&
    isFixedArgument(use, asked) &&
    !mayCompute(constructionOf(cls), use.name)
    ? { set: write.node, test }
    : undefined;
}

/** `__init__` stores a parameter there, and nothing assigns it again. */
function isFixedArgument({ cls }: AttributeUse, asked: Attribute): boolean {
  const name = storedName(asked);
  const storesParameter = ({ node, value }: Write): boolean =>
    enclosingDef(node)?.name === '__init__' && value !== undefined && isParameter(value);
  const writes = [cls, ...allSubclasses(cls)].flatMap((one) => inheritedWrites(one, name));
  return writes.length > 0 && writes.every(storesParameter) && hasNone(outsideWrites(cls, name));
}

function isParameter(node: Expression): boolean {
  const bindings = node.kind === 'Name' ? bindingsOf(node) : [];
  return bindings.length > 0 && bindings.every((binding) => binding.node.kind === 'Parameter');
}

/**
 * `__init__` stores a parameter only where one is given, and the read asks whether there is a value. So it is there for
 * the very case in which it fails.
 */
export function bypassedInInitializer(use: AttributeUse, writes: readonly Write[]): Bypassed | undefined {
  const { cls, name, node } = use;
  const method = isOnReceiver(use) && isTested(node) ? methodAround(use) : undefined;
  const trace = constructionOf(cls);
  const [write, ...others] = writes.filter((one) => enclosingDef(one.node)?.name === '__init__');
  if (!method || !write?.value || others.length > 0 || mayCompute(trace, name) || trace.alwaysRaises) {
    return undefined;
  }
  const [condition, ...more] = conditionsAt(write.node);
  if (!condition || more.length > 0 || trace.possiblySet.get(name)?.node !== write.node) return undefined;
  const { test, holds } = condition;
  const given = subjectOf(test);
  const isGiven = holds !== (test.kind === 'Operation' && /^(?:is|==)$/.test(test.operator));
  const isStored = descendants(write.value, 'Name').some((one) => isSameCode(one, given));
  // A test before it may ask for the same parameter, under the name that it was stored as.
  const isGuarded = testsDeciding(node).length > 0;
  const isSetElsewhere = trace.events.some(
    (event) => event.type === 'set' && event.name === name && event.node !== write.node,
  );
  return isGiven &&
    isStored &&
    isParameter(given) &&
    !isGuarded &&
    !isSetElsewhere &&
    mayFindItUnset(use, method)
    ? { set: write.node, test }
    : undefined;
}
