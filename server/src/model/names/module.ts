import type { Broken, ClassDef, FunctionDef, ModuleNode, Node } from '../../syntax/ast';
import type { ParsedText } from '../../syntax/flat-tree';
import { LineIndex } from '../../syntax/lines';
import { lower, toSpans } from '../../syntax/lower';
import type { Span } from '../../syntax/span';
import type { WordList } from '../../syntax/word-list';
import { cached, type FactHolder } from '../support/collections';
import { Binder } from './binder';
import { findMentions, type MentionForm } from './mentions';
import { Scope, scopeOf } from './scope';

/** `table`: written from our table of standard classes; it has no file to point at. */
export type Origin = 'own' | 'library' | 'table';

function bindLater(definition: FunctionDef | ClassDef): void {
  new Binder(scopeOf(definition)).bindBody(definition);
}

/**
 * One file's nodes and scopes; a body is lowered and bound when it is first read. It knows nothing of other files, so
 * it holds until its own text changes.
 */
export class Module implements FactHolder {
  facts: FactHolder['facts'];
  readonly tree: ModuleNode;
  readonly broken: readonly Broken[];
  readonly limitExceeded: string | undefined;
  readonly scope: Scope;
  /** It has a `print` or `exec` statement. */
  readonly isPython2: boolean;
  private readonly mentions = new Map<string, readonly Node[]>();
  private commentSpans: readonly Span[] | undefined;
  private lineIndex: LineIndex | undefined;
  private brokenWords: ReadonlySet<string> | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parsed: ParsedText,
    readonly origin: Origin,
  ) {
    const file = lower(text, parsed, bindLater);
    this.tree = file.tree;
    this.broken = file.broken;
    this.limitExceeded = file.limitExceeded;
    this.scope = new Scope(file.tree, undefined, this);
    const binder = new Binder(this.scope);
    binder.bindModule(file.tree);
    this.isPython2 = binder.isPython2;
  }

  get words(): WordList {
    return this.parsed.words;
  }

  get comments(): readonly Span[] {
    return (this.commentSpans ??= toSpans(this.parsed.comments));
  }

  mentionsOf(word: string, form: MentionForm = 'any'): readonly Node[] {
    return cached(this.mentions, form === 'any' ? word : `${form} ${word}`, () =>
      findMentions(this, word, form),
    );
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  get hasSyntaxErrors(): boolean {
    return this.broken.length > 0;
  }

  /** A stub lists names and signatures, and tells nothing of what the code does. */
  get isStub(): boolean {
    return this.path.endsWith('.pyi');
  }

  source({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Whether text that could not be parsed has the word, and so may bind or assign it. */
  hasBrokenWord(word: string): boolean {
    if (this.broken.length === 0) return false;
    return (this.brokenWords ??= new Set(this.broken.flatMap((statement) => statement.words))).has(word);
  }
}
