import type { ParsedText, PythonParser } from '../../syntax/parser';
import { FileError, causeOf } from '../files/file-error';
import { readSourceFile } from '../files/source-file';

export type ParseResult =
  | { readonly path: string; readonly text: string; readonly parsed: ParsedText }
  | { readonly path: string; readonly problem: string };

/** Files that several threads work through together. */
export interface ParseJob {
  readonly paths: readonly string[];
  /** One shared number: the index of the first path that no thread has taken. */
  readonly cursor: Int32Array;
}

export function newParseJob(paths: readonly string[]): ParseJob {
  return { paths, cursor: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
}

/** Takes a file, reads it and parses it. Undefined when all are taken. */
export function parseNext({ paths, cursor }: ParseJob, parser: PythonParser): ParseResult | undefined {
  const path = paths[Atomics.add(cursor, 0, 1)];
  if (path === undefined) return undefined;
  try {
    const { text } = readSourceFile(path).content;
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
