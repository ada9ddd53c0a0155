import { type Fix, insert, unsafeFix } from '../../edits/fix';
import { insertLines } from '../../edits/statements';
import { superInMethodOf } from '../../edits/super-call';
import { calledFunction } from '../../model/classes/calls';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { draftsIn } from '../../model/definitions/questions';
import { canFallThrough } from '../../model/names/flow';
import { lastName } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence } from '../wording';

export const newReturnsNothing: Rule = {
  name: 'new-returns-nothing',
  family: 'construction',
  summary: '`__new__` can end without returning the object, so calling the class gives `None`.',
  docs: {
    whatItDoes:
      '**Warning:** some path through `__new__` neither returns a value nor raises. An explicit `return None` is left alone.',
    why: `Unlike \`__init__\`, \`__new__\` makes the object, and what it returns is what the caller gets. With no \`return\` that is \`None\`,
and \`__init__\` does not run at all. A constructor in Java or C++ returns nothing, but \`__new__\` is a factory.`,
    example: `class Token:
    def __new__(cls):
        token = super().__new__(cls)
        token.used = False


assert Token() is not None
`,
    useInstead: `class Token:
    def __new__(cls):
        token = super().__new__(cls)
        token.used = False
        return token


assert Token() is not None
`,
    fixes: 'Return the instance (unsafe).',
    whenToIgnore: 'When the paths that return nothing cannot be taken. A final `raise` says so.',
  },
  checks: { function: checkFunction },
};

function checkFunction(fn: PyFunction, report: Report): void {
  const { owner, node, scope } = fn;
  if (fn.name !== '__new__' || !owner || fn.isOverload || fn.isAbstract || fn.isWrapped || owner.isProtocol) {
    return;
  }
  if (fn.isPlaceholder && node.body.statements.every(({ kind }) => kind !== 'Pass')) return;
  const bare = scope.returns.find(({ value }) => !value);
  if ((!bare && !canFallThrough(node.body)) || endsByRaising(fn)) return;
  const always = scope.returns.every(({ value }) => !value);
  report({
    node,
    harm: 'shown',
    doubts: draftsIn(owner),
    message: `\`${fn.label}\` ${always ? 'never returns' : 'can end without returning'} the object, so \`${owner.name}(…)\` ${always ? 'gives' : 'then gives'} \`None\`.`,
    related: [evidence(bare, 'Returns nothing here')],
    why: 'Unlike `__init__`, `__new__` makes the object, and the caller gets whatever it returns. With no `return` that is `None`, and `__init__` does not run at all.',
    fixes: () => (bare ? [] : [returnInstance(fn, owner)]),
  });
}

/** The last statement calls a helper that only raises. */
function endsByRaising({ node, program }: PyFunction): boolean {
  const last = node.body.statements.at(-1);
  const call = last?.kind === 'ExpressionStatement' && last.value.kind === 'Call' ? last.value : undefined;
  const helper = call && calledFunction(program, call);
  return helper !== undefined && helper.scope.returns.length === 0 && !canFallThrough(helper.node.body);
}

function returnInstance({ node, scope, module, receiver }: PyFunction, owner: PyClass): Fix | undefined {
  const { statements } = node.body;
  const last = statements.at(-1);
  const made = scope.calls.filter((call) => lastName(call) === '__new__');
  const append = (value: string): Fix | undefined =>
    unsafeFix(`Return ${value}`, insertLines(node.body, statements.length, [`return ${value}`]));
  if (last && made.length === 1 && made[0]?.parent === last && last.kind === 'ExpressionStatement') {
    return unsafeFix('Return the new object', insert(last.start, 'return '));
  }
  const [holder] = made[0]?.parent?.kind === 'Assign' ? made[0].parent.targets : [];
  // A singleton keeps the object on the class, where every path finds it.
  if (holder && (holder.kind !== 'Name' || holder.parent?.parent === node.body)) {
    return append(module.source(holder));
  }
  const isPlain = owner.findInherited('__new__')?.owner.isObject;
  const start = receiver && superInMethodOf(owner, receiver.name);
  return made.length === 0 && isPlain && start ? append(`${start}.__new__(${receiver.name})`) : undefined;
}
