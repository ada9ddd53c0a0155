import type { Buffer } from 'buffer';
import { platform } from '#platform';
import { type Editable, PlainText } from '../fixing/editable';
import { CODE_LIMIT, NOTEBOOK_LIMIT } from '../limits';
import { NotebookFile } from '../notebooks/notebook-file';
import type { FileStore } from '../platform/platform';
import { decode, encode, type Encoding } from './encoding';
import { attempt, FileError, tooLarge } from './file-error';

/** The Python code of a file, and all that stands around it there. */
export interface FileContent extends Editable<FileContent> {
  /** The whole file: `text` itself, or a notebook's JSON. */
  readonly fileText: string;
}

export interface SourceFile {
  readonly path: string;
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  readonly content: FileContent;
}

export function isNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

/** Stubs are read for what they declare, but hold no code to check. */
export function isCheckedByName(path: string): boolean {
  return /\.(py|pyw|ipynb)$/i.test(path);
}

/** The message to show for code that is too long to analyse. */
export function sizeProblem(text: string): string | undefined {
  return text.length > CODE_LIMIT ? tooLarge(text.length, CODE_LIMIT) : undefined;
}

export function byteLimitOf(path: string): number {
  return isNotebook(path) ? NOTEBOOK_LIMIT : CODE_LIMIT;
}

/** @throws FileError */
export function readSourceFile(path: string, files: FileStore = platform.files): SourceFile {
  const bytes = attempt('cannot be read', () => files.read(path, byteLimitOf(path)));
  return sourceFileFrom(path, bytes);
}

/** @throws FileError */
export function sourceFileFrom(path: string, bytes: Buffer): SourceFile {
  const { text, encoding } = decode(bytes, isNotebook(path) ? 'data' : 'python');
  const content = isNotebook(path) ? NotebookFile.parse(text) : new PlainText(text);
  const problem = sizeProblem(content.text);
  if (problem) throw new FileError(problem);
  return { path, bytes, encoding, content };
}

/**
 * The bytes of `file` with other content, in the same encoding.
 * @throws FileError
 */
export function bytesWith(file: SourceFile, content: FileContent): Buffer {
  // Some code pages have two spellings of a character, and only one would come back.
  if (!encode(file.content.fileText, file.encoding).equals(file.bytes)) {
    throw new FileError(
      `not written: saving it as ${file.encoding.name} would change bytes outside the edits`,
    );
  }
  return encode(content.fileText, file.encoding);
}
