import { implicitArguments, type ResolvedCall } from '../../../model/classes/calls';
import { isBuiltin } from '../../../model/classes/known-names';
import { isPlainData } from '../../../model/classes/natures';
import type { PyFunction } from '../../../model/classes/py-function';
import { bindArguments, signatureOf } from '../../../model/classes/signature';
import { readsOf } from '../../../model/names/resolution';
import { isBoundDirectlyIn } from '../../../model/names/scope';
import type { FunctionDef, Name } from '../../../syntax/ast';
import type { Report, Rule } from '../../rule';
import { evidence, lineNote } from '../../wording';
import { checkGenerated } from './generated';

export const duplicateMember: Rule = {
  name: 'duplicate-member',
  family: 'definitions',
  summary: 'A second `def` of one name replaces the first.',
  knownAs: ['function-redefined', 'E0102', 'F811'],
  docs: {
    whatItDoes: `**Warning:** a class body defines a method under a name that it has already given to a method or a value, and nothing has
used that one.

**Error:** a dataclass defines what its \`frozen\`, \`order\`, \`unsafe_hash\` or \`slots\` option writes, or a \`NamedTuple\` defines
\`__new__\`, \`__init__\` or one of its helpers, such as \`_replace\`.

It is silent on \`@overload\`, on the parts of a property, on definitions under different conditions, and where a decorator
may have registered the first.`,
    why: `Java and C++ keep two methods of one name apart by their parameters. In Python a \`def\` is an assignment to its name, so the
later one simply replaces the earlier.`,
    example: `class Clock:
    def __init__(self):
        self.hour = 0

    def __init__(self, hour):
        self.hour = hour


Clock()
`,
    useInstead: `class Clock:
    def __init__(self, hour=0):
        self.hour = hour


Clock()
`,
    whenToIgnore: 'When the first is kept only as a note. A comment says that better.',
  },
  checks: { function: checkMethod, class: checkGenerated },
  explains: {
    misboundCall: fitsReplacedDefinition,
  },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const earlier = replacedBy(fn);
  if (!earlier) return;
  const isOverload =
    earlier.kind === 'FunctionDef' && earlier.parameters.length !== fn.node.parameters.length;
  report({
    node: fn.node,
    harm: 'shown',
    message: `This \`${fn.name}\` replaces the ${earlier.kind === 'FunctionDef' ? 'one' : 'value'} that \`${fn.owner?.name}\` already has${lineNote(earlier, fn.module)}, which is never used.`,
    related: [evidence(earlier, 'Replaced')],
    why: `A class has just one \`${fn.name}\`: the last that its body defines, whatever their parameters. ${isOverload ? 'Write one method, and give the extra parameters defaults.' : 'Give each a name of its own.'}`,
  });
}

/** The earlier definition in the class body that this `def` surely replaces before anything has used it. */
function replacedBy(fn: PyFunction): FunctionDef | Name | undefined {
  const { owner, name, node, program } = fn;
  const bindings = owner?.scope.bindings.get(name) ?? [];
  if (!owner || bindings.length < 2 || name === '_' || fn.isOverload || fn.isWrapped) return undefined;
  const earlier = bindings[bindings.findIndex((binding) => binding.node === node) - 1];
  if (!earlier || !isBoundDirectlyIn(earlier, node.parent) || readsOf(earlier).length > 0) return undefined;
  // `__prepare__` may give the body a namespace that keeps both.
  if (owner.metaclasses.some((metaclass) => !metaclass.isKnown || metaclass.find('__prepare__')?.fn)) {
    return undefined;
  }
  if (earlier.node.kind === 'FunctionDef') {
    const first = program.functionOf(earlier.node);
    return first.isOverload || first.isWrapped ? undefined : earlier.node;
  }
  const isData =
    earlier.value !== undefined &&
    (isPlainData(program, earlier.value) ||
      (earlier.value.kind === 'Call' && isBuiltin(program, earlier.value.callee, 'property'))) &&
    !owner.scope.annotated?.has(name);
  return earlier.node.kind === 'Name' && isData ? earlier.node : undefined;
}

/** Whether a definition that a later one has replaced would have taken the call. */
function fitsReplacedDefinition(call: ResolvedCall): boolean {
  const earlier = call.member.fn && replacedBy(call.member.fn);
  return (
    earlier?.kind === 'FunctionDef' &&
    !bindArguments(signatureOf({ node: earlier }), call.node.args, implicitArguments(call))
  );
}
