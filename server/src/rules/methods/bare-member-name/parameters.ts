// In `self.seats = seats`, it is a parameter that is missing, and not a `self.`.

import { manualFix, replaceEach, unsafeFix } from '../../../edits/fix';
import { addRequiredParameters } from '../../../edits/lists';
import { mismatchOf } from '../../../model/classes/calls';
import type { PyFunction } from '../../../model/classes/py-function';
import { isVariadic } from '../../../model/classes/signature';
import { constructionOf } from '../../../model/construction/trace';
import { assignedValue, storedName } from '../../../model/names/access';
import { readsNamed } from '../../../model/names/resolution';
import { callsOf } from '../../../model/objects/call-targets';
import type { Name } from '../../../syntax/ast';
import { statementOf } from '../../../syntax/walk';
import type { Claim } from '../../rule';
import { doubtsAboutBareName, type MeantMember } from './meant-member';

/** Whether the name feeds the very attribute that it is named like, which cannot supply it. */
export function isValueForItself(method: PyFunction, node: Name, { cls, spelling }: MeantMember): boolean {
  const statement = statementOf(node);
  const [target] = statement.kind === 'Assign' ? statement.targets : [];
  if (target?.kind !== 'Attribute' || target.name !== spelling || !method.isReceiver(target.object)) {
    return false;
  }
  const name = storedName(target);
  const isFirstValue = constructionOf(cls).possiblySet.get(name)?.node === target && !cls.find(name);
  return isFirstValue || (assignedValue(target) === node && cls.find(name)?.kind !== 'data');
}

export function lackingParameterClaim(method: PyFunction, node: Name): Claim {
  const { program, scope, label } = method;
  return {
    node,
    harm: 'raises',
    doubts: doubtsAboutBareName(program, node),
    message: `\`${label}\` has no parameter \`${node.id}\`, so there is no value to store.`,
    raises: `NameError: name '${node.id}' is not defined`,
    despiteCatchAll: true,
    why: 'On its own, a name means a parameter or a variable, and never an attribute. A value from the caller arrives only through a parameter.',
    fixes: () => {
      const reads = readsNamed(scope, node.id);
      const unused = method.node.parameters.filter(
        (one) => one !== method.receiver && !isVariadic(one) && readsNamed(scope, one.name).length === 0,
      );
      const uses = unused.map(({ name }) =>
        (unused.length === 1 ? unsafeFix : manualFix)(`Use the parameter ${name}`, replaceEach(reads, name)),
      );
      const calls = callsOf(method);
      const isPassed = calls.length > 0 && calls.every((call) => mismatchOf(call));
      const added = (isPassed ? unsafeFix : manualFix)(
        `Add the parameter ${node.id}`,
        addRequiredParameters(method.node, [node.id]),
      );
      return isPassed ? [added, ...uses] : [...uses, added];
    },
  };
}
