// The calls that Python makes for a class statement and for a dataclass.
import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { allFields, recordOf } from '../../../model/classes/records';
import {
  bindArguments,
  isVariadic,
  type Mismatch,
  signatureOfMember,
} from '../../../model/classes/signature';
import { superAttributesIn } from '../../../model/classes/super-calls';
import { whoMayReplace } from '../../../model/definitions/questions';
import { isConditional } from '../../../model/names/flow';
import { readsNamed } from '../../../model/names/resolution';
import type { Keyword } from '../../../syntax/ast';
import { callOf } from '../../../syntax/walk';
import { describeMismatch, typeErrorFor } from '../../mismatch-wording';
import type { Report } from '../../rule';
import { evidence, labelOf, listOf } from '../../wording';

const HOOK = '__init_subclass__';

export function checkClassKeywords(cls: PyClass, report: Report): void {
  const keywords = cls.node.keywords.filter(({ name }) => name !== 'metaclass');
  if (keywords.length === 0 && !cls.findInherited(HOOK)?.fn) return;
  // A metaclass gets the keywords first, and may keep some or add others.
  if (cls.metaclasses.length > 0 || cls.isDeclarative || !cls.hasCertainMro || cls.hasNoValidMro) return;
  const refusal = refusalAfter(cls, cls, keywords);
  if (!refusal) return;
  const { hook, mismatch } = refusal;
  const culprit = 'name' in mismatch ? keywords.find(({ name }) => name === mismatch.name) : undefined;
  report({
    node: culprit ?? cls.node,
    harm: 'raises',
    doubts: whoMayReplace(cls, HOOK, 'class'),
    symptoms: { misfitMethod: hook.fn ? [hook.fn] : [] },
    message: hook.fn
      ? `Python calls \`${labelOf(hook)}\` to create \`${cls.name}\`, and it ${describeMismatch(mismatch)}.`
      : `No \`${HOOK}\` of a parent takes \`${culprit?.name}\`, so Python cannot create \`${cls.name}\`.`,
    related: [evidence(hook.fn?.node, 'The method that is called')],
    raises: typeErrorFor(labelOf(hook), mismatch),
    why: `The keywords after the bases of a class, as in \`class Child(Parent, name=value)\`, are the arguments of its parent's \`${HOOK}\`. Each subclass must give its own.`,
  });
}

/** Follows the keywords that each hook hands on to the next. */
function refusalAfter(
  cls: PyClass,
  after: PyClass,
  keywords: readonly Keyword[],
): { readonly hook: Member; readonly mismatch: Mismatch } | undefined {
  const lookup = cls.lookupAfter(after, HOOK);
  if (lookup.state !== 'found') return undefined;
  const hook = lookup.member;
  if (hook.owner.isObject) {
    const name = keywords.find((keyword) => keyword.name)?.name;
    return name === undefined ? undefined : { hook, mismatch: { problem: 'unexpected', name } };
  }
  if (/^typing\.(?:Generic|Protocol)$/.test(hook.owner.knownName)) {
    return refusalAfter(cls, hook.owner, keywords);
  }
  const signature = hook.fn?.receiver && signatureOfMember(hook);
  if (!hook.fn || !signature || hook.owner.module.isStub) return undefined;
  const mismatch = bindArguments(signature, keywords, 1);
  if (mismatch) return { hook, mismatch };
  const rest = keywords.filter(({ name }) => !signature.some((one) => one.name === name && !isVariadic(one)));
  return handsOnKeywords(hook.fn) ? refusalAfter(cls, hook.owner, rest) : undefined;
}

/** It always calls `super().__init_subclass__(**kwargs)`, and does nothing else with them. */
function handsOnKeywords(fn: PyFunction): boolean {
  const rest = fn.node.parameters.find(({ role }) => role === 'kwargs');
  const [read, other] =
    rest && fn.scope.bindings.get(rest.name)?.length === 1 ? readsNamed(fn.scope, rest.name) : [];
  return (
    read !== undefined &&
    !other &&
    superAttributesIn(fn).some(({ node, name, call }) => {
      const args = callOf(node)?.args.filter(({ kind }) => kind !== 'Starred');
      return (
        name === HOOK &&
        call.after === fn.owner &&
        args?.length === 1 &&
        args[0] === read.parent &&
        !isConditional(node)
      );
    })
  );
}

/** The `__init__` of a dataclass passes each `InitVar` on. */
export function checkPostInit(cls: PyClass, report: Report): void {
  const record = recordOf(cls);
  const hook = record?.flavour === 'dataclass' && record.generates ? cls.find('__post_init__') : undefined;
  const init = hook?.kind === 'method' && hook.fn?.receiver && cls.members.get('__init__');
  const signature = init && signatureOfMember(init) && signatureOfMember(hook);
  if (!hook || !signature) return;
  const passed = [...allFields(cls).values()].filter(({ parameter, isStored }) => parameter && !isStored);
  const mismatch = bindArguments(
    signature,
    passed.map(({ node }) => node),
    1,
  );
  const isOwn = hook.owner === cls;
  if (!mismatch || (!isOwn && !passed.some(({ owner }) => owner === cls))) return;
  report({
    node: (isOwn ? hook.fn?.node : undefined) ?? cls.node,
    harm: 'raises',
    doubts: whoMayReplace(cls, hook.name),
    message: `\`${cls.name}\` passes ${passed.length > 0 ? listOf(passed.map(({ name }) => name)) : 'nothing'} to \`${labelOf(hook)}\`, which ${describeMismatch(mismatch)}.`,
    related: passed.map(({ node }) => evidence(node, 'An `InitVar`')),
    raises: typeErrorFor(labelOf(hook), mismatch),
    why: 'A dataclass calls `__post_init__` with the fields that are declared as `InitVar`, in their order. The other fields are on `self` by then.',
  });
}
