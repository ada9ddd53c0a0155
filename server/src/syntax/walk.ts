import type {
  Attribute,
  Block,
  Call,
  ClassDef,
  Expression,
  FunctionDef,
  Node,
  Operation,
  Statement,
} from './ast';
import { countWhile } from './search';
import type { Span } from './span';

type Visit = (child: Node) => void;

function each(nodes: readonly Node[], visit: Visit): void {
  for (const node of nodes) visit(node);
}

function maybe(node: Node | undefined, visit: Visit): void {
  if (node) visit(node);
}

/** Visits the children of a definition but for its body. */
export function forEachInHeading(node: FunctionDef | ClassDef, visit: Visit): void {
  each(node.decorators, visit);
  if (node.kind === 'FunctionDef') {
    each(node.parameters, visit);
    maybe(node.returns, visit);
  } else {
    each(node.bases, visit);
    each(node.keywords, visit);
  }
}

/** Visits the direct children in the order in which Python evaluates them. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'Name':
    case 'Constant':
      return;
    case 'Attribute':
      return visit(node.object);
    case 'Call':
      visit(node.callee);
      return each(node.args, visit);
    case 'Block':
      return each(node.statements, visit);
    case 'String':
      return each(node.interpolations, visit);
    case 'Operation':
      return each(node.operands, visit);
    case 'Assign':
      maybe(node.value, visit);
      maybe(node.annotation, visit);
      return each(node.targets, visit);
    case 'ExpressionStatement':
    case 'Keyword':
    case 'Starred':
    case 'Return':
    case 'Yield':
      return maybe(node.value, visit);
    case 'Parameter':
      maybe(node.annotation, visit);
      return maybe(node.defaultValue, visit);
    case 'Subscript':
      visit(node.object);
      return visit(node.index);
    case 'Collection':
      return each(node.items, visit);
    case 'If':
      return each(node.branches, visit);
    case 'Branch':
      maybe(node.test, visit);
      each(node.captures, visit);
      maybe(node.guard, visit);
      return visit(node.body);
    case 'Pattern':
      maybe(node.value, visit);
      each(node.parts, visit);
      return maybe(node.target, visit);
    case 'FunctionDef':
    case 'ClassDef':
      forEachInHeading(node, visit);
      return visit(node.body);
    case 'Comprehension':
      each(node.clauses, visit);
      return visit(node.element);
    case 'ForClause':
      visit(node.iterable);
      visit(node.target);
      return each(node.conditions, visit);
    case 'Lambda':
      each(node.parameters, visit);
      return visit(node.body);
    case 'Conditional':
      return each([node.test, node.whenTrue, node.whenFalse], visit);
    case 'Walrus':
    case 'AugmentedAssign':
      visit(node.value);
      return visit(node.target);
    case 'Raise':
    case 'Assert':
    case 'Delete':
      return each(node.values, visit);
    case 'Import':
      return each(node.names, visit);
    case 'Match':
      visit(node.subject);
      return each(node.branches, visit);
    case 'Loop':
      visit(node.head);
      maybe(node.target, visit);
      visit(node.body);
      return maybe(node.otherwise, visit);
    case 'Try':
      visit(node.body);
      each(node.handlers, visit);
      maybe(node.otherwise, visit);
      return maybe(node.cleanup, visit);
    case 'With':
      each(node.managers, visit);
      each(node.targets, visit);
      return visit(node.body);
    case 'Module':
      return visit(node.body);
    default:
      return;
  }
}

/** Whether the node itself or any node inside it passes the test. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  const visit = (node: Node): void => {
    if (found) return;
    if (test(node)) found = true;
    else forEachChild(node, visit);
  };
  visit(root);
  return found;
}

export function descendants<Kind extends Node['kind']>(root: Node, kind: Kind): (Node & { kind: Kind })[] {
  const found: (Node & { kind: Kind })[] = [];
  const visit = (node: Node): void => {
    if (node.kind === kind) found.push(node as Node & { kind: Kind });
    forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** The innermost node whose span holds the offset. It lowers no body but those around it. */
export function nodeAt(root: Node, offset: number): Node {
  let innermost = root;
  const visit = (node: Node): void => {
    if (offset < node.start || offset >= node.end) return;
    innermost = node;
    if (node.kind === 'Block') visitLastStarted(node.statements);
    else if (node.kind === 'Collection') visitLastStarted(node.items);
    else if (node.kind !== 'FunctionDef' && node.kind !== 'ClassDef') forEachChild(node, visit);
    else if (offset < node.header.end) forEachInHeading(node, visit);
    else visit(node.body);
  };
  const visitLastStarted = (nodes: readonly Node[]): void =>
    maybe(nodes[countWhile(nodes.length, (index) => (nodes[index] as Node).start <= offset) - 1], visit);
  forEachChild(root, visit);
  return innermost;
}

/** The node itself where it is a statement, else the innermost statement around it. */
export function statementOf(node: Node): Statement {
  let current = node;
  while (current.parent && current.parent.kind !== 'Block') current = current.parent;
  return current as Statement;
}

export function blockOf(statement: Statement): Block {
  return statement.parent as Block;
}

export function attributeNameSpan(node: Attribute): Span {
  return { start: node.nameStart ?? node.end - node.name.length, end: node.end };
}

export function isNone(node: Node | undefined): boolean {
  return node?.kind === 'Constant' && node.type === 'None';
}

export function stringValue(node: Node | undefined): string | undefined {
  return node?.kind === 'String' ? node.value : undefined;
}

/** The last identifier of `a.b.c`, `a.b.c[T]` or `a.b.c(…)`. */
export function lastName(node: Expression): string | undefined {
  if (node.kind === 'Subscript') return lastName(node.object);
  if (node.kind === 'Call') return lastName(node.callee);
  if (node.kind === 'Attribute') return node.name;
  return node.kind === 'Name' ? node.id : undefined;
}

export function isDocstring(statement: Statement | undefined): boolean {
  return statement?.kind === 'ExpressionStatement' && statement.value.kind === 'String';
}

/** A docstring, `pass` or `...`. */
export function isFiller(statement: Statement): boolean {
  if (statement.kind === 'Pass' || isDocstring(statement)) return true;
  return statement.kind === 'ExpressionStatement' && statement.value.kind === 'Constant';
}

/** The call of which the node is the callee. */
export function callOf(node: Node): (Node & { kind: 'Call' }) | undefined {
  return node.parent?.kind === 'Call' && node.parent.callee === node ? node.parent : undefined;
}

/** The attribute of which the node is the object. */
export function attributeOf(node: Node): Attribute | undefined {
  return node.parent?.kind === 'Attribute' ? node.parent : undefined;
}

/** `and` and `or`, whose later operands may not run. */
export function isShortCircuit({ operator }: Operation): boolean {
  return operator === 'and' || operator === 'or';
}

/** The argument that is written at this position, or under this keyword. */
export function argumentOf({ args }: Call, position: number, keyword?: string): Expression | undefined {
  const placed = args[position];
  if (placed && placed.kind !== 'Keyword') return placed;
  const named = args.find((arg) => arg.kind === 'Keyword' && keyword !== undefined && arg.name === keyword);
  return named?.kind === 'Keyword' ? named.value : undefined;
}

/** Within its own function. */
export function isInLoop({ parent }: Node): boolean {
  if (!parent || parent.kind === 'FunctionDef') return false;
  return parent.kind === 'Loop' || parent.kind === 'ForClause' || isInLoop(parent);
}
