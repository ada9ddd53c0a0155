import { classReference } from '../../../edits/class-names';
import { type Fix, insert, manualFix, replace, safeFix, unsafeFix } from '../../../edits/fix';
import { moveStatementIntoInitializer, receiverNameIn } from '../../../edits/initializer';
import { indentAt } from '../../../edits/layout';
import { reindent } from '../../../edits/reindent';
import { isUndefinedName } from '../../../model/classes/evaluate';
import type { PyClass } from '../../../model/classes/py-class';
import { inheritedWrites } from '../../../model/classes/writes';
import { ownInitializer } from '../../../model/construction/initializers';
import { mangle, soleAssignment } from '../../../model/names/access';
import { bindingsAt } from '../../../model/names/resolution';
import { scopeOf } from '../../../model/names/scope';
import type { Expression, Name } from '../../../syntax/ast';
import { covers } from '../../../syntax/span';
import { attributeOf, descendants, isFiller, statementOf } from '../../../syntax/walk';
import type { Claim } from '../../rule';
import { evidence, lineNote } from '../../wording';

type BodyCause = Pick<Claim, 'message' | 'related' | 'why' | 'fixes'>;

const RUNS_ONCE = 'A class body is code that runs once, before the class exists.';

/** Turns `prefix.name` into `name`, where the body has bound that name by now. */
function dropPrefix(node: Name, cls: PyClass, fix: typeof unsafeFix): Fix | undefined {
  const attribute = attributeOf(node);
  const isAssigned = attribute?.parent?.kind === 'Assign' && attribute.parent.value !== attribute;
  const isReady =
    attribute &&
    (isAssigned || bindingsAt(attribute.name, attribute).some(({ scope }) => scope === cls.scope));
  return isReady ? fix(`Write just ${attribute.name}`, replace(attribute, attribute.name)) : undefined;
}

export function aboutReceiver(node: Name, cls: PyClass): BodyCause | undefined {
  if (node.id !== 'self' && node.id !== 'cls') return undefined;

  let holder = node.parent;
  while (holder && holder.kind !== 'Parameter' && holder.kind !== 'Block') holder = holder.parent;
  if (holder?.kind === 'Parameter') {
    return {
      message: `A default value is computed when the \`def\` runs, and then there is no \`${node.id}\` yet.`,
      why: `${RUNS_ONCE} Defaults are computed then too, and not at each call.`,
    };
  }
  return {
    message: `There is no \`${node.id}\` in the body of \`${cls.name}\`; it exists only inside methods.`,
    why: `${RUNS_ONCE} No instance has been made yet; attributes of instances are set in \`__init__\`.`,
    fixes: () => [moveIntoInitializerFix(node, cls), dropPrefix(node, cls, manualFix)],
  };
}

/** Whoever writes `self.x = …` means each object's own. The value must mean the same in `__init__`. */
function moveIntoInitializerFix(node: Name, cls: PyClass): Fix | undefined {
  const target = attributeOf(node);
  const statement = target && soleAssignment(target);
  if (!statement?.value || statement.parent !== cls.node.body || node.id !== receiverNameIn(cls)) {
    return undefined;
  }
  const parameters = ownInitializer(cls)?.fn?.node.parameters ?? [];
  const meansTheSame = (name: Name): boolean =>
    isUndefinedName(cls.program, name)
      ? parameters.some((parameter) => parameter.name === name.id && parameter !== parameters[0])
      : !cls.scope.bindings.has(name.id) && !parameters.some((parameter) => parameter.name === name.id);
  if (!target || !descendants(statement.value, 'Name').every(meansTheSame)) return undefined;
  return unsafeFix(
    `Move ${node.id}.${target.name} into __init__`,
    moveStatementIntoInitializer(cls, target.name, statement, []),
  );
}

export function aboutOwnName(
  node: Name,
  bodies: readonly PyClass[],
  annotation: Expression | undefined,
): BodyCause | undefined {
  const isCell = node.id === '__class__' && bodies.at(-1)?.scope.parent?.parent === undefined;
  const cls = isCell ? bodies[0] : bodies.find(({ name }) => name === node.id);
  const home = scopeOf(node).node;
  if (!cls || (home.kind === 'Comprehension' && home.type === 'generator')) return undefined;
  const text = annotation && cls.module.source(annotation);
  const quoted = text !== undefined && !/["'\\\r\n]/.test(text) ? `"${text}"` : undefined;
  return {
    message: `\`${cls.name}\` does not exist until its body has run, so the body cannot use ${isCell ? '`__class__`' : 'that name'}${annotation ? ', even in an annotation' : ''}.`,
    why: `${RUNS_ONCE} The name \`${cls.name}\` is bound only afterwards. Methods can use it, because they run later.`,

    fixes: () => [
      annotation && quoted
        ? safeFix('Quote the annotation', replace(annotation, quoted))
        : dropPrefix(node, cls, unsafeFix),
    ],
  };
}

export function aboutHiddenVariable(node: Name, bodies: readonly PyClass[]): BodyCause | undefined {
  const home = scopeOf(node);
  const cls = bodies.find(({ scope }) => scope !== home && scope.bindings.has(node.id));
  const place = home.node.kind === 'ClassDef' ? 'a nested class' : 'a comprehension';
  return (
    cls && {
      message: `\`${node.id}\` is a class variable of \`${cls.name}\`, which ${place} in its body cannot see.`,
      related: [evidence(cls.scope.bindings.get(node.id)?.[0]?.node, 'Defined here')],
      why: `The names of a class body can be seen only directly in that body, and not inside ${place}. Keep the value in a variable of the module, which all can see.`,
    }
  );
}

export function aboutInherited(node: Name, cls: PyClass): BodyCause | undefined {
  const member = cls.findInherited(mangle(node.id, cls.name));
  if (!member) return undefined;
  const base = cls.knownBases.find((one) => one.find(member.name) === member);
  const parent = base && classReference(base, node);
  return {
    message: `\`${node.id}\` belongs to \`${member.owner.name}\`, and the body of \`${cls.name}\` does not see inherited names.`,
    related: [evidence(member, 'Defined here')],
    why: `${RUNS_ONCE} Inheritance works only on the finished class, so here you have to name the parent.`,

    fixes: () => {
      if (!parent) return [];
      const update =
        node.parent?.kind === 'AugmentedAssign' && node.parent.target === node ? node.parent : undefined;
      const title = `Use ${parent}.${node.id}`;
      if (!update) return [unsafeFix(title, insert(node.start, `${parent}.`))];
      // `+=` on the parent's list would change it for the parent too.
      const value = cls.module.source(update.value);
      const operand =
        update.value.kind === 'Operation' ||
        update.value.kind === 'Conditional' ||
        (!/^[[({]/.test(value) && update.value.kind === 'Collection')
          ? `(${value})`
          : value;
      return [
        unsafeFix(
          title,
          replace(update, `${node.id} = ${parent}.${node.id} ${update.operator.slice(0, -1)} ${operand}`),
        ),
      ];
    },
  };
}

/** The statements after the last method use the class as a script would. */
export function aboutIndentedScript(node: Name, cls: PyClass): BodyCause | undefined {
  const { statements } = cls.node.body;
  const tail = statements.slice(statements.findLastIndex(({ kind }) => kind === 'FunctionDef') + 1);
  const isScript =
    node.id === cls.name &&
    tail.length < statements.length &&
    tail.some((statement) => covers(statement, node)) &&
    tail.some((statement) => statement.kind !== 'Assign' && !isFiller(statement));
  if (!isScript) return undefined;
  return {
    message: `These lines are indented into \`${cls.name}\`, so they run before the class exists.`,
    why: `${RUNS_ONCE} Only the indentation says where it ends: code that uses the class starts at the margin.`,

    fixes: () => [
      unsafeFix(`Take these lines out of ${cls.name}`, reindent(tail, indentAt(cls.module, cls.node.start))),
    ],
  };
}

export function aboutLaterName(node: Name, cls: PyClass): BodyCause | undefined {
  const later = cls.scope.bindings.get(node.id)?.[0]?.node;
  const stored = inheritedWrites(cls, mangle(node.id, cls.name))[0]?.node;
  const isLater = later !== undefined && later.start > statementOf(node).end;
  if (!isLater && !stored) return undefined;
  return {
    message: isLater
      ? `\`${node.id}\` is defined further down${lineNote(later, cls.module)}, and the body of \`${cls.name}\` runs from the top.`
      : `Each \`${cls.name}\` gets its \`${node.id}\` from a method, and the class body runs before there is any.`,
    related: [evidence(isLater ? later : stored, 'Defined here')],
    why: `${RUNS_ONCE} It can use only the names that it has already defined.`,
  };
}
