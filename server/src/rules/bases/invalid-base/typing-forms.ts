// `NamedTuple`, `Protocol` and `TypedDict` are written as bases, but allow less than a base does.
import type { Base } from '../../../model/classes/hierarchy';
import { knownName } from '../../../model/classes/known-names';
import type { PyClass } from '../../../model/classes/py-class';
import { flag, recordOf } from '../../../model/classes/records';
import { superAttributesIn } from '../../../model/classes/super-calls';
import type { Report } from '../../rule';
import { evidence } from '../../wording';

export function checkTypingForms(cls: PyClass, report: Report): void {
  const baseNamed = (name: string): Base | undefined =>
    cls.bases.find(({ node }) => knownName(cls.program, node) === name);
  const tuple = baseNamed('typing.NamedTuple');
  if (tuple) checkNamedTuple(cls, tuple, report);
  if (baseNamed('typing.Protocol')) checkProtocol(cls, report);
  else checkRuntimeCheckable(cls, report);
  if (baseNamed('typing.TypedDict')) checkTypedDict(cls, report);
}

/** The bases that are plain classes of the project. */
function ownBasesOf({ bases }: PyClass): { readonly node: Base['node']; readonly parent: PyClass }[] {
  return bases.flatMap(({ node, ancestor: parent }) =>
    parent.isKnown && parent.module.origin === 'own' && parent.hasCertainMro ? [{ node, parent }] : [],
  );
}

const TUPLE_ADVICE = 'Keep only the fields in the `NamedTuple`, and put the rest into a subclass of it.';

function checkNamedTuple(cls: PyClass, tuple: Base, report: Report): void {
  const { program, name } = cls;
  const decorator = cls.node.decorators.find(
    (one) => knownName(program, one.kind === 'Call' ? one.callee : one) === 'dataclasses.dataclass',
  );
  const fields = recordOf(cls)?.ownFields ?? [];
  if (decorator && fields.length > 0 && flag(decorator, 'init') !== false) {
    report({
      node: tuple.node,
      harm: 'raises',
      message: `\`${name}\` is both a dataclass and a \`NamedTuple\`, so no \`${name}\` can be made.`,
      related: [evidence(decorator, 'Writes an `__init__` that assigns each field')],
      raises: "AttributeError: can't set attribute",
      why: 'A dataclass assigns its fields in `__init__`, and the fields of a tuple cannot be assigned. Each of the two writes a constructor, so keep just one.',
    });
  }
  for (const { node, parent } of ownBasesOf(cls)) {
    report({
      node,
      harm: 'raises',
      message: `A \`NamedTuple\` can have no other base, so \`${name}\` cannot inherit from \`${parent.name}\`.`,
      raises: 'TypeError: can only inherit from a NamedTuple type and Generic',
      why: `Python builds a tuple class from the fields, and has no place for another base. ${TUPLE_ADVICE}`,
    });
  }
  for (const field of fields.filter((one) => one.name.startsWith('_'))) {
    report({
      node: field.node,
      harm: 'raises',
      message: `A field of a \`NamedTuple\` cannot start with an underscore, so Python cannot create \`${name}\`.`,
      raises: `ValueError: Field names cannot start with an underscore: '${field.name}'`,
      why: 'A named tuple keeps those names for its own helpers, such as `_replace` and `_fields`.',
    });
  }
  const reach = cls.methods.flatMap(superAttributesIn).find(({ call }) => call.isBare);
  if (reach) {
    report({
      node: reach.call.node,
      harm: 'raises',
      message: `A method of a \`NamedTuple\` cannot use \`super()\`, so Python cannot create \`${name}\`.`,
      raises: `${program.targetsPythonBefore(14) ? 'RuntimeError' : 'TypeError'}: super() is unsupported in a NamedTuple`,
      why: `Python copies the methods into a new tuple class, which \`super()\` knows nothing of. ${TUPLE_ADVICE}`,
    });
  }
}

function checkProtocol(cls: PyClass, report: Report): void {
  for (const { node, parent } of ownBasesOf(cls).filter(({ parent }) => !parent.isProtocol)) {
    report({
      node,
      harm: 'raises',
      message: `\`${parent.name}\` is no protocol, so the protocol \`${cls.name}\` cannot inherit from it.`,
      related: [evidence(parent.node, 'Does not list `Protocol` among its bases')],
      raises: 'TypeError: Protocols can only inherit from other protocols',
      why: 'A protocol only lists what other classes must have, so its parents must be such lists too. A class is a protocol only where it names `Protocol` itself.',
    });
  }
}

function checkRuntimeCheckable(cls: PyClass, report: Report): void {
  const node = cls.node.decorators.find((one) => knownName(cls.program, one) === 'typing.runtime_checkable');
  if (!node || cls.isProtocol || !cls.hasCertainMro) return;
  report({
    node,
    harm: 'raises',
    message: `\`${cls.name}\` does not list \`Protocol\` among its bases, so \`@runtime_checkable\` refuses it.`,
    raises: 'TypeError: @runtime_checkable can be only applied to protocol classes',
    why: 'A class is a protocol only where it names `Protocol` itself. Inheriting from another protocol makes an ordinary class.',
  });
}

function checkTypedDict(cls: PyClass, report: Report): void {
  for (const { node, parent } of ownBasesOf(cls).filter(({ parent }) => !parent.isDeclarative)) {
    report({
      node,
      harm: 'raises',
      message: `\`${parent.name}\` is no \`TypedDict\`, so the \`TypedDict\` \`${cls.name}\` cannot inherit from it.`,
      raises: 'TypeError: cannot inherit from both a TypedDict type and a non-TypedDict base class',
      why: 'A `TypedDict` only describes the keys of a plain dict. Its objects are dicts, and could have nothing of another class.',
    });
  }
}
