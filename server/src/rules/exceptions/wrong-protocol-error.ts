import { type Fix, insert, replace, unsafeFix } from '../../edits/fix';
import { endsLine, indentAt, indentUnit, lineBreakAt, lineEndAt, startsLine } from '../../edits/layout';
import { indentedSource } from '../../edits/reindent';
import { knownName } from '../../model/classes/known-names';
import type { PyFunction } from '../../model/classes/py-function';
import { operandCount } from '../../model/library/special-names';
import { accessOf } from '../../model/names/access';
import { isBehindTest } from '../../model/names/conditions';
import { isExpected, isTestFile } from '../../model/names/guards';
import { bindingsOf } from '../../model/names/resolution';
import { inferValue } from '../../model/objects/infer';
import { type Candidate, withoutNone } from '../../model/objects/inference';
import { readsOfParameter } from '../../model/objects/onward';
import type { Expression, Name, Node, Statement, Subscript } from '../../syntax/ast';
import { callOf, lastName, statementOf } from '../../syntax/walk';
import type { Claim, Report, Rule } from '../rule';
import { excerpt } from '../wording';

export const wrongProtocolError: Rule = {
  name: 'wrong-protocol-error',
  family: 'exceptions',
  summary: 'A method fails in another way than Python expects of it.',
  knownAs: ['notimplemented-raised', 'E0711', 'F901'],
  docs: {
    whatItDoes: `
- **Error:** \`raise NotImplemented\`, which is no exception.
- **Warning:** \`__getattr__\` looks the name up in a dict and lets the \`KeyError\` out, or ends by raising \`KeyError\`, \`NameError\` or the like.
- **Info:** the same, where the container is not known.`,
    why: `\`hasattr\`, \`getattr\` with a default, \`copy\` and \`pickle\` all ask for names that may be missing, and count on \`AttributeError\`. Any
other exception breaks them. And \`NotImplemented\` is a value that an operator *returns*; the exception is \`NotImplementedError\`.`,
    example: `class Options:
    def __init__(self):
        self.values = {"depth": 2}

    def __getattr__(self, name):
        return self.values[name]


assert getattr(Options(), "width", 80) == 80
`,
    useInstead: `class Options:
    def __init__(self):
        self.values = {"depth": 2}

    def __getattr__(self, name):
        try:
            return self.values[name]
        except KeyError:
            raise AttributeError(name) from None


assert getattr(Options(), "width", 80) == 80
`,
    fixes:
      'Translate the error; return `NotImplemented` from an operator, or raise `NotImplementedError` (unsafe).',
    whenToIgnore: 'When nothing ever asks the object for a name that it lacks.',
  },
  checks: { function: checkMethod },
};

const WHY_ATTRIBUTE_ERROR =
  'Python and many libraries ask an object for names that it may lack, and take `AttributeError` for "no". Any other exception goes on to their caller.';

function checkMethod(fn: PyFunction, report: Report): void {
  if (!fn.owner) return;
  for (const name of fn.scope.names) {
    const raised = callOf(name) ?? name;
    if (name.id === 'NotImplemented' && raised.parent?.kind === 'Raise' && bindingsOf(name).length === 0) {
      report(notImplementedClaim(fn, name, raised.parent));
    }
  }
  if (fn.name !== '__getattr__') return;
  const refusal = wrongRefusalIn(fn);
  if (refusal) return report(refusalClaim(fn, refusal));
  const lookup = unguardedLookupIn(fn);
  if (!lookup) return;
  const { node, isDict } = lookup;
  const asked = excerpt(node.index, 'name');
  report({
    node,
    harm: isDict ? 'shown' : 'possible',
    message: `For a missing name, \`${fn.label}\` ${isDict ? 'raises' : 'may raise'} \`KeyError\` and not \`AttributeError\`, which breaks \`hasattr\`, \`getattr\` and \`copy\`.`,
    raises: 'KeyError: the missing name',
    why: WHY_ATTRIBUTE_ERROR,
    fixes: () => [translate(fn, statementOf(node), asked)],
  });
}

function refusalClaim({ label, module }: PyFunction, node: Expression): Claim {
  return {
    node,
    harm: 'shown',
    looksMeant: isTestFile(module),
    message: `For a missing name, \`${label}\` raises \`${excerpt(node)}\` and not \`AttributeError\`, which breaks \`hasattr\`, \`getattr\` and \`copy\`.`,
    why: WHY_ATTRIBUTE_ERROR,
    fixes: () => [unsafeFix('Raise AttributeError instead', replace(node, 'AttributeError'))],
  };
}

function translate({ module }: PyFunction, statement: Statement, asked: string): Fix | undefined {
  if (statement.kind !== 'Return' || !startsLine(module, statement) || !endsLine(module, statement)) {
    return undefined;
  }
  const unit = indentUnit(module, statement);
  const next = lineBreakAt(module, statement.start) + indentAt(module, statement.start);
  const handler = `${next}except KeyError:${next}${unit}raise AttributeError(${asked})${module.isPython2 ? '' : ' from None'}`;
  return unsafeFix(
    'Raise AttributeError instead',
    replace(statement, `try:${next}${unit}${indentedSource(statement, unit)}`),
    insert(lineEndAt(module, statement.end), handler),
  );
}

function notImplementedClaim(fn: PyFunction, name: Name, statement: Node): Claim {
  const isOperator =
    operandCount(fn.name.replace(/^__[ri](?!shift)/, '__')) === 1 && !/item|attr|contains/.test(fn.name);
  const returns = isOperator && !fn.isPlaceholder;
  return {
    node: name,
    harm: 'raises',
    message: `\`NotImplemented\` is no exception, so this raises \`TypeError\`; ${returns ? 'return it instead' : 'the exception is `NotImplementedError`'}.`,
    raises: 'TypeError: exceptions must derive from BaseException',
    why: '`NotImplemented` is a value that an operator returns, so that Python asks the other operand. A method that subclasses must write raises `NotImplementedError`.',
    fixes: () => [
      returns
        ? unsafeFix('Return NotImplemented', replace(statement, 'return NotImplemented'))
        : unsafeFix('Raise NotImplementedError', insert(name.end, 'Error')),
    ],
  };
}

/** In `__getattr__`: a lookup of the asked name that nothing guards. `isDict` where it surely raises KeyError. */
function unguardedLookupIn(
  fn: PyFunction,
): { readonly node: Subscript; readonly isDict: boolean } | undefined {
  const { owner, program, node: def } = fn;
  const asked = def.parameters[1];
  const read =
    owner &&
    asked &&
    readsOfParameter(fn, asked).find(
      ({ parent }) => parent?.kind === 'Subscript' && accessOf(parent) === 'read',
    );
  const node = read?.parent;
  if (node?.kind !== 'Subscript' || node.index !== read || isBehindTest(node) || !owner) return undefined;
  if (['KeyError', 'LookupError'].some((error) => isExpected(node, error, true)) || isInTry(node)) {
    return undefined;
  }
  if (def.body.statements.some((statement) => statement.end < node.start && statement.kind === 'If')) {
    return undefined;
  }
  const { object } = node;
  if (fn.isReceiver(object)) {
    const isPlain =
      owner.find('__getitem__')?.owner.knownName === 'builtins.dict' && !owner.find('__missing__');
    return isPlain ? { node, isDict: true } : undefined;
  }
  const { candidates } = withoutNone(inferValue(program, object));
  const isPlainDict = ({ inferred }: Candidate): boolean =>
    inferred.kind === 'container' &&
    inferred.type === 'dict' &&
    !inferred.sources.some((source) => source.kind === 'Call' && lastName(source) === 'defaultdict');
  if (candidates.length === 0) return { node, isDict: lastName(object) === '__dict__' };
  return candidates.every(isPlainDict) ? { node, isDict: true } : undefined;
}

function isInTry(node: Node): boolean {
  const { parent } = node;
  return parent !== undefined && parent.kind !== 'FunctionDef' && (parent.kind === 'Try' || isInTry(parent));
}

/** What an author takes for "no such name", where Python wants `AttributeError`. */
const MISTAKEN_REFUSALS = /^builtins\.(?:KeyError|NameError|ValueError|IndexError|LookupError|Exception)$/;

/** The class that a `__getattr__` ends by raising for the names that it does not answer, where that is a wrong one. */
function wrongRefusalIn({ node, scope, program }: PyFunction): Expression | undefined {
  const last = node.body.statements.at(-1);
  const fallback =
    last?.kind === 'If' ? last.branches.find(({ test }) => !test)?.body.statements.at(-1) : last;
  const [raised] = fallback?.kind === 'Raise' && scope.returns.length > 0 ? fallback.values : [];
  const named = raised?.kind === 'Call' ? raised.callee : raised;
  const alsoRefusesRightly = scope.names.some(({ id }) => id === 'AttributeError');
  return named && !alsoRefusesRightly && MISTAKEN_REFUSALS.test(knownName(program, named) ?? '')
    ? named
    : undefined;
}
