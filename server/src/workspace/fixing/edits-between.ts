import { diffArrays } from 'diff';
import type { TextEdit } from '../../edits/fix';

/** Each line keeps its end, whether that is LF, CRLF or CR. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

/** Edits of whole lines that turn `before` into `after`, so that an editor keeps its cursor and marks. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffArrays(splitLines(before), splitLines(after))) {
    const text = value.join('');
    const end = added ? offset : offset + text.length;
    if (added || removed) {
      const adjacent = edits.at(-1)?.end === offset ? edits.pop() : undefined;
      edits.push({
        start: adjacent?.start ?? offset,
        end,
        text: (adjacent?.text ?? '') + (added ? text : ''),
      });
    }
    offset = end;
  }
  return edits;
}
