// Writes schema/classwise.schema.json from the rule catalogue: `npm run schema`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../server/src/rules/catalogue';
import { RULE_SETTINGS, type SETTING_KEYS } from '../server/src/workspace/settings/read-settings';
import { selectorNames } from '../server/src/workspace/settings/rule-selection';

export const SCHEMA_FILE = join(__dirname, '../schema/classwise.schema.json');

function listOf(items: object, description: string): object {
  return { description, type: 'array', items };
}

export function settingsSchema(): object {
  const selector = { $ref: '#/definitions/selector' };
  const qualifiedName = { type: 'string', pattern: String.raw`^[^.\s]+(\.[^.\s]+)+$` };
  const levels = RULES.map(({ name, summary }) => [
    name,
    { description: summary, allOf: [{ $ref: '#/definitions/level' }] },
  ]);
  const properties: Record<(typeof SETTING_KEYS)[number], object> = {
    select: listOf(selector, 'The rules or families to run, in place of the default set.'),
    ignore: listOf(selector, 'The rules or families not to run.'),
    rules: {
      description: 'A level for each rule. `on` turns a rule on with its own levels.',
      type: 'object',
      properties: Object.fromEntries(levels),
      additionalProperties: false,
    },
    exclude: listOf({ type: 'string', pattern: '^[^!]' }, 'Globs of the files and folders not to check.'),
    'per-file-ignores': {
      description: 'For each glob, the rules or families not to run in the files that it matches.',
      type: 'object',
      additionalProperties: { type: 'array', items: selector },
    },
    'extra-paths': listOf({ type: 'string' }, 'More folders to import from, relative to this file.'),
    'python-version': {
      description: 'The oldest Python that the code must run on, such as "3.10".',
      type: 'string',
      pattern: String.raw`^[23]\.\d+(\.\d+)?$`,
    },
    'copying-bases': listOf(
      qualifiedName,
      'Base classes that give each instance a copy of their class-level defaults.',
    ),
    'class-method-decorators': listOf(qualifiedName, 'Decorators that turn a function into a class method.'),
    'harmless-decorators': listOf(
      qualifiedName,
      'Class decorators that return the class and add nothing to it.',
    ),
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Classwise settings',
    description: 'The content of classwise.toml, or of [tool.classwise] in pyproject.toml.',
    type: 'object',
    properties,
    additionalProperties: false,
    definitions: { selector: { enum: selectorNames() }, level: { enum: RULE_SETTINGS } },
  };
}

if (require.main === module)
  writeFileSync(SCHEMA_FILE, `${JSON.stringify(settingsSchema(), undefined, 2)}\n`);
