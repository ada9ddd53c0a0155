import type { Argument, Attribute, Expression, Keyword, Name, Node, Pattern } from '../../syntax/ast';
import { isSameCode } from '../../syntax/expressions';
import { isNone, lastName, someNode } from '../../syntax/walk';
import { evaluate } from '../classes/evaluate';
import { isBuiltin, knownNameOf } from '../classes/known-names';
import type { Program } from '../classes/program';
import { UNKNOWN, type Value } from '../classes/values';
import { accessOf } from '../names/access';
import { conditionsAt } from '../names/conditions';
import type { Condition } from '../names/flow-graph';
import { type Binding, isExpressionScope, type Scope, scopeOf } from '../names/scope';
import { mapDefined, memoized } from '../support/collections';
import { isNominal } from './annotations';
import {
  atBest,
  type Holdings,
  instanceOf,
  isWithin,
  just,
  NONE,
  NOTHING,
  type Thing,
  union,
  UNTOLD,
  withoutNone,
} from './holdings';
import { holdingsOf } from './infer';

const TYPE_TESTS = /^(?:_?(?:is|has)\w*|type|callable|getattr)$/;

const NO_NAMES: ReadonlySet<string> = new Set();

/** The last names of the expressions that the scope tests for their type, or against None. */
const testedIn = memoized((scope: Scope): ReadonlySet<string> => {
  const subjects: (Argument | undefined)[] = [];
  for (const { calls, names, attributes } of scope.withDescendants(isExpressionScope)) {
    for (const call of calls) if (TYPE_TESTS.test(lastName(call.callee) ?? '')) subjects.push(call.args[0]);
    for (const name of names) if (isSubject(name)) subjects.push(name);
    for (const node of attributes) {
      if (node.name === '__class__') subjects.push(node.object);
      else if (isSubject(node)) subjects.push(node);
    }
  }
  return subjects.length === 0
    ? NO_NAMES
    : new Set(
        mapDefined(subjects, (subject) =>
          subject?.kind === 'Keyword' ? undefined : subject && lastName(subject),
        ),
      );
});

function isSubject({ parent }: Expression): boolean {
  return parent?.kind === 'Match' || (parent?.kind === 'Operation' && isNone(parent.operands[1]));
}

/** What is left of the objects after the tests that lead to the node. For a variable, those that one binding brings. */
export function narrowed(
  program: Program,
  node: Name | Attribute,
  holdings: Holdings,
  binding?: Binding,
): Holdings {
  let scope = scopeOf(node);
  while (scope.parent && isExpressionScope(scope.node)) scope = scope.parent;
  return testedIn(scope).has(node.kind === 'Name' ? node.id : node.name)
    ? conditionsApplied(program, node, holdings, binding, scope)
    : holdings;
}

function conditionsApplied(
  program: Program,
  node: Name | Attribute,
  holdings: Holdings,
  binding: Binding | undefined,
  scope: Scope,
): Holdings {
  const isSame = (other: Node | undefined): boolean => isSameCode(other, node);
  const isStillTrue = ({ test }: Condition): boolean =>
    binding
      ? binding.from !== Infinity
      : !scope.attributes.some(
          (other) =>
            other.start > test.start && other.end < node.start && accessOf(other) !== 'read' && isSame(other),
        );
  return conditionsAt(node, binding)
    .filter(isStillTrue)
    .reduceRight((rest, condition) => applied(program, rest, condition, isSame), holdings);
}

function applied(
  program: Program,
  holdings: Holdings,
  { test, holds }: Condition,
  isSame: (node: Node | undefined) => boolean,
): Holdings {
  if (test.kind === 'Call' && isSame(test.args[0]) && isBuiltin(program, test.callee, 'isinstance')) {
    const classes = alternativesIn(test.args[1]).map((node) =>
      node.kind === 'Keyword' ? UNKNOWN : evaluate(program, node),
    );
    return holds ? asInstances(holdings, classes, test) : withoutInstances(program, holdings, classes);
  }
  if (test.kind === 'Pattern') {
    return holds && isSame(subjectOf(test))
      ? asInstances(holdings, classesMatchedBy(program, test), test)
      : holdings;
  }
  if (test.kind === 'Operation' && isSame(test.operands[0]) && isNone(test.operands[1])) {
    return holds === /^(?:is|==)$/.test(test.operator) ? NONE : withoutNone(holdings);
  }
  // Some other test of its type may show that it is more than was declared.
  const asksForType = (node: Node): boolean =>
    node.kind === 'Call'
      ? isSame(node.args[0]) && TYPE_TESTS.test(lastName(node.callee) ?? '')
      : node.kind === 'Attribute' && node.name === '__class__' && isSame(node.object);
  return someNode(test, asksForType) ? UNTOLD : holdings;
}

function alternativesIn(node: Argument | undefined): Argument[] {
  if (node?.kind === 'Collection') return node.items.flatMap(alternativesIn);
  return node?.kind === 'Operation' ? node.operands.flatMap(alternativesIn) : node ? [node] : [];
}

function asInstances(holdings: Holdings, classes: readonly Value[], test: Node): Holdings {
  return union(classes, (value) => {
    if (value.kind !== 'class' || !isNominal(value.cls)) return UNTOLD;
    const tested = atBest('declared', just(instanceOf(value.cls, false), { how: 'tested', node: test }));
    if (!isWithin(holdings, 'declared')) return tested;
    const passing = union(holdings.held, (held) => {
      const { thing } = held;
      if (thing.kind !== 'instance') {
        return thing.kind === 'foreign' || holdings.extent === 'declared' ? tested : NOTHING;
      }
      if (thing.cls.isSubclassOf(value.cls)) return just(thing, held.trail);
      return thing.exact && !thing.cls.hasUnknownBase ? NOTHING : tested;
    });
    return atBest(holdings.extent, passing);
  });
}

function withoutInstances(program: Program, holdings: Holdings, classes: readonly Value[]): Holdings {
  const isCaught = (thing: Thing, value: Value): boolean =>
    thing.kind === 'instance'
      ? value.kind === 'class' && thing.cls.isSubclassOf(value.cls)
      : (thing.kind === 'data' || thing.kind === 'container') &&
        knownNameOf(program, value) === `builtins.${thing.type}`;
  const held = holdings.held.filter(({ thing }) => !classes.some((value) => isCaught(thing, value)));
  // What a class that is not followed has caught cannot be told.
  const isTold = classes.every((value) => value.kind === 'class' || value.kind === 'library');
  return atBest(isTold ? 'complete' : 'partial', { held, extent: holdings.extent });
}

/** The classes of which a subject that matches is one; unknown for any other pattern. */
function classesMatchedBy(program: Program, pattern: Pattern | Keyword): Value[] {
  if (pattern.kind !== 'Pattern') return [UNKNOWN];
  const { type, value, parts } = pattern;
  if (type === 'class' && value) return [evaluate(program, value)];
  const isWrapper = (type === 'or' || type === 'capture') && parts.length > 0;
  return isWrapper ? parts.flatMap((part) => classesMatchedBy(program, part)) : [UNKNOWN];
}

/** The subject, where the pattern is all of a `case`. */
function subjectOf({ parent }: Pattern): Expression | undefined {
  return parent?.parent?.kind === 'Match' ? parent.parent.subject : undefined;
}

/** The `shape` of `case Circle() as shape`. */
export function capturedBy(program: Program, pattern: Pattern): Holdings {
  const subject = subjectOf(pattern);
  return subject
    ? asInstances(holdingsOf(program, subject), classesMatchedBy(program, pattern), pattern)
    : UNTOLD;
}
