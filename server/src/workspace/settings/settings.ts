import type { PythonVersion } from '../../model/modules/host';
import type { RuleSetting } from '../../rules/finding';
import type { Position } from '../../syntax/lines';
import type { Globs } from './globs';

/** What flags or the editor's settings say, unchecked. They win over the project's settings file. */
export interface Overrides {
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly rules?: Readonly<Record<string, string>>;
  readonly exclude?: readonly string[];
  readonly extraPaths?: readonly string[];
  readonly pythonVersion?: string;
  /** An interpreter, the folder of an environment, or the name of a command. It is never run. */
  readonly python?: string;
  /** Where relative paths start; the project's root by default. */
  readonly folder?: string;
}

/** The checked settings of one source: a settings file, or the overrides. */
export interface Settings {
  /** Rule names; undefined leaves the choice as it was. */
  readonly select: readonly string[] | undefined;
  readonly ignore: readonly string[];
  readonly rules: ReadonlyMap<string, RuleSetting>;
  readonly exclude: Globs;
  readonly perFileIgnores: readonly { readonly files: Globs; readonly rules: readonly string[] }[];
  readonly extraPaths: readonly string[];
  readonly pythonVersion: PythonVersion | undefined;
  readonly copyingBases: readonly string[];
  readonly classMethodDecorators: readonly string[];
  readonly harmlessDecorators: readonly string[];
}

export interface SettingsProblem {
  /** The settings file; undefined for a flag or an editor setting. */
  readonly path?: string;
  readonly range?: { readonly start: Position; readonly end: Position };
  readonly message: string;
}
