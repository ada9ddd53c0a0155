import type { PyClass } from '../../model/classes/py-class';
import { lostArgumentsOf, picklingOf } from '../../model/faults/exceptions';
import { describeMismatch, typeErrorFor } from '../mismatch-wording';
import type { Report, Rule } from '../rule';
import { evidence, lineNote } from '../wording';

export const unpicklableException: Rule = {
  name: 'unpicklable-exception',
  family: 'exceptions',
  summary: 'An exception cannot be rebuilt from its `args`, and it is pickled or copied.',
  knownAs: ['B042'],
  docs: {
    whatItDoes: `**Warning:** \`__init__\` hands its parent other arguments than it takes itself, and the project pickles or copies the exception, or
raises it in a process pool. It is silent on a class with \`__reduce__\`.`,
    why: `\`pickle\` and \`copy\` rebuild an exception by calling its class with \`args\`, which is whatever \`Exception.__init__\` was given. If the
class needs more, that call raises \`TypeError\`, and in a process pool it hides the real error.`,
    example: `import pickle


class Rejected(Exception):
    def __init__(self, code, reason):
        super().__init__(f"{code}: {reason}")


pickle.loads(pickle.dumps(Rejected(7, "late")))
`,
    useInstead: `import pickle


class Rejected(Exception):
    def __init__(self, code, reason):
        super().__init__(code, reason)


pickle.loads(pickle.dumps(Rejected(7, "late")))
`,
    whenToIgnore: 'When the pickle is never loaded again.',
  },
  checks: { class: checkClass },
};

function checkClass(cls: PyClass, report: Report): void {
  const lost = lostArgumentsOf(cls);
  const pickling = lost && picklingOf(cls);
  if (!lost || !pickling) return;

  report({
    node: lost.call,
    harm: 'shown',
    message: `A copied or pickled \`${cls.name}\`${lineNote(pickling, cls.module)} is rebuilt from these arguments, so its \`__init__\` ${describeMismatch(lost.mismatch)}.`,
    related: [evidence(pickling, 'Copied or pickled here')],
    raises: typeErrorFor(`${cls.name}.__init__`, lost.mismatch),
    why: `An exception remembers what it gave its parent's \`__init__\`, and is rebuilt by calling \`${cls.name}\` with just that. Hand on all your arguments, and word the message in \`__str__\`.`,
  });
}
