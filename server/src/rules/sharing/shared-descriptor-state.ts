import type { PyFunction } from '../../model/classes/py-function';
import { returnedValues } from '../../model/classes/returns';
import { allSubclasses, instantiationsOf } from '../../model/classes/subclasses';
import { accessOf, assignedValue } from '../../model/names/access';
import { conditionsAt } from '../../model/names/conditions';
import { enclosingClassDef, scopeOf } from '../../model/names/scope';
import type { Attribute, Node, Parameter } from '../../syntax/ast';
import { someNode } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence } from '../wording';

export const sharedDescriptorState: Rule = {
  name: 'shared-descriptor-state',
  family: 'sharing',
  summary: "A descriptor keeps one object's value on itself, where all objects share it.",
  docs: {
    whatItDoes: `**Warning:** \`__set__\` stores the value on the descriptor, or \`__get__\` caches there what it has computed from one instance, and
\`__get__\` returns it. It is silent where the descriptor keeps only its name, or storage that is keyed by the instance.`,
    why: `A descriptor is made once, in the class body, and serves every instance. Its \`self\` is that one descriptor; the object whose
attribute is meant arrives as the next parameter.`,
    example: `class Positive:
    def __get__(self, instance, owner):
        return self.value

    def __set__(self, instance, value):
        self.value = abs(value)


class Crate:
    weight = Positive()


small, big = Crate(), Crate()
small.weight, big.weight = 1, 50
assert small.weight == 1
`,
    useInstead: `class Positive:
    def __get__(self, instance, owner):
        return instance._weight

    def __set__(self, instance, value):
        instance._weight = abs(value)


class Crate:
    weight = Positive()


small, big = Crate(), Crate()
small.weight, big.weight = 1, 50
assert small.weight == 1
`,
    whenToIgnore: 'When the value is meant to be one for the whole class.',
  },
  checks: { function: checkMethod },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const { owner, node } = fn;
  for (const kept of owner ? ownerValuesKeptBy(fn) : []) {
    const use =
      owner &&
      [owner, ...allSubclasses(owner)]
        .flatMap(instantiationsOf)
        .find((call) => scopeOf(call).node.kind === 'ClassDef');
    const user = use && enclosingClassDef(use)?.name;
    const instance = node.parameters[1]?.name;
    report({
      node: kept,
      harm: use || fn.name === '__get__' ? 'shown' : 'possible',
      message: `\`${kept.name}\` is kept on the one \`${owner?.name}\` that every ${user ? `\`${user}\`` : 'instance'} shares, so they all get the same value.`,
      related: [evidence(use, 'Made once, here')],
      why: `A descriptor is made once, in the class body. Its \`self\` is that one descriptor, and the object that the value belongs to is \`${instance}\`.`,
    });
  }
}

/** The assignments in a descriptor that keep, on the descriptor, a value that belongs to one of its owners. */
function ownerValuesKeptBy(fn: PyFunction): Attribute[] {
  const { name, node, owner, scope } = fn;
  const [, instance, value] = node.parameters;
  const getter = owner?.find('__get__')?.fn;
  if (!getter || !instance || (name !== '__set__' && name !== '__get__')) return [];
  const uses = (expression: Node | undefined, parameter: Parameter | undefined): boolean =>
    expression !== undefined &&
    someNode(expression, (inner) => inner.kind === 'Name' && inner.id === parameter?.name);
  const isReturned = (kept: Attribute): boolean =>
    returnedValues(getter).some(
      (result) =>
        result.kind === 'Attribute' && result.name === kept.name && getter.isReceiver(result.object),
    );
  const isOwners = (kept: Attribute): boolean => {
    const given = assignedValue(kept);
    if (name === '__set__') return uses(given, value) && !scope.names.some(({ id }) => id === instance.name);
    const isOnFirstUse = conditionsAt(kept).some(
      ({ test }) => uses(test, fn.receiver) && !uses(test, instance),
    );
    return given?.kind === 'Call' && uses(given, instance) && isOnFirstUse;
  };
  return fn.ownAttributes.filter((kept) => accessOf(kept) === 'write' && isReturned(kept) && isOwners(kept));
}
