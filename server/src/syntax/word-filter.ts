import { Char, kindOf } from './characters';
import { hashOfWord, normalized } from './words';

/** Tells quickly that a text lacks a word, in strings and comments too: a bit for the hash of each ASCII word. */
export type WordFilter = Uint8Array;

export function wordFilterOf(source: string): WordFilter {
  const text = normalized(source);
  const bits = new Uint8Array(64 + (text.length >> 3));
  for (let at = 0; at < text.length; at++) {
    const start = at;
    while (at < text.length && text.charCodeAt(at) < 128 && kindOf(text.charCodeAt(at)) === Char.Word) at++;
    if (at === start) continue;
    const hash = hashOfWord(text, start, at);
    (bits[(hash >> 3) % bits.length] as number) |= 1 << (hash & 7);
  }
  return bits;
}

/** A test that a filter passes if its text has the word. Few others do. */
export function filterTestFor(word: string): (bits: WordFilter) => boolean {
  if (!/^\w+$/.test(word)) return () => true;
  const hash = hashOfWord(word);
  return (bits) => ((bits[(hash >> 3) % bits.length] as number) & (1 << (hash & 7))) !== 0;
}
