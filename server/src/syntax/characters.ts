/** What a character means to the scanner. */
export enum Char {
  Operator,
  Word,
  Quote,
  Opening,
  Closing,
  Comma,
  Blank,
  Newline,
  Hash,
  Backslash,
}

const CHARS = new Uint8Array(128);
for (const [kind, pattern] of [
  [Char.Word, /\w/],
  [Char.Quote, /["']/],
  [Char.Opening, /[([{]/],
  [Char.Closing, /[)\]}]/],
  [Char.Comma, /,/],
  [Char.Blank, /[ \t\r\f]/],
  [Char.Newline, /\n/],
  [Char.Hash, /#/],
  [Char.Backslash, /\\/],
] as const) {
  for (let code = 0; code < CHARS.length; code++) {
    if (pattern.test(String.fromCharCode(code))) CHARS[code] = kind;
  }
}

export function kindOf(code: number): Char {
  return code < CHARS.length ? (CHARS[code] as Char) : Char.Word;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Whether two tokens would run together without the space between them. */
export function needsSpace(before: number, after: Char): boolean {
  const kind = kindOf(before);
  if (kind === Char.Operator || after === Char.Operator) return kind === after || isDigit(before);
  return kind <= Char.Quote && after <= Char.Quote;
}

export function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

export function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
  return matchesAt(pattern, text, offset) ? pattern.lastIndex : undefined;
}
