import { implicitArguments, mismatchOf, type ResolvedCall } from '../model/classes/calls';
import type { Member } from '../model/classes/members';
import { attributesStoring, type PyFunction } from '../model/classes/py-function';
import {
  bindArguments,
  isPositional,
  parameterFor,
  type Signature,
  signatureOf,
  signatureOfMember,
} from '../model/classes/signature';
import { callsOf } from '../model/objects/call-targets';
import type { Argument, Parameter } from '../syntax/ast';
import { lastName } from '../syntax/walk';
import { insert, type TextEdit } from './fix';

/** New parameters, as they are written, and the edits that write them. */
export interface AddedParameters {
  readonly written: readonly string[];
  readonly insertions: readonly TextEdit[];
}

/** How the child can get the parameters that its parent requires, the likeliest way first. Needs the index. */
export function waysToAddParameters(
  child: PyFunction,
  parent: Member,
  names: readonly string[],
): AddedParameters[] {
  const positional = child.node.parameters.filter(isPositional);
  const required = positional.filter(({ defaultValue }) => !defaultValue);
  const [receiver, lastRequired, last] = [required[0], required.at(-1), positional.at(-1)];
  if (!receiver || !lastRequired || !last) return [];

  const parentOrder = (signatureOfMember(parent) ?? []).map(({ name }) => name);
  const asInParent = (name: string): Parameter =>
    required.findLast((one) => parentOrder.slice(1, parentOrder.indexOf(name)).includes(one.name)) ??
    receiver;
  const calls = callsOf(child);
  const fitOf = (anchorOf: (name: string) => Parameter): number => {
    const signature = signatureOf(child).flatMap((own): Signature => [
      own,
      ...names
        .filter((name) => anchorOf(name) === own.node)
        .map((name) => ({ name, role: 'positional', hasDefault: false }) as const),
    ]);
    return calls.reduce((sum, call) => sum + fitOfCall(signature, call), 0);
  };
  const adding = (written: readonly string[], anchorOf: (name: string) => Parameter): AddedParameters => ({
    written,
    insertions: written.map((text) => insert(anchorOf(text).end, `, ${text}`)),
  });
  const atEnd = (): Parameter => lastRequired;
  const asRequired = adding(names, fitOf(atEnd) > fitOf(asInParent) ? atEnd : asInParent);
  if (calls.length === 0 || calls.some((call) => mismatchOf(call))) return [asRequired];

  // A required parameter would break every call. `None` does no harm where the parent only stores it.
  const { fn } = parent;
  return fn && names.every((name) => attributesStoring(fn, name))
    ? [
        adding(
          names.map((name) => `${name}=None`),
          () => last,
        ),
        asRequired,
      ]
    : [];
}

/** A call counts if it fits, and more for each argument that is named like its parameter. */
function fitOfCall(signature: Signature, call: ResolvedCall): number {
  const { node } = call;
  const implicit = implicitArguments(call);
  if (bindArguments(signature, node.args, implicit)) return 0;
  const isAtHome = (arg: Argument): boolean =>
    arg.kind !== 'Keyword' && parameterFor(signature, node, arg, implicit)?.name === lastName(arg);
  return 1 + node.args.filter(isAtHome).length;
}
