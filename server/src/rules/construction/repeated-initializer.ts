import type { PyClass } from '../../model/classes/py-class';
import { doesWork } from '../../model/construction/initializers';
import { constructionOf, type InitRun } from '../../model/construction/trace';
import { accessOf } from '../../model/names/access';
import { memoized } from '../../model/support/collections';
import type { Attribute, Call, Node } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { attributeOf, lastName } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { anInstanceOf, evidence, labelOf, lineNote, listOf } from '../wording';

export const repeatedInitializer: Rule = {
  name: 'repeated-initializer',
  family: 'construction',
  summary: 'One `__init__` runs twice while a single object is made.',
  docs: {
    whatItDoes:
      '**Warning**, at the class: following the real chain of calls, an `__init__` that does work runs a second time. Likewise at the call, where `__init__` repeats a method that adds to a list, and that its parent has just run.',
    why: `When two parents share an ancestor and each calls it by name, the ancestor's \`__init__\` runs once for each. The second run
resets whatever happened in between. C++ solves this with virtual bases; Python solves it with \`super()\`, which visits every class
once.`,
    example: `class Top:
    def __init__(self):
        self.log = []


class Left(Top):
    def __init__(self):
        Top.__init__(self)
        self.log.append("left")


class Right(Top):
    def __init__(self):
        Top.__init__(self)
        self.log.append("right")


class Both(Left, Right):
    def __init__(self):
        Left.__init__(self)
        Right.__init__(self)


assert len(Both().log) == 2
`,
    useInstead: `class Top:
    def __init__(self):
        self.log = []


class Left(Top):
    def __init__(self):
        super().__init__()
        self.log.append("left")


class Right(Top):
    def __init__(self):
        super().__init__()
        self.log.append("right")


class Both(Left, Right):
    pass


assert len(Both().log) == 2
`,
    whenToIgnore: 'When running it twice does no harm, and the classes are not yours to change.',
  },
  checks: { class: checkClass },
};

const repeatedRuns = memoized((cls: PyClass): readonly InitRun[] =>
  constructionOf(cls).runs.filter((run) => run.isRepeated && doesWork(run.member)),
);

function checkClass(cls: PyClass, report: Report): void {
  checkHook(cls, report);
  const isInherited = ({ member }: InitRun): boolean =>
    cls.knownBases.some((base) => repeatedRuns(base).some((run) => run.member === member));
  const second = repeatedRuns(cls).find((run) => !isInherited(run));
  const first = constructionOf(cls).runs.find(({ member }) => member === second?.member);
  if (!first || !second || cls.hasNoValidMro || first === second || first.depth === 0) return;
  // Calling it again under a condition is a deliberate reset.
  if (first.caller?.member === second.caller?.member && !second.isCertain) return;
  const names = [...first.sets];
  report({
    node: cls.node,
    harm: 'shown',
    message: `\`${labelOf(second.member, cls)}\` runs twice for ${anInstanceOf(cls.name)}, so ${names.length > 0 ? `it sets ${listOf(names)} all over again` : 'its work is done twice'}.`,
    related: [
      evidence(first.step?.node, 'First call'),
      evidence(second.step?.node, 'Second call'),
      evidence(second.member, 'Runs twice'),
    ],
    why: 'Each call runs it in full, so the second resets what happened since the first. If every class calls `super().__init__()` once, and none names a parent, each ancestor runs just once.',
  });
}

function checkHook(cls: PyClass, report: Report): void {
  const repeated = repeatedHookOf(cls);
  if (!repeated || !covers(cls.node, repeated.second)) return;
  const { first, second, grown } = repeated;
  const name = lastName(second);
  report({
    node: second,
    harm: 'shown',
    message: `The parent's \`__init__\` has already run \`${name}()\`${lineNote(first, cls.module)}, so this adds to \`${grown.name}\` a second time.`,
    related: [evidence(first, 'First call'), evidence(grown, 'Grows each time')],
    why: `\`self.${name}()\` in a parent runs the object's own version, also while the object is being made. So there is no need to call it again.`,
  });
}

/** The class's `__init__` calls a method that its parent's has just called, and that adds to something each time. */
interface RepeatedHook {
  readonly first: Call;
  readonly second: Call;
  /** What grows. */
  readonly grown: Attribute;
}

function repeatedHookOf(cls: PyClass): RepeatedHook | undefined {
  const { runs, events } = constructionOf(cls);
  const [own] = runs;
  if (runs.length < 2 || own?.owner !== cls) return undefined;
  const seen = new Map<Node, Call>();
  for (const event of events) {
    if (event.type === 'escape' || event.type === 'set') {
      // What is set in between may be why it is run again.
      if (event.type === 'escape' || event.run === own) seen.clear();
      continue;
    }
    const { frame, node, run, isCertain } = event;
    const call =
      frame.step?.form === 'instance' && frame.step.node.args.length === 0 ? frame.step.node : undefined;
    const adds = /^(?:append|extend|insert)$/.test(attributeOf(node)?.name ?? '');
    const isReset = frame.member.fn?.scope.attributes.some(
      (other) =>
        other.name === node.name && (accessOf(other) === 'write' || attributeOf(other)?.name === 'clear'),
    );
    if (!call || !isCertain || !adds || isReset) continue;
    const first = seen.get(node);
    if (first && run === own) return { first, second: call, grown: node };
    if (run !== own) seen.set(node, call);
  }
  return undefined;
}
