import { type Fix, insert, replace, unsafeFix } from '../../edits/fix';
import { mismatchOf, type ResolvedCall } from '../../model/classes/calls';
import { findShift, type ShiftedArgument } from '../../model/faults/shifted';
import { moduleOf } from '../../model/names/scope';
import { doubtsAboutTarget } from '../../model/supply/call-binding';
import type { Keyword } from '../../syntax/ast';
import { spanOf } from '../../syntax/span';
import type { Report, Rule } from '../rule';
import { evidence, excerpt, labelOf } from '../wording';

export const shiftedArgument: Rule = {
  name: 'shifted-argument',
  family: 'calls',
  summary: 'A positional argument lands beside the parameter of its own name.',
  knownAs: ['arguments-out-of-order', 'W1114'],
  docs: {
    whatItDoes: `
- **Warning:** an argument goes to the parameter next to the one that it is named like, which is left with its default; or
  an override hands two arguments on to its parent the wrong way round.
- **Info:** two arguments are swapped in another call.

It is silent on swaps in reflected operators, in recursion, and under a condition.`,
    why: `Python matches positional arguments by their place alone. With no declared types, nothing notices that a flag has ended up
where a name was expected.`,
    example: `class Parcel:
    def __init__(self, courier=None, fragile=False):
        self.courier, self.fragile = courier, fragile


class Crate(Parcel):
    def __init__(self, fragile):
        super().__init__(fragile)


assert Crate(True).fragile
`,
    useInstead: `class Parcel:
    def __init__(self, courier=None, fragile=False):
        self.courier, self.fragile = courier, fragile


class Crate(Parcel):
    def __init__(self, fragile):
        super().__init__(fragile=fragile)


assert Crate(True).fragile
`,
    fixes: 'Pass it by keyword, or swap the two (unsafe).',
    whenToIgnore: 'When the names agree only by chance. Passing the argument by keyword says so.',
  },
  checks: { call: checkCall },
};

function checkCall(call: ResolvedCall, report: Report): void {
  const shifted = findShift(call);
  if (!shifted) return;
  const { argument, name, landsIn, swappedWith, looksMeant } = shifted;
  report({
    node: argument,
    harm: 'shown',
    looksMeant,
    doubts: doubtsAboutTarget(call),
    symptoms: { misboundCall: [call] },
    message: `\`${excerpt(argument, name)}\` lands in the parameter \`${landsIn}\` of \`${labelOf(call.member)}\`, and \`${name}\` ${swappedWith ? `gets \`${excerpt(swappedWith, landsIn)}\`` : 'keeps its default'}.`,
    related: [evidence(call.member, 'The method that is called')],
    why: 'Python matches positional arguments by their place, and does not look at what they are called. A keyword says which parameter you mean.',
    fixes: () => [correct(call, shifted)],
  });
}

function correct(call: ResolvedCall, { argument, name, swappedWith }: ShiftedArgument): Fix | undefined {
  const module = moduleOf(argument);
  if (swappedWith) {
    return unsafeFix(
      'Swap the two arguments',
      replace(argument, module.source(swappedWith)),
      replace(swappedWith, module.source(argument)),
    );
  }
  const keyword: Keyword = { ...spanOf(argument), kind: 'Keyword', parent: call.node, name, value: argument };
  const args = call.node.args.map((arg) => (arg === argument ? keyword : arg));
  const isBare = /[(,]\s*$/.test(
    module.text.slice(call.node.open, argument.start).replace(/^\(\s*\(|,\s*\(/g, '?'),
  );
  const fits = isBare && !mismatchOf({ ...call, node: { ...call.node, args } });
  return fits ? unsafeFix(`Pass it as ${name}=`, insert(argument.start, `${name}=`)) : undefined;
}
