import { MEGABYTE } from '../limits';

/** A file cannot be used. The message gives the cause; whoever shows it adds the file's name. */
export class FileError extends Error {}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the system allows no file of this size',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'no such file or folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

export function tooLarge(size: number, limit: number): string {
  const megabytes = Math.ceil((size / MEGABYTE) * 10) / 10;
  return `is too large to analyse: ${megabytes} MB, and the limit is ${limit / MEGABYTE} MB`;
}

/** What went wrong, in a few words and without the system's codes. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as { code?: string }).code ?? ''] ?? error.message;
}

/** Runs `action`, and turns a refusal by the system into a FileError that starts with `failure`. */
export function attempt<T>(failure: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`${failure}: ${causeOf(error)}`);
  }
}
