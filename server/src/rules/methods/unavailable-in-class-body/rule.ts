import { isUndefinedName } from '../../../model/classes/evaluate';
import { annotationAround } from '../../../model/classes/evaluation-time';
import { fillsNamespace } from '../../../model/classes/namespaces';
import type { PyClass } from '../../../model/classes/py-class';
import { type Scope, scopeOf } from '../../../model/names/scope';
import type { Report, Rule, Subjects } from '../../rule';
import {
  aboutHiddenVariable,
  aboutIndentedScript,
  aboutInherited,
  aboutLaterName,
  aboutOwnName,
  aboutReceiver,
} from './causes';

export const unavailableInClassBody: Rule = {
  name: 'unavailable-in-class-body',
  family: 'methods',
  summary: 'The class body uses a name that does not exist while it runs.',
  knownAs: ['F821', 'undefined-variable', 'E0602'],
  docs: {
    whatItDoes: `**Error:** the class body, a default value or a decorator evaluates \`self\`, the class's own name, an inherited name, a name that
is defined further down or only by \`__init__\`, or a class variable from inside a comprehension or a nested class. Annotations count only where Python evaluates them at once.`,
    why: `A class body is ordinary code that runs once, from the top, before the class exists. At that moment there is no instance, no class,
and nothing inherited. In Java and C++ it is a list of declarations that may refer to each other freely.`,
    example: `class Plan:
    limit = 1


class Premium(Plan):
    ceiling = limit + 1
`,
    useInstead: `class Plan:
    limit = 1


class Premium(Plan):
    ceiling = Plan.limit + 1
`,
    fixes: `- Name the parent, or drop the class's own name (unsafe).
- Move \`self.x = …\` into \`__init__\` (unsafe).
- Quote an annotation (safe).
- Take the lines of a script out of the class (unsafe).`,
    whenToIgnore: "When a metaclass's `__prepare__` supplies the name.",
  },
  checks: { unboundName: checkName },
};

function checkName({ program, node }: Subjects['unboundName'], report: Report): void {
  const home = scopeOf(node);
  const bodies: PyClass[] = [];
  for (
    let scope: Scope | undefined = home;
    scope?.node.kind === 'ClassDef' || scope?.node.kind === 'Comprehension';
    scope = scope.parent
  ) {
    if (scope.node.kind === 'ClassDef') bodies.push(program.classOf(scope.node));
  }
  const [cls] = bodies;
  const annotation = annotationAround(node);
  if (
    !cls ||
    fillsNamespace(program, cls.scope, ['locals', 'vars']) ||
    (node.id !== '__class__' && !isUndefinedName(program, node)) ||
    cls.metaclasses.some(
      (metaclass) => metaclass.isKnown && metaclass.members.has('__prepare__') && !metaclass.table,
    )
  ) {
    return;
  }
  const verdict =
    aboutReceiver(node, cls) ??
    aboutIndentedScript(node, cls) ??
    aboutOwnName(node, bodies, annotation) ??
    aboutHiddenVariable(node, bodies) ??
    aboutInherited(node, cls) ??
    aboutLaterName(node, cls);
  if (!verdict) return;
  report({ ...verdict, node, harm: 'raises', raises: `NameError: name '${node.id}' is not defined` });
}
