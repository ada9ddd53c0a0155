import type { Attribute, Call } from '../../syntax/ast';
import { attributeOf, callOf } from '../../syntax/walk';
import { storedName, targetOf } from '../names/access';
import { bindingOfTarget, readsOf } from '../names/resolution';
import { attributesWithin, enclosingClassDef } from '../names/scope';
import { mapDefined, memoized } from '../support/collections';
import { bareFailure } from './bare-super';
import { evaluate, isUndefinedName, resolve } from './evaluate';
import { mayInheritUnseen } from './hierarchy';
import type { Program } from './program';
import type { Lookup, PyClass } from './py-class';
import { enclosingMethod, type PyFunction } from './py-function';
import { UNKNOWN } from './values';

/** `ancestor` is no fault by itself: it may skip a parent on purpose. */
type ArgumentFault =
  'as-constructor' | 'one-argument' | 'swapped' | 'undefined' | 'unrelated' | 'runtime-class' | 'ancestor';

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

type Reading = Partial<Pick<SuperCall, 'after' | 'fault' | 'named'>>;

export function superCall(program: Program, node: Call): SuperCall {
  const classNode = enclosingClassDef(node);
  const cls = classNode && program.classOf(classNode);
  const method = enclosingMethod(program, node);
  const isBare = node.args.length === 0;
  let reading: Reading = {};
  if (isBare) reading = bareFailure(program, node) ? {} : { after: cls };
  else if (cls && method) reading = readArguments(node, cls, method);
  return {
    program,
    node,
    isBare,
    cls,
    method,
    after: reading.after,
    fault: reading.fault,
    named: reading.named,
  };
}

function readArguments(node: Call, cls: PyClass, method: PyFunction): Reading {
  const values = node.args.map((arg) => (arg.kind === 'Keyword' ? UNKNOWN : resolve(cls.program, arg)));
  const [start = UNKNOWN, object] = values;
  // As in Java, where `super(name)` calls the parent's constructor.
  if (method.name === '__init__' && node.parent?.kind === 'ExpressionStatement' && start.kind !== 'class') {
    return { fault: 'as-constructor' };
  }
  const [first] = node.args;
  if (values.length === 2 && first?.kind === 'Name' && isUndefinedName(cls.program, first)) {
    return { fault: 'undefined' };
  }
  if (values.length > 2 || (start.kind !== 'class' && start.kind !== 'instance')) return {};
  if (!object) {
    const target = targetOf(node);
    const binding = bindingOfTarget(target);
    return [node, ...(binding ? readsOf(binding) : [])].some(attributeOf)
      ? { fault: 'one-argument', named: start.kind === 'class' ? start.cls : undefined }
      : {};
  }
  if (start.kind === 'instance') return start.isReceiver && !cls.isMetaclass ? { fault: 'swapped' } : {};
  const isOwnObject =
    (object.kind === 'class' || (object.kind === 'instance' && object.isReceiver)) && object.cls === cls;
  if (!isOwnObject) return {};
  if (start.exact) return readNamedClass(start.cls, cls);
  // A hook that runs for each subclass may well mean that subclass.
  return method.name === '__init_subclass__'
    ? {}
    : { named: start.cls, fault: object.exact ? 'swapped' : 'runtime-class' };
}

function readNamedClass(named: PyClass, cls: PyClass): Reading {
  if (named === cls) return { named, after: cls };
  if (cls.isSubclassOf(named)) return { named, after: named, fault: 'ancestor' };
  return mayInheritUnseen(cls, named) || cls.isMetaclass ? {} : { named, fault: 'unrelated' };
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
  return mapDefined(attributesWithin(fn.scope), (node) =>
    node.object.kind === 'Attribute' ? undefined : superAttribute(fn.program, node),
  ).filter(({ call }) => call.cls === fn.owner);
}

/** Whether an instance of `concrete` can get to the method: no override stands before it without handing on. */
export function runsIn(concrete: PyClass, method: PyFunction): boolean {
  for (const ancestor of concrete.knownMro) {
    if (ancestor === method.owner) return true;
    const override = ancestor.members.get(method.storedName);
    const handsOn = ({ name, object }: Attribute): boolean => {
      const target = name === method.name ? evaluate(concrete.program, object) : undefined;
      if (target?.kind !== 'class') return target?.kind === 'super' || target?.kind === 'library';
      // A parent on another branch leads to the method only where it hands on in turn.
      const next = target.cls.find(method.storedName)?.fn;
      return (
        !next || !method.owner || target.cls.isSubclassOf(method.owner) || superAttributesIn(next).length > 0
      );
    };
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
