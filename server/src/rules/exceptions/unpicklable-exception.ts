import { isReshaped } from '../../model/classes/class-effects';
import { knownName } from '../../model/classes/known-names';
import type { PyClass } from '../../model/classes/py-class';
import { bindArguments, type Mismatch, signatureOfMember } from '../../model/classes/signature';
import { instantiationsOf } from '../../model/classes/subclasses';
import { isSetOnInstance } from '../../model/classes/writes';
import { ownInitializer } from '../../model/construction/initializers';
import { constructionOf } from '../../model/construction/trace';
import { PICKLING_CALLS } from '../../model/library/special-names';
import { readsNamed } from '../../model/names/resolution';
import { enclosingDef, moduleOf, scopeOf } from '../../model/names/scope';
import { inferValue } from '../../model/objects/infer';
import { findMap } from '../../model/support/collections';
import type { Call, Node } from '../../syntax/ast';
import { argumentOf, callOf, lastName } from '../../syntax/walk';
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

/** An exception that `pickle` and `copy` cannot rebuild, since they call its class with its `args`. */
interface LostArguments {
  /** The call of the parent's `__init__`, which sets `args`. */
  readonly call: Call;
  readonly mismatch: Mismatch;
}

function lostArgumentsOf(cls: PyClass): LostArguments | undefined {
  const init = cls.inherits('builtins.BaseException') ? ownInitializer(cls) : undefined;
  const signature = init?.fn && signatureOfMember(init);
  const hasOwnWay = ['__reduce__', '__reduce_ex__', '__new__'].some(
    (name) => cls.find(name)?.owner.table === undefined,
  );
  if (
    !signature ||
    hasOwnWay ||
    isReshaped(cls) ||
    isSetOnInstance(cls, 'args') ||
    cls.inherits('builtins.OSError')
  ) {
    return undefined;
  }
  const [, parent, ...others] = constructionOf(cls).runs;
  const step = parent?.owner.table && others.length === 0 ? parent.step : undefined;
  const mismatch = step && bindArguments(signature, step.node.args.slice(step.form === 'class' ? 1 : 0), 1);
  return mismatch && { call: step.node, mismatch };
}

/** A call that pickles or copies an instance, in a file that makes one. Needs the index. */
function picklingOf(cls: PyClass): Node | undefined {
  const { program } = cls;
  const modules = new Set(instantiationsOf(cls).map(moduleOf));
  return (
    findMap(modules, (module) =>
      findMap(
        ['dumps', 'dump', 'copy', 'deepcopy'].flatMap((word) => module.mentionsOf(word)),
        (mention) => {
          const call = callOf(mention);
          const given =
            call && PICKLING_CALLS.test(knownName(program, call.callee) ?? '')
              ? argumentOf(call, 0)
              : undefined;
          const isIt =
            given &&
            inferValue(program, given).candidates.some(
              ({ inferred }) => inferred.kind === 'instance' && inferred.cls === cls,
            );
          return isIt ? call : undefined;
        },
      ),
    ) ?? findMap(instantiationsOf(cls), raisedInWorker)
  );
}

/** A process pool pickles what the function that it runs raises. */
function raisedInWorker(made: Call): Node | undefined {
  const def = made.parent?.kind === 'Raise' ? enclosingDef(made) : undefined;
  const mentions = (word: string): boolean => moduleOf(made).mentionsOf(word).length > 0;
  if (!def || !(mentions('ProcessPoolExecutor') || (mentions('Pool') && !mentions('dummy')))) {
    return undefined;
  }
  return readsNamed(scopeOf(def), def.name).find(
    ({ parent }) => parent?.kind === 'Call' && /^(?:submit|i?map|starmap|apply)/.test(lastName(parent) ?? ''),
  )?.parent;
}
