import { platform } from '#platform';
import type { PythonParser } from '../syntax/parser';
import { causeOf, FileError } from './files/file-error';
import { readSourceFile } from './files/source-file';
import type { FileStore, ParseResult } from './platform/platform';

/**
 * Reads and parses files, in other threads where that pays, and gives the results in any order.
 * The event loop gets a turn after each. In the `background`, this thread leaves what it can to the others.
 */
export async function* parseFiles(
  paths: readonly string[],
  parser: PythonParser,
  files: FileStore,
  background: boolean,
): AsyncGenerator<ParseResult> {
  // Other threads cannot see the files that came from the editor.
  const local = paths.filter((path) => platform.files.holds(path));
  const threads = platform.startParsing(local, background);
  try {
    for (const path of paths) {
      if (threads && platform.files.holds(path)) {
        const arrived = threads.arrived();
        const taken = arrived || background ? undefined : threads.take();
        yield arrived ?? (taken === undefined ? await threads.next() : parseFile(taken, parser, files));
      } else {
        yield parseFile(path, parser, files);
      }
      await platform.nextTurn();
    }
  } finally {
    threads?.stop();
  }
}

export function parseFile(path: string, parser: PythonParser, files?: FileStore): ParseResult {
  try {
    const { text } = readSourceFile(path, files).content;
    return { path, text, parsed: parser.parse(text) };
  } catch (error) {
    return { path, problem: parseProblem(error) };
  }
}

export function parseProblem(error: unknown): string {
  return error instanceof FileError
    ? error.message
    : `cannot be parsed (a fault in Classwise: ${causeOf(error)})`;
}
