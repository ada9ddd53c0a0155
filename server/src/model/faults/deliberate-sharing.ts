// The signs that what all instances share is shared on purpose.
import type { Argument, Attribute, Expression, Name, Node } from '../../syntax/ast';
import { numberValue } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { argumentOf, attributeOf, descendants, lastName } from '../../syntax/walk';
import { evaluate } from '../classes/evaluate';
import type { Member } from '../classes/members';
import { containerType } from '../classes/natures';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { declaredQualifier } from '../classes/records';
import { returnedValues } from '../classes/returns';
import { isSetOnInstance } from '../classes/writes';
import { traceOf } from '../construction/trace';
import { assignedValue, storedName, unmangle } from '../names/access';
import { bindingsOf } from '../names/resolution';
import { enclosingDef } from '../names/scope';
import { changeOf, localChangeOf } from '../objects/mutation';
import { type AttributeUse, methodAround, usesThrough } from '../objects/uses';
import type { SharedAttribute } from './shared-values';

/** By its name, its annotation or its class's library. */
export function isDeclaredShared({ owner, name }: Member, cls: PyClass): boolean {
  const id = unmangle(name);
  const isConstant = id === id.toUpperCase() && id !== id.toLowerCase();
  return (
    isConstant ||
    cls.isDeclarative ||
    cls.copiesDefaults ||
    owner.isMetaclass ||
    cls.knownMro.some((ancestor) => declaredQualifier(ancestor, id))
  );
}

/** By the way in which it is changed. Needs the index. */
export function isMeantToBeShared(
  use: AttributeUse,
  change: Node,
  { member, cls }: SharedAttribute,
): boolean {
  const { program } = use.cls;
  const isChangedThroughClass = (other: AttributeUse): boolean =>
    other.object.kind === 'class' &&
    other.cls.find(other.name) === member &&
    changeOf(program, other.node, { cls }) !== undefined;
  return (
    addsReceiver(program, change) ||
    isMemoEntry(use, change) ||
    isUndoneInFinally(use, change) ||
    usesThrough(member.owner, member.name).some(isChangedThroughClass)
  );
}

function valuesAddedBy(change: Node): readonly (Argument | undefined)[] {
  if (change.kind === 'Call') return change.args;
  if (change.kind === 'AugmentedAssign') return change.value.kind === 'Collection' ? change.value.items : [];
  return change.parent?.kind === 'Assign' ? [change.parent.value] : [];
}

/** `self.instances.append(self)` and `self.by_name[name] = ref(self)` keep a register of all instances. */
function addsReceiver(program: Program, change: Node): boolean {
  return valuesAddedBy(change).some((added) => {
    const object = added?.kind === 'Call' && lastName(added) === 'ref' ? added.args[0] : added;
    const value = object?.kind === 'Name' ? evaluate(program, object) : undefined;
    return value?.kind === 'instance' && value.isReceiver;
  });
}

/** `self.cache[key] = value` in a method that also looks the key up, where the key decides the value. */
function isMemoEntry(use: AttributeUse, change: Node): boolean {
  const method = methodAround(use);
  const isDefault =
    change.kind === 'Call' && lastName(change) === 'setdefault' && attributeOf(change) === undefined;
  const [key, value] = isDefault
    ? [argumentOf(change, 0), argumentOf(change, 1)]
    : change.kind === 'Subscript'
      ? [change.index, assignedValue(change)]
      : [];
  if (!method || !key || !value || !covers(method.node, change) || returnedValues(method).length === 0) {
    return false;
  }
  const isLookedUp = method.scope.attributes.some(
    (other) => other !== use.node && other.name === use.node.name,
  );
  const ofKey = inputsOf(method, key, use.name);
  return (
    (isLookedUp || isDefault) &&
    !containerType(method.program, value) &&
    [...inputsOf(method, value, use.name)].every((input) => ofKey.has(input))
  );
}

/** The parameters, and the attributes of the instance, from which the method works the expression out. */
function inputsOf(method: PyFunction, expression: Expression, memo: string): Set<string> {
  const cls = method.owner as PyClass;
  const inputs = new Set<string>();
  const pending = new Set<Name>(descendants(expression, 'Name'));
  for (const node of pending) {
    if (method.isReceiver(node)) {
      const attribute = attributeOf(node);
      const name = attribute ? storedName(attribute) : '';
      const member = cls.find(name);
      const reads = member?.fn
        ? traceOf(cls, member).events.flatMap((event) => (event.type === 'read' ? [event.name] : []))
        : [name];
      for (const read of reads) {
        if (read !== memo && (read === '' || isSetOnInstance(cls, read))) inputs.add(`.${read}`);
      }
      continue;
    }
    for (const binding of bindingsOf(node)) {
      if (binding.scope !== method.scope) continue;
      if (binding.node.kind === 'Parameter') inputs.add(binding.name);
      else for (const name of binding.value ? descendants(binding.value, 'Name') : []) pending.add(name);
    }
  }
  return inputs;
}

function isUndoneInFinally({ node, cls }: AttributeUse, change: Node): boolean {
  const def = enclosingDef(change);
  const changesIt = (other: Attribute): boolean =>
    other.name === node.name && localChangeOf(cls.program, other) !== undefined;
  return (def ? descendants(def.body, 'Try') : []).some(
    ({ cleanup }) => cleanup && descendants(cleanup, 'Attribute').some(changesIt),
  );
}

/** Whether `x.n = x.n + …` takes the class's value only as the point from which each instance starts. Needs the index. */
export function isStartingValue(use: AttributeUse, member: Member, isUsedThroughClass: boolean): boolean {
  const { node } = use;
  const comparesBoth = (other: AttributeUse): boolean =>
    other.object.kind === 'class' &&
    other.node.parent?.kind === 'Operation' &&
    assignedValue(node) !== other.node.parent &&
    other.node.parent.operands.some(
      (operand) =>
        operand.kind === 'Attribute' &&
        operand.name === node.name &&
        methodAround(other)?.isReceiver(operand.object),
    );
  if (usesThrough(member.owner, member.name).some(comparesBoth)) return true;
  if (enclosingDef(node)?.name !== '__init__') return false;
  const update = node.parent?.kind === 'AugmentedAssign' ? node.parent : undefined;
  const value = assignedValue(node);
  const [operator = '', operands = []] = update
    ? [update.operator, [update.value]]
    : value?.kind === 'Operation'
      ? [value.operator, value.operands]
      : [];
  const start = numberValue(member.value);
  const counts = isUsedThroughClass || start === 0 || operands.some((operand) => numberValue(operand) === 1);
  return !(start !== undefined && /^[-+]/.test(operator) && counts);
}
