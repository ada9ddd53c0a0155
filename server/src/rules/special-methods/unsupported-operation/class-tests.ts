// The classes that `isinstance`, `issubclass` and a `case` cannot test for.
import { evaluate } from '../../../model/classes/evaluate';
import type { PyClass } from '../../../model/classes/py-class';
import type { ImplicitCallOnObject } from '../../../model/objects/implicit-calls';
import { findMap } from '../../../model/support/collections';
import type { Claim, Report } from '../../rule';
import { evidence, excerpt } from '../../wording';

export function checkClassTest(implicit: ImplicitCallOnObject, report: Report): void {
  const { inferred, node } = implicit;
  if (inferred.kind !== 'class' || !inferred.exact || inferred.cls.module.origin !== 'own') return;
  const refusal = refusalOf(inferred.cls, implicit);
  if (refusal) {
    report({ node, harm: 'raises', related: [evidence(inferred.cls.node, 'Defined here')], ...refusal });
  }
}

function refusalOf(
  cls: PyClass,
  { node, kind }: ImplicitCallOnObject,
): Pick<Claim, 'message' | 'raises' | 'why'> | undefined {
  const test = kind === 'pattern' ? 'a `case`' : `\`${kind}\``;
  if (cls.inherits('typing.TypedDict')) {
    return {
      message: `\`${cls.name}\` is a \`TypedDict\`, so ${test} cannot test for it.`,
      raises: 'TypeError: TypedDict does not support instance and class checks',
      why: 'A `TypedDict` only describes the keys of a dict for type checkers, and its objects are plain dicts. Test for `dict`, and for the keys.',
    };
  }
  if (!cls.hasCertainMro || cls.metaclasses.length > 0) return undefined;
  // An item of a table of classes is written with brackets too.
  const hasArguments = node.kind === 'Subscript' && evaluate(cls.program, node.object).kind === 'class';
  if (hasArguments && cls.find('__class_getitem__')?.owner.knownName === 'typing.Generic') {
    return {
      message: `\`${excerpt(node, cls.name)}\` has type arguments, so ${test} cannot test for it; write just \`${cls.name}\`.`,
      raises: 'TypeError: Subscripted generics cannot be used with class and instance checks',
      why: 'Type arguments are for type checkers. Python does not look at what an object holds, and refuses to pretend so.',
    };
  }
  const protocols = cls.isProtocol ? cls.knownMro.filter(({ isProtocol }) => isProtocol) : [];
  // Those of the standard library are checkable, and hand that down.
  if (protocols.length === 0 || protocols.some(({ module }) => module.origin !== 'own')) return undefined;
  if (protocols.every(({ node: { decorators } }) => decorators.length === 0)) {
    return {
      message: `\`${cls.name}\` is a protocol without \`@runtime_checkable\`, so ${test} cannot test for it.`,
      raises: 'TypeError: Instance and class checks can only be used with @runtime_checkable protocols',
      why: 'A protocol is a list of members for type checkers. With `@runtime_checkable` above it, Python tests whether an object has members of those names.',
    };
  }
  const data = kind === 'issubclass' ? findMap(protocols, dataMemberOf) : undefined;
  return data === undefined
    ? undefined
    : {
        message: `The protocol \`${cls.name}\` has \`${data}\`, which is no method, so \`issubclass\` cannot test for it.`,
        raises: "TypeError: Protocols with non-method members don't support issubclass()",
        why: 'An attribute may be set only on the objects, so a class does not show whether they will have it. Test an object with `isinstance`.',
      };
}

function dataMemberOf({ scope, members }: PyClass): string | undefined {
  const bare = [...(scope.annotated?.keys() ?? [])].find((name) => !members.has(name));
  return bare ?? [...members.values()].find(({ kind }) => kind === 'property')?.name;
}
