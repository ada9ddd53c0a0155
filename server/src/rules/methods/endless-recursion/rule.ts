import { type Fix, insert, replace, unsafeFix } from '../../../edits/fix';
import { superExpression } from '../../../edits/super-call';
import type { PyClass } from '../../../model/classes/py-class';
import type { PyFunction } from '../../../model/classes/py-function';
import { computedWrites } from '../../../model/classes/writes';
import { isDeclared } from '../../../model/definitions/declared';
import { whoMayReplace } from '../../../model/definitions/questions';
import { strandedSetterOf } from '../../../model/definitions/refusals';
import {
  accessOf,
  assignedValue,
  isSpecialName,
  soleAssignment,
  storedName,
} from '../../../model/names/access';
import { isBehindTest } from '../../../model/names/conditions';
import type { Expression } from '../../../syntax/ast';
import { attributeNameSpan, lastName } from '../../../syntax/walk';
import type { Claim, Report, Rule } from '../../rule';
import { excerpt } from '../../wording';
import { ATTRIBUTE_HOOKS, neverEnds, propertyMadeWith, reentriesOf } from './reentries';

export const endlessRecursion: Rule = {
  name: 'endless-recursion',
  family: 'methods',
  summary: 'A method, property or `__setattr__` reaches itself on every path.',
  docs: {
    whatItDoes: `**Error:** on every path, a method calls itself, a property reads itself, a setter assigns to itself, or \`__setattr__\` or
\`__getattribute__\` goes through \`self\` again. Likewise an override that uses an inherited member which comes
straight back to it, and a getter that reads itself on some path without having changed anything.`,
    why: `\`self.close()\` always finds the object's own version, never the parent's. And \`self.level\` inside the property \`level\` is that very
property, not a field behind it as in a Java getter. The calls pile up until Python raises \`RecursionError\`.`,
    example: `class Tank:
    def __init__(self):
        self._level = 0

    @property
    def level(self):
        return self.level


print(Tank().level)
`,
    useInstead: `class Tank:
    def __init__(self):
        self._level = 0

    @property
    def level(self):
        return self._level


print(Tank().level)
`,
    fixes: `- Go through \`super()\` (unsafe), where a parent has the method.
- Keep a property's value in a backing attribute (unsafe).`,
    whenToIgnore: 'When an exception from something that it calls is the intended way out.',
  },
  checks: { function: checkMethod },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const cls = fn.owner;
  if (!cls || fn.isWrapped || fn.scope.firstYield) return;
  const places = reentriesOf(fn);
  const [node] = places;
  if (!node || !neverEnds(fn, places)) return;
  const member = cls.members.get(fn.storedName);
  if (member?.bindings.length !== 1 || changesItsClass(cls)) return;
  report({
    node,
    harm: 'raises',
    doubts: member?.isMethod && !isSpecialName(fn.name) ? whoMayReplace(cls, fn.storedName) : [],
    message: `\`${excerpt(node, `self.${fn.name}`)}\` runs \`${fn.label}\` again${isBehindTest(node) && fn.kind === 'getter' ? ' with nothing changed' : ' on every path'}, so it never ends.`,
    raises: 'RecursionError: maximum recursion depth exceeded',
    ...remedyFor(fn, cls, places),
  });
}

function changesItsClass(cls: PyClass): boolean {
  return computedWrites(cls).some(({ node }) => node.kind === 'Attribute' && node.name === '__class__');
}

function remedyFor(
  fn: PyFunction,
  cls: PyClass,
  places: readonly Expression[],
): Pick<Claim, 'why' | 'fixes'> {
  const { name } = fn;
  const first = places[0] as Expression;
  if (ATTRIBUTE_HOOKS.has(name)) {
    return {
      why: `Python sends every such access on the object to \`${name}\`, also those inside it. Let \`super().${name}\` do the real work.`,
      fixes: () => [bypassHook(fn, first)],
    };
  }
  const used = lastName(first);
  if (first.kind === 'Attribute' && used !== name) {
    return {
      why: propertyMadeWith(fn)
        ? `\`self.${used}\` is the property that runs \`${name}\`. The value needs a name of its own, such as \`_${used}\`.`
        : `The inherited \`${used}\` uses \`self.${name}\`, which is this override. The parent's version is reached through \`super()\`.`,
    };
  }
  if (cls.findInherited(fn.storedName) && fn.kind !== 'setter' && fn.kind !== 'deleter') {
    return {
      why: `\`self.${name}\` always finds the object's own version, which is this one. The parent's is reached through \`super()\`.`,
      fixes: () => [callParent(fn, places)],
    };
  }
  if (cls.members.get(fn.storedName)?.isMethod) {
    return { why: 'A method that calls itself needs a case in which it returns without doing so.' };
  }
  return {
    why: `\`self.${name}\` is this very property, and no stored value behind it. The value needs a name of its own.`,
    fixes: () => [useBackingAttribute(fn, cls)],
  };
}

function callParent(fn: PyFunction, places: readonly Expression[]): Fix | undefined {
  const objects = places
    .map((place) => (place.kind === 'Call' ? place.callee : place))
    .flatMap((node) => (node.kind === 'Attribute' && fn.isReceiver(node.object) ? [node.object] : []));
  const edits = objects.map((object) => {
    const text = superExpression(fn, object);
    return text === undefined ? undefined : replace(object, text);
  });
  return objects.length === places.length ? unsafeFix(`Use super().${fn.name}`, ...edits) : undefined;
}

/** Renames the uses in the property's own functions; with no setter, the assignments in the class too. */
function useBackingAttribute(fn: PyFunction, cls: PyClass): Fix | undefined {
  const backing = `_${fn.name}`;
  // A setter under the wrong name is still meant to run.
  const hasSetter =
    cls.members.get(fn.storedName)?.accessor('setter') !== undefined ||
    cls.methods.some((method) => strandedSetterOf(method)?.id === fn.name);
  const uses = cls.methods.flatMap((method) =>
    method.ownAttributes.filter(
      (node) =>
        node.name === fn.name && (method.name === fn.name || (!hasSetter && accessOf(node) !== 'read')),
    ),
  );
  const willExist = isDeclared(cls, backing) || uses.some((node) => accessOf(node) === 'write');
  return willExist && !cls.find(backing)?.fn && !fn.name.startsWith('_')
    ? unsafeFix(
        `Keep the value in ${backing}`,
        uses.map((node) => insert(attributeNameSpan(node).start, '_')),
      )
    : undefined;
}

function bypassHook(fn: PyFunction, node: Expression): Fix | undefined {
  const start = fn.name === '__setattr__' ? superExpression(fn, node) : undefined;
  const title = `Use ${start}.__setattr__`;
  if (!start) return undefined;
  if (node.kind === 'Call') {
    return (
      node.args[1] &&
      unsafeFix(title, replace({ start: node.start, end: node.args[1].start }, `${start}.__setattr__(`))
    );
  }
  const [statement, value] = [soleAssignment(node), assignedValue(node)];
  if (
    node.kind !== 'Attribute' ||
    !statement ||
    !value ||
    statement.end !== value.end ||
    (value.kind === 'Collection' && value.type === 'tuple')
  ) {
    return undefined;
  }
  return unsafeFix(
    title,
    replace({ start: statement.start, end: value.start }, `${start}.__setattr__("${storedName(node)}", `),
    insert(value.end, ')'),
  );
}
