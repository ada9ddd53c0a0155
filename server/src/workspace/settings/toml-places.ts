import { parse } from 'smol-toml';
import type { Span } from '../../syntax/span';
import { isTable } from './read-settings';

const MARKER = 'classwise-looks-for-this';

export function valueAt(document: unknown, keys: readonly string[]): unknown {
  return keys.reduce((table, key) => (isTable(table) ? table[key] : undefined), document);
}

/**
 * Where the last of `keys` is written, or the string `value` under them. The parser keeps no positions,
 * so each place that has the word is marked in turn, until the parsed document has the marker there.
 */
export function placeInToml(text: string, keys: readonly string[], value?: string): Span | undefined {
  const word = value ?? keys.at(-1);
  if (!word) return undefined;
  for (let start = text.indexOf(word); start >= 0; start = text.indexOf(word, start + 1)) {
    const end = start + word.length;
    const marked = tryParse(text.slice(0, start) + MARKER + text.slice(end));
    const found =
      value === undefined
        ? valueAt(marked, [...keys.slice(0, -1), MARKER]) !== undefined
        : [valueAt(marked, keys)].flat().includes(MARKER);
    if (found) return { start, end };
  }
  return undefined;
}

export function tryParse(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}
