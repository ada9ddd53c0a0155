import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, FileError } from './file-error';
import { bytesWith, type FileContent, type SourceFile } from './source-file';

const WRITE_BITS = 0o222;
const MODE_BITS = 0o7777;

/** @throws FileError, and then the file is as it was. */
export function saveSourceFile(file: SourceFile, content: FileContent): void {
  writeAtomically(file.path, file.bytes, bytesWith(file, content));
}

/**
 * Replaces a file's bytes in one step, provided that they are still `expected`.
 * A symbolic link stays a link, and the file keeps its mode and owner.
 * @throws FileError, and then the file is as it was.
 */
export function writeAtomically(path: string, expected: Buffer, bytes: Buffer): void {
  attempt('not written', () => {
    const target = fs.realpathSync(path);
    const stats = fs.statSync(target);
    // A rename would get past both of these.
    if ((stats.mode & WRITE_BITS) === 0) throw new FileError('not written: the file is read-only');
    fs.accessSync(target, fs.constants.W_OK);

    const temporary = join(dirname(target), `.classwise-${process.pid}-${Date.now()}.tmp`);
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    try {
      fill(descriptor, bytes, stats);
      if (!fs.readFileSync(target).equals(expected)) {
        throw new FileError('not written: it has changed since it was read');
      }
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

function fill(descriptor: number, bytes: Buffer, like: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, bytes);
    keepOwner(descriptor, like);
    fs.fchmodSync(descriptor, like.mode & MODE_BITS);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away; for others it becomes theirs, as when an editor saves it.
  }
}
