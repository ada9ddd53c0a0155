import type {
  ClassDef,
  Comprehension,
  Expression,
  FunctionDef,
  Import,
  Lambda,
  ModuleNode,
  Name,
  Node,
} from '../../syntax/ast';
import { forEachChild, forEachInHeading, statementOf } from '../../syntax/walk';
import { append } from '../support/collections';
import { accessOf, assignedValue } from './access';
import { type Binding, Scope, type ScopeNode } from './scope';

/** Links each node to its parent and builds the scopes: of a module, or of a body that was lowered later. */
export class Binder {
  isPython2 = false;
  private parent: Node;
  private readonly redirectedWrites: Binding[] = [];

  constructor(private scope: Scope) {
    this.parent = scope.node;
  }

  bindModule(tree: ModuleNode): void {
    this.visit(tree.body);
    for (const binding of this.redirectedWrites) this.redirect(binding);
  }

  bindBody(node: FunctionDef | ClassDef | Lambda): void {
    this.parent = node;
    this.within(node, () => {
      for (const parameter of node.kind === 'ClassDef' ? [] : node.parameters) {
        this.bind(this.scope, parameter.name, parameter, 0);
      }
      this.visit(node.body);
    });
  }

  private readonly visit = (node: Node): void => {
    const parent = this.parent;
    node.parent = parent;
    if (node.kind === 'Name') return this.name(node, parent);
    this.parent = node;
    this.inspect(node);
    this.parent = parent;
  };

  private inspect(node: Node): void {
    const { scope, visit } = this;
    switch (node.kind) {
      case 'Attribute':
        scope.attributes.push(node);
        break;
      case 'Call':
        scope.calls.push(node);
        break;
      case 'Operation':
        this.isPython2 ||= node.operator === 'print';
        break;
      case 'Return':
        scope.returns.push(node);
        break;
      case 'Yield':
        scope.firstYield ??= node;
        break;
      case 'FunctionDef':
      case 'ClassDef':
        forEachInHeading(node, visit);
        for (const { bound } of node.typeParameters) if (bound) this.place(bound, node);
        scope.inner.push(node);
        if (!node.isBodyWaiting) this.bindBody(node);
        return this.bind(scope, node.name, node, node.end);
      case 'Lambda':
        node.parameters.forEach(visit);
        scope.inner.push(node);
        return this.bindBody(node);
      case 'Comprehension':
        scope.inner.push(node);
        return this.comprehension(node);
      case 'Import':
        forEachChild(node, visit);
        return this.import(node);
      case 'TypeAlias':
        for (const { bound } of node.typeParameters) if (bound) this.place(bound, node);
        this.place(node.value, node);
        return this.bind(scope, node.name, node, node.end);
      case 'Global':
      case 'Nonlocal':
        if (scope.parent) {
          for (const name of node.names) (scope.redirected ??= new Map()).set(name, node.kind);
        }
        return;
      case 'Broken':
        scope.broken ??= node;
        return;
      default:
    }
    forEachChild(node, visit);
  }

  /** A type that Python evaluates only on demand has its place and its scope, but no scope lists it. */
  private place(node: Node, parent: Node): void {
    node.parent = parent;
    if (node.kind === 'Name') node.scope = this.scope;
    forEachChild(node, (child) => this.place(child, node));
  }

  private within(node: ScopeNode, visitInside: () => void): void {
    const outer = this.scope;
    this.scope = new Scope(node, outer, outer.module);
    visitInside();
    this.scope.trim();
    this.scope = outer;
  }

  private comprehension(node: Comprehension): void {
    const outer = this.scope;
    this.within(node, () => {
      const inner = this.scope;
      for (const clause of node.clauses) {
        clause.parent = node;
        this.parent = clause;
        if (clause === node.clauses[0]) this.scope = outer;
        this.visit(clause.iterable);
        this.scope = inner;
        [clause.target, ...clause.conditions].forEach(this.visit);
      }
      this.parent = node;
      this.visit(node.element);
    });
  }

  private import(node: Import): void {
    for (const imported of node.names) {
      if (imported.name === '*') {
        (this.scope.starImports ??= []).push(node);
        continue;
      }
      const name = imported.alias ?? imported.name.replace(/\..*/, '');
      this.bind(this.scope, name, imported, node.end);
    }
  }

  private name(node: Name, parent: Node): void {
    node.scope = this.scope;
    const access = accessOf(node);
    if (access === 'read' || access === 'update') this.scope.names.push(node);
    if (access === 'read') return;
    if (parent.kind === 'Assign' && parent.annotation) {
      (this.scope.annotated ??= new Map()).set(node.id, node);
    }
    if (access !== 'declare') {
      this.bindTarget(node, parent, access === 'write' ? assignedValue(node) : undefined);
    }
  }

  private bindTarget(node: Name, parent: Node, value: Expression | undefined): void {
    let { scope } = this;
    let holder = parent;
    while (
      (holder.kind === 'Collection' ||
        holder.kind === 'Starred' ||
        holder.kind === 'Pattern' ||
        holder.kind === 'Keyword') &&
      holder.parent
    ) {
      holder = holder.parent;
    }
    switch (holder.kind) {
      case 'ForClause':
        return this.bind(scope, node.id, node, 0, value);
      case 'Walrus':
        while (scope.node.kind === 'Comprehension' && scope.parent) scope = scope.parent;
        return this.bind(scope, node.id, node, scope === this.scope ? holder.end : node.start, value);
      case 'Loop':
        return this.bind(scope, node.id, node, holder.head.end, value);
      case 'Branch':
        return this.bind(scope, node.id, node, node.end, value);
      default: {
        const statement = statementOf(node);
        const from = statement.kind === 'With' ? node.end : statement.end;
        return this.bind(scope, node.id, node, from, value);
      }
    }
  }

  private bind(
    scope: Scope,
    name: string,
    node: Binding['node'],
    from: number,
    value?: Binding['value'],
  ): void {
    const binding = { name, node, scope, from, value, isOpaque: isOpaque(node, value, scope) };
    if (scope.redirected?.has(name)) this.redirectedWrites.push(binding);
    else append(scope.bindings, name, binding);
  }

  /** A write through `global` or `nonlocal` may happen at any time, as its target's scope sees it. */
  private redirect(binding: Binding): void {
    let target = binding.scope.redirected?.get(binding.name) === 'Global' ? this.scope : binding.scope.parent;
    while (target?.parent && (target.node.kind === 'ClassDef' || !target.bindings.has(binding.name))) {
      target = target.parent;
    }
    if (target) append(target.bindings, binding.name, { ...binding, scope: target, from: Infinity });
  }
}

const EVALUABLE = new Set(['Name', 'Attribute', 'Call', 'Subscript', 'Walrus']);

function isOpaque(node: Binding['node'], value: Expression | undefined, scope: Scope): boolean {
  if (node.kind === 'Name') return !value || !EVALUABLE.has(value.kind);
  // Only a method's first parameter says what it holds.
  return node.kind === 'Parameter' && (scope.bindings.size > 0 || scope.parent?.node.kind !== 'ClassDef');
}
