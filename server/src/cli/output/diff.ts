import { FILE_HEADERS_ONLY, createTwoFilesPatch } from 'diff';
import { displayPath } from '../../workspace/paths';
import type { Draft } from '../check/drafts';
import { type Colors, colorsFor, isTerminal, printable } from '../terminal';

const CONTEXT_LINES = 3;

/** A unified diff that `git apply` takes. Only on a terminal are control characters made visible. */
export function formatDiff({ file, content }: Draft, stream: NodeJS.WriteStream): string {
  const name = displayPath(file.path);
  const mark = file.encoding.mark.length > 0 ? '\uFEFF' : '';
  const [before, after] = [mark + file.content.fileText, mark + content.fileText];
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: CONTEXT_LINES,
    headerOptions: FILE_HEADERS_ONLY,
  });
  const colors = colorsFor(stream);
  const visible = isTerminal(stream) ? patch.replace(/\r\n/g, '\n').replace(/[^\t\n]+/g, printable) : patch;
  return visible.replace(/[^\n]+/g, (line) => paint(line, colors));
}

function paint(line: string, { bold, cyan, green, red }: Colors): string {
  if (/^(---|\+\+\+) "?[ab]\//.test(line)) return bold(line);
  if (line.startsWith('@@')) return cyan(line);
  if (line.startsWith('+')) return green(line);
  return line.startsWith('-') ? red(line) : line;
}
