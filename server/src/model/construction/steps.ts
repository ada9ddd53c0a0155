import type { Attribute, Call, Expression, Node, Statement } from '../../syntax/ast';
import { isIrrefutable } from '../../syntax/expressions';
import { attributeOf, callOf, forEachChild, isFiller, lastName } from '../../syntax/walk';
import { objectOfCallee } from '../classes/calls';
import { isDraft } from '../classes/class-effects';
import { effectsAround, isQuiet } from '../classes/effects';
import { evaluate } from '../classes/evaluate';
import { isBuiltin } from '../classes/known-names';
import { type NamePattern, patternsOfWrite } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { superAttribute } from '../classes/super-calls';
import { isSetOnInstance, writeMadeBy } from '../classes/writes';
import { EXPECTING_CALLS } from '../library/testing';
import { accessOf, mayKeepItsValue, storedName, targetOf } from '../names/access';
import { isAlwaysTrue, neverReturns } from '../names/flow';
import { bindingsOf } from '../names/resolution';
import { memoized } from '../support/collections';

/** A method reduced to what it does with its receiver, in the order of execution. */
export type Step =
  | { readonly op: 'read'; readonly name: string; readonly node: Attribute }
  /** `direct`: it goes past properties and `__setattr__`. */
  | { readonly op: 'set'; readonly name: string; readonly node: Node; readonly direct: boolean }
  | { readonly op: 'delete'; readonly name: string; readonly node: Attribute }
  | CallStep
  /** `self` goes to code that may read anything. */
  | { readonly op: 'escape'; readonly toFramework?: true }
  /** Attributes are set under names that are computed. */
  | { readonly op: 'computes'; readonly patterns: Iterable<NamePattern> }
  /** A call of an `__init__` that cannot be followed, or a line that cannot be read. */
  | { readonly op: 'lost'; readonly node: Node }
  | { readonly op: 'return' | 'raise' | 'jump' }
  /** Just one of the arms runs to its end. In a `try`, the others start somewhere inside the first. */
  | { readonly op: 'branch'; readonly arms: readonly Steps[]; readonly isTry?: boolean }
  /** `retest`: the condition of a `while`, which runs again after each round. */
  | { readonly op: 'loop'; readonly body: Steps; readonly runsOnce: boolean; readonly retest?: Steps }
  /** A nested function: it may run at any later time. */
  | { readonly op: 'deferred'; readonly body: Steps };

/** `self.name(…)`, `super(via, self).name(…)` or `via.name(self, …)`. */
export interface CallStep {
  readonly op: 'call';
  readonly form: 'instance' | 'super' | 'class';
  readonly name: string;
  readonly node: Call;
  readonly via: PyClass | undefined;
}

export type Steps = readonly Step[];

export const stepsOf = memoized(
  (fn: PyFunction): Steps =>
    new StepCollector(fn.program, fn.owner, (node) => isReceiverOf(fn, node)).collect([fn.node.body]),
  [],
);

/** What the statements do with some other object than a method's own. */
export function stepsOn(
  program: Program,
  statements: readonly Statement[],
  isObject: (node: Node) => boolean,
): Steps {
  return new StepCollector(program, undefined, isObject).collect(statements);
}

function isReceiverOf(fn: PyFunction, node: Node): boolean {
  if (node.kind !== 'Name') return false;
  const value = evaluate(fn.program, node);
  if (value.kind === 'instance') return value.isReceiver && value.cls === fn.owner;
  return (
    node.id === fn.receiver?.name &&
    fn.takes === 'instance' &&
    bindingsOf(node).some((binding) => binding.node === fn.receiver)
  );
}

class StepCollector {
  private steps: Step[] = [];

  constructor(
    private readonly program: Program,
    private readonly owner: PyClass | undefined,
    private readonly isObject: (node: Node) => boolean,
  ) {}

  collect(nodes: readonly (Node | undefined)[], ...first: Step[]): Steps {
    const outer = this.steps;
    const collected = (this.steps = first);
    for (const node of nodes) if (node) this.visit(node);
    this.steps = outer;
    return collected;
  }

  private branch(...arms: Steps[]): void {
    if (arms.some((arm) => arm.length > 0)) this.steps.push({ op: 'branch', arms });
  }

  private isReceiver(node: Node | undefined): boolean {
    return node !== undefined && this.isObject(node);
  }

  private readonly visit = (node: Node): void => {
    switch (node.kind) {
      case 'Name':
      case 'Constant':
      case 'ClassDef':
        return;
      case 'Attribute':
        return this.attribute(node);
      case 'Call':
        return this.call(node);
      case 'AugmentedAssign':
        if (node.target.kind === 'Attribute' && this.isReceiver(node.target.object)) {
          this.steps.push({ op: 'read', name: storedName(node.target), node: node.target });
        }
        return forEachChild(node, this.visit);
      case 'Operation':
        if (node.operator !== 'and' && node.operator !== 'or') return forEachChild(node, this.visit);
        this.visit(node.operands[0] as Expression);
        return this.branch(this.collect(node.operands.slice(1)), []);
      case 'Conditional':
        this.visit(node.test);
        return this.branch(this.collect([node.whenTrue]), this.collect([node.whenFalse]));
      case 'Comprehension': {
        const [first, ...rest] = node.clauses;
        if (first) this.visit(first.iterable);
        const body = this.collect([...(first?.conditions ?? []), ...rest, node.element]);
        if (body.length > 0) {
          this.steps.push(
            node.type === 'generator' ? { op: 'deferred', body } : { op: 'loop', body, runsOnce: false },
          );
        }
        return;
      }
      case 'Lambda':
      case 'FunctionDef': {
        const body = this.collect([node.body]);
        if (body.length > 0) this.steps.push({ op: 'deferred', body });
        return;
      }
      default:
        return node.parent?.kind === 'Block'
          ? this.statement(node as Statement)
          : forEachChild(node, this.visit);
    }
  };

  private statement(node: Statement): void {
    switch (node.kind) {
      case 'If':
      case 'Match': {
        const [first] = node.branches;
        const head = node.kind === 'If' ? first?.test : node.subject;
        if (head) this.visit(head);
        const arms = node.branches.map(({ test, body }) =>
          this.collect([test === head ? undefined : test, body]),
        );
        return this.branch(...arms, ...(node.branches.every(({ test, guard }) => guard ?? (test && !isIrrefutable(test))) ? [[]] : []));
      }
      case 'Loop': {
        this.visit(node.head);
        const runsOnce = node.target
          ? node.head.kind === 'Collection' && node.head.items.length > 0
          : isAlwaysTrue(node.head);
        const retest = node.target ? undefined : this.collect([node.head]);
        this.steps.push({ op: 'loop', body: this.collect([node.target, node.body]), runsOnce, retest });
        return this.branch(this.collect([node.otherwise]), []);
      }
      case 'Try': {
        const arms = [[node.body, node.otherwise], ...node.handlers.map(({ body }) => [body])].map((arm) =>
          this.collect(arm),
        );
        if (arms.some((arm) => arm.length > 0)) this.steps.push({ op: 'branch', arms, isTry: true });
        return node.cleanup && this.visit(node.cleanup);
      }
      case 'With':
        [...node.managers, ...node.targets].forEach(this.visit);
        if (!node.managers.some((manager) => EXPECTING_CALLS.test(lastName(manager) ?? ''))) {
          return this.visit(node.body);
        }
        return this.branch(this.collect([node.body]), []);
      case 'Break':
      case 'Continue':
        return void this.steps.push({ op: 'jump' });
      default:
        if (node.kind === 'Broken' || this.isUnfinished(node)) this.steps.push({ op: 'lost', node });
        if (!isFiller(node)) forEachChild(node, this.visit);
        if (node.kind === 'Return') this.steps.push({ op: 'return' });
        else if (neverReturns(node)) this.steps.push({ op: 'raise' });
    }
  }

  /** `sup`, `super`, `Parent` or `super().__in` as a statement: the call of the parent is being typed. */
  private isUnfinished(node: Statement): boolean {
    if (node.kind !== 'ExpressionStatement') return false;
    const { value } = node;
    if (value.kind === 'Name') return isDraft(node);
    return value.kind === 'Attribute' && value.name.startsWith('_') && !this.isReceiver(value.object);
  }

  private attribute(node: Attribute): void {
    if (!this.isReceiver(node.object)) {
      // An `__init__` that is fetched now may be called under any name later.
      if (node.name === '__init__' && !callOf(node) && !attributeOf(node)) {
        this.steps.push({ op: 'lost', node });
      }
      return this.visit(node.object);
    }
    const access = accessOf(node);
    const write = writeMadeBy(this.program, node);
    if (access === 'read' && !write) this.steps.push({ op: 'read', name: storedName(node), node });
    else if (access === 'delete') this.steps.push({ op: 'delete', name: storedName(node), node });
    else if (write && write.name === undefined) {
      this.steps.push({ op: 'computes', patterns: patternsOfWrite(this.program, write) });
    } else if (write ?? access === 'update') {
      const set: Step = {
        op: 'set',
        name: write?.name ?? storedName(node),
        node,
        direct: node.name === '__dict__',
      };
      // After `self.items = items or self.items`, the instance may still have nothing of its own.
      if (write?.value && mayKeepItsValue(node, write.value)) this.branch([set], []);
      else this.steps.push(set);
    }
  }

  private call(node: Call): void {
    const { callee, args } = node;
    const isOwnMethod = callee.kind === 'Attribute' && this.isReceiver(callee.object);
    if (!isOwnMethod) this.visit(callee);
    args.forEach(this.visit);
    // A `super()` that is not used on the spot, nor kept in a variable, may reach anything.
    const isHandedOn =
      node.parent?.kind === 'Call' ||
      node.parent?.kind === 'ExpressionStatement' ||
      targetOf(node)?.kind === 'Attribute';
    if (isHandedOn && callee.kind === 'Name' && isBuiltin(this.program, callee, 'super')) {
      this.steps.push({ op: 'lost', node });
    }
    const write = writeMadeBy(this.program, node);
    if (
      write &&
      (this.isReceiver(write.object) || (this.owner && evaluate(this.program, write.object).kind === 'super'))
    ) {
      const direct = callee.kind !== 'Name' || callee.id !== 'setattr';
      if (write.name !== undefined) this.steps.push({ op: 'set', name: write.name, node, direct });
      else this.steps.push({ op: 'computes', patterns: patternsOfWrite(this.program, write) });
      return;
    }
    const step = callee.kind === 'Attribute' ? this.methodCall(node, callee, isOwnMethod) : undefined;
    if (step) this.steps.push(step);
    const passed = args
      .map((arg) => (arg.kind === 'Keyword' ? arg.value : arg))
      .filter((arg) => this.isReceiver(arg));
    if (passed.length > 0 && !(step?.op === 'call' && step.form === 'class')) this.handOver(node, passed);
  }

  private methodCall(node: Call, callee: Attribute, isOwnMethod: boolean): Step | undefined {
    const { program, owner } = this;
    const name = storedName(callee);
    if (isOwnMethod) return { op: 'call', form: 'instance', name, node, via: undefined };
    const lost: Step | undefined = /^_*init_*$/.test(name) ? { op: 'lost', node } : undefined;
    const attribute = owner && superAttribute(program, callee);
    if (attribute) {
      const via = attribute.call.after;
      return via && (!lost || name === '__init__' || owner?.find(name))
        ? { op: 'call', form: 'super', name, node, via }
        : (lost ?? { op: 'escape' });
    }
    const passesReceiver = this.isReceiver(node.args[0]);
    if (name !== '__init__' && !passesReceiver) return undefined;
    const object = objectOfCallee(program, callee);
    if (
      object.kind === 'class' &&
      object.exact &&
      passesReceiver &&
      object.cls.knownName !== 'builtins.super'
    ) {
      return { op: 'call', form: 'class', name, node, via: object.cls };
    }
    // `self.part.__init__()` resets another object.
    const isPart =
      !passesReceiver &&
      callee.object.kind === 'Attribute' &&
      owner !== undefined &&
      isSetOnInstance(owner, storedName(callee.object));
    return name === '__init__' && !isPart ? lost : undefined;
  }

  private handOver(call: Call, passed: readonly Expression[]): void {
    const { program } = this;
    const named = evaluate(program, call.callee);
    if (
      named.kind === 'library' &&
      named.module === 'builtins' &&
      /^(?:super|type|id|isinstance)$/.test(named.path[0] ?? '')
    ) {
      return;
    }
    if (isQuiet(program, named)) return void this.steps.push({ op: 'escape', toFramework: true });
    const { sets, computed } = effectsAround(program, passed);
    this.steps.push({ op: 'computes', patterns: computed });
    // An alias of a parent's `__init__`, or a function that calls one for us.
    const callsInit =
      named.kind === 'function'
        ? named.fn.scope.attributes.some((node) => node.name === '__init__' && callOf(node))
        : /init/i.test(lastName(call) ?? '') && call.callee.kind === 'Name';
    if (callsInit) this.steps.push({ op: 'lost', node: call });
    for (const name of sets) this.steps.push({ op: 'set', name, node: call, direct: true });
  }
}
