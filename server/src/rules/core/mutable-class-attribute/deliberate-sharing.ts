// The signs that what all instances share is shared on purpose.
import { isOwnInstance } from '../../../model/classes/by-name';
import { containerType } from '../../../model/classes/natures';
import type { Program } from '../../../model/classes/program';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { returnedValues } from '../../../model/classes/returns';
import { isSetOnInstance } from '../../../model/classes/writes';
import { traceOf } from '../../../model/construction/trace';
import { assignedValue, storedName } from '../../../model/names/access';
import { bindingsOf } from '../../../model/names/resolution';
import { enclosingDef } from '../../../model/names/scope';
import { changeOf, localChangeOf } from '../../../model/objects/mutation';
import type { SharedAttribute } from '../../../model/objects/shared-values';
import { type AttributeUse, methodAround, usesThrough } from '../../../model/objects/uses';
import type { Argument, Attribute, Expression, Name, Node } from '../../../syntax/ast';
import { covers } from '../../../syntax/span';
import { argumentOf, attributeOf, descendants, lastName } from '../../../syntax/walk';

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
    return object?.kind === 'Name' && isOwnInstance(program, object);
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
