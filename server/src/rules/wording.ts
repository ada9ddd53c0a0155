import type { Ancestor } from '../model/classes/hierarchy';
import { Member } from '../model/classes/members';
import type { PyClass } from '../model/classes/py-class';
import { unmangle } from '../model/names/access';
import type { Module } from '../model/names/module';
import { enclosingDef, moduleOf } from '../model/names/scope';
import type { SharedValue } from '../model/objects/shared-values';
import type { Node } from '../syntax/ast';
import type { Span } from '../syntax/span';
import type { Evidence } from './finding';

const MAX_EXCERPT = 48;

/** The name of a definition, else the whole node. */
export function nameSpanOf(node: Node): Span {
  return node.kind === 'FunctionDef' || node.kind === 'ClassDef' ? node.nameSpan : node;
}

/** Undefined for a standard class that has no file here. */
export function evidence(place: Node | Member | undefined, message: string): Evidence | undefined {
  if (!place) return undefined;
  const module = place instanceof Member ? place.owner.module : moduleOf(place);
  const { start, end } = place instanceof Member ? place.span : nameSpanOf(place);
  return module.origin === 'table' ? undefined : { path: module.path, span: { start, end }, message };
}

/** ` (line 5)`, or ` (base.py, line 5)` as seen from another file. A notebook's lines have no numbers to go by. */
export function lineNote(node: Node, from: Module): string {
  const module = moduleOf(node);
  if (module.origin === 'table' || module.path.endsWith('.ipynb')) return '';
  const line = `line ${module.lines.lineOf(nameSpanOf(node).start) + 1}`;
  return module === from
    ? ` (${line})`
    : ` (${module.path.slice(module.path.lastIndexOf('/') + 1)}, ${line})`;
}

/** The user's own text, where it is short and can stand between backticks. */
export function excerpt(node: Node | undefined, otherwise = '...'): string {
  const text = node ? moduleOf(node).source(node) : '';
  return text && text.length <= MAX_EXCERPT && !/[`\p{Cc}\u2028\u2029]/u.test(text) ? text : otherwise;
}

/** `a`, `a` and `b`, `a`, `b` and 3 more. */
export function listOf(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${unmangle(name)}\``);
  const shown = quoted.length > 3 ? [...quoted.slice(0, 2), `${quoted.length - 2} more`] : quoted;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}

export function isOrAre(items: readonly unknown[]): string {
  return items.length === 1 ? 'is' : 'are';
}

export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

/** a `Basket`, an `Account` */
export function anInstanceOf(name: string): string {
  return `${/^_*(?:[AEIO]|Un(?!i)|Up|[FHLMNRSX]\d*$)/i.test(name) ? 'an' : 'a'} \`${name}\``;
}

export function capitalized(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** `Account.deposit`. `beside` is a class that the same sentence names. */
export function labelOf({ owner, name }: Member, beside?: PyClass): string {
  return `${nameApart(owner, beside)}.${unmangle(name)}`;
}

/** The name of a class, with its module or outer class where `beside` is another class of that name. */
export function nameApart(cls: Ancestor, beside: PyClass | undefined): string {
  if (!cls.isKnown || cls === beside || cls.name !== beside?.name) return cls.name;
  if (cls.module === beside.module) {
    const outer = cls.scope.parent?.node;
    const isNamed = outer?.kind === 'ClassDef' || outer?.kind === 'FunctionDef';
    return isNamed ? `${outer.name}.${cls.name}` : `${cls.name}${lineNote(cls.node, cls.module)}`;
  }
  const [own, other] = [cls, beside].map(({ module }) =>
    module.path.replace(/(?:\/__init__)?\.\w+$/, '').split('/'),
  ) as [string[], string[]];
  return [...own.slice(own.at(-1) === other.at(-1) ? -2 : -1), cls.name].join('.');
}

/** Who does it and where: `add()` and ` (line 5)`; outside any function, `line 5` and nothing. */
export function actorAt(node: Node, from: Module): { readonly who: string; readonly where: string } {
  const name = enclosingDef(node)?.name;
  const where = lineNote(node, from);
  return name ? { who: `\`${name}()\``, where } : { who: where.slice(2, -1) || 'other code', where: '' };
}

export function noAttribute(cls: PyClass, name: string): string {
  return `AttributeError: '${cls.name}' object has no attribute '${name}'`;
}

export function noClassAttribute(cls: PyClass, name: string): string {
  return `AttributeError: type object '${cls.name}' has no attribute '${name}'`;
}

/** `list`, or the name of a class between backticks. */
export function typeWord({ type, cls }: SharedValue): string {
  return cls ? `\`${type}\`` : type;
}
