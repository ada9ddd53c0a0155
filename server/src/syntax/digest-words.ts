import { Char, isDigit, kindOf, matchesAt } from './characters';
import type { DigestWriter } from './digest';
import { isQuote } from './strings';

const [OPEN, CLOSE, DOT, COLON, GREATER, LETTER_T] = [40, 41, 46, 58, 62, 116];
const LONGEST_KEYWORD = 'continue'.length;
/** With the soft ones, and those of Python 2. */
const KEYWORDS = `False None True _ and as assert async await break case class continue def del elif else except exec
  finally for from global if import in is lambda lazy match nonlocal not or pass print raise return try type while with yield`;
const keywordsByInitial = new Array<string[] | undefined>(128).fill(undefined);
for (const keyword of KEYWORDS.split(/\s+/)) (keywordsByInitial[keyword.charCodeAt(0)] ??= []).push(keyword);
/** The grammar would read `type(self).count = 1` as an alias statement. */
const TYPE_AS_NAME = /type(?:[ \t]|\\\r?\n)*[([]/y;
/** In an annotation the grammar would read `name[…]` as a type, which takes no slice, call or `or`. */
const SUBSCRIPTED_NAME =
  /(?!(?:not|await|yield|return|del|assert|raise|pass|break|continue)[\s\\[]|\d)[\w\x80-\uffff]+(?:\s|\\\r?\n)*\[/y;
const WHOLE_NUMBER = /[1-9]\d*(?![\w\x80-\uffff])/y;
/** What goes on with a number such as `1.`. */
const AFTER_POINT = /(?<=(?<![A-Za-z_]\d*)\d\.)(?:e(?:\d|[-+])|j)/iy;

/** The keyword that the word is, if any. */
export function keywordAt(text: string, start: number, end: number): string | undefined {
  const candidates = keywordsByInitial[text.charCodeAt(start)];
  for (let index = 0; candidates && index < candidates.length; index++) {
    const keyword = candidates[index] as string;
    if (keyword.length === end - start && text.startsWith(keyword, start)) return keyword;
  }
  return undefined;
}

/** Whether it matters to the grammar how a word that is no number is spelt. */
function isTelling(text: string, start: number, end: number, isAscii: boolean): boolean {
  if (
    text.charCodeAt(start - 1) === DOT &&
    isDigit(text.charCodeAt(start - 2)) &&
    matchesAt(AFTER_POINT, text, start)
  ) {
    return true;
  }
  if (end - start > LONGEST_KEYWORD) return false;
  if (!isAscii || isQuote(text.charCodeAt(end))) return true;
  return (
    keywordAt(text, start, end) !== undefined &&
    !(text.charCodeAt(start) === LETTER_T && matchesAt(TYPE_AS_NAME, text, start))
  );
}

/** Writes a name, keyword or number in a form that the grammar cannot mistake. Returns where it ends. */
export function digestWord(text: string, start: number, digest: DigestWriter): number {
  let end = start;
  let allBits = 0;
  for (; end < text.length && kindOf(text.charCodeAt(end)) === Char.Word; end++) {
    allBits |= text.charCodeAt(end);
  }
  const { lastCode } = digest;
  const mayBeType = (lastCode === COLON || lastCode === GREATER) && matchesAt(SUBSCRIPTED_NAME, text, start);
  const isNumber = isDigit(text.charCodeAt(start));
  if (mayBeType) digest.put(OPEN, start);
  if (isNumber && matchesAt(WHOLE_NUMBER, text, start)) digest.anyNumber(start, end);
  else if (isNumber || isTelling(text, start, end, allBits < 128)) digest.copy(start, end);
  else digest.anyName(start, end);
  if (mayBeType) digest.put(CLOSE, end - 1);
  return end;
}
