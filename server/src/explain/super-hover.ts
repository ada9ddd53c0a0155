import { evaluate } from '../model/classes/evaluate';
import type { Program } from '../model/classes/program';
import type { Lookup, PyClass } from '../model/classes/py-class';
import { allSubclasses } from '../model/classes/subclasses';
import { superAttribute, type SuperAttribute, superCall, superTarget } from '../model/classes/super-calls';
import { whenIndexed } from '../model/modules/project';
import { append } from '../model/support/collections';
import type { Node } from '../syntax/ast';
import { attributeOf, callOf } from '../syntax/walk';
import type { Names } from './names';

const MOST_DETOURS = 3;

/** For the word `super`, or the name after `super()`. Undefined for any other node. */
export function superParagraphs(program: Program, node: Node, names: Names): string[] | undefined {
  const reached = node.kind === 'Attribute' ? superAttribute(program, node) : undefined;
  if (reached) return whereItGoes(reached, names);
  const call = node.kind === 'Name' ? callOf(node) : undefined;
  if (!call || evaluate(program, call).kind !== 'super') return undefined;
  const attribute = attributeOf(call);
  if (attribute) return superParagraphs(program, attribute, names);
  const { cls, after } = superCall(program, call);
  if (!cls || !after || cls.hasNoValidMro) return [];
  const rest = cls.mro.slice(cls.mro.indexOf(after) + 1).map((ancestor) => names.ofClass(ancestor));
  return [`From ${names.ofClass(cls)}, this searches ${names.ofPath(rest, 8)}.`];
}

function whereItGoes(use: SuperAttribute, names: Names): string[] {
  const { cls } = use.call;
  const own = superTarget(use);
  if (!cls || !own || cls.hasNoValidMro) return [];
  const usual = outcome(use, own, names);
  const detours = new Map<string, PyClass[]>();
  for (const subclass of whenIndexed(() => allSubclasses(cls))) {
    const target = subclass.hasNoValidMro ? undefined : superTarget(use, subclass);
    const words = target && outcome(use, target, names);
    if (words && words !== usual) append(detours, words, subclass);
  }
  const sentences = [...detours].slice(0, MOST_DETOURS).map(([words, [first = cls, ...others]]) => {
    const also = others.length > 0 ? ` (also in ${names.ofClasses(others)})` : '';
    return `In ${names.ofInstance(first)}${also}, this ${words}.`;
  });
  if (detours.size > MOST_DETOURS) sentences.push('Other subclasses send it elsewhere again.');
  return [`From ${names.ofClass(cls)}, this ${usual}.`, ...sentences];
}

function outcome({ node }: SuperAttribute, target: Lookup, names: Names): string {
  const name = names.code(node.name);
  if (target.state === 'found') return `${callOf(node) ? 'calls' : 'finds'} ${names.ofMember(target.member)}`;
  if (target.state === 'absent') return `finds no ${name}`;
  return `has an unknown target: ${names.code(target.blocker.name)} may have ${name}`;
}
