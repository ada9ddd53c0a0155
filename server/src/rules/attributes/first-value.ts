import type { Fix, manualFix } from '../../edits/fix';
import { addToInitializer, receiverNameIn } from '../../edits/initializer';
import type { PyClass } from '../../model/classes/py-class';
import { isExpected, isProbed } from '../../model/names/guards';
import { moduleOf } from '../../model/names/scope';
import { type AttributeUse, usesIn } from '../../model/objects/uses';
import type { Attribute } from '../../syntax/ast';
import { attributeOf } from '../../syntax/walk';

/** Sets the attribute in `__init__`, to the empty value that its use calls for, or else to `otherwise`. */
export function startWithFix(use: AttributeUse, fix: typeof manualFix, otherwise?: string): Fix | undefined {
  const { cls, node, object } = use;
  const value = emptyValueFor(node) ?? otherwise;
  if (value === undefined || object.kind !== 'instance' || cls.module !== moduleOf(node)) return undefined;
  const line = `${receiverNameIn(cls)}.${node.name} = ${value}`;
  return fix(`Start with ${line} in __init__`, addToInitializer(cls, node.name, [line]));
}

function emptyValueFor(node: Attribute): string | undefined {
  const update =
    node.parent?.kind === 'AugmentedAssign' && node.parent.target === node ? node.parent : undefined;
  if (!update) return /^(?:append|extend)$/.test(attributeOf(node)?.name ?? '') ? '[]' : undefined;
  const { operator, value } = update;
  if (operator !== '+=') return undefined;
  if (value.kind === 'String') return '""';
  if (value.kind === 'Collection') return value.type === 'list' ? '[]' : undefined;
  return value.kind === 'Constant' ? '0' : undefined;
}

/** `hasattr` and `except` tell a missing attribute from an empty one, so a first value would change their answer. */
export function mayBeAskedFor(cls: PyClass, name: string): boolean {
  return usesIn(cls.module, cls, name).some(
    ({ node }) => isProbed(node) || isExpected(node, 'AttributeError', true),
  );
}
