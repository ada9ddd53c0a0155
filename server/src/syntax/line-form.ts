import type { Span } from './span';

/** A line of the digest as the grammar gets it. */
export interface LineForm {
  readonly text: string;
  /** For each character, its offset in the line. */
  readonly offsets: readonly number[];
}

/** Rewrites a line. What it adds takes the place of the character that it is added to. */
export class LineRewriter {
  private readonly characters: string[];
  private readonly before = new Map<number, string>();
  private readonly after = new Map<number, string>();

  constructor(line: string) {
    this.characters = line.split('');
  }

  prepend({ start }: Span, text: string): void {
    this.before.set(start, (this.before.get(start) ?? '') + text);
  }

  append({ end }: Span, text: string): void {
    this.after.set(end - 1, text + (this.after.get(end - 1) ?? ''));
  }

  /** `text` starts where the span does, and `ending` ends where it does. */
  replace({ start, end }: Span, text: string, ending = ''): void {
    this.characters.fill('', start, end);
    this.characters[start] = text;
    this.characters[end - 1] += ending;
  }

  finish(): LineForm {
    const { before, after } = this;
    const pieces = this.characters.map((text, at) => (before.get(at) ?? '') + text + (after.get(at) ?? ''));
    return { text: pieces.join(''), offsets: pieces.flatMap((piece, at) => piece.split('').map(() => at)) };
  }
}
