import { isPositional } from '../model/classes/signature';
import { moduleOf } from '../model/names/scope';
import type { Call, FunctionDef, Node } from '../syntax/ast';
import type { Span } from '../syntax/span';
import { insert, replace, type TextEdit } from './fix';
import { hasCommentIn, indentAt, lineBreakAt, lineEndAt, lineStartAt, startsLine } from './layout';

/** Puts `text` before the first item, on a line of its own where that item has one. */
function prepend(holder: Node, open: number, first: Span | undefined, text: string): TextEdit {
  if (!first) return insert(open + 1, text);
  const module = moduleOf(holder);
  // The item may be wrapped in parentheses, or follow a bare `*`, which its span leaves out.
  if (!startsLine(module, first) || /[(*]/.test(module.text.slice(open + 1, first.start))) {
    return insert(open + 1, `${text}, `);
  }
  return insert(first.start, `${text},${lineBreakAt(module, first.start)}${indentAt(module, first.start)}`);
}

export function prependParameter(node: FunctionDef, name: string): TextEdit {
  return prepend(node, node.parameterSpan.start, node.parameters[0], name);
}

export function prependArgument(call: Call, text: string): TextEdit | undefined {
  // A lone generator shares the parentheses of the call.
  return call.args[0]?.start === call.open ? undefined : prepend(call, call.open, call.args[0], text);
}

export function appendArgument(call: Call, text: string): TextEdit | undefined {
  if (call.args[0]?.start === call.open) return undefined;
  // Before the closing parenthesis, since the last argument may have some of its own.
  const written = moduleOf(call)
    .text.slice(call.open, call.end - 1)
    .trimEnd();
  if (hasCommentIn(moduleOf(call), call)) return undefined;
  const separator = call.args.length === 0 ? '' : written.endsWith(',') ? ' ' : ', ';
  return insert(call.open + written.length, separator + text);
}

/** Adds required parameters after the last required one, so that no default comes before them. */
export function addRequiredParameters(node: FunctionDef, names: readonly string[]): TextEdit | undefined {
  const anchor = node.parameters.findLast((parameter) => isPositional(parameter) && !parameter.defaultValue);
  return anchor && insert(anchor.end, names.map((name) => `, ${name}`).join(''));
}

/** Removes one of a comma-separated list; undefined where a comment or a parenthesis would go with it. */
export function removeItem(items: readonly Node[], item: Node): TextEdit | undefined {
  const module = moduleOf(item);
  const index = items.indexOf(item);
  const [before, after] = [items[index - 1], items[index + 1]];
  const comma = /^\s*,?/.exec(module.text.slice(item.end, item.end + 200))?.[0] ?? '';
  let span = { start: item.start, end: item.end + (comma.endsWith(',') ? comma.length : 0) };
  const columnOf = ({ start }: Span): number => start - lineStartAt(module, start);
  // A line that hangs below the bracket stays there; one that is aligned with the item moves up into its place.
  const hangs = after && startsLine(module, after) && columnOf(after) !== columnOf(item);
  if (after && !hangs && !hasCommentIn(module, { start: item.end, end: after.start })) {
    span = {
      start: item.start,
      end: span.end + (/^\s*/.exec(module.text.slice(span.end, after.start))?.[0].length ?? 0),
    };
  } else if (after) span.end += /^[ \t]*/.exec(module.text.slice(span.end, after.start))?.[0].length ?? 0;
  else if (before) span = { start: before.end, end: item.end };
  else span.end += /^[ \t]*(?=\))/.exec(module.text.slice(span.end, span.end + 200))?.[0].length ?? 0;
  const rest = module.text.slice(span.start, item.start) + module.text.slice(item.end, span.end);
  return /^[\s,]*$/.test(rest) && (!after || comma.endsWith(',')) ? replace(span, '') : undefined;
}

/** Adds a last item to a list, tuple or set. */
export function appendItem(collection: Node & { kind: 'Collection' }, text: string): TextEdit | undefined {
  const module = moduleOf(collection);
  const last = collection.items.at(-1);
  if (collection.type === 'dict') return undefined;
  if (!last) return insert(collection.end - 1, collection.type === 'tuple' ? `${text},` : text);
  const after = module.text.slice(last.end, collection.end);
  if (startsLine(module, last) && after.startsWith(',')) {
    return insert(
      lineEndAt(module, last.end) < collection.end ? lineEndAt(module, last.end) : last.end + 1,
      `${lineBreakAt(module, last.end)}${indentAt(module, last.start)}${text},`,
    );
  }
  const hasLoneComma = collection.items.length === 1 && /^,\s*\)?$/.test(after);
  return replace({ start: last.end, end: last.end + (hasLoneComma ? 1 : 0) }, `, ${text}`);
}
