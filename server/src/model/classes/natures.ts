import type { Expression, Parameter } from '../../syntax/ast';
import { someNode } from '../../syntax/walk';
import { DATA_FACTORIES } from '../library/libraries';
import { CONTAINER_FACTORIES } from '../library/standard-containers';
import { soleBindingOf } from '../names/resolution';
import { MAX_ALIASES } from '../support/limits';
import { evaluate } from './evaluate';
import { knownName } from './known-names';
import type { Program } from './program';

/** The kind of mutable container that the expression newly makes: `list`, `dict`, `deque` and so on. */
export function containerType(program: Program, value: Expression): string | undefined {
  switch (value.kind) {
    case 'Collection':
    case 'Comprehension':
      return value.type === 'tuple' || value.type === 'generator' ? undefined : value.type;
    case 'Operation': {
      // Other types may define these operators for themselves, with any result.
      const types = value.operands.map((operand) => containerType(program, operand));
      if (value.operator === '|') return types[0];
      return (value.operator === '*' || value.operator === '+') && types.includes('list')
        ? 'list'
        : undefined;
    }
    case 'Call': {
      const { callee } = value;
      if (callee.kind === 'Attribute' && callee.name === 'split' && callee.object.kind === 'String') {
        return 'list';
      }
      const factory = callee.kind === 'Attribute' && callee.name === 'fromkeys' ? callee.object : callee;
      return CONTAINER_FACTORIES.get(knownName(program, factory) ?? '');
    }
    default:
      return undefined;
  }
}

export function isEmptyContainer(program: Program, value: Expression): boolean {
  if (value.kind === 'Collection') return value.items.length === 0;
  // A method, such as `split`, takes the contents from its object.
  if (value.kind !== 'Call' || (value.callee.kind === 'Attribute' && !knownName(program, value.callee))) {
    return false;
  }
  const contents = value.args.filter((arg) => arg.kind !== 'Keyword' || arg.name !== 'maxlen');
  return contents.length <= (containerType(program, value) === 'defaultdict' ? 1 : 0);
}

/** A number, string or container: surely not None, not callable and no descriptor. */
export function isPlainData(program: Program, value: Expression, aliases = 0): boolean {
  switch (value.kind) {
    case 'Constant':
      return value.type !== 'None';
    case 'String':
    case 'Collection':
    case 'Comprehension':
      return true;
    case 'Conditional':
      return isPlainData(program, value.whenTrue, aliases) && isPlainData(program, value.whenFalse, aliases);
    case 'Operation': {
      if (/^(?:not|is|in)\b/.test(value.operator)) return true;
      const isPlain = (operand: Expression): boolean => isPlainData(program, operand, aliases);
      return /^(?:and|or|await)$/.test(value.operator)
        ? value.operands.every(isPlain)
        : value.operands.some(isPlain);
    }
    case 'Call':
      return (
        (value.callee.kind === 'Attribute' && value.callee.object.kind === 'String') ||
        containerType(program, value) !== undefined ||
        DATA_FACTORIES.has(knownName(program, value.callee) ?? '')
      );
    case 'Name': {
      const aliased = soleBindingOf(value)?.value;
      return aliased !== undefined && aliases < MAX_ALIASES && isPlainData(program, aliased, aliases + 1);
    }
    default:
      return false;
  }
}

/** Whether the expression surely gives something that is not None. */
export function isNeverNone(program: Program, value: Expression): boolean {
  if (value.kind === 'Lambda' || isPlainData(program, value)) return true;
  if (value.kind === 'Operation') return !/^(?:and|or|await)$/.test(value.operator);
  const known = evaluate(program, value);
  if (known.kind === 'instance') return known.isReceiver || value.kind === 'Call';
  return known.kind === 'class' || known.kind === 'function';
}

/** Whether evaluating the expression can do anything but give a value. */
export function mayHaveEffects(value: Expression): boolean {
  return someNode(
    value,
    (node) =>
      ['Call', 'Yield', 'Walrus'].includes(node.kind) ||
      (node.kind === 'Operation' && node.operator === 'await'),
  );
}

/** Whether the parameter's annotation or default shows that it is for a number, a string or a container. */
export function expectsData(program: Program, { annotation, defaultValue }: Parameter): boolean {
  const type = (annotation && knownName(program, annotation)) ?? '';
  if (type !== 'builtins.object' && (DATA_FACTORIES.has(type) || CONTAINER_FACTORIES.has(type))) return true;
  const isPlaceholder =
    defaultValue?.kind === 'Name' || (defaultValue?.kind === 'Constant' && defaultValue.type === 'ellipsis');
  return defaultValue !== undefined && !isPlaceholder && isPlainData(program, defaultValue);
}
