import { type Fix, insert, replace, unsafeFix } from '../../edits/fix';
import { superExpression } from '../../edits/super-call';
import { accessOf, assignedValue, soleAssignment, storedName } from '../../model/access';
import { mismatchOf, resolveCall } from '../../model/calls';
import { alwaysReaches } from '../../model/flow';
import { isGivenByHierarchy, isRewired, opennessOf } from '../../model/instance-attributes';
import { isBuiltin } from '../../model/known-names';
import { bindingsOf, readsNamed } from '../../model/names';
import type { PyClass } from '../../model/py-class';
import type { PyFunction } from '../../model/py-function';
import { OPERATOR_METHODS, specialMethodFor } from '../../model/special-methods';
import { computedWrites, isSetOnInstance } from '../../model/writes';
import type { Call, Expression, Node } from '../../syntax/ast';
import { attributeNameSpan, callOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { excerpt, nested } from '../wording';

export const endlessRecursion: Rule = {
  name: 'endless-recursion',
  family: 'methods',
  summary: 'A method, property or `__setattr__` reaches itself on every path.',
  docs: {
    whatItDoes: `**Error:** on every path, a method calls itself, a property reads itself, a setter assigns to itself, or \`__setattr__\` or
\`__getattribute__\` goes through \`self\` again.`,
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

function isReceiver(fn: PyFunction, node: Node | undefined): boolean {
  return (
    node?.kind === 'Name' &&
    node.id === fn.receiver?.name &&
    bindingsOf(node).every((binding) => binding.node === fn.receiver)
  );
}

/** The places where the method starts itself again, on the same object. */
function reentries(fn: PyFunction, cls: PyClass): Expression[] {
  const { scope, name, kind, program } = fn;
  const isHook = name === '__setattr__' || name === '__getattribute__';
  const own = scope.attributes.filter(
    (node) => (isHook || node.name === name) && isReceiver(fn, node.object),
  );
  const through = (builtin: string): Call[] =>
    scope.calls.filter((call) => isReceiver(fn, call.args[0]) && isBuiltin(program, call.callee, builtin));
  if (name === '__setattr__')
    return [...own.filter((node) => /^(?:write|update)$/.test(accessOf(node))), ...through('setattr')];
  if (name === '__getattribute__' || name === '__getattr__')
    return [
      ...(isHook ? own.filter((node) => accessOf(node) === 'read') : []),
      ...through('getattr').filter(({ args }) => args[1]?.kind === 'Name'),
    ];
  if (kind === 'getter' || kind === 'computed')
    return own.filter(
      (node) =>
        /^(?:read|update)$/.test(accessOf(node)) &&
        (kind === 'getter' || (!isSetOnInstance(cls, name) && opennessOf(cls) !== 'open')),
    );
  if (kind === 'setter') return own.filter((node) => /^(?:write|update)$/.test(accessOf(node)));
  if (kind === 'deleter') return own.filter((node) => accessOf(node) === 'delete');
  const implicit = OPERATOR_METHODS.has(name)
    ? readsNamed(scope, fn.receiver?.name ?? '').filter(
        (read) => isReceiver(fn, read) && specialMethodFor(program, read) === name,
      )
    : [];
  if (implicit.length > 0)
    return implicit.map((read) =>
      read.parent?.kind === 'Loop' || read.parent?.kind === 'ForClause' ? read : (read.parent as Expression),
    );
  return scope.attributes.flatMap((node) => {
    const call = node.name === name ? callOf(node) : undefined;
    const resolved = call && resolveCall(program, call);
    const isSameObject =
      isReceiver(fn, node.object) ||
      (resolved?.form === 'class' && (kind === 'staticmethod' || isReceiver(fn, call?.args[0])));
    const runsNow =
      !fn.node.isAsync || (call?.parent?.kind === 'Operation' && call.parent.operator === 'await');
    return call && resolved?.member.fn === fn && isSameObject && runsNow && !mismatchOf(resolved)
      ? [call]
      : [];
  });
}

function checkMethod(fn: PyFunction, report: Report): void {
  const cls = fn.owner;
  if (!cls || fn.isWrapped || fn.scope.firstYield || fn.kind === 'function') return;
  const places = reentries(fn, cls);
  const [node] = places.sort((a, b) => a.start - b.start);
  const member = cls.members.get(fn.storedName);
  if (
    !node ||
    !member?.isCertain ||
    !alwaysReaches(fn.node.body, places, fn.kind === 'setter' || fn.name === '__setattr__')
  )
    return;
  const isAccessor = member.kind === 'property' || member.kind === 'descriptor';
  const changesClass = computedWrites(cls).some(
    (write) => write.node.kind === 'Attribute' && write.node.name === '__class__',
  );
  if (
    changesClass ||
    (!isAccessor && !fn.name.startsWith('__') && (member.fn !== fn || isRewired(cls, member)))
  )
    return;

  const inherited =
    cls.lookupAfter(cls, fn.storedName).state === 'found' && fn.kind !== 'setter' && fn.kind !== 'deleter';
  const isHook = /^__(?:set|get)attr/.test(fn.name);
  const written = excerpt(node, `self.${fn.name}`);
  let [why, corrected] = [
    'Recursion needs a case in which the method returns without calling itself.',
    nested('if done:', 'return ...'),
  ];
  if (isHook)
    [why, corrected] = [
      `Python sends every such access on the object to \`${fn.name}\`, also those inside it. Let \`object\` do the real work.`,
      `super().${fn.name === '__getattr__' ? '__getattribute__' : fn.name}(name${fn.name === '__setattr__' ? ', value' : ''})`,
    ];
  else if (inherited)
    [why, corrected] = [
      `\`self.${fn.name}\` always finds the object's own version, which is this one. The parent's is reached through \`super()\`.`,
      `super().${fn.name}${isAccessor ? '' : '(...)'}`,
    ];
  else if (isAccessor)
    [why, corrected] = [
      `\`self.${fn.name}\` is this very property, not a field behind it as in a Java getter or setter. The value needs a name of its own.`,
      `self._${fn.name}`,
    ];
  report({
    node,
    level: 'error',
    message: `\`${written}\` runs \`${fn.label}\` again on every path, so it never ends.`,
    raises: 'RecursionError: maximum recursion depth exceeded',
    explain: () => ({ why, corrected }),
    fixes: () => [
      isHook
        ? bypassHook(fn, node)
        : inherited
          ? callParent(fn, places)
          : isAccessor
            ? useBackingAttribute(fn, cls)
            : undefined,
    ],
  });
}

function callParent(fn: PyFunction, places: readonly Expression[]): Fix | undefined {
  const objects = places
    .map((place) => (place.kind === 'Call' ? place.callee : place))
    .flatMap((node) => (node.kind === 'Attribute' && isReceiver(fn, node.object) ? [node.object] : []));
  const edits = objects.map((object) => {
    const text = superExpression(fn, object);
    return text === undefined ? undefined : replace(object, text);
  });
  return objects.length === places.length ? unsafeFix(`Use super().${fn.name}`, ...edits) : undefined;
}

/** Renames the uses in the property's own functions; with no setter, the assignments in the class too. */
function useBackingAttribute(fn: PyFunction, cls: PyClass): Fix | undefined {
  const backing = `_${fn.name}`;
  const hasSetter = cls.members.get(fn.storedName)?.accessor('setter') !== undefined;
  const uses = cls.methods.flatMap((method) =>
    method.scope.attributes.filter(
      (node) =>
        node.name === fn.name &&
        isReceiver(method, node.object) &&
        (method.name === fn.name || (!hasSetter && accessOf(node) !== 'read')),
    ),
  );
  const willExist = isGivenByHierarchy(cls, backing) || uses.some((node) => accessOf(node) === 'write');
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
  if (node.kind === 'Call')
    return (
      node.args[1] &&
      unsafeFix(title, replace({ start: node.start, end: node.args[1].start }, `${start}.__setattr__(`))
    );
  const [statement, value] = [soleAssignment(node), assignedValue(node)];
  if (
    node.kind !== 'Attribute' ||
    !statement ||
    !value ||
    statement.end !== value.end ||
    (value.kind === 'Collection' && value.type === 'tuple')
  )
    return undefined;
  return unsafeFix(
    title,
    replace({ start: statement.start, end: value.start }, `${start}.__setattr__("${storedName(node)}", `),
    insert(value.end, ')'),
  );
}
