import { methodAroundCall, mismatchOf } from '../../../model/classes/calls';
import { evaluate } from '../../../model/classes/evaluate';
import { mayInheritUnseen } from '../../../model/classes/hierarchy';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { allSubclasses, isInstantiated, possibleClasses } from '../../../model/classes/subclasses';
import { runsIn, superAttributesIn, type SuperCall } from '../../../model/classes/super-calls';
import { doesWork, lossWithout, ownInitializer } from '../../../model/construction/initializers';
import { constructionOf } from '../../../model/construction/trace';
import { doubtsAboutObjects } from '../../../model/definitions/inference-doubts';
import { storedName } from '../../../model/names/access';
import { isBehindTest } from '../../../model/names/conditions';
import { inferValue } from '../../../model/objects/infer';
import { type Candidate, withoutNone } from '../../../model/objects/inference';
import { twinMadeFor } from '../../../model/objects/twins';
import { attributeOf, callOf, lastName } from '../../../syntax/walk';
import { describeMismatch, typeErrorFor } from '../../mismatch-wording';
import { provenanceEvidence } from '../../provenance';
import type { Report, Rule, Verdict } from '../../rule';
import { anInstanceOf, capitalized, evidence, excerpt, labelOf, lineNote, nameApart } from '../../wording';
import { correctArguments, nameOwnClass } from './fixes';

export const wrongSuperArguments: Rule = {
  name: 'wrong-super-arguments',
  family: 'core',
  summary: 'The arguments of `super(…)` start the search for a method in the wrong place.',
  knownAs: ['bad-super-call', 'E1003', 'PLE1003'],
  docs: {
    whatItDoes: `
- **Error or warning:** an undefined or unrelated class, or a subclass; swapped arguments; one argument; \`type(self)\` or \`self.__class__\`; an
  ancestor, when the lookup then finds nothing or skips an \`__init__\` that does work.
- **Info:** an ancestor, when the lookup still finds the method, which may be a deliberate skip, or when the class sets
  all that the skipped \`__init__\` would; \`type(self)\` where it reaches another method than its own.`,
    why: `\`super(C, self)\` searches the classes that come *after* \`C\`. So the first argument names the class that
you are in, not the parent that you want, as \`Parent::method\` does in C++. A plain \`super()\` fills in both
arguments correctly.`,
    example: `class Engine:
    def __init__(self):
        self.running = False


class Turbo(Engine):
    def __init__(self):
        super(Engine, self).__init__()


print(Turbo().running)
`,
    useInstead: `class Engine:
    def __init__(self):
        self.running = False


class Turbo(Engine):
    def __init__(self):
        super().__init__()


print(Turbo().running)
`,
    fixes:
      'Use `super()` (unsafe), or `super(ThisClass, self)` where the bare form fails. The call gets the arguments that the parent then needs.',
    whenToIgnore:
      "When the class skips its parent's version on purpose. `Grandparent.method(self)` says that more plainly.",
  },
  checks: { superCall: checkCall },
  explains: {
    misboundCall: (call) => {
      const around = methodAroundCall(call);
      return call.after !== undefined && around !== undefined && call.after !== around.owner;
    },
  },
};

const WRONG_OBJECT = 'TypeError: super(type, obj): obj must be an instance or subtype of type';

function checkCall(call: SuperCall, report: Report): void {
  const { node, cls, method, fault } = call;
  const verdict = cls && (fault ? judge(call, cls) : judgeOtherObject(call, cls));
  if (!cls || !method || !verdict) return;
  report({
    ...verdict,
    node,
    why: `\`super(C, self)\` searches the classes after \`C\`, so \`C\` must be the class that you are in: \`${cls.name}\`. A plain \`super()\` fills that in for you.`,
    fixes: () => [fault ? correctArguments(call, cls, method) : nameOwnClass(call, cls)],
  });
}

function judge(call: SuperCall, cls: PyClass): Verdict | undefined {
  const { node, named, fault } = call;
  const written = `\`${excerpt(node, 'super(…)')}\``;
  // It may be used through a variable.
  const attribute =
    attributeOf(node) ??
    superAttributesIn(call.method as PyFunction).find((other) => other.call.node === node)?.node;
  const name = attribute && storedName(attribute);
  switch (fault) {
    case 'as-constructor':
      return {
        harm: 'raises',
        message: `${written} does not run the parent's \`__init__\`; that is written \`super().__init__(…)\`.`,
        raises: 'TypeError: super() argument 1 must be a type',
      };
    case 'undefined':
      return {
        harm: 'raises',
        message:
          excerpt(node.args[0]) === cls.name
            ? `Inside its methods, the name \`${cls.name}\` alone does not reach this class, so ${written} fails.`
            : `${written} names \`${excerpt(node.args[0])}\`, which does not exist; this class is \`${cls.name}\`.`,
        raises: `NameError: name '${excerpt(node.args[0])}' is not defined`,
      };
    case 'swapped':
      return {
        // With two classes, it works until there is a subclass.
        harm: named ? 'shown' : 'raises',
        message: `${written} has its arguments the wrong way round: the class comes first, then the object.`,
        raises: `TypeError: super() argument 1 must be a type, not ${cls.name}`,
      };
    case 'one-argument':
      if (name === '__get__') return undefined;
      if (!named) {
        return {
          harm: 'raises',
          message: `${written} needs the class as its first argument, before the object.`,
          raises: `TypeError: super() argument 1 must be a type, not ${cls.name}`,
        };
      }
      return name === '__init__'
        ? {
            harm: 'shown',
            message: `${written} is tied to no object, so this never reaches the parent's \`__init__\`.`,
          }
        : {
            harm: 'raises',
            message: `${written} is tied to no object, so it cannot find \`${attribute?.name}\` in any parent.`,
            raises: `AttributeError: 'super' object has no attribute '${name}'`,
          };
    case 'runtime-class':
      if (
        !superAttributesIn(call.method as PyFunction).some(
          (other) => other.call.node === node && other.node.name === call.method?.name,
        )
      ) {
        return {
          harm: 'possible',
          message: `In a subclass of \`${cls.name}\`, ${written} starts the search at \`${cls.name}\` and not at its parent.`,
        };
      }
      return {
        harm: 'shown',
        message: `In a subclass of \`${cls.name}\`, ${written} finds \`${cls.name}\` again instead of its parent, so the method calls itself.`,
        raises: 'RecursionError: maximum recursion depth exceeded',
      };
    case 'unrelated':
      if (named?.isSubclassOf(cls)) return judgeSubclass(call, cls, named, name, written);
      // A mixin may name the class beside which it is always used.
      if (!named || allSubclasses(cls).some((subclass) => subclass.isSubclassOf(named))) return undefined;
      return {
        harm: 'raises',
        message:
          named.name === cls.name
            ? `Here \`${named.name}\` means another class of that name${lineNote(named.node, cls.module)}, so Python refuses ${written}.`
            : `${capitalized(anInstanceOf(cls.name))} is not ${anInstanceOf(named.name)}, so Python refuses ${written}.`,
        raises: WRONG_OBJECT,
        related: [evidence(named.node, `\`${cls.name}\` does not inherit from this class`)],
      };
    default:
      return named && name ? judgeAncestor(call, cls, named, name, written) : undefined;
  }
}

/** The search passes this class again for the subclass's objects, and cannot start for any other. */
function judgeSubclass(
  { method }: SuperCall,
  cls: PyClass,
  named: PyClass,
  name: string | undefined,
  written: string,
): Verdict {
  const related = [evidence(named.node, `A subclass of \`${cls.name}\``)];
  const reached = name === undefined ? undefined : named.lookupAfter(named, name);
  if (method && reached?.member?.fn === method) {
    return {
      harm: 'shown',
      message: `${written} starts looking after the subclass \`${named.name}\` and finds \`${method.label}\` again, so the method calls itself.`,
      raises: 'RecursionError: maximum recursion depth exceeded',
      related,
    };
  }
  const others = [cls, ...allSubclasses(cls)].filter((one) => !one.isSubclassOf(named));
  return {
    harm: others.some((one) => method && runsIn(one, method) && isInstantiated(one)) ? 'shown' : 'possible',
    looksMeant: method?.scope.calls.some((one) => /^is(?:instance|subclass)$/.test(lastName(one) ?? '')),
    message: `${written} names a subclass, so Python refuses it for every \`${cls.name}\` that is no \`${named.name}\`.`,
    raises: WRONG_OBJECT,
    related,
  };
}

/** `super(Other, twin)`, where `twin` is followed to objects that are no `Other`. */
function judgeOtherObject({ node, program, after }: SuperCall, cls: PyClass): Verdict | undefined {
  const [first, second] = after ? [] : node.args;
  if (!first || !second || first.kind === 'Keyword' || second.kind === 'Keyword') return undefined;
  const start = evaluate(program, first);
  if (start.kind !== 'class' || !start.exact || start.cls === cls) return undefined;
  const mayFit = (one: PyClass): boolean => one.isSubclassOf(start.cls) || mayInheritUnseen(one, start.cls);
  const refusal = `so Python refuses \`${excerpt(node, 'super(…)')}\`.`;
  const [object, named] = [excerpt(second, 'The object'), nameApart(start.cls, cls)];
  const inference = withoutNone(inferValue(program, second));
  const isRefused = ({ inferred }: Candidate): boolean =>
    inferred.kind === 'instance' && !possibleClasses(inferred).some(mayFit);
  if (inference.candidates.length > 0) {
    return inference.candidates.every(isRefused)
      ? {
          harm: 'raises',
          doubts: doubtsAboutObjects(program, inference, node),
          message: `\`${object}\` is no \`${named}\`, ${refusal}`,
          raises: WRONG_OBJECT,
          related: provenanceEvidence(inference),
        }
      : undefined;
  }
  const twin = twinMadeFor(program, second);
  if (!twin || isBehindTest(node) || [cls, ...allSubclasses(cls)].some(mayFit)) return undefined;
  return {
    harm: 'shown',
    message: `\`${object}\` can be another \`${cls.name}\`, which is no \`${named}\`, ${refusal}`,
    raises: WRONG_OBJECT,
    related: [evidence(twin, 'Made here')],
  };
}

function judgeAncestor(
  { node }: SuperCall,
  cls: PyClass,
  named: PyClass,
  name: string,
  written: string,
): Verdict {
  const passedOver = cls.knownMro.slice(1, cls.knownMro.indexOf(named) + 1);
  const skipped = passedOver.map(({ members }) => members.get(name)).find(Boolean);
  const lookup = cls.lookupAfter(named, name);
  const start = `${written} starts looking after \`${named.name}\``;
  if (
    lookup.state === 'absent' &&
    allSubclasses(cls).every((subclass) => subclass.lookupAfter(named, name).state === 'absent')
  ) {
    return {
      harm: 'raises',
      message: `${start}, where no class has \`${name}\`.`,
      raises: `AttributeError: 'super' object has no attribute '${name}'`,
      related: [evidence(skipped, 'Passed over')],
    };
  }
  const invocation = node.parent && callOf(node.parent);
  const reached = lookup.member;
  const mismatch = invocation && reached && mismatchOf({ node: invocation, form: 'super', member: reached });
  if (reached && mismatch) {
    return {
      harm: 'raises',
      message: `${start} and so reaches \`${labelOf(reached)}\`, which ${describeMismatch(mismatch)}.`,
      raises: typeErrorFor(labelOf(reached), mismatch),
      related: [evidence(skipped, 'Passed over'), evidence(reached, 'Reached instead')],
    };
  }
  const { runs } = constructionOf(cls);
  const lost = (name === '__init__' ? passedOver : [])
    .map(ownInitializer)
    .find((init) => init && doesWork(init) && !runs.some(({ member }) => member === init));
  if (lost) {
    return {
      harm: 'shown',
      looksMeant: lossWithout(cls, lost, true).harm === 'covered',
      message: `${start}, so \`${labelOf(lost, cls)}\` never runs.`,
      related: [evidence(lost, 'Never runs')],
    };
  }
  return {
    harm: 'possible',
    message: skipped
      ? `${start}, so it skips \`${labelOf(skipped, cls)}\`.`
      : `${start}, so it would skip any \`${name}\` that \`${named.name}\` is given.`,
    related: [evidence(skipped, 'Passed over')],
  };
}
