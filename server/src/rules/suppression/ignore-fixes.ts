import type { Fix, TextEdit } from '../../edits/fix';
import type { Module } from '../../model/names/module';
import type { Finding } from '../finding';
import { UNUSED_IGNORE } from './comment-rules';
import {
  commentLineFor,
  commentOnLine,
  type Directive,
  directivesIn,
  directivesInComment,
  IGNORE_FILE,
  IGNORE_LINE,
  IGNORE_NEXT,
  VERBS,
} from './directives';
import { isFollowedOnLine, logicalLineFrom, reachOf } from './reach';

/** Undefined where no comment can end the line, or one ignores the finding already, as it may the cause of a traceback. */
export function ignoreOnLine(module: Module, { rule, span }: Finding): Fix | undefined {
  const line = commentLineFor(module, span.start);
  const inReach = directivesIn(module).filter((directive) => {
    const [first, last] = reachOf(module, directive);
    return first <= line && line <= last;
  });
  if (inReach.some((directive) => isAbout(directive, rule))) return undefined;
  const edit = isFollowedOnLine(module, span.start)
    ? (addToList(inReach, IGNORE_NEXT, rule) ?? insertAbove(module, span.start, rule))
    : appendToLine(module, line, rule);
  return edit && { title: `Ignore \`${rule}\` on this line`, safety: 'manual', edits: [edit] };
}

/** Undefined where the file ignores the rule already. */
export function ignoreInFile(module: Module, rule: string): Fix | undefined {
  const directives = directivesIn(module).filter(({ verb }) => verb.name === IGNORE_FILE);
  if (directives.some((directive) => isAbout(directive, rule))) return undefined;
  const edit = addToList(directives, IGNORE_FILE, rule) ?? insertFileComment(module, rule);
  return { title: `Ignore \`${rule}\` in this file`, safety: 'manual', edits: [edit] };
}

function isAbout({ verb, list, rules }: Directive, rule: string): boolean {
  if (!VERBS.includes(verb.name)) return false;
  return list ? rules.some(({ name }) => name === rule) : rule !== UNUSED_IGNORE.name;
}

function appendToLine(module: Module, line: number, rule: string): TextEdit | undefined {
  const { lines, text } = module;
  const [start, end] = [lines.lineStart(line), lines.lineEnd(line)];
  const comment = commentOnLine(module, line);
  if (!comment && text[end - 1] === '\\') return undefined;
  return (
    addToList(comment ? directivesInComment(text, comment) : [], IGNORE_LINE, rule) ?? {
      start: start + text.slice(start, end).trimEnd().length,
      end,
      text: `  # classwise: ${IGNORE_LINE}[${rule}]`,
    }
  );
}

function insertAbove(module: Module, offset: number, rule: string): TextEdit {
  const { lines, text } = module;
  const { start } = logicalLineFrom(module, offset) ?? { start: offset };
  const indent = text.slice(lines.lineStart(lines.lineOf(start)), start);
  return { start, end: start, text: `# classwise: ${IGNORE_NEXT}[${rule}]${lineEndOf(text)}${indent}` };
}

function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

function addToList(directives: readonly Directive[], verb: string, rule: string): TextEdit | undefined {
  const directive = directives.find((candidate) => candidate.verb.name === verb && candidate.list);
  if (!directive?.list) return undefined;
  const last = directive.rules.at(-1);
  const offset = last?.end ?? directive.list.start;
  return { start: offset, end: offset, text: last ? `, ${rule}` : rule };
}

/** Below the comments that open the file: a `#!` or `coding:` line works only at the very top. */
function insertFileComment(module: Module, rule: string): TextEdit {
  const { lines, text } = module;
  let line = 0;
  while (line + 1 < lines.count && isHeadLine(module, line)) line++;
  const offset = lines.lineStart(line);
  return { start: offset, end: offset, text: `# classwise: ${IGNORE_FILE}[${rule}]${lineEndOf(text)}` };
}

function isHeadLine({ lines, text }: Module, line: number): boolean {
  const startsComment = (candidate: number): boolean => text[lines.lineStart(candidate)] === '#';
  const isBlankFirstLine = line === 0 && lines.lineEnd(0) === 0;
  return startsComment(line) || (isBlankFirstLine && startsComment(1));
}
