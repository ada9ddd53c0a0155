import { asHarmless, type Fix, replace, unsafeFix } from '../../edits/fix';
import { hasCommentIn } from '../../edits/layout';
import { insertAfter, removeStatement } from '../../edits/statements';
import type { ResolvedCall } from '../../model/classes/calls';
import { evaluate } from '../../model/classes/evaluate';
import { mayHaveEffects } from '../../model/classes/natures';
import type { PyFunction } from '../../model/classes/py-function';
import { isResultUsed, resultOf } from '../../model/classes/returns';
import type { Expression, Return } from '../../syntax/ast';
import type { Report, Rule } from '../rule';
import { evidence, excerpt, labelOf } from '../wording';

export const initReturnsValue: Rule = {
  name: 'init-returns-value',
  family: 'core',
  summary: '`__init__` returns a value, yields or is `async`, so the class cannot be called.',
  knownAs: ['return-in-init', 'E0101', 'PLE0101', 'init-is-generator', 'E0100', 'PLE0100'],
  docs: {
    whatItDoes: `
- **Error:** \`__init__\` returns something other than \`None\`, contains \`yield\`, or is \`async\`.
- **Warning:** it returns a variable or attribute, which fails unless that holds \`None\`; or the result of an \`__init__\`
  is stored or used as if it were the object.
- **Info:** it returns a call whose result is unknown.

It is silent on a bare \`return\`, on \`None\`, and on the result of a parent's \`__init__\`.`,
    why: `Python makes the object first, then hands it to \`__init__\` to be filled in, and gives it to the caller
itself. \`__init__\` has nothing to return, and Python raises \`TypeError\` if it does. A generator or a coroutine
counts as a returned value.`,
    example: `class Builder:
    def __init__(self):
        self.parts = []
        return self


Builder()
`,
    useInstead: `class Builder:
    def __init__(self):
        self.parts = []


Builder()
`,
    fixes: 'Drop the value (unsafe), keeping any call in it and the early exit.',
    whenToIgnore:
      'When the returned call always gives `None`. Putting the call on a line of its own is still clearer.',
  },
  checks: { function: checkFunction, call: checkResult },
};

function checkFunction(fn: PyFunction, report: Report): void {
  const { node, owner, scope } = fn;
  if (fn.name !== '__init__' || !owner || fn.isWrapped || owner.hasCustomCall) return;
  // Python skips `__init__` where `__new__` gives something else, such as a coroutine that calls it by hand.
  if (owner.find('__new__')?.fn?.node.isAsync) return;
  const failure = `so every \`${owner.name}(…)\` fails`;
  const why = (advice: string): string =>
    `Python makes the new \`${owner.name}\` itself and calls \`__init__\` only to fill it in. ${advice}`;
  const raises = (type: string): string => `TypeError: __init__() should return None, not '${type}'`;
  if (node.isAsync) {
    return report({
      node,
      span: { start: node.header.start, end: node.nameSpan.end },
      harm: 'raises',
      message: `An \`async\` \`__init__\` returns a coroutine instead of running, ${failure}.`,
      raises: raises('coroutine'),
      why: why('Do the waiting in an `async` class method that makes the object.'),
    });
  }
  if (scope.firstYield) {
    return report({
      node: scope.firstYield,
      harm: 'raises',
      message: `\`yield\` makes \`__init__\` return a generator instead of running, ${failure}.`,
      raises: raises('generator'),
      why: why('To loop over the object, yield in `__iter__`.'),
    });
  }
  for (const statement of scope.returns) {
    const { value } = statement;
    const result = value ? resultOf(fn.program, value) : 'none';
    if (!value || result === 'none') continue;
    const returned = `\`__init__\` returns \`${excerpt(value)}\``;
    const made = evaluate(fn.program, value);
    report({
      node: statement,
      harm: result === 'value' ? 'raises' : result === 'unknown' ? 'shown' : 'possible',
      message:
        result === 'value'
          ? `${returned}, but may return only \`None\`, so \`${owner.name}(…)\` fails here.`
          : `${returned}, so \`${owner.name}(…)\` fails unless that is \`None\`.`,
      raises: made.kind === 'instance' ? raises(made.cls.name) : 'TypeError: __init__() should return None',
      why: why('The caller gets the object anyway; keep any other result in an attribute.'),
      fixes: () => [asHarmless(dropValue(fn, statement, value))],
    });
  }
}

function dropValue({ node, module }: PyFunction, statement: Return, value: Expression): Fix | undefined {
  const title = 'Return nothing from __init__';
  const isLast = node.body.statements.at(-1) === statement;
  if (!mayHaveEffects(value) && !hasCommentIn(module, statement)) {
    return unsafeFix(title, isLast ? removeStatement(statement) : replace(statement, 'return'));
  }
  const keyword = /^return[\s\\]*/.exec(module.source(statement))?.[0] ?? '';
  const withoutKeyword = replace({ start: statement.start, end: statement.start + keyword.length }, '');
  return unsafeFix(title, withoutKeyword, isLast ? [] : insertAfter(statement, ['return']));
}

function checkResult({ node, member, form }: ResolvedCall, report: Report): void {
  if (member.name !== '__init__' || form === 'constructor' || !isResultUsed(node)) return;
  report({
    node,
    harm: 'shown',
    message: `\`${labelOf(member)}\` returns \`None\` and makes no new object, so that is the value here.`,
    related: [evidence(member, 'Only fills in `self`')],
    why: '`__init__` only fills in an object that already exists, and gives nothing back. To get a new object, call the class.',
  });
}
