import { matchesAt } from './characters';
import { DigestTokens } from './digest-tokens';
import { scanLines, type ScannedText } from './logical-lines';
import { contentSpanOf, fieldsOf } from './strings';
import { entryFor, Role, type WordList } from './word-list';

const CAPITALISED = /_*[A-Z]/y;
const AFTER_TARGET = new Set(['=', ',', ':', ')', ']', 'in']);
const BEFORE_VALUE = new Set(['=', ':', '(']);
const AFTER_VALUE = new Set(['', ';', '=', ')', '[']);
/** After one of these, a bracket is a call or an index. */
const ENDS_OPERAND = new Set(['name', ')', ']', 'string']);

interface Bracket {
  readonly kind: 'call' | 'index' | '(' | '[' | '{';
  commas: number;
}

/**
 * Where each word stands and in which role. The tokens alone tell that, so a file can be searched without being parsed.
 * A word may be listed in vain, but none is missed that the model asks for.
 */
export function listWords(text: string, scanned = scanLines(text)): WordList {
  const entries: number[] = [];
  new Survey(text, 0, entries).visit(scanned);
  return new Float64Array(entries).sort();
}

class Survey {
  private readonly tokens = new DigestTokens();
  private readonly brackets: Bracket[] = [];
  /** The depth of the method without decorators whose first parameter `self` still is. */
  private plainMethod = Infinity;
  private isClassHeader = false;
  /** Inside the targets of a `for` or after `as`. */
  private isAmongTargets = false;

  constructor(
    private readonly text: string,
    /** Where the text starts in its file. */
    private readonly shift: number,
    private readonly entries: number[],
  ) {}

  visit({ lines, digest }: ScannedText): void {
    const { tokens } = this;
    const isClassAt: boolean[] = [];
    let isDecorated = false;
    for (const line of lines) {
      tokens.read(digest, line);
      const head = tokens.kind(0) === 'async' ? 1 : 0;
      const keyword = tokens.kind(head);
      if (line.depth <= this.plainMethod) this.plainMethod = Infinity;
      isClassAt[line.depth] = keyword === 'class';
      this.isClassHeader = keyword === 'class' || keyword === '@';
      const isPlainMethod =
        keyword === 'def' && isClassAt[line.depth - 1] && !isDecorated && this.takesPlainSelf(head + 3);
      isDecorated = keyword === '@';
      this.visitLine();
      if (isPlainMethod) this.plainMethod = line.depth;
    }
  }

  private takesPlainSelf(first: number): boolean {
    return this.is(first, 'self') && /^[,)]$/.test(this.tokens.kind(first + 1));
  }

  private visitLine(): void {
    const { tokens, brackets } = this;
    brackets.length = 0;
    this.isAmongTargets = false;
    /** A name here may be a parameter. */
    let declares = false;
    for (let at = 0; at < tokens.count; at++) {
      const kind = tokens.kind(at);
      switch (kind) {
        case 'name':
          if (tokens.kind(at - 1) === '.') this.attribute(at);
          else if (tokens.kind(at + 1) !== '.') this.name(at, declares);
          break;
        case '(':
        case '[':
        case '{': {
          const follows = kind !== '{' && ENDS_OPERAND.has(tokens.kind(at - 1));
          brackets.push({ kind: follows ? (kind === '(' ? 'call' : 'index') : kind, commas: 0 });
          break;
        }
        case ')':
        case ']':
        case '}':
          brackets.pop();
          break;
        case ',':
          if (brackets.length > 0) (brackets.at(-1) as Bracket).commas++;
          break;
        case 'string':
          this.string(at);
          break;
        case 'f-string':
          this.fields(at);
          break;
        case 'for':
        case 'as':
        case 'in':
          this.isAmongTargets = kind !== 'in';
          break;
        case 'def':
        case 'lambda':
          declares = true;
          break;
        case 'from':
        case 'import':
          if (kind === 'import' || /^[;:]?$/.test(tokens.kind(at - 1))) at = this.import(at);
          break;
        default:
      }
    }
  }

  private is(at: number, word: string): boolean {
    const start = this.tokens.starts[at] as number;
    return (
      this.tokens.kind(at) === 'name' &&
      this.tokens.ends[at] === start + word.length &&
      this.text.startsWith(word, start)
    );
  }

  private list(at: number, role: Role): void {
    const { starts, ends } = this.tokens;
    this.entries.push(entryFor(this.text, starts[at] as number, ends[at] as number, role) + this.shift);
  }

  private mayBeTarget(at: number): boolean {
    return (at < this.tokens.lastEquals || this.isAmongTargets) && AFTER_TARGET.has(this.tokens.kind(at + 1));
  }

  private attribute(at: number): void {
    const isTarget = this.mayBeTarget(at);
    if (this.plainMethod < Infinity && this.is(at - 2, 'self') && this.tokens.kind(at - 3) !== '.') {
      return this.list(at, isTarget ? Role.OwnTarget : Role.OwnAttribute);
    }
    this.list(at, isTarget ? Role.Target : Role.Attribute);
    if (this.mayBeKept(at)) this.list(at, Role.KeptAttribute);
  }

  private name(at: number, declares: boolean): void {
    const { tokens } = this;
    const [before, after] = [tokens.kind(at - 1), tokens.kind(at + 1)];
    if (before === 'def') return this.list(at, Role.Function);
    if (before === 'class') return;
    if ((declares || this.mayBeTarget(at)) && this.is(at, 'self')) this.plainMethod = Infinity;
    const isKept = this.mayBeKept(at);
    const isBracketed = before === '(' && after === ')' && this.brackets.at(-1)?.kind === '(';
    if (after === '(') this.list(at, Role.Callee);
    else if (
      isKept ||
      isBracketed ||
      after === '[' ||
      matchesAt(CAPITALISED, this.text, tokens.starts[at] as number)
    ) {
      this.list(at, Role.Name);
    }
    if (isKept) this.list(at, Role.KeptName);
  }

  /** In a class header, assigned, in a dict, or in a tuple that is passed to a call such as `type`. */
  private mayBeKept(at: number): boolean {
    const { tokens, brackets } = this;
    const after = tokens.kind(at + 1);
    if (after === '.' || after === '(') return false;
    const inner = brackets.at(-1)?.kind;
    if (this.isClassHeader || inner === '{' || (inner === '(' && brackets.at(-2)?.kind === 'call')) {
      return true;
    }
    if ((inner !== undefined && inner !== '(') || !AFTER_VALUE.has(after)) return false;
    let first = at;
    while (tokens.kind(first - 1) === '.') first -= 2;
    return tokens.kind(first) !== 'name' || BEFORE_VALUE.has(tokens.kind(first - 1));
  }

  /** The second argument of a call, or the index of a `__dict__`. */
  private string(at: number): void {
    const { tokens, brackets } = this;
    let first = at;
    while (tokens.kind(first - 1) === '(') first--;
    const { kind, commas } = brackets[brackets.length - 1 - (at - first)] ?? {};
    if (kind === 'call' ? commas !== 1 : kind !== 'index' || !this.is(first - 2, '__dict__')) return;
    const { start, end } = contentSpanOf(this.text, tokens.starts[at] as number, tokens.ends[at] as number);
    if (start < end) this.entries.push(entryFor(this.text, start, end, Role.Key) + this.shift);
  }

  private fields(at: number): void {
    let done = 0;
    for (const { start, end } of fieldsOf(this.text, this.tokens.starts[at] as number)) {
      // The fields of a string within a field come with that field.
      if (start < done) continue;
      done = end;
      const field = `(${this.text.slice(start, end)})`;
      new Survey(field, this.shift + start - 1, this.entries).visit(scanLines(field));
    }
  }

  /** Returns the last token of the statement. */
  private import(first: number): number {
    const { tokens } = this;
    const isPlain = tokens.kind(first) === 'import';
    let at = first;
    for (let hasNames = false; at < tokens.count && tokens.kind(at) !== ';'; at++) {
      const kind = tokens.kind(at);
      if (at === first + 1 || (isPlain && tokens.kind(at - 1) === ',')) this.list(at, Role.Module);
      hasNames ||= kind === 'import';
      if (!hasNames || (kind !== 'name' && kind !== '*')) continue;
      const roles =
        tokens.kind(at + 1) === 'as' ? [Role.Imported, Role.Name, Role.KeptName] : [Role.Imported];
      for (const role of roles) this.list(at, role);
    }
    return at;
  }
}
