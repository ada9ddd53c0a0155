import { closeGrammarGaps } from './grammar-gaps';
import { MAX_BLOCK_DEPTH } from './limits';
import type { LogicalLine } from './logical-lines';
import type { Span } from './span';

/**
 * The grammar's own error recovery can lose a whole class to one open bracket. So the parser only ever
 * gets valid text: each broken statement is replaced by a placeholder of the same length.
 */
export interface RepairedText {
  readonly text: string;
  readonly broken: readonly Span[];
  /** Where the statements and clauses of `text` start. */
  readonly starts: readonly number[];
}

/** A line with the lines indented under it. */
interface Outline {
  readonly line: LogicalLine;
  readonly source: string;
  readonly keyword: string;
  readonly children: Outline[];
  end: number;
}

const KEYWORD = /^(?:@|(?:async\s+)?([a-z]+)\b)/;
const FOLLOWS: Readonly<Record<string, readonly string[]>> = {
  elif: ['if', 'elif'],
  else: ['if', 'elif', 'for', 'while', 'try', 'except'],
  except: ['try', 'except'],
  finally: ['try', 'except', 'else'],
};

function keywordOf(source: string): string {
  const match = KEYWORD.exec(source);
  return match?.[1] ?? match?.[0] ?? '';
}

function predecessorsOf(keyword: string): readonly string[] | undefined {
  return Object.hasOwn(FOLLOWS, keyword) ? FOLLOWS[keyword] : undefined;
}

/** The smallest program in which the line could stand. */
function inContext(source: string, isCase: boolean): string {
  const keyword = keywordOf(source);
  if (isCase) return `match _:\n ${source}\n`;
  if (keyword === '@') return `${source}\ndef _():0\n`;
  const first = predecessorsOf(keyword)?.[0];
  return first ? `${first === 'if' ? 'if _' : 'try'}:0\n${source}\n` : `${source}\n`;
}

function outline(text: string, lines: readonly LogicalLine[]): Outline[] {
  const roots: Outline[] = [];
  const open: Outline[] = [];
  for (const line of lines) {
    const source = text.slice(line.start, line.end);
    const entry: Outline = { line, source, keyword: keywordOf(source), children: [], end: line.end };
    while ((open.at(-1)?.line.indent ?? -1) >= line.indent) open.pop();
    for (const ancestor of open) ancestor.end = line.end;
    (open.at(-1)?.children ?? roots).push(entry);
    if (open.length <= MAX_BLOCK_DEPTH) open.push(entry);
  }
  return roots;
}

/** Groups siblings into whole statements: decorators with their definition, clauses with their `if`. */
function statements(siblings: readonly Outline[]): Outline[][] {
  const groups: Outline[][] = [];
  for (const entry of siblings) {
    const group = groups.at(-1);
    const before = group?.at(-1)?.keyword ?? '';
    const continues =
      before === '@'
        ? ['@', 'def', 'class'].includes(entry.keyword)
        : predecessorsOf(entry.keyword)?.includes(before);
    if (group && continues) group.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

export class Repairer {
  /** By line: the form that the grammar takes, or null. Holds the lines of the latest text only. */
  private forms = new Map<string, string | null>();

  constructor(private readonly isValid: (program: string) => boolean) {}

  /** Saves checking each line of a text that parsed as a whole. */
  trust(text: string, lines: readonly LogicalLine[]): void {
    for (const { start, end } of lines) {
      const source = text.slice(start, end);
      this.forms.set(source, source);
    }
  }

  /** `thorough` also parses each top-level statement, for faults that no single line shows. */
  repair(text: string, lines: readonly LogicalLine[], thorough = false): RepairedText {
    const known = this.forms;
    this.forms = new Map();
    const broken: Span[] = [];
    const starts: number[] = [];
    let repaired = '';

    const replace = (start: number, replacement: string): void => {
      repaired += text.slice(repaired.length, start) + replacement;
    };
    const isSound = (entry: Outline, isCase: boolean): boolean => {
      const form = entry.line.malformed ? null : this.acceptedForm(entry.source, isCase, known);
      if (form === null) return false;
      if (entry.children.length === 0) return true;
      if (!form.endsWith(':')) return false;
      // A block needs one indentation, and a placeholder cannot stand among cases.
      const indent = entry.children[0]?.line.indent;
      return entry.children.every(
        (child) =>
          child.line.indent === indent &&
          (entry.keyword !== 'match' || (child.keyword === 'case' && isSound(child, true))),
      );
    };
    const visit = (siblings: readonly Outline[], depth: number, areCases: boolean): void => {
      for (const group of statements(siblings)) {
        const [first, last] = [group[0] as Outline, group.at(-1) as Outline];
        const span = { start: first.line.start, end: last.end };
        const sound =
          depth < MAX_BLOCK_DEPTH &&
          !predecessorsOf(first.keyword) &&
          last.keyword !== '@' &&
          group.every((entry) => isSound(entry, areCases)) &&
          !(thorough && depth === 0 && !this.isValid(`${text.slice(span.start, span.end)}\n`));
        if (!sound) {
          broken.push(span);
          starts.push(span.start);
          replace(span.start, '_'.padEnd(span.end - span.start));
          continue;
        }
        for (const entry of group) {
          const form = this.forms.get(entry.source);
          starts.push(entry.line.start);
          if (form && form !== entry.source) replace(entry.line.start, form);
          visit(entry.children, depth + 1, entry.keyword === 'match');
        }
      }
    };
    visit(outline(text, lines), 0, false);
    return { text: repaired + text.slice(repaired.length), broken, starts };
  }

  private acceptedForm(
    source: string,
    isCase: boolean,
    known: ReadonlyMap<string, string | null>,
  ): string | null {
    let form = this.forms.get(source);
    if (form === undefined) form = known.get(source);
    if (form === undefined) {
      const candidates = new Set([source, closeGrammarGaps(source)]);
      form = [...candidates].find((candidate) => this.isValid(inContext(candidate, isCase))) ?? null;
    }
    this.forms.set(source, form);
    return form;
  }
}
