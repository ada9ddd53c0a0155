// The members that Python writes for a record, and refuses to find there already.
import type { PyClass } from '../../../model/classes/py-class';
import { flag, recordOf } from '../../../model/classes/records';
import { type Binding, isBoundDirectlyIn } from '../../../model/names/scope';
import { isNone } from '../../../syntax/walk';
import type { Report } from '../../rule';
import { evidence } from '../../wording';

const WRITTEN_FOR_OPTION: Readonly<Record<string, readonly string[]>> = {
  frozen: ['__setattr__', '__delattr__'],
  order: ['__lt__', '__le__', '__gt__', '__ge__'],
  unsafe_hash: ['__hash__'],
  slots: ['__slots__'],
};

const WRITTEN_FOR_TUPLE =
  '__new__ __init__ __slots__ __getnewargs__ _fields _field_defaults _make _replace _asdict'.split(' ');

export function checkGenerated(cls: PyClass, report: Report): void {
  const record = recordOf(cls);
  if (record?.flavour === 'namedtuple') {
    for (const { node, name } of definitionsOf(cls, WRITTEN_FOR_TUPLE)) {
      report({
        node,
        harm: 'raises',
        message: `A \`NamedTuple\` cannot have a \`${name}\` of its own, so Python cannot create \`${cls.name}\`.`,
        raises: `AttributeError: Cannot overwrite NamedTuple attribute ${name}`,
        why: `Python builds the tuple class from the fields, and keeps this name for itself. Put \`${name}\` into a subclass of the \`NamedTuple\`.`,
      });
    }
  }
  if (record?.flavour !== 'dataclass') return;
  for (const [option, names] of Object.entries(WRITTEN_FOR_OPTION)) {
    for (const { node, name, value } of flag(record.decorator, option) ? definitionsOf(cls, names) : []) {
      // Python cannot tell this `None` from the one that it sets itself for an `__eq__`.
      if (name === '__hash__' && isNone(value) && cls.members.has('__eq__')) continue;
      report({
        node,
        harm: 'raises',
        message: `\`${option}=True\` writes \`${name}\` itself, so Python cannot create \`${cls.name}\` with this one.`,
        related: [evidence(record.decorator, `Has \`${option}=True\``)],
        raises: `TypeError: Cannot overwrite attribute ${name} in class ${cls.name}`,
        why: `A dataclass keeps your own \`__init__\`, \`__repr__\` and \`__eq__\`, but refuses what \`${option}=True\` has to write. Drop either the option or your \`${name}\`.`,
      });
    }
  }
}

function definitionsOf({ scope, node }: PyClass, names: readonly string[]): Binding[] {
  return names
    .flatMap((name) => scope.bindings.get(name)?.at(-1) ?? [])
    .filter((binding) => isBoundDirectlyIn(binding, node.body) && binding.node.parent?.kind !== 'Delete');
}
