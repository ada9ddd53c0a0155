import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

/** The yardstick: a function that parses a text with web-tree-sitter and does nothing else. */
export async function loadBareParser() {
  await Parser.init();
  const grammar = createRequire(import.meta.url).resolve('tree-sitter-python/tree-sitter-python.wasm');
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (text) => parser.parse(text).delete();
}
