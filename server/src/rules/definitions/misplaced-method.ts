import { type TextEdit, unsafeFix } from '../../edits/fix';
import { blockIndent, startsLine } from '../../edits/layout';
import { reindent } from '../../edits/reindent';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { hasMisplaced, misplacedMethods } from '../../model/faults/misplaced';
import { enclosingDef } from '../../model/names/scope';
import { covers } from '../../syntax/span';
import { blockOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence } from '../wording';

export const misplacedMethod: Rule = {
  name: 'misplaced-method',
  family: 'definitions',
  summary: 'A `def` that takes `self` is indented wrongly, so it is no method of its class.',
  docs: {
    whatItDoes: `**Warning:** a function that takes \`self\` stands inside a method, or just below its class, and nothing there uses it. The
calls that then fail are not reported as well.

It is silent where the function is returned, passed, assigned or imported.`,
    why: `Python has no braces: only its indentation makes a \`def\` a method. One level too deep, it is a local function that is
forgotten when the method around it returns. One level too shallow, it is a plain function of the module.`,
    example: `class Clock:
    def __init__(self):
        self.hour = 0

        def tick(self):
            self.hour += 1


Clock().tick()
`,
    useInstead: `class Clock:
    def __init__(self):
        self.hour = 0

    def tick(self):
        self.hour += 1


Clock().tick()
`,
    fixes: 'Indent it like the other methods (unsafe).',
    whenToIgnore: 'When a tool reads the function from the source.',
  },
  checks: { class: checkClass },
  explains: {
    missingName: hasMisplaced,
    missingMethod: hasMisplaced,
  },
};

function checkClass(cls: PyClass, report: Report): void {
  for (const fn of misplacedMethods(cls)) {
    const around = enclosingDef(fn.node);
    const isInside = covers(cls.node, fn.node);
    report({
      node: fn.node,
      harm: 'shown',
      message: `\`${fn.name}\` is indented ${isInside ? `inside \`${around?.name}\`` : `outside \`${cls.name}\``}, so it is no method of \`${cls.name}\`.`,
      related: [evidence(cls.node, 'The class')],
      why: `Only its indentation puts a \`def\` into a class. ${isInside ? `This one is a local function, forgotten when \`${around?.name}\` returns.` : 'This one is a plain function, which no object has as a method.'}`,
      fixes: () => [
        unsafeFix(
          `Indent ${fn.name} as a method of ${cls.name}`,
          isInside ? outOfMethod(cls, fn) : intoClass(cls, fn),
        ),
      ],
    });
  }
}

/** The rest of the block goes along, since it would otherwise end up inside the function. */
function outOfMethod(cls: PyClass, { node }: PyFunction): TextEdit[] | undefined {
  const { statements, parent } = blockOf(node);
  const index = statements.indexOf(node);
  const moved = statements.slice(index);
  const isPlain =
    index > 0 && parent?.parent === cls.node.body && moved.every(({ kind }) => kind === 'FunctionDef');
  return isPlain ? reindent(moved, blockIndent(cls.module, cls.node.body)) : undefined;
}

function intoClass({ node: { body }, module }: PyClass, { node }: PyFunction): TextEdit[] | undefined {
  const { statements } = blockOf(node);
  const isNext = statements[statements.indexOf(node) - 1] === body.parent;
  return isNext && startsLine(module, body) ? reindent([node], blockIndent(module, body)) : undefined;
}
