import { type Fix, replace, unsafeFix } from '../../edits/fix';
import { removeItem } from '../../edits/lists';
import { type Base, linearize } from '../../model/classes/hierarchy';
import { mergeOrders } from '../../model/classes/mro';
import type { PyClass } from '../../model/classes/py-class';
import type { Claim, Report, Rule } from '../rule';
import { evidence, excerpt, listOf } from '../wording';

export const inconsistentMro: Rule = {
  name: 'inconsistent-mro',
  family: 'inheritance',
  summary: 'Python cannot put the bases of this class into one order.',
  knownAs: ['inconsistent-mro', 'E0240', 'duplicate-bases', 'E0241', 'PLE0241'],
  docs: {
    whatItDoes:
      '**Error:** a base is listed twice or before its own subclass, or two bases order their own parents in opposite ways.',
    why: `Python lines up all ancestors in one method resolution order (MRO). Every class must come before its parents, and the bases must
stay in the order in which they are listed. When no order can do both, the \`class\` statement raises \`TypeError\`.`,
    example: `class Animal:
    pass


class Dog(Animal):
    pass


class Puppy(Animal, Dog):
    pass
`,
    useInstead: `class Animal:
    pass


class Dog(Animal):
    pass


class Puppy(Dog, Animal):
    pass
`,
    fixes: 'Reorder the bases, or remove the repeated one (unsafe).',
    whenToIgnore: 'When a metaclass computes an order of its own.',
  },
  checks: { class: checkClass },
  explains: {
    misboundCall: ({ cls }) => cls.hasNoValidMro,
  },
};

const WHY =
  'Python searches a class and its ancestors in one order, the method resolution order. Each class comes once and before its parents, and the bases stay as you list them.';

function checkClass(cls: PyClass, report: Report): void {
  const { bases, module } = cls;
  if (
    bases.length < 2 ||
    cls.metaclasses.some((metaclass) => !metaclass.isKnown || metaclass.members.has('mro'))
  ) {
    return;
  }
  const isSame = (a: Base, b: Base): boolean =>
    a.ancestor === b.ancestor ||
    ((a.node.kind === 'Name' || a.node.kind === 'Attribute') &&
      module.source(a.node) === module.source(b.node));
  const repeated = bases.find((base, index) =>
    bases.slice(0, index).some((earlier) => isSame(earlier, base)),
  );
  if (repeated && (!repeated.ancestor.isKnown || linearize(cls).conflict)) {
    return report(repeatedClaim(cls, repeated));
  }
  if (!linearize(cls).conflict || bases.some(({ ancestor }) => ancestor.isKnown && ancestor.hasNoValidMro)) {
    return;
  }

  const parent = bases.find((base, index) => bases.slice(index + 1).some((later) => inherits(later, base)));
  const child = parent && bases.slice(bases.indexOf(parent) + 1).find((later) => inherits(later, parent));
  const ordered = reordered(bases);
  report({
    node: cls.node,
    harm: 'raises',
    message:
      parent && child
        ? `\`${excerpt(parent.node, parent.ancestor.name)}\` is listed before its own subclass \`${excerpt(child.node, child.ancestor.name)}\`, so Python cannot create \`${cls.name}\`.`
        : `${listOf(bases.map(({ node, ancestor }) => excerpt(node, ancestor.name)))} want their ancestors in opposite orders, so Python cannot create \`${cls.name}\`.`,
    related: (child ? [child] : bases).map(({ ancestor }) =>
      ancestor.isKnown ? evidence(ancestor.node, `The bases of \`${ancestor.name}\``) : undefined,
    ),
    raises: 'TypeError: Cannot create a consistent method resolution order (MRO)',
    why: `${WHY} Here no order can do both.`,
    fixes: () => [ordered && reorderFix(cls, ordered)],
  });
}

function inherits({ ancestor: child }: Base, { ancestor: parent }: Base): boolean {
  return parent.isKnown && (child.isKnown ? child.isSubclassOf(parent) : parent.isObject);
}

/** Subclasses first, else as written; undefined where that does not help. */
function reordered(bases: readonly Base[]): Base[] | undefined {
  const rest = [...bases];
  const ordered: Base[] = [];
  while (rest.length > 0) {
    ordered.push(
      ...rest.splice(
        rest.findIndex((base) => !rest.some((other) => other !== base && inherits(other, base))),
        1,
      ),
    );
  }
  const ancestors = ordered.map(({ ancestor }) => ancestor);
  return (
    mergeOrders([
      ...ancestors.map((ancestor) => (ancestor.isKnown ? ancestor.mro : [ancestor])),
      ancestors,
    ]) && ordered
  );
}

function reorderFix({ bases, module }: PyClass, ordered: readonly Base[]): Fix | undefined {
  const edits = bases.flatMap((base, index) =>
    ordered[index] === base ? [] : [replace(base.node, module.source((ordered[index] as Base).node))],
  );
  return edits.length > 0 ? unsafeFix('List subclasses before their parents', edits) : undefined;
}

function repeatedClaim(cls: PyClass, repeated: Base): Claim {
  const { name } = repeated.ancestor;
  return {
    node: cls.node,
    harm: 'raises',
    message: `\`${name}\` is listed twice as a base, so Python cannot create \`${cls.name}\`.`,
    related: [evidence(repeated.node, 'Listed again here')],
    raises: `TypeError: duplicate base class ${name}`,
    why: WHY,
    fixes: () => [
      unsafeFix(
        `Remove the second ${name}`,
        removeItem([...cls.node.bases, ...cls.node.keywords], repeated.node),
      ),
    ],
  };
}
