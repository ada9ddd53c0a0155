import { type Fix, unsafeFix } from '../../../edits/fix';
import { addMethod } from '../../../edits/members';
import { insertAtTop } from '../../../edits/statements';
import type { Member } from '../../../model/classes/members';
import type { PyClass } from '../../../model/classes/py-class';
import { allFields, postInitHookOf, recordOf } from '../../../model/classes/records';
import { isVariadic, signatureOfMember } from '../../../model/classes/signature';
import { lossWithout, skippedInitializers } from '../../../model/construction/initializers';
import { traceOf } from '../../../model/construction/trace';
import { whoMayReshape } from '../../../model/definitions/questions';
import { frozenAncestor } from '../../../model/definitions/refusals';
import { chained } from '../../../model/support/collections';
import { attributeErrorFor, describeUnset } from '../../loss-wording';
import type { Report } from '../../rule';
import { evidence, labelOf } from '../../wording';
import { skipsOnPurpose } from './deliberate-skips';

/** The `__init__` that a decorator writes calls no other. With several bases, skipped-initializer says so. */
export function checkRecord(cls: PyClass, report: Report): void {
  const record = recordOf(cls);
  const parent = cls.bases.length === 1 ? cls.findInherited('__init__') : undefined;
  if (
    record?.generates !== '__init__' ||
    !parent?.fn ||
    cls.isDeclarative ||
    cls.find('__attrs_pre_init__')
  ) {
    return;
  }
  if (!skippedInitializers(cls).includes(parent) || traceOf(cls, parent).alwaysRaises) return;
  const loss = lossWithout(cls, parent, true);
  if (loss.harm !== 'unset') return;
  const decorator = record.flavour === 'attrs' ? 'attrs' : '`@dataclass`';
  report({
    node: cls.node,
    harm: 'shown',
    doubts: chained(...loss.unset.slice(0, 1).map(({ name }) => whoMayReshape(cls, name))),
    looksMeant: skipsOnPurpose(cls, parent, loss),
    message: `The \`__init__\` that ${decorator} writes never calls \`${labelOf(parent, cls)}\`, ${describeUnset(cls, loss.unset)}.`,
    raises: attributeErrorFor(cls, loss.unset),
    related: [evidence(parent, 'Never called')],
    why: `That \`__init__\` replaces the parent's, and only stores the fields. Then it runs \`${postInitHookOf(cls)}\`, which can do the rest.`,
    fixes: () => [callInHookFix(cls, parent)],
  });
}

/** The parent gets the fields that are named like its parameters, and must not overwrite any other. */
function callInHookFix(cls: PyClass, parent: Member): Fix | undefined {
  const fields = allFields(cls);
  const wanted = signatureOfMember(parent)
    ?.slice(1)
    .filter((parameter) => !isVariadic(parameter));
  if (!wanted || frozenAncestor(cls) || recordOf(cls)?.hasSlots) return undefined;
  const passed = wanted.filter(({ name, role }) => fields.get(name)?.isStored && role !== 'positional-only');
  const overwrites = (name: string): boolean => fields.has(name) && !passed.some((one) => one.name === name);
  if (wanted.some((one) => !one.hasDefault && !passed.includes(one))) return undefined;
  if ([...traceOf(cls, parent).possiblySet.keys()].some(overwrites)) return undefined;

  const hook = cls.find(postInitHookOf(cls));
  const receiver = hook?.fn?.receiver?.name ?? 'self';
  const call = `super().__init__(${passed.map(({ name }) => `${name}=${receiver}.${name}`).join(', ')})`;
  const title = `Call ${call} in ${postInitHookOf(cls)}`;
  if (hook) {
    return hook.fn && hook.owner === cls ? unsafeFix(title, insertAtTop(hook.fn.node, [call])) : undefined;
  }
  // The hook would have to take each `InitVar`.
  return [...fields.values()].every(({ isStored, parameter }) => isStored || parameter === undefined)
    ? unsafeFix(title, addMethod(cls, `def ${postInitHookOf(cls)}(self):`, call))
    : undefined;
}
