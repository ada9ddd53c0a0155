import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { decode } from '../../workspace/files/encoding';
import { causeOf, FileError } from '../../workspace/files/file-error';
import { MAX_LOG_BYTES } from '../../workspace/limits';
import { UsageError } from '../exit-status';
import { printNote } from '../terminal';

/** The longest byte order mark, and the largest unit of an encoding. */
const UNIT = 4;

/** The first bytes, which may name the encoding, and the last. */
interface Ends {
  readonly head: Buffer;
  readonly tail: Buffer;
  readonly size: number;
}

/** What a program has printed, from a file, a pipe or a paste. */
export async function readOutput(file: string | undefined): Promise<{ label: string; text: string }> {
  if (file === undefined || file === '-') {
    const keys = process.platform === 'win32' ? 'Ctrl+Z and Enter' : 'Ctrl+D';
    if (process.stdin.isTTY) printNote(`paste the traceback, then press ${keys} on an empty line`);
    return { label: 'standard input', text: textOf(await endsOfStream(process.stdin)) };
  }
  try {
    return { label: file, text: textOf(await endsOfFile(file)) };
  } catch (error) {
    throw new UsageError(`${file}: ${causeOf(error)}`);
  }
}

async function endsOfFile(file: string): Promise<Ends> {
  const fd = openSync(file, 'r');
  try {
    const stats = fstatSync(fd);
    // A pipe, as from `<(…)`, has no end to go to.
    if (!stats.isFile()) return await endsOfStream(createReadStream(file, { fd, autoClose: false }));
    const bytesAt = (start: number, length: number): Buffer => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(fd, bytes, 0, length, start));
    };
    const { size } = stats;
    const length = Math.min(size, MAX_LOG_BYTES);
    return { head: bytesAt(0, UNIT), tail: bytesAt(size - length, length), size };
  } finally {
    closeSync(fd);
  }
}

async function endsOfStream(stream: AsyncIterable<Buffer>): Promise<Ends> {
  const chunks: Buffer[] = [];
  let head = Buffer.alloc(0);
  let [size, kept] = [0, 0];
  for await (const chunk of stream) {
    if (head.length < UNIT) head = Buffer.concat([head, chunk.subarray(0, UNIT - head.length)]);
    chunks.push(chunk);
    size += chunk.length;
    kept += chunk.length;
    while (kept - (chunks[0] as Buffer).length >= MAX_LOG_BYTES) kept -= (chunks.shift() as Buffer).length;
  }
  return { head, tail: Buffer.concat(chunks).subarray(-MAX_LOG_BYTES), size };
}

/** Output has no one encoding, and a stray byte in it must not hide the traceback. */
function textOf({ head, tail, size }: Ends): string {
  const skipped = size - tail.length;
  // UTF-16 and UTF-32 need their mark, and must go on with a whole unit.
  const isWide = skipped > 0 && (head.includes(0xfe) || head.includes(0));
  const bytes = isWide ? Buffer.concat([head, tail.subarray((UNIT - (skipped % UNIT)) % UNIT)]) : tail;
  try {
    return decode(bytes, 'data').text;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    // Without its zeros, UTF-16 that has no mark still gives the ASCII that a traceback is made of.
    return withoutZeros(bytes).toString('utf8');
  }
}

/** In place. */
function withoutZeros(bytes: Buffer): Buffer {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== 0) bytes[length++] = bytes[at] as number;
  return bytes.subarray(0, length);
}
