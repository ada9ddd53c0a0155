/* eslint-disable no-control-regex -- a terminal's codes are what this file removes */

/** Colours and cursor moves, then titles and links; also colours whose escape character a log has spelled out or lost. */
const TERMINAL_CODES =
  /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b\(B|(?:\^\[|\\u001b|\\x1b|#033|\u241b)\[[\d;]*m/g;
/** A whole traceback inside one string, as a JSON log or a saved notebook has it. */
const ESCAPED = /(?:Traceback \(most recent call last\):?|, line \d+, in [^\s\\]+)(?:\\r)?\\n/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '', t: '\t', '"': '"', "'": "'", '\\': '\\' };
/** VS Code and Colab make links of line numbers and paths. A copy has them as Markdown, an older one as HTML. */
const LINKS =
  /\[((?:line )?\d+|<ipython-input-[^>]*>|[^[\]]*\.(?:pyw?|ipynb)(?::\d+)?)\]\((?:vscode-[\w-]+:|file:|untitled:|https?:\/\/)(?:[^()]|\([^()]*\))*\)|<a href=(?:'[^']*'|"[^"]*")>((?:line )?\d+|[^<]*\.py:\d+)<\/a>/g;
/** No line of a traceback needs more, and a longer one would only slow the patterns down. */
const MAX_LINE = 2000;

/** The lines as a person saw them. One at a time, since a log has millions. */
export function* plainLines(text: string): Generator<string> {
  for (const [, printed = ''] of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    const line = printed
      .replace(TERMINAL_CODES, '')
      .replaceAll('\u00a0', ' ')
      .replace(/^\ufeff/, '');
    for (const piece of ESCAPED.test(line) ? unescaped(line) : [line]) {
      yield piece.slice(0, MAX_LINE).replace(LINKS, '$1$2').trimEnd();
    }
  }
}

function unescaped(line: string): string[] {
  // The quote that ends the string also ends the exception's line.
  return line.replace(/\\(.)|"/g, (all, code?: string) => (code ? (ESCAPES[code] ?? all) : '\n')).split('\n');
}

/**
 * What a log puts before each line of one traceback: a time, a level, a container's name, a group's bar.
 * Only the numbers in it may differ from line to line.
 */
export class Prefix {
  private readonly pattern: RegExp;

  /** `sample` is all that stands before the unindented text of one line. */
  constructor(sample: string) {
    const kept = sample.trimEnd();
    const source = kept
      .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
      .replace(/ *\d+| +/g, (part) => (/\d/.test(part) ? ' *\\d+' : ' +'));
    this.pattern = new RegExp(`^${source} {0,${sample.length - kept.length}}`);
  }

  /** Undefined for a line that lacks the prefix. */
  strip(line: string): string | undefined {
    const match = this.pattern.exec(line);
    return match ? line.slice(match[0].length) : undefined;
  }
}
