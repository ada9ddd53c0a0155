import type { Frame } from './traceback';

export type Style = 'python' | 'pytest' | 'ipython';

/** The line that gives a frame's place. */
export interface FrameLine {
  readonly style: Style;
  readonly frame: Frame;
  /** What a log has put before it. */
  readonly prefix: string;
  /** In pytest's long form the place comes below the source, and the last one names the exception. */
  readonly closing?: string;
}

const PYTHON = /File "([^"]+)", line (\d+)(?:, in (\S+))?/;
const PYTHON_INDENT = / {1,2}$/;
const IPYTHON_CELL = /(?:Cell|Input) In ?\[\d*\](?:, line (\d+))?(?:,? in (.*))?$/;
const IPYTHON_FILE = /File (\S.*?):(\d+)(?:,? in (.*))?$/;
const OLD_IPYTHON = /^\s*(<ipython-input-[^>]*>|\S.*\.py) in (<[^>]+>(?:\(\))?|[\w.]+\(.*\))$/;
/** As VS Code's Jupyter extension rewrites a frame: `shop.ipynb Cell 3 line 2`, and for a `# %%` cell `shop.py in line 2`. */
const NAMED_CELL = /^\s*\S.*\.ipynb Cell \d+'?(?: line \d+| in (.*))?$/;
const CELL_OF_SCRIPT = /^\s*(\S.*\.py) in line (\d+)$/;
/** The names under which IPython, ipykernel and Colab compile a cell. */
const CELL_FILE = /^<ipython-input-|[\\/](?:ipykernel_\d+[\\/]\d+|ipython-input-[\d-]+)\.py$/;
const PYTEST = /^(.*\.pyw?):(\d+):(?: in (\S+)| (.*))?$/;

export function readFrameLine(line: string): FrameLine | undefined {
  const before = (match: RegExpExecArray): string => line.slice(0, match.index);
  let match: RegExpExecArray | null;
  if ((match = PYTHON.exec(line))) {
    const prefix = before(match).replace(PYTHON_INDENT, '');
    return { style: 'python', prefix, frame: frameOf(match[1], match[2], match[3]) };
  }
  if ((match = IPYTHON_CELL.exec(line))) {
    return { style: 'ipython', prefix: before(match), frame: frameOf(undefined, match[1], match[2]) };
  }
  if ((match = IPYTHON_FILE.exec(line))) {
    return { style: 'ipython', prefix: before(match), frame: frameOf(match[1], match[2], match[3]) };
  }
  if ((match = OLD_IPYTHON.exec(line))) {
    return { style: 'ipython', prefix: '', frame: frameOf(match[1], undefined, match[2]) };
  }
  if ((match = NAMED_CELL.exec(line))) {
    return { style: 'ipython', prefix: '', frame: frameOf(undefined, undefined, match[1]) };
  }
  if ((match = CELL_OF_SCRIPT.exec(line))) {
    return { style: 'ipython', prefix: '', frame: frameOf(match[1], match[2], undefined) };
  }
  return undefined;
}

/** For a line without its prefix: nothing in this form tells where a prefix would end and the path begin. */
export function readPytestPlace(text: string): FrameLine | undefined {
  const match = PYTEST.exec(text);
  if (!match) return undefined;
  const [, file, line, name, rest = ''] = match;
  const closing = name === undefined ? rest : undefined;
  return { style: 'pytest', prefix: '', frame: frameOf(file?.trim(), line, name), closing };
}

function frameOf(file: string | undefined, line: string | undefined, label: string | undefined): Frame {
  // IPython writes `Class.method(self, x)`.
  const name = label?.replace(/\(.*/, '').split('.').at(-1);
  return { file: file && CELL_FILE.test(file) ? undefined : file, line: Number(line ?? 0), name };
}
