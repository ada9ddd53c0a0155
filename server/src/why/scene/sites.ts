import type { Project } from '../../model/modules/project';
import type { Module } from '../../model/names/module';
import { enclosingDef } from '../../model/names/scope';
import type { FunctionDef, Node } from '../../syntax/ast';
import { covers, type Span } from '../../syntax/span';
import { forEachChild, nodeAt } from '../../syntax/walk';
import type { Frame } from '../traceback/traceback';
import { type Codebase, type FileMatch, filesLike, filesWithCells } from './files';

/** A frame, found in the user's code as it is now. */
export interface Site {
  readonly frame: Frame;
  readonly module: Module;
  /** From 0. */
  readonly line: number;
  /** The statement that was running; of one that has a body, only the header counts. */
  readonly statement: Node;
  /** Its expressions and their parts, the outer ones first. */
  readonly nodes: readonly Node[];
  /** What Python's carets point at. */
  readonly marked: Span | undefined;
  readonly def: FunctionDef | undefined;
}

/** A traceback's stack, found in the user's code. */
export interface Stack {
  /** The one that has the last of the user's lines. */
  readonly project: Project | undefined;
  /** The outermost first. */
  readonly sites: readonly Site[];
  /** The files that are no longer as they were in the run. */
  readonly changed: readonly string[];
  /** The last of the user's lines is not there any more. */
  readonly isLineGone: boolean;
}

export function placeFrames(frames: readonly Frame[], codebase: Codebase): Stack {
  let project: Project | undefined;
  const withCells = filesWithCells(frames, codebase);
  const placed = frames.toReversed().map((frame) => {
    const matches = frame.file === undefined ? withCells : filesOf(frame.file, codebase);
    const found = matches.flatMap((match) => {
      const module = (project ?? codebase.projectOf(match.path)).module(match.path);
      const site = module && siteIn(module, frame);
      return site ? [{ ...match, site }] : [];
    });
    const best = found.find(({ site }) => !hasMoved(site)) ?? found[0];
    if (best) project ??= codebase.projectOf(best.path);
    return { match: best ?? (frame.file === undefined ? undefined : matches[0]), site: best?.site };
  });
  // A file that lacks the line may be a stranger of the same name, unless it lay beside one that is ours.
  const bases = new Set(['', ...placed.flatMap(({ match, site }) => (match && site ? match.base : []))]);
  const own = placed.filter(({ match }) => match && bases.has(match.base));
  const changed = own.flatMap(({ match, site }) => (match && (!site || hasMoved(site)) ? match.path : []));
  return {
    project,
    sites: own.flatMap(({ site }) => site ?? []).reverse(),
    changed: [...new Set(changed)],
    isLineGone: own.length > 0 && !own[0]?.site,
  };
}

function filesOf(file: string, codebase: Codebase): FileMatch[] {
  const own = codebase.identityOf?.(file);
  return filesLike(own !== undefined && codebase.files.includes(own) ? own : file, codebase.files);
}

function hasMoved({ frame, line }: Site): boolean {
  return frame.file !== undefined && line !== frame.line - 1;
}

function siteIn(module: Module, frame: Frame): Site | undefined {
  const { lines, text } = module;
  const textOf = (line: number): string => text.slice(lines.lineStart(line), lines.lineEnd(line)).trim();
  const given = frame.line - 1;
  const isCell = frame.file === undefined;
  const { source } = frame;
  if (source === undefined) {
    const site = isCell || given < 0 || textOf(given) === '' ? undefined : siteAt(module, frame, given);
    return site && isInNamedFunction(site) ? site : undefined;
  }
  // A terminal may have cut the line short, or lost the characters that its code page lacks.
  const ascii = (line: string): string => line.replace(/[^!->@-~]+/g, '');
  if (!isCell && given >= 0 && ascii(source) !== '' && ascii(textOf(given)).startsWith(ascii(source))) {
    return siteAt(module, frame, given);
  }
  // The line has moved, or lies in a cell, whose lines the joined notebook counts otherwise.
  const alike = Array.from({ length: lines.count }, (_, line) => line)
    .filter((line) => textOf(line) === source)
    .flatMap((line) => siteAt(module, frame, line) ?? [])
    .filter(isInNamedFunction);
  const distance = ({ line }: Site): number =>
    isCell ? Number(frame.above !== undefined && textOf(line - 1) !== frame.above) : Math.abs(line - given);
  return alike.sort((a, b) => distance(a) - distance(b))[0];
}

function isInNamedFunction({ frame: { name }, def, statement }: Site): boolean {
  if (name === '<module>') return def === undefined;
  if (name === undefined || name.startsWith('<') || def?.name === name) return true;
  // A class body is a frame too.
  for (let node: Node | undefined = statement; node; node = node.parent) {
    if ((node.kind === 'ClassDef' || node.kind === 'FunctionDef') && node.name === name) return true;
  }
  return false;
}

function siteAt(module: Module, frame: Frame, line: number): Site | undefined {
  const { lines, text, tree } = module;
  const whole = text.slice(lines.lineStart(line), lines.lineEnd(line));
  const start = lines.lineStart(line) + whole.length - whole.trimStart().length;
  let statement = nodeAt(tree, start);
  while (statement.parent && statement.parent.kind !== 'Block' && statement.kind !== 'Branch') {
    statement = statement.parent;
  }
  if (statement.kind === 'Module') return undefined;
  const nodes: Node[] = [];
  const visit = (node: Node): void => {
    // In `if x: y`, the body is on the line too.
    if ((node.kind === 'Block' || node.kind === 'Branch') && lines.lineOf(node.start) !== line) return;
    nodes.push(node);
    forEachChild(node, visit);
  };
  visit(statement);
  for (const next of statement.parent?.kind === 'Block' ? statement.parent.statements : []) {
    if (next.start > statement.start && lines.lineOf(next.start) === line) visit(next);
  }
  const { marked } = frame;
  return {
    frame,
    module,
    line,
    statement,
    nodes,
    marked: marked && { start: start + marked.start, end: start + marked.end },
    def: enclosingDef(statement),
  };
}

/** Of the things on a line, those that Python pointed at; all of them where it did not point. */
export function pointedAt<T>(site: Site, things: readonly T[], spanOf: (thing: T) => Span): T[] {
  const { marked, line, module } = site;
  const isOnLine = ({ start, end }: Span): boolean =>
    module.lines.lineOf(start) <= line && line <= module.lines.lineOf(end);
  const tests = [
    (span: Span): boolean => marked?.start === span.start && marked.end === span.end,
    (span: Span): boolean => marked !== undefined && covers(marked, span),
    isOnLine,
  ];
  const narrowed = tests.map((test) => things.filter((thing) => test(spanOf(thing))));
  return narrowed.find((some) => some.length > 0) ?? [...things];
}
