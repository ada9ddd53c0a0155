import { matchesAt } from './characters';
import type { Span } from './span';

const BACKSLASH = 92;
const NEWLINE = 10;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;
const INTERPOLATING_PREFIX = /(?<![\p{L}\p{N}_])(?:[ft]r?|r[ft])$/iu;
const RAW_PREFIX = /r[ft]?$/i;
const NAMED_CHARACTER = /\\N\{[\w -]+\}/y;
const MAX_NESTED_STRINGS = 150;

export function isQuote(code: number): boolean {
  return code === 34 || code === 39;
}

export function isTripleQuote(text: string, quote: number): boolean {
  return text[quote + 1] === text[quote] && text[quote + 2] === text[quote];
}

export function isInterpolating(text: string, quote: number): boolean {
  return (
    text.charCodeAt(quote - 1) > 64 && INTERPOLATING_PREFIX.test(text.slice(Math.max(quote - 3, 0), quote))
  );
}

/** The expression of a replacement field, and where its format begins: after the `:` of `{width:>5}`. */
export interface Field extends Span {
  readonly format: number | undefined;
}

/** The fields of an f-string and of the strings in them, in the order of the text. */
export function fieldsOf(text: string, quote: number): Field[] {
  const fields: Field[] = [];
  endOfString(text, quote, 0, fields);
  return fields.sort((a, b) => a.start - b.start);
}

/** The offset after the string whose first quote is at `quote`, or -1 where it never ends. */
export function endOfString(text: string, quote: number, nesting = 0, fields?: Field[]): number {
  const mark = text.charCodeAt(quote);
  const triple = isTripleQuote(text, quote);
  const interpolating = isInterpolating(text, quote);
  for (let at = quote + (triple ? 3 : 1); at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) {
      if (!triple) return at + 1;
      if (isTripleQuote(text, at)) return at + 3;
    } else if (code === BACKSLASH) {
      if (text.startsWith('\r\n', at + 1)) at += 2;
      else if (interpolating && isNamedCharacter(text, at, quote)) at = text.indexOf('}', at);
      else if (text.charCodeAt(at + 1) !== OPEN_BRACE) at++;
    } else if (code === NEWLINE && !triple) {
      return -1;
    } else if (code === OPEN_BRACE && interpolating) {
      at = text.charCodeAt(at + 1) === OPEN_BRACE ? at + 1 : endOfField(text, at, nesting, fields);
      if (at < 0) return -1;
    }
  }
  return -1;
}

/** The braces of `\N{DASH}` are no field, unless the string is raw. */
function isNamedCharacter(text: string, backslash: number, quote: number): boolean {
  return (
    matchesAt(NAMED_CHARACTER, text, backslash) && !RAW_PREFIX.test(text.slice(Math.max(quote - 2, 0), quote))
  );
}

/** The closing brace of a replacement field, which since Python 3.12 may hold any string. */
function endOfField(text: string, open: number, nesting: number, fields?: Field[]): number {
  if (nesting > MAX_NESTED_STRINGS) return -1;
  let depth = 0;
  let conversion: number | undefined;
  let colon: number | undefined;
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE_BRACE && depth === 0) {
      fields?.push({ start: open + 1, end: conversion ?? colon ?? at, format: colon && colon + 1 });
      return at;
    }
    if (colon !== undefined) {
      if (code === OPEN_BRACE) at = endOfField(text, at, nesting + 1, fields);
    } else if (isQuote(code)) at = endOfString(text, at, nesting + 1, fields) - 1;
    else if (text[at] === '#') at = text.indexOf('\n', at);
    else if ('([{'.includes(text.charAt(at))) depth++;
    else if (')]}'.includes(text.charAt(at))) depth--;
    else if (text[at] === ':' && depth === 0) colon = at;
    else if (text[at] === '!' && depth === 0 && /^[rsa]\b/.test(text.slice(at + 1, at + 3))) conversion = at;
    if (at < 0 || depth < 0) return -1;
  }
  return -1;
}

/** What stands between the quotes of the string with this span. */
export function contentSpanOf(text: string, start: number, end: number): Span {
  let quote = start;
  while (quote < end && !isQuote(text.charCodeAt(quote))) quote++;
  const width = end - quote >= 6 && isTripleQuote(text, quote) ? 3 : 1;
  return { start: quote + width, end: end - width };
}
