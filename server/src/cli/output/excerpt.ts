import type { Region } from '../places';
import { printable } from '../terminal';

/** Of a very long line, this many characters are shown before the marked part, of it, and after it. */
const MAX_PART = 80;
const TAB = '    ';

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/gu;
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;

/** A line of source for a terminal, with the columns before its marked part and under it. */
export function layOutLine(source: string, region: Region): { text: string; before: number; length: number } {
  const characters = [...source];
  const start = region.column - 1;
  const fullEnd = region.endLine === region.line ? region.endColumn - 1 : characters.length;
  const end = Math.min(fullEnd, start + MAX_PART);
  const part = (from: number, to: number): string =>
    printable(characters.slice(Math.max(from, 0), to).join('').replaceAll('\t', TAB));

  const head = (start > MAX_PART ? '…' : '') + part(start - MAX_PART, start);
  const marked = part(start, end);
  const tail = part(end, end + MAX_PART) + (characters.length > end + MAX_PART ? '…' : '');
  return {
    text: (head + marked + tail).trimEnd(),
    before: columnsOf(head),
    length: Math.max(columnsOf(marked), 1),
  };
}

function columnsOf(text: string): number {
  return [...text.replace(WITHOUT_WIDTH, '').replace(WIDE, '  ')].length;
}
