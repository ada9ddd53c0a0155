import { platform } from '#platform';
import type { PythonVersion } from '../../model/modules/host';
import { nearestName } from '../../model/support/spelling';
import { RULES } from '../../rules/catalogue';
import type { RuleSetting } from '../../rules/finding';
import { suggestRule } from '../../rules/suppression/rule-names';
import { versionIn } from '../environment/python-version';
import { absolutePath } from '../paths';
import { Globs } from './globs';
import { rulesSelectedBy, selectorNames } from './rule-selection';
import type { Overrides, Settings } from './settings';

export const SETTING_KEYS = [
  'select',
  'ignore',
  'rules',
  'exclude',
  'per-file-ignores',
  'extra-paths',
  'python-version',
  'copying-bases',
  'class-method-decorators',
  'harmless-decorators',
] as const;

export const RULE_SETTINGS: readonly RuleSetting[] = ['error', 'warning', 'info', 'hint', 'on', 'off'];

export type Table = Readonly<Record<string, unknown>>;

export interface Mistake {
  /** The keys that lead to the mistake. */
  readonly keys: readonly string[];
  /** The string under those keys that is at fault; without it, the last key is. */
  readonly value?: string;
  readonly message: string;
}

export interface CheckedSettings {
  /** All that is valid. */
  readonly settings: Settings;
  readonly mistakes: readonly Mistake[];
}

export function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Relative paths and globs start at `folder`. */
export function readSettings(table: unknown, folder: string): CheckedSettings {
  const reader = new SettingsReader(folder);
  return { settings: reader.read(table), mistakes: reader.mistakes };
}

export function readOverrides(overrides: Overrides, folder: string): CheckedSettings {
  const { select, ignore, rules, exclude, extraPaths, pythonVersion } = overrides;
  const table = {
    select: select?.length ? select : undefined,
    ignore,
    rules,
    exclude,
    'extra-paths': extraPaths,
    'python-version': pythonVersion || undefined,
  };
  return readSettings(table, folder);
}

export function expandHome(path: string): string {
  return path.replace(/^~(?=$|[\\/])/, () => platform.homeFolder());
}

type Keys = readonly string[];

class SettingsReader {
  readonly mistakes: Mistake[] = [];

  constructor(private readonly folder: string) {}

  read(value: unknown): Settings {
    const table = this.table(value, []);
    this.checkKeys(table);
    const at = (key: (typeof SETTING_KEYS)[number]): [unknown, Keys] => [table[key], [key]];
    const select = this.ruleNames(...at('select'));
    return {
      select: Array.isArray(table.select) ? select : undefined,
      ignore: this.ruleNames(...at('ignore')),
      rules: this.levels(...at('rules')),
      exclude: this.globs(this.strings(...at('exclude')), (pattern) => ({
        keys: ['exclude'],
        value: pattern,
      })),
      perFileIgnores: this.perFileIgnores(...at('per-file-ignores')),
      extraPaths: this.strings(...at('extra-paths')).map((path) =>
        absolutePath(expandHome(path), this.folder),
      ),
      pythonVersion: this.version(...at('python-version')),
      copyingBases: this.qualifiedNames(...at('copying-bases')),
      classMethodDecorators: this.qualifiedNames(...at('class-method-decorators')),
      harmlessDecorators: this.qualifiedNames(...at('harmless-decorators')),
    };
  }

  private checkKeys(table: Table): void {
    for (const key of Object.keys(table)) {
      if (SETTING_KEYS.some((known) => known === key)) continue;
      const advice =
        key === 'tool'
          ? 'in classwise.toml the settings stand at the top, without [tool.classwise]'
          : choiceAdvice(key, SETTING_KEYS);
      this.mistakes.push({ keys: [key], message: `unknown setting \`${key}\`; ${advice}` });
    }
  }

  private ruleNames(value: unknown, keys: Keys): string[] {
    return this.strings(value, keys).flatMap((selector) => {
      const names = rulesSelectedBy(selector);
      if (names.length === 0) {
        this.mistakes.push({ keys, value: selector, message: unknownRule(selector, keys, selectorNames()) });
      }
      return names;
    });
  }

  private levels(value: unknown, keys: Keys): Map<string, RuleSetting> {
    const names = RULES.map(({ name }) => name);
    const levels = new Map<string, RuleSetting>();
    for (const [name, level] of Object.entries(this.table(value, keys))) {
      const setting = RULE_SETTINGS.find((known) => known === level);
      if (!names.includes(name)) {
        this.mistakes.push({ keys: [...keys, name], message: unknownRule(name, keys, names) });
      } else if (setting) {
        levels.set(name, setting);
      } else {
        const written = typeof level === 'string' ? level : undefined;
        const message = `${JSON.stringify(level)} is no level for \`${name}\`; ${choiceAdvice(written ?? '', RULE_SETTINGS)}`;
        this.mistakes.push({ keys: [...keys, name], value: written, message });
      }
    }
    return levels;
  }

  private perFileIgnores(value: unknown, keys: Keys): Settings['perFileIgnores'] {
    return Object.entries(this.table(value, keys)).map(([pattern, rules]) => ({
      files: this.globs([pattern], () => ({ keys: [...keys, pattern] })),
      rules: this.ruleNames(rules, [...keys, pattern]),
    }));
  }

  private globs(patterns: readonly string[], placeOf: (pattern: string) => Omit<Mistake, 'message'>): Globs {
    for (const pattern of patterns.filter((candidate) => candidate.startsWith('!'))) {
      this.mistakes.push({
        ...placeOf(pattern),
        message: `\`${pattern}\`: a pattern cannot be negated with \`!\``,
      });
    }
    return new Globs(this.folder, patterns);
  }

  private version(value: unknown, keys: Keys): PythonVersion | undefined {
    if (value === undefined) return undefined;
    const version = typeof value === 'string' && /^[\d.]+$/.test(value) ? versionIn(value) : undefined;
    // Unquoted, 3.10 would be the number 3.1.
    if (!version) {
      this.wrongType(keys, `a version${typeof value === 'string' ? '' : ' in quotes'}, such as "3.12"`);
    }
    return version;
  }

  private qualifiedNames(value: unknown, keys: Keys): string[] {
    return this.strings(value, keys).filter((name) => {
      if (/^\p{ID_Continue}+(\.\p{ID_Continue}+)+$/u.test(name)) return true;
      const message = `\`${name}\` in \`${keys.join('.')}\` must name its module too, as in \`package.module.Name\``;
      this.mistakes.push({ keys, value: name, message });
      return false;
    });
  }

  private strings(value: unknown, keys: Keys): string[] {
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
    if (value !== undefined) this.wrongType(keys, 'a list of strings, such as ["a", "b"]');
    return [];
  }

  private table(value: unknown, keys: Keys): Table {
    if (isTable(value)) return value;
    if (value !== undefined) this.wrongType(keys, 'a table');
    return {};
  }

  private wrongType(keys: Keys, expected: string): void {
    this.mistakes.push({ keys, message: `\`${keys.join('.') || 'tool.classwise'}\` must be ${expected}` });
  }
}

function unknownRule(name: string, keys: Keys, names: readonly string[]): string {
  const nearest = suggestRule(name, names);
  const advice = nearest ? `did you mean \`${nearest}\`?` : '`classwise rule` lists the rules';
  return `unknown rule \`${name}\` in \`${keys[0]}\`; ${advice}`;
}

function choiceAdvice(written: string, choices: readonly string[]): string {
  const nearest =
    nearestName(written, choices) ?? choices.find((choice) => written.length > 2 && choice.includes(written));
  return nearest ? `did you mean \`${nearest}\`?` : `choose from ${choices.join(', ')}`;
}
