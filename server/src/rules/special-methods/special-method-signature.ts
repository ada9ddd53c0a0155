import { replace, unsafeFix } from '../../edits/fix';
import { hasCommentIn } from '../../edits/layout';
import { addRequiredParameters, prependParameter } from '../../edits/lists';
import { mismatchOf } from '../../model/classes/calls';
import { isUndefinedName } from '../../model/classes/evaluate';
import type { PyFunction } from '../../model/classes/py-function';
import { bindArguments, isPositional, signatureOf } from '../../model/classes/signature';
import { ARGUMENT_COUNTS, operandCount } from '../../model/library/special-names';
import { isSpecialName } from '../../model/names/access';
import { callsOf } from '../../model/objects/call-targets';
import { returnsData } from '../../model/objects/callables';
import { typeErrorFor } from '../mismatch-wording';
import type { Report, Rule } from '../rule';
import { counted, listOf } from '../wording';

export const specialMethodSignature: Rule = {
  name: 'special-method-signature',
  family: 'special-methods',
  summary: 'Python cannot call a special method, because of its parameters or because it is a property.',
  knownAs: ['unexpected-special-method-signature', 'E0302', 'PLE0302'],
  docs: {
    whatItDoes: `**Error:** a special method takes more or fewer arguments than Python passes, or is a property that gives data. Further
parameters with defaults, and \`*args\`, are fine.`,
    why: `You never call these methods yourself, so Python decides their arguments: \`__exit__\` always gets three that describe the
exception, and \`__len__\` gets none.`,
    example: `class Door:
    def __enter__(self):
        return self

    def __exit__(self):
        print("closed")


with Door():
    pass
`,
    useInstead: `class Door:
    def __enter__(self):
        return self

    def __exit__(self, exc_type, exc_value, traceback):
        print("closed")


with Door():
    pass
`,
    fixes: 'Add the missing parameters, or remove `@property` (unsafe).',
    whenToIgnore: 'When the method is only ever called by its name.',
  },
  checks: { function: checkMethod },
};

const PARAMETERS: Readonly<Record<string, string>> = {
  exit: 'exc_type exc_value traceback',
  aexit: 'exc_type exc_value traceback',
  get: 'instance owner',
  set: 'instance value',
  set_name: 'owner name',
  delete: 'instance',
  getitem: 'key',
  setitem: 'key value',
  delitem: 'key',
  missing: 'key',
  getattr: 'name',
  getattribute: 'name',
  setattr: 'name value',
  delattr: 'name',
  contains: 'item',
  format: 'format_spec',
  deepcopy: 'memo',
  setstate: 'state',
};

function checkMethod(fn: PyFunction, report: Report): void {
  const { owner, name } = fn;
  const count = owner && isSpecialName(name) ? (ARGUMENT_COUNTS.get(name) ?? operandCount(name)) : undefined;
  if (
    count === undefined ||
    owner?.members.get(name)?.fn !== fn ||
    fn.isWrapped ||
    fn.isOverload ||
    owner.isDeclarative
  ) {
    return;
  }
  if (fn.kind === 'getter') return checkProperty(fn, report);
  const implicit = fn.kind === 'staticmethod' ? 0 : 1;
  const mismatch = bindArguments(signatureOf(fn), [], count + implicit);
  if (!mismatch) return;
  const wanted = (PARAMETERS[name.slice(2, -2)] ?? 'other').split(' ').slice(0, count);
  const has = fn.node.parameters.length - implicit;
  const isCalledByName = callsOf(fn).some((call) => !mismatchOf(call));
  report({
    node: fn.node,
    harm: 'raises',
    // One that only raises refuses the operation either way.
    looksMeant: isCalledByName || fn.isPlaceholder,
    symptoms: { misfitMethod: [fn] },
    message: `Python calls \`${fn.label}\` with ${counted(count, 'argument')} besides \`self\`, but it ${mismatch.problem === 'missing' ? `also requires ${listOf(mismatch.names)}` : `takes ${has === 0 ? 'none' : `only ${has}`}`}.`,
    raises: typeErrorFor(fn.label, mismatch),
    why: `You do not call \`${name}\` yourself: Python does, and always with the same arguments. The method must take just those.`,
    fixes: () => {
      const usual = wanted.slice(has);
      // The body may already use the parameter, under a name of the author's.
      const used = [
        ...new Set(fn.scope.names.filter((one) => isUndefinedName(fn.program, one)).map(({ id }) => id)),
      ];
      const added = usual.length === 1 && used.length === 1 ? used : usual;
      const isPlain =
        fn.node.parameters.every((one) => isPositional(one) && !one.defaultValue) &&
        added.every((one) => !fn.scope.bindings.has(one));
      if (used.includes('self')) {
        return [unsafeFix('Add self as the first parameter', prependParameter(fn.node, 'self'))];
      }
      return mismatch.problem === 'too-many' && isPlain
        ? [unsafeFix(`Add ${added.join(', ')}`, addRequiredParameters(fn.node, added))]
        : [];
    },
  });
}

function checkProperty(fn: PyFunction, report: Report): void {
  const { node, module } = fn;
  if (!returnsData(fn)) return;
  const lines = { start: node.start, end: node.header.start };
  report({
    node,
    harm: 'raises',
    message: `\`${fn.label}\` is a property, so Python tries to call the value that it gives.`,
    raises: 'TypeError: object is not callable',
    why: `Python fetches \`${fn.name}\` and then calls it. Fetching a property already runs it, and its result cannot be called.`,
    fixes: () =>
      node.decorators.length === 1 && !hasCommentIn(module, lines)
        ? [unsafeFix('Remove @property', replace(lines, ''))]
        : [],
  });
}
