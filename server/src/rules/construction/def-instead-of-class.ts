import { type Fix, replace, unsafeFix } from '../../edits/fix';
import { hasCommentIn } from '../../edits/layout';
import { valueOfName } from '../../model/classes/evaluate';
import type { PyFunction } from '../../model/classes/py-function';
import { readsNamed } from '../../model/names/resolution';
import type { FunctionDef } from '../../syntax/ast';
import { isFiller, lastName } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence } from '../wording';

export const defInsteadOfClass: Rule = {
  name: 'def-instead-of-class',
  family: 'construction',
  summary: 'A `def` holds nothing but methods, so it was meant to be a `class`.',
  docs: {
    whatItDoes:
      '**Warning:** a function whose body only defines functions that take `self`, and neither uses nor returns them.',
    why: `\`def Counter():\` makes a function. Calling it defines the inner functions, forgets them again and returns \`None\`, so the first
use of the "object" fails with a puzzling message about \`NoneType\`.`,
    example: `def Counter():
    def __init__(self):
        self.n = 0

    def bump(self):
        self.n += 1


Counter().bump()
`,
    useInstead: `class Counter:
    def __init__(self):
        self.n = 0

    def bump(self):
        self.n += 1


Counter().bump()
`,
    fixes: 'Change `def` to `class` (unsafe).',
    whenToIgnore: 'When a tool reads the inner functions from the source.',
  },
  checks: { function: checkFunction },
};

const METHOD_DECORATORS = /^(?:property|setter|staticmethod|classmethod|abstractmethod)$/;

function checkFunction(fn: PyFunction, report: Report): void {
  const { node, scope } = fn;
  if (
    scope.inner.length === 0 ||
    node.decorators.length > 0 ||
    fn.receiver ||
    node.isAsync ||
    (/^test/i.test(fn.name) && fn.name.startsWith('t'))
  ) {
    return;
  }
  const { statements } = node.body;
  const methods = statements.filter(
    (statement): statement is FunctionDef => statement.kind === 'FunctionDef',
  );
  const holdsOnlyMembers = statements.every(
    (statement) =>
      statement.kind === 'FunctionDef' ||
      isFiller(statement) ||
      (statement.kind === 'Assign' && statement.targets.every(({ kind }) => kind === 'Name')),
  );
  const method = methods.find(({ parameters }) => parameters[0]?.name === 'self');
  if (!method || !holdsOnlyMembers || scope.redirected || scope.names.some(({ id }) => id === 'locals')) {
    return;
  }
  const isUsed = ({ name, decorators }: FunctionDef): boolean =>
    decorators.some((decorator) => !METHOD_DECORATORS.test(lastName(decorator) ?? '')) ||
    readsNamed(scope, name).some(({ parent }) => parent?.parent?.kind !== 'FunctionDef');
  if (methods.some(isUsed)) return;
  report({
    node,
    span: { start: node.header.start, end: node.nameSpan.end },
    harm: 'shown',
    message: `\`${fn.name}\` is a function, not a class, so \`${fn.name}()\` gives \`None\` and its methods are lost.`,
    related: [evidence(method, 'Written like a method')],
    why: '`def` makes a function. Calling it defines the functions inside, forgets them again and returns `None`. Only `class` turns them into methods of an object.',
    fixes: () => [makeClass(fn)],
  });
}

/** The parameters become bases where they name classes. */
function makeClass({ node, program, module, name }: PyFunction): Fix | undefined {
  const bases = node.parameters.filter((parameter) => parameter.name !== 'self');
  const areClasses = bases.every(
    (base) =>
      module.source(base) === base.name &&
      ['class', 'library'].includes(valueOfName(program, base.name, node).kind),
  );
  if (!areClasses || hasCommentIn(module, node.header)) return undefined;
  return unsafeFix(
    `Make ${name} a class`,
    replace(
      node.header,
      `class ${name}${bases.length > 0 ? `(${bases.map((base) => base.name).join(', ')})` : ''}:`,
    ),
  );
}
