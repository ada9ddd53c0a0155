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
import { inferValue } from './infer';
import {
  atBest,
  type Inference,
  type InferredValue,
  instanceOf,
  isWithin,
  just,
  Never,
  NONE,
  union,
  Unknown,
  withoutNone,
} from './inference';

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
  inference: Inference,
  binding?: Binding,
): Inference {
  let scope = scopeOf(node);
  while (scope.parent && isExpressionScope(scope.node)) scope = scope.parent;
  return testedIn(scope).has(node.kind === 'Name' ? node.id : node.name)
    ? conditionsApplied(program, node, inference, binding, scope)
    : inference;
}

function conditionsApplied(
  program: Program,
  node: Name | Attribute,
  inference: Inference,
  binding: Binding | undefined,
  scope: Scope,
): Inference {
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
    .reduceRight((rest, condition) => applied(program, rest, condition, isSame), inference);
}

function applied(
  program: Program,
  inference: Inference,
  { test, holds }: Condition,
  isSame: (node: Node | undefined) => boolean,
): Inference {
  if (test.kind === 'Call' && isSame(test.args[0]) && isBuiltin(program, test.callee, 'isinstance')) {
    const classes = alternativesIn(test.args[1]).map((node) =>
      node.kind === 'Keyword' ? UNKNOWN : evaluate(program, node),
    );
    return holds ? asInstances(inference, classes, test) : withoutInstances(program, inference, classes);
  }
  if (test.kind === 'Pattern') {
    return holds && isSame(subjectOf(test))
      ? asInstances(inference, classesMatchedBy(program, test), test)
      : inference;
  }
  if (test.kind === 'Operation' && isSame(test.operands[0]) && isNone(test.operands[1])) {
    return holds === /^(?:is|==)$/.test(test.operator) ? NONE : withoutNone(inference);
  }
  // Some other test of its type may show that it is more than was declared.
  const asksForType = (node: Node): boolean =>
    node.kind === 'Call'
      ? isSame(node.args[0]) && TYPE_TESTS.test(lastName(node.callee) ?? '')
      : node.kind === 'Attribute' && node.name === '__class__' && isSame(node.object);
  return someNode(test, asksForType) ? Unknown : inference;
}

function alternativesIn(node: Argument | undefined): Argument[] {
  if (node?.kind === 'Collection') return node.items.flatMap(alternativesIn);
  return node?.kind === 'Operation' ? node.operands.flatMap(alternativesIn) : node ? [node] : [];
}

function asInstances(inference: Inference, classes: readonly Value[], test: Node): Inference {
  return union(classes, (value) => {
    if (value.kind !== 'class' || !isNominal(value.cls)) return Unknown;
    const tested = atBest('declared', just(instanceOf(value.cls, false), { how: 'tested', node: test }));
    if (!isWithin(inference, 'declared')) return tested;
    const passing = union(inference.candidates, (candidate) => {
      const { inferred } = candidate;
      if (inferred.kind !== 'instance') {
        return inferred.kind === 'foreign' || inference.confidence === 'declared' ? tested : Never;
      }
      if (inferred.cls.isSubclassOf(value.cls)) return just(inferred, candidate.provenance);
      return inferred.exact && !inferred.cls.hasUnknownBase ? Never : tested;
    });
    return atBest(inference.confidence, passing);
  });
}

function withoutInstances(program: Program, inference: Inference, classes: readonly Value[]): Inference {
  const isCaught = (inferred: InferredValue, value: Value): boolean =>
    inferred.kind === 'instance'
      ? value.kind === 'class' && inferred.cls.isSubclassOf(value.cls)
      : (inferred.kind === 'data' || inferred.kind === 'container') &&
        knownNameOf(program, value) === `builtins.${inferred.type}`;
  const candidates = inference.candidates.filter(
    ({ inferred }) => !classes.some((value) => isCaught(inferred, value)),
  );
  // What a class that is not followed has caught cannot be told.
  const isTold = classes.every((value) => value.kind === 'class' || value.kind === 'library');
  return atBest(isTold ? 'complete' : 'partial', { candidates, confidence: inference.confidence });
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
export function capturedBy(program: Program, pattern: Pattern): Inference {
  const subject = subjectOf(pattern);
  return subject
    ? asInstances(inferValue(program, subject), classesMatchedBy(program, pattern), pattern)
    : Unknown;
}
