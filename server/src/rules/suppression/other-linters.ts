import type { Module } from '../../model/names/module';
import type { Node } from '../../syntax/ast';
import type { Span } from '../../syntax/span';
import { forEachChild } from '../../syntax/walk';

/** A comment for Ruff, flake8 or Pylint that turns rules off, or on again, for some lines. */
interface Switch {
  readonly firstLine: number;
  readonly lastLine: number;
  /** In that linter's terms; undefined means every rule. */
  readonly names: readonly string[] | undefined;
  readonly silences: boolean;
}

const NOQA = /#\s*(?<wholeFile>(?:ruff|flake8)\s*:\s*)?noqa\b(?:\s*:\s*(?<names>[^#]*))?/gi;
const PYLINT = /#.*?\bpylint\s*:(?<commands>[^#]*)/;
const PYLINT_COMMAND =
  /\b(?<verb>disable-next|disable|enable)\s*=\s*(?<names>[\w-]+(?:\s*,\s*[\w-]+)*)|\bskip-file\b/g;

/** In the order of the file: where two speak of one line, the later holds. */
export function otherLintersSwitches(module: Module): Switch[] {
  if (!/noqa|pylint/i.test(module.text)) return [];
  return module.comments.flatMap((comment) => [
    ...pylintSwitches(module, comment),
    ...noqaSwitches(module, comment),
  ]);
}

function noqaSwitches(module: Module, comment: Span): Switch[] {
  const line = module.lines.lineOf(comment.start);
  return [...module.text.slice(comment.start, comment.end).matchAll(NOQA)].map(({ groups }) => ({
    firstLine: groups?.wholeFile ? 0 : line,
    lastLine: groups?.wholeFile ? Infinity : line,
    names: groups?.names?.match(/[\w-]+/g) ?? undefined,
    silences: true,
  }));
}

function pylintSwitches(module: Module, comment: Span): Switch[] {
  const commands = PYLINT.exec(module.text.slice(comment.start, comment.end))?.groups?.commands ?? '';
  return [...commands.matchAll(PYLINT_COMMAND)].map(({ groups }) => {
    const names = groups?.names?.split(/\s*,\s*/);
    const [firstLine, lastLine] = pylintLines(module, comment, groups?.verb);
    return {
      firstLine,
      lastLine,
      names: names?.includes('all') ? undefined : names,
      silences: groups?.verb !== 'enable',
    };
  });
}

/**
 * Pylint's scopes. A comment in or right under the header of a class or function covers all of it; any
 * other after code covers that line; one on its own line covers the rest of its block.
 */
function pylintLines(module: Module, comment: Span, verb: string | undefined): [first: number, last: number] {
  const { lines, text } = module;
  const line = lines.lineOf(comment.start);
  if (verb === undefined) return [0, Infinity];
  if (verb === 'disable-next') return [line + 1, line + 1];

  const before = text.slice(lines.lineStart(line), comment.start);
  const standsAlone = before.trim() === '';
  const around = nodesAround(
    module.tree,
    standsAlone ? comment.start : lines.lineStart(line) + before.trimEnd().length - 1,
  );
  const definition = around.findLast((node) => node.kind === 'FunctionDef' || node.kind === 'ClassDef');
  const firstStatement = definition?.body.statements[0];
  if (definition && firstStatement && comment.start < firstStatement.start) {
    return [lines.lineOf(definition.start), lines.lineOf(definition.end)];
  }
  if (!standsAlone) return [line, line];
  const owner = around.findLast((node) => node.kind !== 'Block');
  return [line, owner && owner.kind !== 'Module' ? lines.lineOf(owner.end) : Infinity];
}

/** Outermost first. */
function nodesAround(root: Node, offset: number): Node[] {
  const around: Node[] = [];
  const visit = (node: Node): void => {
    if (offset < node.start || offset >= node.end) return;
    around.push(node);
    forEachChild(node, visit);
  };
  visit(root);
  return around;
}
