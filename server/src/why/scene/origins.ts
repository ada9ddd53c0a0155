import { calledFunction } from '../../model/classes/calls';
import type { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import { inheritedWrites } from '../../model/classes/writes';
import { assignedValue } from '../../model/names/access';
import { bindingsOf, readsOf } from '../../model/names/resolution';
import { callsAt } from '../../model/objects/call-targets';
import { usesAt, usesThrough } from '../../model/objects/uses';
import { isDefined } from '../../model/support/collections';
import type { Expression, FunctionDef, Name, Node } from '../../syntax/ast';
import { argumentOf, callOf } from '../../syntax/walk';
import { classesIn } from './classes';

/** The expressions whose value an expression may have taken over, and the functions that may have given it. */
export class Origins {
  readonly nodes = new Set<Node>();

  constructor(private readonly program: Program) {}

  follow(node: Expression | undefined, steps: number): void {
    if (!node || steps === 0 || this.nodes.has(node)) return;
    this.nodes.add(node);
    const { program } = this;
    if (node.kind === 'Name') this.followName(node, steps - 1);
    if (node.kind === 'Operation') this.addOperators(node.operands[0]);
    if (node.kind === 'Subscript') this.followItems(node.object, steps - 1);
    if (node.kind === 'Attribute') {
      for (const { cls, name } of usesAt(program, node).found) {
        const member = cls.find(name);
        this.addDef(member?.fn?.kind === 'method' ? undefined : member?.fn?.node, steps - 1);
        if (member?.binding && !member.fn) this.nodes.add(member.binding.node);
        this.follow(member?.value, steps - 1);
        for (const write of inheritedWrites(cls, name)) {
          this.nodes.add(write.node);
          this.follow(write.value, steps - 1);
        }
      }
    }
    if (node.kind === 'Call') {
      const calls = callsAt(program, node).found;
      const made = calls.filter(({ form }) => form === 'constructor');
      this.addMethods(classesIn(program, node.callee), /^__new__$/);
      if (made.length > 0) return;
      for (const fn of [calledFunction(program, node), ...calls.map(({ member }) => member.fn)].filter(
        isDefined,
      )) {
        this.addDef(fn.node, steps - 1);
      }
    }
  }

  private followName(name: Name, steps: number): void {
    for (const { node, value } of bindingsOf(name)) {
      const { parent } = node;
      this.follow(value, steps);
      if (node.kind === 'FunctionDef') this.nodes.add(node);
      if (parent?.kind === 'AugmentedAssign') this.addOperators(parent.target);
      if (parent?.kind === 'With') {
        this.addMethods(
          parent.managers.flatMap((manager) => classesIn(this.program, manager)),
          /^__a?enter__$/,
        );
      }
    }
  }

  /** What is put into the container, through any mention of its variable or attribute. */
  private followItems(container: Expression, steps: number): void {
    const { program } = this;
    this.addMethods(classesIn(program, container), /^__getitem__$/);
    const uses = container.kind === 'Attribute' ? usesAt(program, container).found : [];
    const mentions = [
      ...uses.flatMap(({ cls, name }) => usesThrough(cls, name).map(({ node }) => node)),
      ...(container.kind === 'Name' ? bindingsOf(container).flatMap(readsOf) : []),
    ];
    for (const { parent } of mentions) {
      const call = parent?.kind === 'Attribute' && parent.name === 'append' ? callOf(parent) : undefined;
      this.follow(parent?.kind === 'Subscript' ? assignedValue(parent) : call && argumentOf(call, 0), steps);
    }
  }

  private addOperators(operand: Expression | undefined): void {
    const pattern = /^__i?(?:add|sub|mul|matmul|truediv|floordiv|mod|pow|and|or|xor|[lr]shift|neg)__$/;
    if (operand) this.addMethods(classesIn(this.program, operand), pattern);
  }

  private addMethods(classes: readonly PyClass[], names: RegExp): void {
    for (const { node } of classes.flatMap((cls) => cls.knownMro).flatMap((cls) => cls.methods)) {
      if (names.test(node.name)) this.nodes.add(node);
    }
  }

  private addDef(def: FunctionDef | undefined, steps: number): void {
    if (!def || this.nodes.has(def)) return;
    this.nodes.add(def);
    for (const { value } of this.program.functionOf(def).scope.returns) this.follow(value, steps);
  }
}
