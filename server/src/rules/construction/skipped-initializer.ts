import { type Fix, replace, unsafeFix } from '../../edits/fix';
import { removeItem } from '../../edits/lists';
import { insertAtTop } from '../../edits/statements';
import { superExpression } from '../../edits/super-call';
import { bareFailure } from '../../model/classes/bare-super';
import type { Member } from '../../model/classes/members';
import type { PyClass } from '../../model/classes/py-class';
import { bindArguments, isPositional, signatureOfMember } from '../../model/classes/signature';
import { allSubclasses, instantiationsOf } from '../../model/classes/subclasses';
import {
  callsNoParent,
  doesWork,
  lossWithout,
  skippedInitializers,
} from '../../model/construction/initializers';
import { constructionOf, type InitRun, traceOf } from '../../model/construction/trace';
import { neverReturns } from '../../model/names/exits';
import type { Call, Statement } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { isFiller } from '../../syntax/walk';
import { attributeErrorFor, describeSkip } from '../loss-wording';
import type { Report, Rule } from '../rule';
import { anInstanceOf, evidence, labelOf, nameApart } from '../wording';

export const skippedInitializer: Rule = {
  name: 'skipped-initializer',
  family: 'construction',
  summary: 'With several bases, the chain of `__init__` calls ends before it reaches one of them.',
  knownAs: ['super-init-not-called', 'W0231'],
  docs: {
    whatItDoes: `**Warning**, at the class: following the real chain of calls along its MRO, an \`__init__\` that does work never runs, and
nothing else sets what it would set. It is only an info where that \`__init__\` just forwards to one that does run.`,
    why: `C++ runs the constructor of every base. Python runs just one \`__init__\`, the first in the method resolution order (MRO); each
further one runs only if the one before it calls \`super().__init__()\`. One class that leaves that out, or names its parent
directly, cuts off all that follow.`,
    example: `class Wheels:
    def __init__(self):
        self.wheels = 4


class Wings:
    def __init__(self):
        self.wings = 2


class SkyCar(Wheels, Wings):
    pass


print(SkyCar().wings)
`,
    useInstead: `class Wheels:
    def __init__(self):
        super().__init__()
        self.wheels = 4


class Wings:
    def __init__(self):
        super().__init__()
        self.wings = 2


class SkyCar(Wheels, Wings):
    pass


print(SkyCar().wings)
`,
    fixes:
      'Make the `__init__` that ends the chain call `super().__init__()` (unsafe), where it is in the same file and the arguments allow.',
    whenToIgnore:
      'When a base is there only for its methods or for `isinstance`, and its state is not needed.',
  },
  checks: { class: checkClass },
};

function checkClass(cls: PyClass, report: Report): void {
  // An `__init__` that calls no parent at all is the business of missing-super-init.
  if (
    cls.bases.length < 2 ||
    cls.hasNoValidMro ||
    cls.isDeclarative ||
    (callsNoParent(cls) && cls.members.get('__init__')?.fn)
  ) {
    return;
  }
  const { runs } = constructionOf(cls);
  const isSkippedByBase = (init: Member): boolean =>
    cls.knownBases.some(
      (base) =>
        base.isSubclassOf(init.owner) && !constructionOf(base).runs.some(({ member }) => member === init),
    );
  for (const init of skippedInitializers(cls)) {
    if (!doesWork(init) || isSkippedByBase(init) || traceOf(cls, init).alwaysRaises) continue;
    const { harm, unset } = lossWithout(cls, init, false);
    if (harm !== 'unset' && harm !== 'other-work') continue;
    const subclasses = allSubclasses(cls);
    if (
      subclasses.length > 0 &&
      instantiationsOf(cls).length === 0 &&
      !subclasses.some((subclass) => skippedInitializers(subclass).includes(init))
    ) {
      continue;
    }
    const position = (owner: PyClass): number => cls.mro.indexOf(owner);
    const last = runs
      .filter(({ owner }) => position(owner) < position(init.owner))
      .sort((a, b) => position(b.owner) - position(a.owner))[0];
    if (!last) continue;
    return report({
      node: cls.node,
      harm: 'shown',
      looksMeant: onlyForwards(cls, init),
      message: `In ${anInstanceOf(cls.name)}, \`${labelOf(last.member, cls)}\` does not hand on to \`${labelOf(init, cls)}\`, ${describeSkip(cls, init, unset)}.`,
      related: [evidence(last.member, 'The chain ends here'), evidence(init, 'Never runs')],
      raises: attributeErrorFor(cls, unset),
      why: `Python runs only the first \`__init__\` that it finds, searching ${cls.mro
        .slice(0, -1)
        .slice(0, 5)
        .map((one) => `\`${nameApart(one, cls)}\``)
        .join(', ')}. Each further one runs only if the one before it calls \`super().__init__()\`.`,
      fixes: () => [makeCooperative(cls, last, init)],
    });
  }
}

function makeCooperative(cls: PyClass, last: InitRun, skipped: Member): Fix | undefined {
  const { owner, member } = last;
  const { fn } = member;
  const next = cls.lookupAfter(owner, '__init__').member;
  const start = fn && !bareFailure(cls.program, fn.node.body) ? superExpression(fn, fn.node.body) : undefined;
  if (!fn?.receiver || owner.module !== cls.module || !start) {
    return undefined;
  }
  if (!next || !traceOf(cls, next).runs.some((run) => run.member === skipped)) {
    return undefined;
  }
  const calls = constructionOf(cls)
    .runs.filter(({ caller }) => caller?.member === member)
    .flatMap(({ step }) => step ?? []);
  // The new call must suit whatever comes next in each class that inherits it.
  const targets = [owner, ...allSubclasses(owner)].map(
    (concrete) => concrete.lookupAfter(owner, '__init__').member,
  );
  const accepts = (args: Call['args']): boolean =>
    targets.every((target) => {
      const signature = target && signatureOfMember(target);
      return signature !== undefined && !bindArguments(signature, args, 1);
    });
  // Another subclass may already make up for the missing call, and would then run an `__init__` twice.
  const makesUpForIt = (subclass: PyClass): boolean => {
    const target = subclass.lookupAfter(owner, '__init__').member;
    return constructionOf(subclass).runs.some(
      (run) => run.member === target && run.caller?.member !== member,
    );
  };
  if (allSubclasses(owner).some(makesUpForIt)) return undefined;
  const title = `Call ${start}.__init__ in ${owner.name}`;
  const [direct, ...others] = calls;
  if (!direct) {
    return accepts([]) ? unsafeFix(title, insertAtTop(fn.node, [`${start}.__init__()`])) : undefined;
  }
  const { callee, args } = direct.node;
  const called = constructionOf(cls).runs.find(({ step }) => step === direct)?.member;
  if (
    direct.form !== 'class' ||
    others.length > 0 ||
    callee.kind !== 'Attribute' ||
    !args[0] ||
    !accepts(args.slice(1)) ||
    !targets.every((target) => target && readsAlike(target, called, args.slice(1)))
  ) {
    return undefined;
  }
  return unsafeFix(title, replace(callee.object, start), removeItem(args, args[0]));
}

/** Whether the arguments mean to `target` what they meant to the `__init__` that was called by name. */
function readsAlike(target: Member, called: Member | undefined, args: Call['args']): boolean {
  if (target === called) return true;
  const now = signatureOfMember(target)?.slice(1) ?? [];
  const before = (called && signatureOfMember(called))?.slice(1) ?? [];
  const slots = now.filter(isPositional);
  return args.every((arg, index) => {
    if (arg.kind === 'Keyword') return arg.name !== undefined || now.some(({ role }) => role === 'kwargs');
    if (arg.kind === 'Starred') return now.some(({ role }) => role === 'args');
    return slots[index] === undefined || slots[index].name === before[index]?.name;
  });
}

/** Whether the `__init__` only works out arguments for another one, which does run. */
function onlyForwards(cls: PyClass, init: Member): boolean {
  const [own, next] = traceOf(cls, init).runs;
  const isLocal = (statement: Statement): boolean =>
    statement.kind === 'If'
      ? statement.branches.every(({ body }) => body.statements.every(isLocal))
      : statement.kind === 'Assign'
        ? statement.targets.every(({ kind }) => kind === 'Name')
        : isFiller(statement) ||
          neverReturns(statement) ||
          (next?.step !== undefined && covers(statement, next.step.node));
  return (
    own?.sets.size === 0 &&
    constructionOf(cls).runs.some(({ member }) => member === next?.member) &&
    init.fn?.node.body.statements.every(isLocal) === true
  );
}
