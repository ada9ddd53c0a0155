import { Language, Parser } from 'web-tree-sitter';
import { assemble } from './assembly';
import type { ParsedText } from './flat-tree';
import { compacted } from './flat-tree';
import { type CursorExports, Flattener } from './flatten';
import { LineShapes } from './line-shapes';
import { scanLines } from './logical-lines';
import { NodeWriter } from './node-writer';
import { includeMagics } from './regroup';
import type { WordList } from './word-list';
import { listWords } from './word-roles';

export type { ParsedText } from './flat-tree';

let runtime: object | undefined;
let started: Promise<void> | undefined;

export class PythonParser {
  private readonly shapes = new LineShapes((program) => this.read(program));
  private readonly writer = new NodeWriter();

  private constructor(
    private readonly parser: Parser,
    private readonly flattener: Flattener,
  ) {}

  static async load(wasm: { runtime: Uint8Array; grammar: Uint8Array }): Promise<PythonParser> {
    // Emscripten adds its exports to the object that it is first given.
    runtime ??= { wasmBinary: wasm.runtime };
    await (started ??= Parser.init(runtime));
    const language = await Language.load(wasm.grammar);
    return new PythonParser(
      new Parser().setLanguage(language),
      new Flattener(language, runtime as CursorExports),
    );
  }

  /** Never fails: what is not Python becomes a broken statement. `words`: its list, where that is known. */
  parse(text: string, words?: WordList): ParsedText {
    const scanned = scanLines(text);
    const { nodes, broken, farReaching } = assemble(scanned, this.shapes, this.writer);
    includeMagics(nodes, scanned.magicStarts);
    return {
      nodes: compacted(nodes, text),
      broken,
      farReaching,
      comments: scanned.comments,
      words: words ?? listWords(text, scanned),
    };
  }

  /** Gives up at the first error: recovering from one can take the grammar very long. */
  private read(program: string): Int32Array | undefined {
    const tree = this.parser.parse(program, undefined, { progressCallback: (state) => state.hasError });
    const nodes = tree && !tree.rootNode.hasError ? this.flattener.flatten(tree, program) : undefined;
    if (tree) tree.delete();
    else this.parser.reset();
    return nodes;
  }
}
