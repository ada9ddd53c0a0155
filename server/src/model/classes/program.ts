import type { ClassDef, FunctionDef, Node } from '../../syntax/ast';
import { offsetsOf } from '../../syntax/word-list';
import { Dependencies } from '../modules/dependencies';
import type { ModuleRef } from '../modules/module-finder';
import type { Project } from '../modules/project';
import type { StoredFile } from '../modules/stored-file';
import { findMentions, keysFor, keysThatImport, type MentionForm, surelyMentions } from '../names/mentions';
import type { Module } from '../names/module';
import { cached, type FactHolder, hasNone, joined } from '../support/collections';
import { linearize } from './hierarchy';
import { PyClass } from './py-class';
import { PyFunction } from './py-function';
import type { ClassValue, InstanceValue } from './values';

const FEW_FILES = 8;

/** One view of the project, with all that was derived from it. Make a new one after any change. */
export class Program implements FactHolder {
  facts: FactHolder['facts'];
  readonly dependencies = new Dependencies();
  /** Some answer is unknown only because the index had not reached a file. */
  hasSkippedFiles = false;
  /** What a traceback shows that an expression held. Set before the first question. */
  witnessed: ReadonlyMap<Node, ClassValue | InstanceValue> | undefined;
  private isHasty = false;
  private readonly classes = new Map<ClassDef, PyClass>();
  private readonly functions = new Map<FunctionDef, PyFunction>();
  private readonly mentioned = new Map<string, readonly Node[]>();
  private readonly fewMentioned = new Map<string, readonly Node[] | undefined>();
  private readonly occurrences = new Map<string, ReadonlyMap<string, number>>();

  constructor(readonly project: Project) {}

  classOf(node: ClassDef): PyClass {
    return this.classes.get(node) ?? cached(this.classes, node, () => new PyClass(this, node));
  }

  functionOf(node: FunctionDef): PyFunction {
    return this.functions.get(node) ?? cached(this.functions, node, () => new PyFunction(this, node));
  }

  /** Every class of the module, nested ones too, in the order of the text. */
  classesIn(module: Module): PyClass[] {
    return module.scope
      .withDescendants()
      .flatMap(({ node }) => (node.kind === 'ClassDef' ? [this.classOf(node)] : []))
      .sort((a, b) => a.node.start - b.node.start);
  }

  /** While the project is being indexed: reads the ancestors of the module's classes now, and leaves other files for later. */
  hurryFor(module: Module): void {
    this.isHasty = false;
    if (!this.project.isIndexing) return;
    for (const cls of this.classesIn(module)) linearize(cls);
    this.isHasty = true;
  }

  load(ref: ModuleRef): Module | undefined {
    if (ref.table !== undefined) return this.project.tableModule(ref.table);
    if (ref.file === undefined) return undefined;
    this.dependencies.paths.add(ref.file);
    if (this.isHasty && this.project.isPending(ref.file)) {
      this.hasSkippedFiles = true;
      return undefined;
    }
    return this.project.module(ref.file);
  }

  /** Where the user's files mention the word. This and the questions below use the index. */
  mentionsOf(word: string, form: MentionForm = 'any'): readonly Node[] {
    return cached(this.mentioned, `${form} ${word}`, () => joined(this.mentionsByFile(word, form)));
  }

  /** The same, a file at a time, for a question that may stop early. */
  *mentionsByFile(
    word: string,
    form: MentionForm,
    isWanted?: (file: StoredFile) => boolean,
  ): Generator<readonly Node[]> {
    for (const { module } of this.filesThatMayMention(word, form, isWanted)) {
      const mentions = findMentions(module, word, form);
      if (mentions.length > 0) yield mentions;
    }
  }

  /** The mentions in the files where the word may mean a class of the user's: those that import it, and its `homes`. */
  referencesNamed(word: string, form: 'any' | 'kept', homes: ReadonlySet<string>): Node[] {
    const signs = keysThatImport(word, form);
    for (const keys of signs) this.dependencies.addWords(keys);
    const isWanted = ({ path, words }: StoredFile): boolean =>
      homes.has(path) || signs.some((keys) => offsetsOf(words, keys).length > 0);
    return joined(this.mentionsByFile(word, form, isWanted));
  }

  isMentioned(word: string, form: MentionForm = 'any'): boolean {
    return !hasNone(this.mentionsByFile(word, form));
  }

  /** Like `mentionsOf`, but undefined for a word that more than a few files have, of which most then stay unread. */
  fewMentionsOf(word: string): readonly Node[] | undefined {
    return cached(this.fewMentioned, word, () => {
      let sure = 0;
      for (const { text, words } of this.filesThatMayMention(word, 'any')) {
        if (surelyMentions(text, words, word) && ++sure > FEW_FILES) return undefined;
      }
      const found: (readonly Node[])[] = [];
      for (const mentions of this.mentionsByFile(word, 'any')) {
        if (found.push(mentions) > FEW_FILES) return undefined;
      }
      return joined(found);
    });
  }

  /** The user's files that have the word anywhere, in a string or a comment too, and how often each has it. */
  occurrencesOf(word: string): ReadonlyMap<string, number> {
    this.dependencies.addWords(keysFor(word, 'any'));
    const counts = cached(this.occurrences, word, () => this.project.occurrencesOf(word));
    for (const path of counts.keys()) this.dependencies.paths.add(path);
    return counts;
  }

  /** Whether the code has to run on a Python older than 3.`minor`. */
  targetsPythonBefore(minor: number): boolean {
    const [major, target] = this.project.options.pythonVersion;
    return major < 3 || target < minor;
  }

  private *filesThatMayMention(
    word: string,
    form: MentionForm,
    isWanted?: (file: StoredFile) => boolean,
  ): Generator<StoredFile> {
    this.dependencies.addWords(keysFor(word, form));
    for (const file of this.project.filesThatMayMention(word, form)) {
      if (isWanted && !isWanted(file)) continue;
      this.dependencies.paths.add(file.path);
      yield file;
    }
  }
}
