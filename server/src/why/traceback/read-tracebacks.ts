import { type ExceptionLine, readExceptionLine } from './exception-line';
import { type FrameLine, readFrameLine, readPytestPlace, type Style } from './frame-lines';
import { plainLines, Prefix } from './plain-lines';
import type { Frame, Raised } from './traceback';

const HEADER = /Traceback \(most recent call last\)/;
const LINKS = [
  ['cause', 'The above exception was the direct cause'],
  ['context', 'During handling of the above exception'],
] as const;
/** The rule over one failure, or over all of them, after whatever a log puts first. */
const PYTEST_TITLE = /(?:={3,} (?:FAILURES|ERRORS) ={3,}|(?<!_)_{3,} (\S.*) _{3,})$/;
const PYTEST_ERROR = /^E {2,}(\S.*)/;
const PYTEST_CURRENT = /^> {2,}(\S.*)/;
const CARETS = /^ *[~^]+$/;
const IPYTHON_EXCERPT = /^(-*> *| +)(\d+)(?: (.*))?$/;

/** The exceptions in any output, in the order in which they were printed. */
export function readTracebacks(text: string): Raised[] {
  const reader = new Reader();
  for (const line of plainLines(text)) reader.read(line);
  reader.finish();
  return reader.found;
}

/** Goes through the lines once, and passes over those that are other output. */
class Reader {
  readonly found: Raised[] = [];
  private frames: Frame[] = [];
  private style: Style | undefined;
  private prefix = new Prefix('');
  private link: Raised['after'];
  private test: string | undefined;
  /** It has an unusual name, so it counts only if no likelier line follows. */
  private candidate: ExceptionLine | undefined;
  /** The indentation of the last frame's source, while its carets may still follow. */
  private sourceIndent: number | undefined;
  /** What pytest's long form shows before it gives the place. */
  private pending: { source?: string; exception?: ExceptionLine } = {};

  read(line: string): void {
    const link = LINKS.find(([, words]) => line.includes(words))?.[0];
    const title = PYTEST_TITLE.exec(line);
    if (link ?? title ?? HEADER.test(line)) {
      this.finish();
      const raised = this.found.at(-1);
      if (link && raised) this.link = { raised, link };
      if (title) this.prefix = new Prefix(line.slice(0, title.index).replace(/=+$/, ''));
      if (title) this.test = title[1]?.replace(/^ERROR at \w+ of /, '');
      return;
    }
    const text = this.prefix.strip(line);
    const place = readFrameLine(line);
    if (place && !this.isSource(text)) return this.enter(place);
    if (this.style === 'python') this.readPython(text, line);
    else if (this.style === 'ipython') this.readIPython(text ?? line);
    else this.readPytest(text ?? line);
  }

  finish(exception = this.candidate): void {
    if (exception && this.frames.length > 0) {
      const { type, message } = exception;
      this.found.push({ type, message, frames: this.frames, test: this.test, after: this.link });
      this.link = undefined;
    }
    this.frames = [];
    this.pending = {};
    this.style = this.candidate = this.sourceIndent = undefined;
  }

  /** The program's own text may look like a frame. */
  private isSource(text = ''): boolean {
    const source =
      this.style === 'python'
        ? /^ {4}([^\s|].*)/.exec(text)
        : (PYTEST_ERROR.exec(text) ?? PYTEST_CURRENT.exec(text));
    return source?.[1] !== undefined && !source[1].startsWith('File "');
  }

  private enter({ style, frame, prefix }: FrameLine): void {
    if (this.style !== style) this.finish();
    if (style !== 'pytest') this.prefix = new Prefix(prefix);
    this.style = style;
    this.frames.push(frame);
    this.candidate = this.sourceIndent = undefined;
  }

  private readPython(text: string | undefined, line: string): void {
    const frame = this.frames.at(-1) as Frame;
    if (text === undefined) {
      // Some logs mark the last line otherwise than the frames.
      const exception = readExceptionLine(/(?:\w+\.)*\w+Error: .*/.exec(line)?.[0] ?? '');
      if (exception) this.finish(exception);
      return;
    }
    const indent = text.length - text.trimStart().length;
    const exception = readExceptionLine(text);
    if (exception?.isUsual && (indent === 0 || exception.message)) return this.finish(exception);
    if (CARETS.test(text)) {
      const start = indent - (this.sourceIndent ?? Infinity);
      if (start >= 0 && indent > 0) frame.marked = { start, end: start + text.trim().length };
      this.sourceIndent = undefined;
    } else if (exception && indent === 0 && (frame.source !== undefined || frame.file?.startsWith('<'))) {
      this.candidate ??= exception;
    } else if (frame.source === undefined && indent > 0 && !text.trim().startsWith('[Previous line')) {
      frame.source = text.trim();
      this.sourceIndent = indent;
    } else {
      // From 3.13 on, a statement's further lines follow, each with carets of its own.
      if (indent > 0 && frame.source !== undefined) frame.marked = undefined;
      this.sourceIndent = undefined;
    }
  }

  private readIPython(text: string): void {
    const index = this.frames.length - 1;
    const frame = this.frames[index] as Frame;
    const [, arrow, number, source = ''] = IPYTHON_EXCERPT.exec(text) ?? [];
    if (arrow?.includes('>')) this.frames[index] = { ...frame, line: Number(number), source: source.trim() };
    else if (arrow && frame.source === undefined) frame.above = source.trim();
    else if (!arrow && /^ {2,}\S/.test(text) && frame.above === undefined) frame.source ??= text.trim();
    else if (!arrow) this.readUnindented(text);
  }

  private readUnindented(text: string): void {
    const exception = /^\S/.test(text) ? readExceptionLine(text) : undefined;
    if (exception?.isUsual) this.finish(exception);
    else this.candidate ??= exception;
  }

  private readPytest(text: string): void {
    const error = PYTEST_ERROR.exec(text)?.[1];
    if (error !== undefined) {
      const exception = readExceptionLine(error) ?? { type: 'AssertionError', message: error, isUsual: true };
      // In the short form, the place came first.
      if (this.frames.at(-1)?.name !== undefined && this.pending.source === undefined) this.finish(exception);
      else if (this.pending.source !== undefined) this.pending.exception ??= exception;
      return;
    }
    const current = PYTEST_CURRENT.exec(text)?.[1];
    const place = current === undefined ? readPytestPlace(text) : undefined;
    const frame = this.frames.at(-1);
    if (current !== undefined) this.pending = { source: current };
    else if (place) this.enterPytest(place);
    else if (frame?.name !== undefined && /^ {4}\S/.test(text)) frame.source ??= text.trim();
  }

  private enterPytest(place: FrameLine): void {
    const { source, exception } = this.pending;
    // `--tb=line` gives the place and the exception in one line; a compiler's or a warning's line looks much the same.
    const named = readExceptionLine(place.closing ?? '');
    const alone = named?.message && named.type.endsWith('Error') ? named : undefined;
    if (place.closing !== undefined && source === undefined && !alone) return;
    this.enter({ ...place, frame: { ...place.frame, source } });
    this.pending = {};
    if (exception ?? alone) this.finish(exception ?? alone);
  }
}
