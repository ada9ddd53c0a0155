import { TomlError, parse } from 'smol-toml';
import type { PythonVersion } from '../../model/modules/host';
import { LineIndex } from '../../syntax/lines';
import { oldestAllowed } from '../environment/python-version';
import { type Disk, optionalText } from '../files/disk';
import { decode } from '../files/encoding';
import { attempt, causeOf } from '../files/file-error';
import { childOf, parentOf } from '../paths';
import { type Mistake, readSettings } from './read-settings';
import type { Settings, SettingsProblem } from './settings';
import { placeInToml, tryParse, valueAt } from './toml-places';

export const OWN_SETTINGS_FILE = 'classwise.toml';
export const PYPROJECT = 'pyproject.toml';

export interface SettingsFile {
  readonly path: string;
  readonly settings: Settings;
}

/** Finds and reads settings files, each once. */
export class SettingsFiles {
  readonly problems: SettingsProblem[] = [];
  private readonly byFolder = new Map<string, SettingsFile | undefined>();

  constructor(private readonly disk: Disk) {}

  /** The closest `classwise.toml`, or `pyproject.toml` with a `[tool.classwise]`, at or above the folder. */
  nearest(folder: string): SettingsFile | undefined {
    if (!this.byFolder.has(folder)) {
      const parent = parentOf(folder);
      this.byFolder.set(
        folder,
        this.readIn(folder) ?? (parent === folder ? undefined : this.nearest(parent)),
      );
    }
    return this.byFolder.get(folder);
  }

  private readIn(folder: string): SettingsFile | undefined {
    if (this.disk.has(folder, OWN_SETTINGS_FILE)) return this.read(childOf(folder, OWN_SETTINGS_FILE), []);
    const pyproject = childOf(folder, PYPROJECT);
    // A file that is broken but never mentions us is another tool's concern.
    const mentionsUs =
      this.disk.has(folder, PYPROJECT) && /\btool\b[^]*classwise/.test(lenientText(this.disk, pyproject));
    return mentionsUs ? this.read(pyproject, ['tool', 'classwise']) : undefined;
  }

  private read(path: string, section: readonly string[]): SettingsFile | undefined {
    let text = '';
    let table: unknown = {};
    try {
      text = decode(
        attempt('cannot be read', () => this.disk.files.read(path, Infinity)),
        'data',
      ).text;
      table = valueAt(parse(text), section);
    } catch (error) {
      this.problems.push({ path, ...syntaxProblem(error) });
    }
    if (table === undefined) return undefined;
    const { settings, mistakes } = readSettings(table, parentOf(path));
    for (const mistake of mistakes) {
      this.problems.push({ path, range: rangeOf(mistake, text, section), message: mistake.message });
    }
    return { path, settings };
  }
}

/** The oldest Python that the `pyproject.toml` of the folder declares. */
export function requiredPython(disk: Disk, folder: string): PythonVersion | undefined {
  const document = tryParse(lenientText(disk, childOf(folder, PYPROJECT)));
  const requirement =
    valueAt(document, ['project', 'requires-python']) ??
    valueAt(document, ['tool', 'poetry', 'dependencies', 'python']);
  return typeof requirement === 'string' ? oldestAllowed(requirement) : undefined;
}

/** Keeps the ASCII of any encoding, UTF-16 too. */
function lenientText(disk: Disk, path: string): string {
  return optionalText(path, disk.files).replaceAll('\0', '').replaceAll('\uFFFD', '');
}

function syntaxProblem(error: unknown): Omit<SettingsProblem, 'path'> {
  if (!(error instanceof TomlError)) return { message: causeOf(error) };
  const start = { line: error.line - 1, character: error.column - 1 };
  const cause = error.message.replace(/^Invalid TOML document: |\n[^]*/g, '');
  return { range: { start, end: start }, message: `not valid TOML: ${cause}` };
}

function rangeOf(
  { keys, value }: Mistake,
  text: string,
  section: readonly string[],
): SettingsProblem['range'] {
  const fullKeys = [...section, ...keys];
  const span = placeInToml(text, fullKeys, value) ?? placeInToml(text, fullKeys);
  const lines = new LineIndex(text);
  return span && { start: lines.positionAt(span.start), end: lines.positionAt(span.end) };
}
