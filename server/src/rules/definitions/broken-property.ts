import { manualFix, replace, unsafeFix } from '../../edits/fix';
import { returnDroppedFix } from '../../edits/results';
import type { PyFunction } from '../../model/classes/py-function';
import { droppedValueOf, givesNothing } from '../../model/classes/returns';
import { bindArguments, signatureOf } from '../../model/classes/signature';
import { strandedSetterOf } from '../../model/definitions/refusals';
import { isNone } from '../../syntax/walk';
import { describeMismatch, typeErrorFor } from '../mismatch-wording';
import type { Claim, Report, Rule } from '../rule';
import { evidence } from '../wording';

export const brokenProperty: Rule = {
  name: 'broken-property',
  family: 'definitions',
  summary: "A property's setter has another name, or its getter cannot give a value.",
  knownAs: ['property-with-parameters', 'R0206', 'PLR0206'],
  docs: {
    whatItDoes: `
- **Error:** a getter requires an argument, or a setter takes no value.
- **Warning:** a setter is named differently from its property; a getter works a value out and does not return it.

It is silent on abstract getters, and on a setter with a private name, which keeps the public one read-only.`,
    why: `\`@target.setter\` makes a new property and stores it under the name of the \`def\` below it. With another name, as a Java
setter would have, \`target\` itself stays read-only. A getter is run by a plain read, so it cannot be given arguments, and
the read gives whatever it returns.`,
    example: `class Heater:
    @property
    def target(self):
        return self._target

    @target.setter
    def set_target(self, value):
        self._target = value


Heater().target = 21
`,
    useInstead: `class Heater:
    @property
    def target(self):
        return self._target

    @target.setter
    def target(self, value):
        self._target = value


Heater().target = 21
`,
    fixes: 'Rename the setter, or return the value (unsafe).',
    whenToIgnore: 'When the property is read only for its side effect.',
  },
  checks: { function: checkAccessor },
};

function checkAccessor(fn: PyFunction, report: Report): void {
  if ((fn.kind !== 'getter' && fn.kind !== 'setter') || fn.isWrapped || fn.isAbstract || !fn.receiver) return;
  const claim = aboutParameters(fn) ?? (fn.kind === 'setter' ? aboutName(fn) : aboutResult(fn));
  if (claim) report({ ...claim, node: fn.node });
}

type Cause = Omit<Claim, 'node'>;

function aboutParameters(fn: PyFunction): Cause | undefined {
  const isGetter = fn.kind === 'getter';
  const mismatch = bindArguments(signatureOf(fn), [], isGetter ? 1 : 2);
  if (!mismatch || fn.isPlaceholder) return undefined;
  return {
    harm: 'raises',
    symptoms: { misfitMethod: [fn] },
    message: isGetter
      ? `\`${fn.label}\` is a property, so it ${describeMismatch(mismatch)} and every read of it fails.`
      : `The setter of \`${fn.label}\` must take just \`self\` and the value, so every assignment fails.`,
    raises: typeErrorFor(fn.label, mismatch),
    why: `A property is used without parentheses, so Python passes its ${fn.kind} only \`self\`${isGetter ? '' : ' and the assigned value'}. For anything else, write an ordinary method.`,
  };
}

function aboutName(fn: PyFunction): Cause | undefined {
  const property = strandedSetterOf(fn);
  if (!property) return undefined;
  const { id } = property;
  const isCalled = fn.program.isMentioned(fn.name);
  return {
    harm: 'shown',
    message: `This setter is named \`${fn.name}\` and not \`${id}\`, so \`${id}\` stays read-only.`,
    related: [evidence(fn.owner?.members.get(id), 'The property')],
    raises: `AttributeError: property '${id}' of '${fn.owner?.name}' object has no setter`,
    why: `\`@${id}.setter\` makes a new property with both parts, and stores it under the name of the \`def\`. So the setter must have the same name as the getter.`,
    fixes: () => [(isCalled ? manualFix : unsafeFix)(`Rename to ${id}`, replace(fn.node.nameSpan, id))],
  };
}

function aboutResult(fn: PyFunction): Cause | undefined {
  const dropped = givesNothing(fn) && !isNone(fn.node.returns) ? droppedValueOf(fn) : undefined;
  return (
    dropped && {
      harm: 'shown',
      message: `The property \`${fn.label}\` returns nothing, so reading it always gives \`None\`.`,
      related: [evidence(dropped, 'Not returned')],
      why: 'Reading a property gives what its getter returns. A value that is only worked out or printed is thrown away.',
      fixes: () => [returnDroppedFix(fn, dropped)],
    }
  );
}
