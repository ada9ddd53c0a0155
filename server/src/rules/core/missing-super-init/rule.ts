import { asHarmless } from '../../../edits/fix';
import { callLibraryParentFixes, callParentFixes } from '../../../edits/parent-call';
import { libraryParentArguments } from '../../../edits/super-call';
import type { Member } from '../../../model/classes/members';
import { mayHaveEffects } from '../../../model/classes/natures';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { isResultUsed } from '../../../model/classes/returns';
import { superAttributesIn } from '../../../model/classes/super-calls';
import {
  baseWithUnreadInitializer,
  callsNoParent,
  discardedParents,
  type Loss,
  lossWithout,
  ownInitializer,
  skippedInitializers,
} from '../../../model/construction/initializers';
import {
  isInitializedBySubclass,
  mayInitialize,
  neededParentOf,
} from '../../../model/construction/needed-parents';
import { constructionOf, traceOf } from '../../../model/construction/trace';
import { findMap } from '../../../model/support/collections';
import type { Statement } from '../../../syntax/ast';
import { isFiller } from '../../../syntax/walk';
import { attributeErrorFor, describeUnset } from '../../loss-wording';
import type { Claim, Report, Rule } from '../../rule';
import { evidence, labelOf } from '../../wording';
import { losesOnlyPlaceholders, skipsOnPurpose } from './deliberate-skips';
import { checkRecord } from './records';

export const missingSuperInit: Rule = {
  name: 'missing-super-init',
  family: 'core',
  summary: "`__init__` never calls the parent's `__init__`, so what that sets up is missing.",
  knownAs: ['super-init-not-called', 'W0231'],
  docs: {
    whatItDoes: `
- **Warning:** no path, through helpers either, reaches the parent's \`__init__\`, and that one sets an attribute
  that this class neither sets nor provides, or sets none and does other work. The same goes for the
  [library classes](../libraries.md) that are known to need it, whether or not they are installed, and for a dataclass with a plain parent.
- **Info:** the class sets all that the parent would; it overrides every method that reads the rest; it calls a
  grandparent's \`__init__\` by name; an empty \`__init__\` switches off a parent that sets nothing; the parent only stores its
  \`**kwargs\`, or only sometimes replaces a value of its class; the call is on some
  paths only; a subclass makes the call in its stead; the class is a test's stand-in; the parent cannot be found.

It is silent where the parent's \`__init__\` does nothing or only raises, where a library's only sets private names to \`None\`, for \`object\`, \`ABC\`, \`Generic\`, \`Protocol\` and
built-in types, for overload stubs, and for an \`__init__\` that only raises.`,
    why: `A class's \`__init__\` replaces its parent's, like any other method. Java and C++ call the parent's
constructor for you; Python does not. The attributes that the parent would set are then missing, and the
error comes later, in some other method.`,
    example: `class Account:
    def __init__(self):
        self.balance = 0


class Savings(Account):
    def __init__(self, rate):
        self.rate = rate


print(Savings(2).balance)
`,
    useInstead: `class Account:
    def __init__(self):
        self.balance = 0


class Savings(Account):
    def __init__(self, rate):
        super().__init__()
        self.rate = rate


print(Savings(2).balance)
`,
    fixes: `Insert the call (unsafe), passing parameters with matching names, a widget's parent, and \`*args, **kwargs\`. It comes
after any \`kwargs.pop(…)\`. A dataclass gets it in \`__post_init__\`. The fix is manual where an unused parameter or \`*args\`
may or may not be meant for the parent, where some work would be done twice, and where it adds a parameter. That goes
where the calls in sight put it; if they all do without it, it gets the default \`None\`.`,
    whenToIgnore: "When the class replaces the parent's state on purpose, as a stub or a proxy does.",
  },
  checks: { class: checkClass },
  explains: {
    earlyRead: ({ cls, early: { read } }) => {
      const needed = read.frame.member.owner.module.origin === 'own' ? undefined : neededParentOf(cls);
      return needed !== undefined && !mayInitialize(constructionOf(cls), needed);
    },
  },
};

function checkClass(cls: PyClass, report: Report): void {
  const member = cls.bases.length > 0 ? ownInitializer(cls) : undefined;
  if (member && !member.fn) return checkRecord(cls, report);
  const init = member?.isCertain ? member.fn : undefined;
  if (init?.name !== '__init__' || init.isOverload || init.isWrapped || cls.hasNoValidMro) return;
  const { isIncomplete, alwaysRaises } = constructionOf(cls);
  if (isIncomplete || alwaysRaises || triesInAnotherWay(init)) return;
  const parents = cls.knownBases.flatMap((base) => base.find('__init__') ?? []);
  const claim =
    aboutNeededParent(cls, init, parents) ??
    aboutSkippedParent(cls, init, parents) ??
    aboutSomePaths(cls, init, parents) ??
    aboutUnreadableParent(cls, init);
  if (claim) report(claim);
}

/** `Parent(name)` and `super(Parent, self)` have rules of their own. */
function triesInAnotherWay(init: PyFunction): boolean {
  return (
    discardedParents(init).length > 0 ||
    superAttributesIn(init).some(({ name, call }) => name === '__init__' && call.fault)
  );
}

/** A library says what follows without its `__init__`, which tells more than the private names that it would set. */
function aboutNeededParent(cls: PyClass, init: PyFunction, parents: readonly Member[]): Claim | undefined {
  const needed = neededParentOf(cls);
  if (!needed || mayInitialize(constructionOf(cls), needed)) return undefined;
  // Where some other parent runs, one that can be read is the business of skipped-initializer.
  if (!callsNoParent(cls) && needed.ancestor.isKnown) return undefined;
  const own = parents.filter(({ owner }) => owner.module.origin === 'own');
  const losses = parents.map((parent) => ({ parent, loss: lossWithout(cls, parent, true) }));
  const isOwnLoss = ({ parent, loss }: (typeof losses)[number]): boolean =>
    own.includes(parent) && loss.unset.some(({ run }) => run?.owner.module.origin === 'own');
  if (callsNoParent(cls) && losses.some(isOwnLoss)) return undefined;

  const { need, name } = needed;
  const next = cls.findInherited('__init__');
  const later = laterCaller(init);
  // What the library's own methods would set on the way makes up for nothing.
  const usesLibrary = [...constructionOf(cls).entered].some(({ owner }) => owner === needed.ancestor);
  const isReplaced = ({ parent, loss }: (typeof losses)[number]): boolean =>
    !traceOf(cls, parent).isIncomplete && (loss.harm === 'covered' || skipsOnPurpose(cls, parent, loss));
  const args = libraryParentArguments(init, next, need.children !== undefined);
  const leadsThere = !next || mayInitialize(traceOf(cls, next), needed);
  const parent = own.length > 0 && next && leadsThere ? labelOf(next) : `${name}.__init__`;
  const omission = `never ${callsNoParent(cls) ? 'calls' : 'reaches'} ${name === cls.name ? "its parent's " : ''}\`${parent}\``;
  // A parent of the user's that leaves it out as well is the cause.
  if (
    own.length > 0 &&
    !parents.some((parent) => mayInitialize(traceOf(cls, parent), needed)) &&
    cls.bases.length === 1
  ) {
    return undefined;
  }
  return {
    ...explained(init),
    harm: 'shown',
    looksMeant:
      later !== undefined ||
      (!usesLibrary && losses.some(isReplaced)) ||
      isInitializedBySubclass(cls, needed),
    message: `\`${init.label}\` ${omission}, ${later ? `which waits until \`${later.name}()\` is called` : `so ${need.consequence}`}.`,
    raises: need.raises.replace('%', cls.name),
    related: [evidence(next, 'Never called')],
    fixes: () => {
      if (!leadsThere || !callsNoParent(cls)) return [];
      if (args !== undefined) return callLibraryParentFixes(init, args);
      return next ? callParentFixes(init, next) : [];
    },
  };
}

function laterCaller(init: PyFunction): PyFunction | undefined {
  return init.owner?.methods.find(
    (method) => method !== init && method.scope.attributes.some(({ name }) => name === '__init__'),
  );
}

function aboutSkippedParent(cls: PyClass, init: PyFunction, parents: readonly Member[]): Claim | undefined {
  // Where some of several parents run, the others are the business of skipped-initializer.
  if (cls.bases.length > 1 && !callsNoParent(cls)) return undefined;
  const losses = parents
    .filter((parent) => skippedInitializers(cls).includes(parent) && !traceOf(cls, parent).alwaysRaises)
    .map((parent) => ({ parent, loss: lossWithout(cls, parent, true) }));
  const worst = findMap(['unset', 'other-work', 'covered'], (harm) =>
    losses.find(({ loss }) => loss.harm === harm && !losesOnlyPlaceholders(loss)),
  );
  return worst && lossClaim(init, worst.parent, worst.loss);
}

function aboutSomePaths(cls: PyClass, init: PyFunction, parents: readonly Member[]): Claim | undefined {
  const { runs, surelyRun } = constructionOf(cls);
  if ([...surelyRun].some((owner) => owner !== cls)) return undefined;
  // A call whose result is stored was meant to make another object: the business of init-returns-value.
  if (runs.some(({ step }) => step && isResultUsed(step.node))) return undefined;
  const parent = parents.find(
    (one) => runs.some(({ member }) => member === one) && traceOf(cls, one).possiblySet.size > 0,
  );
  return (
    parent && {
      ...explained(init),
      harm: 'possible',
      message: `\`${init.label}\` calls \`${labelOf(parent, cls)}\` on some paths only, so on the others what it sets is missing.`,
      related: [evidence(parent, 'Not always called')],
    }
  );
}

function aboutUnreadableParent(cls: PyClass, init: PyFunction): Claim | undefined {
  const base = baseWithUnreadInitializer(cls);
  if (!base || !callsNoParent(cls) || cls.isDeclarative) return undefined;
  return {
    ...explained(init),
    harm: 'possible',
    message: `\`${init.label}\` never calls \`${base.ancestor.name}.__init__\`, which Classwise cannot read; if that sets anything up, it is missing.`,
  };
}

function explained(init: PyFunction): Pick<Claim, 'node' | 'why'> {
  return {
    node: init.node,
    why: "This `__init__` replaces the parent's, and Python runs that one only if you call it.",
  };
}

function lossClaim(init: PyFunction, parent: Member, loss: Loss): Claim {
  const { harm, unset } = loss;
  const cls = init.owner as PyClass;
  const later = laterCaller(init);
  let consequence = 'so the work that it does is left out';
  if (later) consequence = `which waits until \`${later.name}()\` is called`;
  else if (harm === 'covered') consequence = 'although it provides the same attributes itself';
  else if (harm === 'unset') consequence = describeUnset(cls, unset);
  return {
    ...explained(init),
    harm: harm === 'covered' ? 'possible' : 'shown',
    looksMeant: later !== undefined || skipsOnPurpose(cls, parent, loss),
    message: `\`${init.label}\` never calls \`${labelOf(parent, cls)}\`, ${consequence}.`,
    raises: attributeErrorFor(cls, unset),
    related: [
      evidence(parent, 'Never called'),
      ...unset.slice(0, 3).map(({ node, name }) => evidence(node, `\`${name}\` would be set here`)),
    ],
    fixes: () => {
      // `super()` leads to the next class in the MRO, which must be the parent or hand on to it.
      const next = cls.findInherited('__init__');
      const leadsThere = next && traceOf(cls, next).runs.some(({ member }) => member === parent);
      const fixes = leadsThere && callsNoParent(cls) ? callParentFixes(init, next) : [];
      return fixes.map((fix) => asHarmless(fix, fix?.safety === 'unsafe' && isOverwrittenBy(cls, parent)));
    },
  };
}

/** The parent only stores plain values, and the class surely stores its own in their place. */
function isOverwrittenBy(cls: PyClass, parent: Member): boolean {
  const isPlain = (statement: Statement): boolean =>
    isFiller(statement) ||
    (statement.kind === 'Assign' && statement.value !== undefined && !mayHaveEffects(statement.value));
  return (
    parent.fn?.node.body.statements.every(isPlain) === true &&
    [...traceOf(cls, parent).possiblySet.keys()].every((name) => constructionOf(cls).surelySet.has(name))
  );
}
