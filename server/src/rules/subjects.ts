import { resolveCall } from '../model/calls';
import { evaluate } from '../model/evaluate';
import type { Module } from '../model/module';
import { bindingsOf } from '../model/names';
import type { Program } from '../model/program';
import type { Scope } from '../model/scope';
import { BUILTIN_NAMES } from '../model/standard-table';
import { superAttribute, superCall } from '../model/super-calls';
import { attributeUse } from '../model/uses';
import type { Subjects } from './rule';

export type Visit = <Kind extends keyof Subjects>(kind: Kind, subject: Subjects[Kind] | undefined) => void;

/** Goes through the module once, for all rules together. */
export function forEachSubject(program: Program, module: Module, visit: Visit): void {
  const enter = (scope: Scope, inClass: boolean): void => {
    const { node } = scope;
    if (node.kind === 'ClassDef') visit('class', program.classOf(node));
    if (node.kind === 'FunctionDef') visit('function', program.functionOf(node));
    for (const attribute of scope.attributes) {
      const { kind } = evaluate(program, attribute.object);
      if (kind === 'super') visit('superAttribute', superAttribute(program, attribute));
      else if (kind === 'instance' || kind === 'class') visit('attribute', attributeUse(program, attribute));
    }
    for (const call of scope.calls) {
      if (call.callee.kind === 'Name' && evaluate(program, call).kind === 'super')
        visit('superCall', superCall(program, call));
      else visit('call', resolveCall(program, call));
    }
    for (const name of inClass ? scope.names : []) {
      if (!BUILTIN_NAMES.has(name.id) && bindingsOf(name).length === 0)
        visit('unboundName', { program, node: name });
    }
    for (const child of scope.children) enter(child, inClass || child.node.kind === 'ClassDef');
  };
  enter(module.scope, false);
}
