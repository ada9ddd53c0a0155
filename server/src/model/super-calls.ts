import type { Attribute, Call, Expression, Node } from '../syntax/ast';
import { attributeOf, callOf } from '../syntax/walk';
import { storedName } from './access';
import { memoized } from './collections';
import { evaluate, resolve } from './evaluate';
import type { Program } from './program';
import type { Lookup, PyClass } from './py-class';
import { isReceiverName, type PyFunction } from './py-function';
import { recordOf } from './records';
import { enclosingClassDef, enclosingMethodDef, type Scope, scopeOf } from './scope';

/** Why `super()` without arguments fails where it stands. */
export type BareFailure =
  | 'class-body'
  | 'plain-function'
  | 'static-method'
  | 'nested-function'
  | 'no-receiver'
  | 'generator'
  | 'comprehension'
  | 'slots-dataclass';

/** `ancestor` is no fault by itself: it may skip a parent on purpose. */
export type ArgumentFault =
  'as-constructor' | 'one-argument' | 'swapped' | 'unrelated' | 'runtime-class' | 'ancestor';

export interface SuperCall {
  readonly program: Program;
  readonly node: Call;
  readonly isBare: boolean;
  /** The class and the method in which it stands. */
  readonly cls: PyClass | undefined;
  readonly method: PyFunction | undefined;
  /** The class after which the search starts; undefined where that is unknown or the call is not about the receiver. */
  readonly after: PyClass | undefined;
  readonly fault: ArgumentFault | undefined;
  /** The class that the arguments name. */
  readonly named: PyClass | undefined;
}

export function superCall(program: Program, node: Call): SuperCall {
  const [classNode, methodNode] = [enclosingClassDef(node), enclosingMethodDef(node)];
  const cls = classNode && program.classOf(classNode);
  const method = methodNode && program.functionOf(methodNode);
  const unknown: SuperCall = {
    program,
    node,
    isBare: false,
    cls,
    method,
    after: undefined,
    fault: undefined,
    named: undefined,
  };
  if (node.args.length === 0)
    return { ...unknown, isBare: true, after: bareFailure(program, node) ? undefined : cls };
  if (cls && method?.name === '__init__' && node.parent?.kind === 'ExpressionStatement') {
    // As in Java, where `super(name)` calls the parent's constructor.
    const [first] = node.args;
    if (first?.kind === 'Keyword' || (first && evaluate(program, first).kind !== 'class'))
      return { ...unknown, fault: 'as-constructor' };
  }
  if (
    !cls ||
    !method ||
    node.args.length > 2 ||
    node.args.some(({ kind }) => kind === 'Keyword' || kind === 'Starred')
  )
    return unknown;

  const [first, second] = node.args as [Expression, Expression?];
  const start = resolve(program, first);
  const named = start.kind === 'class' ? start.cls : undefined;
  const isUnderstood = named !== undefined || start.kind === 'instance';
  if (!second)
    return attributeOf(node) && isUnderstood ? { ...unknown, named, fault: 'one-argument' } : unknown;
  const object = evaluate(program, second);
  if (start.kind === 'instance' && start.isReceiver && !cls.isMetaclass)
    return { ...unknown, fault: 'swapped' };
  const isOwnObject = (object.kind === 'instance' && object.isReceiver) || object.kind === 'class';
  if (start.kind !== 'class' || !isOwnObject) return unknown;
  if (object.cls !== cls)
    return object.exact && start.cls === cls && !start.exact ? { ...unknown, fault: 'swapped' } : unknown;
  // A hook that runs for each subclass may well mean that subclass.
  if (!start.exact && method.name === '__init_subclass__') return unknown;
  if (!start.exact) return { ...unknown, named, fault: object.exact ? 'swapped' : 'runtime-class' };
  if (start.cls === cls) return { ...unknown, named, after: cls };
  if (cls.isSubclassOf(start.cls)) return { ...unknown, named, after: start.cls, fault: 'ancestor' };
  return cls.hasUnknownBase || cls.isMetaclass ? unknown : { ...unknown, named, fault: 'unrelated' };
}

/** Why a bare `super()` would fail at this place, if it would. */
export function bareFailure(program: Program, place: Node): BareFailure | undefined {
  let scope: Scope = scopeOf(place);
  let failure: BareFailure | undefined;
  for (; scope.node.kind === 'Comprehension' && scope.parent; scope = scope.parent) {
    if (scope.node.type === 'generator') failure = 'generator';
    else if (program.targetsPythonBefore(12)) failure ??= 'comprehension';
  }
  const { node } = scope;
  const classNode = enclosingClassDef(place);
  if (!classNode) return 'plain-function';
  if (node.kind !== 'FunctionDef' && node.kind !== 'Lambda') return 'class-body';
  const [first] = node.parameters;
  const hasFirst = first !== undefined && first.role.startsWith('positional');
  if (scope.parent?.node !== classNode)
    return hasFirst && isReceiverName(first.name) ? failure : 'nested-function';
  if (node.kind === 'FunctionDef' && program.functionOf(node).kind === 'staticmethod') {
    if (!hasFirst || !isReceiverName(first.name)) return 'static-method';
  }
  if (!hasFirst) return 'no-receiver';
  const record = recordOf(program.classOf(classNode));
  return (
    failure ??
    (record?.flavour === 'dataclass' && record.hasSlots && program.targetsPythonBefore(14)
      ? 'slots-dataclass'
      : undefined)
  );
}

/** `super().name`, also through `parent = super()`. */
export interface SuperAttribute {
  readonly node: Attribute;
  readonly name: string;
  readonly call: SuperCall;
}

export function superAttributeOf(program: Program, node: Attribute, call: Call): SuperAttribute {
  return { node, name: storedName(node), call: superCall(program, call) };
}

export function superAttribute(program: Program, node: Attribute): SuperAttribute | undefined {
  const object = evaluate(program, node.object);
  return object.kind === 'super' ? superAttributeOf(program, node, object.call) : undefined;
}

/** What the attribute reaches for an instance of `concrete`, by default the class in which it is written. */
export function superTarget({ name, call }: SuperAttribute, concrete = call.cls): Lookup | undefined {
  return call.after && concrete?.lookupAfter(call.after, name);
}

/** Every `super().name` in the function, nested functions too. */
export function superAttributesIn(fn: PyFunction): SuperAttribute[] {
  return fn.scope
    .withDescendants()
    .flatMap(({ attributes }) => attributes)
    .flatMap((node) => (node.object.kind === 'Attribute' ? [] : (superAttribute(fn.program, node) ?? [])))
    .filter(({ call }) => call.cls === fn.owner);
}

/** Whether an instance of `concrete` can get to the method: no override stands before it without handing on. */
export function runsIn(concrete: PyClass, method: PyFunction): boolean {
  for (const ancestor of concrete.knownMro) {
    if (ancestor === method.owner) return true;
    const override = ancestor.members.get(method.storedName);
    const handsOn = ({ name, object }: Attribute): boolean =>
      name === method.name && ['super', 'class', 'library'].includes(evaluate(concrete.program, object).kind);
    if (override && !override.fn?.scope.attributes.some(handsOn)) return false;
  }
  return false;
}

/** Every `super().name(…)` in the class's methods. */
export const superCallsMadeBy = memoized(
  (cls: PyClass): readonly { readonly node: Call; readonly method: PyFunction }[] =>
    cls.table
      ? []
      : cls.methods.flatMap((method) =>
          superAttributesIn(method).flatMap((attribute) => {
            const node = callOf(attribute.node);
            return node ? [{ node, method }] : [];
          }),
        ),
);
