import type { Block, Branch, Expression, Loop, Node, Statement, Try, With } from '../../syntax/ast';
import { isIrrefutable, truthOf } from '../../syntax/expressions';
import { forEachChild, forEachInHeading, isShortCircuit, lastName } from '../../syntax/walk';
import { EXPECTING_CALLS } from '../library/testing';
import { append } from '../support/collections';
import { MAX_CLEANUP_DEPTH, MAX_KEPT_GRAPHS } from '../support/limits';
import { neverReturns } from './exits';
import { type Condition, type Exit, type FlowBlock, type FlowGraph, newBlock, Reach } from './flow-graph';
import { specialMethodsRunOn } from './roles';
import type { Scope } from './scope';

let kept = { graphs: new WeakMap<Scope, FlowGraph>(), count: 0 };

/** Built when it is asked for. Blocks of two calls must not be compared: the graph may have been built anew. */
export function flowGraphOf(scope: Scope): FlowGraph {
  const known = kept.graphs.get(scope);
  if (known) return known;
  if (++kept.count > MAX_KEPT_GRAPHS) kept = { graphs: new WeakMap(), count: 1 };
  const graph = new FlowBuilder().build(scope);
  kept.graphs.set(scope, graph);
  return graph;
}

interface Jump {
  readonly kind: Exit['kind'] | 'break' | 'continue';
  readonly block: FlowBlock;
}

/** Starts the block that follows one outcome of a test. */
type Outcomes = (holds: boolean) => FlowBlock;

class FlowBuilder {
  private readonly blocks: FlowBlock[] = [];
  private readonly starts = new Map<Node, FlowBlock[]>();
  private current = this.start([]);
  /** The block in which the parent of the next node started. */
  private parentStart: FlowBlock | undefined;
  /** Those that no loop has taken yet. */
  private jumps: Jump[] = [];
  private tryDepth = 0;
  private cleanupDepth = 0;

  build(scope: Scope): FlowGraph {
    const { node } = scope;
    if (node.kind === 'Comprehension') {
      for (const { iterable, target, conditions } of node.clauses) {
        if (iterable !== node.clauses[0]?.iterable) this.visit(iterable);
        this.visit(target);
        for (const condition of conditions) this.test(condition)(true);
      }
    }
    this.visit(node.kind === 'Comprehension' ? node.element : node.body);
    const { blocks, starts, current: end } = this;
    const exits = this.jumps.filter(
      (jump): jump is Exit => jump.kind !== 'break' && jump.kind !== 'continue',
    );
    return { facts: undefined, scope, blocks, starts, end, exits: exits.concat({ kind: 'end', block: end }) };
  }

  private start(antecedents: readonly FlowBlock[], condition?: Condition): FlowBlock {
    this.current = newBlock(this.blocks.length, antecedents, condition);
    this.blocks.push(this.current);
    return this.current;
  }

  private note(node: Node): void {
    if (this.current.nodes.length === 0) this.current.nodes = [node];
    else this.current.nodes.push(node);
  }

  private jump(kind: Jump['kind']): void {
    if (this.current.reach !== Reach.Dead) this.jumps.push({ kind, block: this.current });
  }

  private leave(kind: Jump['kind'], statement: Statement, reach = Reach.Dead): void {
    this.jump(kind);
    const next = this.start([this.current]);
    next.reach = Math.max(next.reach, reach);
    next.after = statement;
  }

  /** Returns what to restore `parentStart` to after the node. */
  private enter(node: Node): FlowBlock | undefined {
    const outer = this.parentStart;
    if (outer !== this.current) append(this.starts, node, this.current);
    this.parentStart = this.current;
    return outer;
  }

  private readonly visit = (node: Node): void => {
    const outer = this.enter(node);
    this.inspect(node);
    this.parentStart = outer;
  };

  private inspect(node: Node): void {
    const { visit } = this;
    switch (node.kind) {
      case 'Name':
        // A call is noted as a whole.
        if (node.parent?.kind !== 'Call' && specialMethodsRunOn(node)) this.note(node);
        return;
      case 'Attribute':
      case 'Call':
        forEachChild(node, visit);
        return this.note(node);
      case 'FunctionDef':
      case 'ClassDef':
        forEachInHeading(node, visit);
        return this.note(node);
      case 'Lambda':
        node.parameters.forEach(visit);
        return this.note(node);
      case 'Comprehension':
        if (node.clauses[0]) visit(node.clauses[0].iterable);
        return this.note(node);
      case 'Operation': {
        if (!isShortCircuit(node)) break;
        const outcomes = this.outcomesOf(node);
        return void this.start([outcomes(true), outcomes(false)]);
      }
      case 'Conditional': {
        const outcomes = this.test(node.test);
        return void this.start([
          this.run(outcomes(true), node.whenTrue),
          this.run(outcomes(false), node.whenFalse),
        ]);
      }
      case 'Block':
        for (const statement of node.statements) {
          // An exception may come between any two of them.
          if (this.tryDepth > 0) this.start([this.current]);
          visit(statement);
        }
        return;
      case 'Match':
        visit(node.subject);
        return this.branches(node.branches);
      case 'If':
        return this.branches(node.branches);
      case 'Loop':
        return this.loop(node);
      case 'Try':
        return node.cleanup ? this.withCleanup(node, node.cleanup) : this.attempt(node);
      case 'With':
        return this.with(node);
      default:
        if (node.parent?.kind === 'Block') return this.simpleStatement(node as Statement);
    }
    forEachChild(node, visit);
  }

  /** Returns the block in which the nodes end. */
  private run(first: FlowBlock, ...nodes: (Node | undefined)[]): FlowBlock {
    this.current = first;
    for (const node of nodes) if (node) this.visit(node);
    return this.current;
  }

  private simpleStatement(node: Statement): void {
    this.note(node);
    if (node.kind === 'Assert') return this.assertion(node.values[0] as Expression, node.values[1]);
    forEachChild(node, this.visit);
    if (node.kind === 'Return') this.leave('return', node);
    else if (node.kind === 'Raise') this.leave('raise', node);
    else if (node.kind === 'Break') this.leave('break', node);
    else if (node.kind === 'Continue') this.leave('continue', node);
    else if (node.kind === 'Broken') this.leave('broken', node, Reach.Unlikely);
    else if (neverReturns(node)) this.leave('raise', node, Reach.Unlikely);
  }

  private assertion(test: Expression, message: Expression | undefined): void {
    const outcomes = this.test(test);
    this.run(outcomes(false), message);
    this.jump('raise');
    const passed = outcomes(true);
    if (truthOf(test) === false) passed.reach = Reach.Dead;
  }

  private test(test: Expression): Outcomes {
    const outer = this.enter(test);
    const outcomes = this.outcomesOf(test);
    this.parentStart = outer;
    return outcomes;
  }

  /** Takes `not`, `and` and `or` apart. */
  private outcomesOf(test: Expression): Outcomes {
    if (test.kind === 'Operation' && test.operator === 'not') {
      const inner = this.test(test.operands[0] as Expression);
      return (holds) => inner(!holds);
    }
    if (test.kind === 'Operation' && isShortCircuit(test)) {
      const goesOn = test.operator === 'and';
      const parts = test.operands.map((operand, index, { length }) => {
        const outcomes = this.test(operand);
        if (index < length - 1) outcomes(goesOn);
        return outcomes;
      });
      return (holds) =>
        holds === goesOn
          ? (parts.at(-1) as Outcomes)(holds)
          : this.start(
              parts.map((part) => part(holds)),
              { test, holds },
            );
    }
    this.inspect(test);
    const tested = this.current;
    return (holds) => this.start([tested], { test, holds });
  }

  /** Leaves the names that the pattern binds out of the path on which it fails. */
  private case(pattern: Expression, guard: Expression | undefined): Outcomes {
    const before = this.current;
    const canFail = !isIrrefutable(pattern);
    const matched = this.run(
      this.start([before], canFail ? { test: pattern, holds: true } : undefined),
      pattern,
    );
    const guarded = guard && this.test(guard);
    return (holds) => {
      if (holds) return guarded ? guarded(true) : matched;
      const failed = this.start([before], { test: pattern, holds: false });
      if (!canFail) failed.reach = Reach.Dead;
      return guarded ? this.start([failed, guarded(false)]) : failed;
    };
  }

  private branches(branches: readonly Branch[]): void {
    const ends: FlowBlock[] = [];
    for (const branch of branches) {
      const { test, guard, body } = branch;
      const outer = this.enter(branch);
      const outcomes = test?.kind === 'Pattern' ? this.case(test, guard) : test && this.test(test);
      const end = this.run(outcomes ? outcomes(true) : this.current, body);
      if (outcomes) {
        ends.push(end);
        outcomes(false);
      }
      this.parentStart = outer;
    }
    this.start([...ends, this.current]);
  }

  private loop({ target, head, body, otherwise }: Loop): void {
    if (target) this.visit(head);
    const before = this.current;
    const top = this.start([before]);
    const outcomes = target ? undefined : this.test(head);
    const outerJumps = this.jumps;
    this.jumps = [];
    this.run(outcomes ? outcomes(true) : top, target, body);
    const [bodyEnd, inner] = [this.current, this.jumps];
    const blocksOf = (kind: Jump['kind']): FlowBlock[] =>
      inner.filter((jump) => jump.kind === kind).map(({ block }) => block);
    const repeats = [bodyEnd, ...blocksOf('continue')];
    top.antecedents = [before, ...repeats];
    this.jumps = outerJumps;
    for (const jump of inner) if (jump.kind !== 'break' && jump.kind !== 'continue') outerJumps.push(jump);

    const hasItems =
      head.kind === 'Collection' && head.items.some((item) => !/^(?:Starred|Operation)$/.test(item.kind));
    const exhausted = outcomes ? outcomes(false) : this.start(hasItems ? repeats : [before, ...repeats]);
    if (!target && truthOf(head)) {
      exhausted.reach = Reach.Dead;
      for (const block of repeats) outerJumps.push({ kind: 'repeat', block });
    }
    this.start([this.run(exhausted, otherwise), ...blocksOf('break')]);
  }

  /** Runs the code, and returns the blocks after which it may have raised. */
  private guarded(run: () => void): FlowBlock[] {
    const first = this.current;
    const next = this.blocks.length;
    this.tryDepth++;
    run();
    this.tryDepth--;
    return [first, ...this.blocks.slice(next)];
  }

  private startOnException(from: readonly FlowBlock[], exception: FlowBlock['exception']): FlowBlock {
    return Object.assign(this.start(from), { exception });
  }

  private attempt({ body, handlers, otherwise }: Try): void {
    const raising = this.guarded(() => this.visit(body));
    const succeeded = this.run(this.start([this.current]), otherwise);
    this.start([
      succeeded,
      ...handlers.map((handler) => this.run(this.startOnException(raising, 'caught'), handler)),
    ]);
  }

  /** As CPython compiles it: each way out of the `try` gets its own copy of the `finally`. */
  private withCleanup(node: Try, cleanup: Block): void {
    const earlier = this.jumps.length;
    const raising = this.guarded(() => this.attempt(node));
    const completed = this.current;
    const jumps = this.jumps.splice(earlier);
    const shared =
      ++this.cleanupDepth > MAX_CLEANUP_DEPTH ? this.run(this.start(raising), cleanup) : undefined;
    const unwound = shared ?? this.run(this.startOnException(raising, 'passing'), cleanup);
    for (const kind of new Set(jumps.map((jump) => jump.kind))) {
      const from = jumps.filter((jump) => jump.kind === kind).map(({ block }) => block);
      if (kind === 'repeat' || kind === 'broken') for (const block of from) this.jumps.push({ kind, block });
      else {
        this.current = kind === 'raise' ? unwound : (shared ?? this.run(this.start(from), cleanup));
        this.jump(kind);
      }
    }
    this.run(this.start([shared ?? completed]), shared ? undefined : cleanup);
    this.cleanupDepth--;
  }

  /** Other context managers are taken to let exceptions through. */
  private with({ managers, targets, body }: With): void {
    [...managers, ...targets].sort((a, b) => a.start - b.start).forEach(this.visit);
    if (!managers.some((manager) => EXPECTING_CALLS.test(lastName(manager) ?? ''))) return this.visit(body);
    const raising = this.guarded(() => this.visit(body));
    this.start([this.current, this.startOnException(raising, 'caught')]);
  }
}
