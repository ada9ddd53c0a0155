import { type Fix, insert, unsafeFix } from '../../edits/fix';
import { referenceTo } from '../../edits/imports';
import { evaluate } from '../../model/classes/evaluate';
import { knownName } from '../../model/classes/known-names';
import type { PyClass } from '../../model/classes/py-class';
import { bindArguments, type Signature, signatureOf } from '../../model/classes/signature';
import { instanceWrites, isSetOnInstance } from '../../model/classes/writes';
import { whoMayIntercept } from '../../model/definitions/questions';
import { CLASS_BODY_ONLY } from '../../model/library/frameworks';
import { OPEN_CLASSES } from '../../model/library/libraries';
import { OPERATOR_METHODS } from '../../model/library/special-names';
import { accessOf, assignedValue } from '../../model/names/access';
import { isCompared } from '../../model/names/guards';
import { isUsedAsValue } from '../../model/names/roles';
import { moduleOf } from '../../model/names/scope';
import { type AttributeUse, isOnReceiver, unplacedUses, usesThrough } from '../../model/objects/uses';
import type { Call, Expression, Node } from '../../syntax/ast';
import { attributeOf, callOf, isNone, lastName } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence, excerpt } from '../wording';

export const functionOnInstance: Rule = {
  name: 'function-on-instance',
  family: 'methods',
  summary: 'A function stored on an instance does not become a method.',
  docs: {
    whatItDoes: `**Warning:** a function that takes \`self\` is assigned to an attribute of an instance, and no call passes it the object; or a special
method such as \`__len__\` is stored on an instance, or a \`property\` or a Qt signal is.`,
    why: `Python passes \`self\` only to functions that it finds on the *class*. One that is stored on the object is called just as it is.
And for \`len(obj)\`, \`obj + x\` and their like, Python does not look at the object at all, only at its class.`,
    example: `class Robot:
    name = "R2"


def greet(self):
    return self.name


robot = Robot()
robot.greet = greet
robot.greet()
`,
    useInstead: `from types import MethodType


class Robot:
    name = "R2"


def greet(self):
    return self.name


robot = Robot()
robot.greet = MethodType(greet, robot)
robot.greet()
`,
    fixes: 'Bind it with `types.MethodType` (unsafe).',
    whenToIgnore: 'When the code that calls the function passes the object itself.',
  },
  checks: { write: checkWrite, class: checkStoredByCall },
  explains: {
    missingMethod: ({ cls, name }) => OPERATOR_METHODS.has(name) && isSetOnInstance(cls, name),
  },
};

function checkWrite(use: AttributeUse, report: Report): void {
  const value = use.object.kind === 'instance' ? assignedValue(use.node) : undefined;
  if (!value || isNone(value)) return;
  if (OPERATOR_METHODS.has(use.name)) return checkSpecialMethod(use.cls, use.name, use.node, report);
  if (value.kind === 'Call' && isOnReceiver(use)) return checkDescriptor(use, value, report);
  const signature = signatureOfValue(use, value);
  if (signature?.[0]?.name === 'self' && !signature[0].hasDefault && isStoredAsItIs(use)) {
    checkFunction(use, value, signature, report);
  }
}

function checkDescriptor(use: AttributeUse, value: Call, report: Report): void {
  const { cls, node, name } = use;
  if (
    !CLASS_BODY_ONLY.test(knownName(cls.program, value.callee) ?? '') ||
    cls.isMetaclass ||
    !isStoredAsItIs(use)
  ) {
    return;
  }
  const maker = lastName(value);
  const isUsedAsSuch = ({ node: read, access }: AttributeUse): boolean =>
    access === 'read' &&
    (maker === 'property' ? isUsedAsValue(read) || isCompared(read) : attributeOf(read) !== undefined);
  const failing = usesThrough(cls, name).find(isUsedAsSuch);
  report({
    node,
    harm: failing ? 'shown' : 'possible',
    doubts: whoMayIntercept(cls, name),
    message: `\`${maker}(…)\` works only in the body of \`${cls.name}\`, and not stored on an instance.`,
    related: [evidence(failing?.node, 'Used here')],
    why: `Python puts such an object to work only when it finds it on the class. Found on the instance, \`${node.name}\` is just the bare \`${maker}\` object.`,
  });
}

/** No descriptor stands between the assignment and the instance. */
function isStoredAsItIs({ cls, name }: Pick<AttributeUse, 'cls' | 'name'>): boolean {
  const member = cls.find(name);
  const isPlain = !member || member.isMethod || member.kind === 'data';
  return isPlain && !cls.inherits(OPEN_CLASSES);
}

function checkStoredByCall(cls: PyClass, report: Report): void {
  for (const [name, writes] of instanceWrites(cls)) {
    for (const { node, key } of OPERATOR_METHODS.has(name) ? writes : []) {
      if (key) checkSpecialMethod(cls, name, node, report);
    }
  }
}

function checkSpecialMethod(cls: PyClass, name: string, node: Node, report: Report): void {
  if (!isStoredAsItIs({ cls, name })) return;
  // Called by name, it is found like any attribute.
  if (usesThrough(cls, name).some(({ access }) => access === 'read')) return;
  report({
    node,
    harm: 'shown',
    doubts: whoMayIntercept(cls, name),
    message: `Python looks for \`${name}\` on the class \`${cls.name}\` only, so this one on the instance is ignored.`,
    why: `For operators and built-in functions, Python skips the object's own attributes and goes straight to its class. Define \`${name}\` there, and let it use what each object stores.`,
  });
}

function signatureOfValue({ cls }: AttributeUse, value: Expression): Signature | undefined {
  if (value.kind === 'Lambda') return signatureOf({ node: value });
  const named =
    value.kind === 'Name' || value.kind === 'Attribute' ? evaluate(cls.program, value) : undefined;
  return named?.kind === 'function' && !named.fn.isWrapped ? signatureOf(named.fn) : undefined;
}

function checkFunction(use: AttributeUse, value: Expression, signature: Signature, report: Report): void {
  const { cls, node, name } = use;
  const nearby = [...unplacedUses(cls.program, name, (other) => moduleOf(other) === moduleOf(node))];
  const related = cls.knownMro.flatMap((ancestor) =>
    usesThrough(ancestor, name).filter((other) => ancestor === cls || other.cls === ancestor),
  );
  const reads = [...related.map((other) => other.node), ...nearby].filter(
    (other) => accessOf(other) === 'read',
  );
  const calls = reads.flatMap((read) => callOf(read) ?? []);
  const failing = calls.find(
    (call) => bindArguments(signature, call.args, 0) && !bindArguments(signature, call.args, 1),
  );
  const isOnlyHandedOn = calls.length === 0 && reads.length > 0;
  if (
    calls.some((call) => !bindArguments(signature, call.args, 0)) ||
    isOnlyHandedOn ||
    (!failing && calls.length > 0)
  ) {
    return;
  }
  const [object, written] = [excerpt(node.object, 'obj'), excerpt(value, 'function')];
  report({
    node,
    harm: 'shown',
    doubts: whoMayIntercept(cls, name),
    message: `\`${written}\` takes \`self\`, but a function stored on an instance is not given one when \`${object}.${node.name}()\` is called.`,
    related: [evidence(failing, 'This call fails')],
    raises: "TypeError: missing 1 required positional argument: 'self'",
    why: 'Python passes `self` only to functions that it finds on the class. One that is stored on the object is called just as it is, unless you bind it to the object first.',
    fixes: () => [bindToInstance(use, value)],
  });
}

function bindToInstance({ cls, node }: AttributeUse, value: Expression): Fix | undefined {
  const binder =
    node.object.kind === 'Call' ? undefined : referenceTo(cls.program, node, 'types', 'MethodType');
  return (
    binder &&
    unsafeFix(
      'Bind it with MethodType',
      binder.edits,
      insert(value.start, `${binder.text}(`),
      insert(value.end, `, ${moduleOf(node).source(node.object)})`),
    )
  );
}
