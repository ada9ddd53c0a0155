import { bareFailure } from '../model/classes/bare-super';
import type { Member } from '../model/classes/members';
import type { PyClass } from '../model/classes/py-class';
import type { PyFunction } from '../model/classes/py-function';
import { isPositional, isVariadic, signatureOf, signatureOfMember } from '../model/classes/signature';
import { PARENT_PARAMETERS } from '../model/library/needed-initializers';
import type { Node, Parameter } from '../syntax/ast';
import { classReference } from './class-names';

/** Whether the file must run on Python 2, which has no bare `super()` and no annotations. */
export function isForPython2({ module, program }: PyClass | PyFunction): boolean {
  return module.isPython2 || program.targetsPythonBefore(0);
}

/** `super()` for a new method of the class. Undefined for Python 2's old-style classes, where it never works. */
export function superInMethodOf(cls: PyClass, receiver: string): string | undefined {
  if (!isForPython2(cls)) return 'super()';
  const isOldStyle =
    !cls.hasUnknownBase &&
    cls.knownMro.every(
      ({ bases, isObject }) => isObject || bases.every(({ ancestor }) => ancestor.isKnown && !ancestor.table),
    );
  const name = isOldStyle
    ? undefined
    : (classReference(cls, cls.methods[0]?.node.body ?? cls.node) ?? cls.name);
  return name && `super(${name}, ${receiver})`;
}

/** `super()`, or the form with both arguments where the bare one fails. */
export function superExpression(
  method: PyFunction,
  place: Node,
  object = method.receiver?.name,
): string | undefined {
  if (isForPython2(method)) return method.owner && object && superInMethodOf(method.owner, object);
  if (!bareFailure(method.program, place)) return 'super()';
  const owner = method.owner && (classReference(method.owner, place) ?? '__class__');
  return owner && object && `super(${owner}, ${object})`;
}

export interface ForwardedArguments {
  readonly text: string;
  /** What the parent requires and the child has no parameter for. */
  readonly lacking: readonly string[];
  /** The parent's other positional parameters, which get no value. */
  readonly open: readonly string[];
}

export interface Forwarding {
  /** The child's parameters that are meant for something else. */
  readonly without?: readonly Parameter[];
  /** By the parent's name, what the child has for it under another name, or as a literal. */
  readonly renamed?: ReadonlyMap<string, string>;
}

/** Passes the child's parameters on by matching names, and its `*args` and `**kwargs` where there is room. */
export function forwardArguments(
  child: PyFunction,
  parent: Member,
  { without = [], renamed }: Forwarding = {},
): ForwardedArguments {
  const own = child.node.parameters.filter(
    (parameter) => parameter !== child.receiver && !without.includes(parameter),
  );
  const [args, kwargs] = (['args', 'kwargs'] as const).map((role) =>
    own.find((parameter) => parameter.role === role),
  );
  const rest = (withArgs: boolean, withKwargs: boolean): string[] => [
    ...(args && withArgs ? [`*${args.name}`] : []),
    ...(kwargs && withKwargs ? [`**${kwargs.name}`] : []),
  ];
  const signature = signatureOfMember(parent) ?? (parent.fn && signatureOf(parent.fn));
  if (!signature) return { text: rest(true, true).join(', '), lacking: [], open: [] };

  const wanted = signature.slice(1);
  const valueFor = (name: string): string => renamed?.get(name) ?? name;
  const has = (name: string): boolean =>
    renamed?.has(name) === true || own.some((parameter) => parameter.name === name && !isVariadic(parameter));
  const isCovered = (parameter: (typeof wanted)[number]): boolean =>
    (args !== undefined && isPositional(parameter)) ||
    (kwargs !== undefined && parameter.role !== 'positional-only');
  const lacking = wanted.filter(
    (parameter) =>
      !isVariadic(parameter) && !parameter.hasDefault && !has(parameter.name) && !isCovered(parameter),
  );
  const passed = wanted.filter(
    (parameter) => !isVariadic(parameter) && (has(parameter.name) || lacking.includes(parameter)),
  );
  const inOrder = passed.filter((parameter, index) => parameter === wanted[index] && isPositional(parameter));
  const byName = passed.filter(
    (parameter) => !inOrder.includes(parameter) && parameter.role !== 'positional-only',
  );
  const open = wanted.filter((parameter) => !passed.includes(parameter));
  const text = [
    ...inOrder.map(({ name }) => valueFor(name)),
    ...rest(
      open.some((parameter) => isPositional(parameter) || parameter.role === 'args'),
      false,
    ),
    ...byName.map(({ name }) => `${name}=${valueFor(name)}`),
    ...rest(
      false,
      open.some(({ role }) => role !== 'args' && role !== 'positional-only'),
    ),
  ].join(', ');
  return {
    text,
    lacking: lacking.map(({ name }) => name),
    open: open.filter(isPositional).map(({ name }) => name),
  };
}

/**
 * The arguments for a library's `__init__` whose parameters cannot be matched by name: it is unread or overloaded, or a
 * widget's, whose parent goes by many names. Undefined where they can.
 */
export function libraryParentArguments(
  child: PyFunction,
  parent: Member | undefined,
  takesParent: boolean,
): string | undefined {
  if (parent && (parent.owner.module.origin === 'own' || (signatureOfMember(parent) && !takesParent))) {
    return undefined;
  }
  const isRoot = parent?.owner.knownName === 'tkinter.Tk';
  return child.node.parameters
    .flatMap(({ name, role }) => {
      if (role === 'args' || role === 'kwargs') return `${role === 'args' ? '*' : '**'}${name}`;
      return takesParent && !isRoot && PARENT_PARAMETERS.test(name) ? name : [];
    })
    .filter((text, index) => index === 0 || text.startsWith('*'))
    .join(', ');
}
