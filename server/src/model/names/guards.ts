import type { Attribute, Block, Branch, Call, Expression, Node, Statement } from '../../syntax/ast';
import { isSameCode } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { lastName, someNode, stringValue } from '../../syntax/walk';
import { EXPECTING_CALLS } from '../library/testing';
import { memoized } from '../support/collections';
import { conditionsAround } from './conditions';
import type { Condition } from './flow-graph';
import type { Module } from './module';
import { enclosingClassDef, moduleOf, type Scope, scopeOf } from './scope';

const CATCH_ALL = ['Exception', 'BaseException'];
const PARENTS: Readonly<Record<string, string>> = {
  RecursionError: 'RuntimeError',
  UnboundLocalError: 'NameError',
  FrozenInstanceError: 'AttributeError',
};

function namesException(node: Node, names: readonly string[]): boolean {
  return someNode(
    node,
    (inner) => (inner.kind === 'Name' || inner.kind === 'Attribute') && names.includes(lastName(inner) ?? ''),
  );
}

function isExpecting(call: Expression): boolean {
  return EXPECTING_CALLS.test(lastName(call) ?? '');
}

function expects(call: Expression, names: readonly string[]): call is Call {
  if (call.kind !== 'Call' || !isExpecting(call)) return false;
  const [first] = call.args;
  // A variable may hold any exception.
  return (
    first !== undefined &&
    (namesException(first, [...names, ...CATCH_ALL]) || (first.kind === 'Name' && /^[a-z]/.test(first.id)))
  );
}

const LOGGING_CALLS =
  /^_*(?:print(?:_exc(?:eption)?)?|log\w*|debug|info|warn(?:ing)?|error|exception|critical|show(?:error|warning))$/;

/** Such a handler is a net for surprises. One that does something else instead, or nothing, counts on the failure. */
function onlyLogs({ statements }: Block): boolean {
  const logs = (statement: Statement): boolean =>
    statement.kind === 'ExpressionStatement' &&
    statement.value.kind === 'Call' &&
    LOGGING_CALLS.test(lastName(statement.value) ?? '');
  const givesUp = (statement: Statement): boolean =>
    statement.kind === 'Continue' ||
    statement.kind === 'Pass' ||
    (statement.kind === 'Return' && (statement.value?.kind ?? 'Constant') === 'Constant');
  // Nobody prints the traceback of what was to be expected.
  const showsTraceback = (statement: Statement): boolean =>
    statement.kind === 'ExpressionStatement' &&
    /^(?:exception|print_exc(?:eption)?)$/.test(lastName(statement.value) ?? '');
  if (statements.some(showsTraceback)) return true;
  return statements.some(logs) && statements.every((statement) => logs(statement) || givesUp(statement));
}

function catches({ test, body }: Branch, names: readonly string[], broadly: boolean): boolean {
  if (test && namesException(test, names)) return true;
  const passesItOn = body.statements.at(-1)?.kind === 'Raise';
  return broadly && !passesItOn && !onlyLogs(body) && (!test || namesException(test, CATCH_ALL));
}

const expectingCallsIn = memoized((scope: Scope): Call[] => scope.calls.filter(isExpecting));

/**
 * Whether the code around the node counts on this exception: `try`, `assertRaises`, `pytest.raises`.
 * `broadly` lets a bare `except` or `except Exception` count too, unless it only logs.
 */
export function isExpected(node: Node, exception: string, broadly: boolean): boolean {
  const names = [exception, PARENTS[exception] ?? exception];
  let isInsideDefinition = false;
  for (let child = node, parent = node.parent; parent; child = parent, parent = parent.parent) {
    if (parent.kind === 'With' && parent.managers.some((manager) => expects(manager, names))) return true;
    if (parent.kind === 'Call' && child.kind === 'Lambda' && expects(parent, names)) return true;
    if (parent.kind === 'Try' && child === parent.body && !isInsideDefinition) {
      if (parent.handlers.some((handler) => catches(handler, names, broadly))) return true;
    }
    if (parent.kind !== 'FunctionDef' && parent.kind !== 'ClassDef') continue;
    isInsideDefinition ||= parent.kind === 'FunctionDef' && child === parent.body;
    // A test defines something faulty in order to see it fail further down.
    const outer = scopeOf(parent);
    if (outer.node.kind === 'FunctionDef' && isTestFor(outer, names)) return true;
  }
  return false;
}

function isTestFor(scope: Scope, names: readonly string[]): boolean {
  if (expectingCallsIn(scope).some((call) => expects(call, names))) return true;
  return (
    scope.node.kind === 'FunctionDef' &&
    scope.node.name.startsWith('test') &&
    someNode(
      scope.node.body,
      (node) => node.kind === 'Try' && node.handlers.some((handler) => catches(handler, names, false)),
    )
  );
}

/** Whether the function or class around the attribute asks `hasattr` or `getattr` for it. */
export function isProbed(node: Attribute): boolean {
  const module = moduleOf(node);
  let outermost = scopeOf(node);
  while (outermost.parent?.parent) outermost = outermost.parent;
  const region = enclosingClassDef(node) ?? outermost.node;

  const mentions = module.mentionsOf(node.name, 'write');
  return (
    mentions.some((word) => word.kind === 'String' && covers(region, word) && isProbe(word.parent)) ||
    // As in `if "name" in vars(self)`.
    conditionsAround(node).some(({ test }) =>
      someNode(test, (inner) => stringValue(inner) === node.name && !isCompared(inner)),
    )
  );
}

export function isProbe(call: Node | undefined): boolean {
  return call?.kind === 'Call' && /^(?:has|get)attr$/.test(lastName(call) ?? '');
}

/** Whether a condition asks what the object is or has, which may stand for a whole group of attributes. */
export function isBehindTypeTest(node: Attribute, mayBeOfSubclass = true): boolean {
  const isTest = (inner: Node): boolean => {
    const asked = inner.kind === 'Call' ? objectAskedBy(inner, mayBeOfSubclass) : undefined;
    return isSameCode(asked, node.object);
  };
  const isKnownToFail = ({ test: { parent }, holds }: Condition): boolean =>
    !holds && parent?.kind === 'Operation' && parent.operator === 'not' && parent.parent?.kind === 'Branch';
  return conditionsAround(node).some(
    (condition) => !isKnownToFail(condition) && someNode(condition.test, isTest),
  );
}

/** `hasattr(x, …)`, `isinstance(x, …)`, or a question such as `x.is_folder()` to another object than `self`. */
function objectAskedBy({ callee, args }: Call, mayBeOfSubclass: boolean): Node | undefined {
  if (/^(?:hasattr|isinstance|issubclass)$/.test(lastName(callee) ?? '')) return args[0];
  const isQuestion =
    callee.kind === 'Attribute' && callee.name.startsWith('is_') && lastName(callee.object) !== 'self';
  return isQuestion && mayBeOfSubclass ? callee.object : undefined;
}

/** Whether the file holds tests, by its path. What they pass around is often a stand-in. */
export const isTestFile = memoized(({ path }: Module): boolean =>
  /(?:^|\/)(?:(?:tests?|testing)\/(?:[^/]+\/){0,3}[^/]+|test_[^/]*|[^/]*_tests?\.py|tests?\.py|conftest\.py)$/.test(
    path,
  ),
);

/** Whether the node stands in a block that waits for some exception. */
export function isInExpectingBlock(node: Node): boolean {
  for (let around = node.parent; around; around = around.parent) {
    if (
      around.kind === 'With'
        ? around.managers.some(isExpecting)
        : around.kind === 'Call' && isExpecting(around)
    ) {
      return true;
    }
  }
  return false;
}

export function isCompared({ parent }: Node): boolean {
  return parent?.kind === 'Operation' && /^[!=]=$/.test(parent.operator);
}
