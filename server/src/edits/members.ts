import type { PyClass } from '../model/classes/py-class';
import type { PyFunction } from '../model/classes/py-function';
import { readsNamed } from '../model/names/resolution';
import { moduleOf } from '../model/names/scope';
import { callsOf } from '../model/objects/call-targets';
import type { ClassDef } from '../syntax/ast';
import { isFiller } from '../syntax/walk';
import { type Fix, insert, manualFix, replace, type TextEdit, unsafeFix } from './fix';
import { hasCommentIn, indentUnit } from './layout';
import { prependParameter } from './lists';
import { insertAtTop, insertLines } from './statements';

/** Adds a method at the end of the class. */
export function addMethod(cls: PyClass, header: string, ...body: string[]): TextEdit[] {
  return appendToClass(cls, [header, ...body.map((line) => indentUnit(cls.module, cls.node.body) + line)]);
}

/** After a blank line, or in place of a body that is only `pass`. */
export function appendToClass({ node }: PyClass, lines: readonly string[]): TextEdit[] {
  const { statements } = node.body;
  const isEmpty = statements.every(isFiller) && statements.at(-1)?.kind === 'Pass';
  return isEmpty ? insertAtTop(node, lines) : insertLines(node.body, statements.length, ['', ...lines]);
}

/** Adds a last base or keyword to the class statement. */
export function appendBase(node: ClassDef, text: string): TextEdit | undefined {
  const last = [...node.bases, ...node.keywords].sort((a, b) => a.start - b.start).at(-1);
  if (last) return insert(last.end, `, ${text}`);
  const rest = { start: node.nameSpan.end, end: node.header.end };
  return /^\s*(?:\(\s*\)\s*)?:$/.test(moduleOf(node).source(rest)) ? replace(rest, `(${text}):`) : undefined;
}

/** Takes away its `@classmethod` or `@staticmethod`. Needs the index. */
export function makeInstanceMethod(fn: PyFunction): Fix | undefined {
  const { node, receiver, module } = fn;
  const [decorator, ...others] = node.decorators;
  const lines = { start: node.start, end: node.header.start };
  if (
    !decorator ||
    others.length > 0 ||
    hasCommentIn(module, lines) ||
    (receiver && receiver.name !== 'self' && readsNamed(fn.scope, receiver.name).length > 0)
  ) {
    return undefined;
  }
  const fix = callsOf(fn).some(({ form }) => form === 'class') ? manualFix : unsafeFix;
  return fix(
    'Make it an ordinary method',
    replace(lines, ''),
    receiver ? replace(receiver, 'self') : prependParameter(node, 'self'),
  );
}
