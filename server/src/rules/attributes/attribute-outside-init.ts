import { asHarmless, unsafeFix } from '../../edits/fix';
import { addToInitializer, receiverNameIn } from '../../edits/initializer';
import { instanceWrites } from '../../model/classes/writes';
import { mayCompute, preparationsOf } from '../../model/construction/trace';
import { whoMayReshape } from '../../model/definitions/questions';
import { isSpecialName } from '../../model/names/access';
import { type AttributeUse, isOnReceiver, methodAround } from '../../model/objects/uses';
import type { Report, Rule } from '../rule';
import { mayBeAskedFor } from './first-value';

export const attributeOutsideInit: Rule = {
  name: 'attribute-outside-init',
  family: 'attributes',
  summary: 'An attribute is first set outside construction.',
  offByDefault: true,
  knownAs: ['attribute-defined-outside-init', 'W0201'],
  docs: {
    whatItDoes: `**Info:** a method sets an attribute that construction does not set and the class does not declare. Construction
is \`__new__\`, \`__init__\`, \`__post_init__\`, \`__setstate__\`, \`setUp\` and every helper that they call.`,
    why: `Until that method has run, the object lacks the attribute, and any other method that reads it fails. Python has no
field declarations like those of Java or C++; \`__init__\` is where readers look for the list of attributes.`,
    example: `class Stopwatch:
    def start(self):
        self.started = True

    def is_running(self):
        return self.started


def show(watches):
    print([watch.is_running() for watch in watches])


show([Stopwatch()])
`,
    useInstead: `class Stopwatch:
    def __init__(self):
        self.started = False

    def start(self):
        self.started = True

    def is_running(self):
        return self.started


def show(watches):
    print([watch.is_running() for watch in watches])


show([Stopwatch()])
`,
    fixes: 'Declare it in `__init__`, as `None` (unsafe).',
    whenToIgnore:
      'When the absence of the attribute is itself the signal, as with a value that is computed on first use.',
  },
  checks: { write: checkWrite },
};

function checkWrite(use: AttributeUse, report: Report): void {
  const { cls, name, node } = use;
  if (
    use.access !== 'write' ||
    !isOnReceiver(use) ||
    isSpecialName(name) ||
    instanceWrites(cls).get(name)?.[0]?.node !== node
  ) {
    return;
  }
  const member = cls.find(name);
  const method = methodAround(use);
  const isDeclared =
    (member !== undefined && member.kind !== 'slot') ||
    cls.knownMro.some(({ scope }) => scope.annotated?.has(node.name));
  if (!method || method.takes !== 'instance' || method.kind === 'setter' || isDeclared || cls.isMetaclass) {
    return;
  }
  const isConstruction = /^__(?:init|post_init|attrs_post_init|setstate)__$/.test(method.name);
  if (
    isConstruction ||
    preparationsOf(cls).some((trace) => trace.possiblySet.has(name) || mayCompute(trace, name))
  ) {
    return;
  }
  const line = `${receiverNameIn(cls)}.${node.name} = None`;
  report({
    node,
    harm: 'possible',
    doubts: whoMayReshape(cls, name),
    message: `\`${node.name}\` is first set in \`${method.name}()\`, so a new \`${cls.name}\` does not have it yet.`,
    why: `An attribute exists only once a line has assigned it. Until \`${method.name}()\` has run, any method that reads \`${node.name}\` fails.`,
    fixes: () => [
      asHarmless(
        unsafeFix(`Declare ${node.name} in __init__`, addToInitializer(cls, node.name, [line])),
        !mayBeAskedFor(cls, name),
      ),
    ],
  });
}
