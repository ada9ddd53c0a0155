import { type TextEdit, unsafeFix } from '../../edits/fix';
import { blockIndent, startsLine } from '../../edits/layout';
import { reindent } from '../../edits/reindent';
import type { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { isDeclared } from '../../model/definitions/declared';
import { isSpecialName } from '../../model/names/access';
import { readsNamed } from '../../model/names/resolution';
import { enclosingDef, moduleOf, type Scope, scopeInside, scopeOf } from '../../model/names/scope';
import { memoized } from '../../model/support/collections';
import type { FunctionDef, Node } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { blockOf, lastName } from '../../syntax/walk';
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

const METHOD_DECORATORS = /^(?:property|setter|classmethod|abstractmethod|override)$/;

/** The functions that were meant as the class's methods, but are indented too far or too little. Needs the index. */
const misplacedMethods = memoized((cls: PyClass): readonly PyFunction[] => {
  const { program, node, scope } = cls;
  if (cls.module.origin !== 'own' || node.parent?.kind !== 'Block') return [];
  const isMeantAsMethod = (def: Node): def is FunctionDef =>
    def.kind === 'FunctionDef' &&
    /^(?:self|cls)$/.test(def.parameters[0]?.name ?? '') &&
    (def.parameters[0]?.name === 'self' || def.decorators.length > 0) &&
    def.decorators.every((decorator) => METHOD_DECORATORS.test(lastName(decorator) ?? '')) &&
    !scope.bindings.has(def.name) &&
    !isNamed(def);
  const inside = (outer: Scope): FunctionDef[] =>
    outer.broken || outer.names.some(({ id }) => id === 'locals')
      ? []
      : outer.inner.flatMap((def) =>
          isMeantAsMethod(def) && def.parent?.parent === outer.node ? [def, ...inside(scopeInside(def))] : [],
        );
  const below: FunctionDef[] = [];
  const siblings = scope.parent?.node.kind === 'ClassDef' ? [] : node.parent.statements;
  for (const next of siblings.slice(siblings.indexOf(node) + 1)) {
    if (!isMeantAsMethod(next) || isNamedElsewhere(program, next)) break;
    below.push(next);
  }
  const nested = cls.methods.flatMap((method) => (method.receiver ? inside(method.scope) : []));
  return [...nested.filter((def) => isWanted(cls, def)), ...below.filter((def) => isWanted(cls, def))].map(
    (def) => program.functionOf(def),
  );
});

/** A setter's decorator names its getter, which is no use of it. */
function isNamed(def: FunctionDef): boolean {
  return readsNamed(scopeOf(def), def.name).some(({ parent }) => parent?.parent?.kind !== 'FunctionDef');
}

/** Another file may import it, or a string name it. */
function isNamedElsewhere(program: Program, def: FunctionDef): boolean {
  const { path } = moduleOf(def);
  const stem = path.slice(path.lastIndexOf('/') + 1).replace(/\.\w+$/, '');
  const asMethod = program
    .mentionsOf(def.name)
    .filter((node) => node.kind === 'Attribute' && lastName(node.object) !== stem)
    .map((node) => moduleOf(node).path);
  return (
    !isSpecialName(def.name) &&
    [...program.occurrencesOf(def.name).keys()].some((other) => other !== path && !asMethod.includes(other))
  );
}

/** Something looks for a method of this name, or the function uses what the class has. */
function isWanted(cls: PyClass, def: FunctionDef): boolean {
  const usesClass = scopeInside(def).attributes.some(
    ({ object, name }) =>
      object.kind === 'Name' && object.id === def.parameters[0]?.name && isDeclared(cls, name),
  );
  return (
    usesClass ||
    isSpecialName(def.name) ||
    cls.find(def.name) !== undefined ||
    cls.program.isMentioned(def.name, 'attribute')
  );
}

/** Needs the index. */
function hasMisplaced({ cls, name }: { readonly cls: PyClass; readonly name: string }): boolean {
  return cls.knownMro.some((ancestor) => misplacedMethods(ancestor).some((fn) => fn.name === name));
}
