import { fieldsOf } from './strings';

const SPACE = 32;
const UNDERSCORE = 95;
const QUOTE = 34;
const ONE = 49;
const CHUNK = 8192;

/**
 * The text that the grammar gets: one physical line for each logical line, with no comments, no string contents, no
 * names and no spaces that it does not need. Most lines then look alike, and none has a layout that misleads the grammar.
 */
export interface Digest {
  readonly text: string;
  /** For each character of `text`, its offset in the source. */
  readonly origins: Int32Array;
}

export class DigestWriter {
  length = 0;
  private codes: Uint16Array;
  private origins: Int32Array;

  constructor(private readonly source: string) {
    this.codes = new Uint16Array(64 + (source.length >> 2));
    this.origins = new Int32Array(this.codes.length);
  }

  get lastCode(): number {
    return this.codes[this.length - 1] ?? SPACE;
  }

  put(code: number, origin: number): void {
    if (this.length === this.codes.length) this.grow();
    this.codes[this.length] = code;
    this.origins[this.length++] = origin;
  }

  space(origin: number): void {
    this.put(SPACE, origin);
  }

  copy(start: number, end: number): void {
    for (let at = start; at < end; at++) this.put(this.source.charCodeAt(at), at);
  }

  /** Two characters are enough to keep where a token starts and where it ends. */
  anyName(start: number, end: number): void {
    this.put(UNDERSCORE, start);
    this.put(UNDERSCORE, end - 1);
  }

  anyNumber(start: number, end: number): void {
    this.put(ONE, start);
    this.put(ONE, end - 1);
  }

  anyString(start: number, end: number): void {
    this.put(QUOTE, start);
    this.put(QUOTE, end - 1);
  }

  /** The grammar reads the `:=` of `{title:=^40}` as an assignment, so such a format loses its `=`. */
  interpolatingString(start: number, end: number): void {
    const shift = this.length - start;
    this.copy(start, end);
    for (const { format } of fieldsOf(this.source, start)) {
      if (format !== undefined && this.source[format] === '=') this.codes[format + shift] = UNDERSCORE;
    }
  }

  finish(): Digest {
    const chunks: string[] = [];
    for (let at = 0; at < this.length; at += CHUNK) {
      const codes = this.codes.subarray(at, Math.min(at + CHUNK, this.length));
      chunks.push(Reflect.apply(String.fromCharCode, undefined, codes) as string);
    }
    return { text: chunks.join(''), origins: this.origins.subarray(0, this.length) };
  }

  private grow(): void {
    const { codes, origins } = this;
    this.codes = new Uint16Array(codes.length * 2);
    this.origins = new Int32Array(codes.length * 2);
    this.codes.set(codes);
    this.origins.set(origins);
  }
}
