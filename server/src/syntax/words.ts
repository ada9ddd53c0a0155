import { Char, kindOf } from './characters';

export const HASH_BITS = 22;

/** Python reads each name in its NFKC form, so the micro sign `µ` and the Greek `μ` are one name, as are `ﬁle` and `file`. */
export function normalized(text: string): string {
  return /[\x80-\uffff]/.test(text) ? text.normalize('NFKC') : text;
}

/** The same for all spellings of a name. */
export function hashOfWord(text: string, start = 0, end = text.length): number {
  let hash = 0;
  let allBits = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    allBits |= code;
    hash = Math.imul(hash ^ code, 0x9e3779b1);
  }
  if (allBits >= 128) {
    const word = text.slice(start, end);
    if (normalized(word) !== word) return hashOfWord(normalized(word));
  }
  return hash >>> (32 - HASH_BITS);
}

export function endOfWord(text: string, start: number): number {
  let end = start;
  while (end < text.length && kindOf(text.charCodeAt(end)) === Char.Word) end++;
  return end;
}

/** Whether the name stands at the offset, in any spelling. */
export function isWordAt(text: string, offset: number, word: string): boolean {
  return text.startsWith(word, offset) || normalized(text.slice(offset, endOfWord(text, offset))) === word;
}

const recentWords = new Array<string>(2 ** 16).fill('');

/** A name from the text. Equal names mostly share one string, which saves memory and makes them quick to compare. */
export function wordAt(text: string, start: number, end: number): string {
  const slot = hashOfWord(text, start, end) % recentWords.length;
  const known = recentWords[slot] as string;
  if (known.length === end - start && text.startsWith(known, start)) return known;
  return (recentWords[slot] = asPropertyName(normalized(text.slice(start, end))));
}

/** V8 keeps one copy of each property name, where a slice would keep its whole text alive. */
function asPropertyName(word: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[word] = true;
  return Object.keys(holder)[0] as string;
}
