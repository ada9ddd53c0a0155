import { hasStandInReceiver, type PyFunction } from '../../../model/classes/py-function';
import { isSpecialName } from '../../../model/names/access';
import { type AttributeUse, isOnReceiver, methodAround } from '../../../model/objects/uses';
import type { Claim, Report, Rule } from '../../rule';
import { evidence, excerpt, lineNote } from '../../wording';
import { isMisnamed, receiverFixes } from './fixes';
import { missingReceiver, type MissingReceiver } from './missing-receiver';
import { checkUse } from './uses';

export const missingSelf: Rule = {
  name: 'missing-self',
  family: 'methods',
  summary: 'A method does not take `self` as its first parameter.',
  knownAs: ['no-method-argument', 'E0211', 'no-self-argument', 'E0213', 'N805'],
  docs: {
    whatItDoes: `
- **Error**, at the \`def\`: a method has no parameter, uses \`self\` without declaring it, or is called in a way that shows its first
  parameter was meant for an argument.
- **Error**, at the use: \`self\` in a class method, a static method or a plain function; \`cls\` outside a class method.
- **Warning:** an override starts with a parameter that has a default, or that the parent's method takes after its \`self\`.
- **Info**, once for a class: the method is only ever called through its class, where it works as a plain function.

The first parameter may have any name. Helpers that the class body itself uses are left alone.`,
    why: `Java and C++ pass \`this\` unseen. Python passes the object as an ordinary first argument: \`bell.ring(3)\` means
\`Bell.ring(bell, 3)\`. A method that has no parameter for it gets one argument more than it expects.`,
    example: `class Bell:
    def ring(times):
        return "ding " * times


Bell().ring(3)
`,
    useInstead: `class Bell:
    def ring(self, times):
        return "ding " * times


Bell().ring(3)
`,
    fixes: `- Add \`self\` (unsafe).
- Mark the method \`@staticmethod\` (unsafe), where it does not use \`self\`.
- Where it uses \`self\` but is called through the class: make it a \`@classmethod\`, or add \`self\` (manual).`,
    whenToIgnore: 'When a library calls the function without an object.',
  },
  checks: { function: checkMethod, unboundName: checkUse },
  explains: {
    missingName: isOnStandIn,
    misboundCall: ({ member: { fn } }) =>
      fn !== undefined && (takesNothing(fn) || missingReceiver(fn) !== undefined),
    misfitMethod: (fn) => takesNothing(fn) || missingReceiver(fn)?.isProven === true,
  },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const missing = missingReceiver(fn);
  if (missing) report(missingSelfClaim(fn, missing));
}

export function missingSelfClaim(fn: PyFunction, missing: MissingReceiver): Claim {
  const { isProven, read, call } = missing;
  const word = fn.takes === 'class' ? 'cls' : 'self';
  const passed = fn.takes === 'class' ? 'the class' : 'the object';
  return {
    node: fn.node,
    harm: isProven
      ? read || call || isSpecialName(fn.name) || fn.kind !== 'method'
        ? 'raises'
        : 'shown'
      : 'possible',
    cause: isProven ? undefined : fn.owner,
    message: describe(fn, missing, word, passed),
    related: [
      evidence(read, `\`${word}\` is used here`),
      evidence(call, isProven ? 'This call fails' : 'Called through the class'),
    ],
    raises: exceptionFor(fn, missing, word),
    why: `Python passes ${passed} as the first argument: \`obj.${fn.name}(x)\` means \`${fn.label}(${fn.takes === 'class' ? fn.owner?.name : 'obj'}, x)\`. So the method needs a first parameter for it, called \`${word}\`.`,
    fixes: () => receiverFixes(fn, missing, word),
  };
}

function describe(
  fn: PyFunction,
  { isProven, read, call }: MissingReceiver,
  word: string,
  passed: string,
): string {
  const [method, first] = [`\`${fn.label}\``, fn.firstParameter?.name];
  if (!isProven) return `${method} has no \`self\`, so it works only when it is called through the class.`;
  if (read) {
    return `${method} uses \`${word}\`${lineNote(read, fn.module)} but does not take it as its first parameter.`;
  }
  if (!first) {
    return `${method} has no \`${word}\` parameter, so it cannot take ${passed} that Python passes to it.`;
  }
  if (fn.scope.bindings.has(word)) {
    return `\`${word}\` must be the first parameter of ${method}; here \`${first}\` receives ${passed}.`;
  }
  const consequence = call
    ? `\`${excerpt(call, `${fn.name}(…)`)}\` passes one argument too many`
    : 'no parameter is left for the argument';
  return `${method} has no \`${word}\`, so \`${first}\` receives ${passed} and ${consequence}.`;
}

function exceptionFor(fn: PyFunction, { read }: MissingReceiver, word: string): string {
  if (fn.scope.bindings.has(word)) {
    return `AttributeError: the argument that lands in '${word}' has no such attribute`;
  }
  const last = fn.node.parameters.at(-1);
  const hasRoom = last !== undefined && (last.defaultValue !== undefined || last.role === 'args');
  return read && (hasRoom || isMisnamed(fn, word))
    ? `NameError: name '${word}' is not defined`
    : `TypeError: ${fn.label}() got one positional argument more than it takes`;
}

/** Not even the object that Python passes. */
function takesNothing({ takes, firstParameter, node }: PyFunction): boolean {
  return takes !== undefined && !firstParameter && node.parameters[0]?.role !== 'args';
}

/** In `def push(item)`, `item.name` is read from the object only because `self` was forgotten. */
function isOnStandIn(use: AttributeUse): boolean {
  const method = isOnReceiver(use) ? methodAround(use) : undefined;
  return method !== undefined && hasStandInReceiver(method);
}
