// The claims that only a traceback can carry: the code does set the attribute, but in this run it had not.
import { manualFix } from '../../edits/fix';
import { inheritedWrites } from '../../model/classes/writes';
import { constructionOf } from '../../model/construction/trace';
import { accessOf } from '../../model/names/access';
import { isTested } from '../../model/names/roles';
import { enclosingDef, moduleOf } from '../../model/names/scope';
import { outsideWrites } from '../../model/objects/outside-writes';
import { type AttributeUse, usesThrough } from '../../model/objects/uses';
import { startWithFix } from '../../rules/attributes/first-value';
import { unsetAttribute } from '../../rules/attributes/unset-attribute/rule';
import type { Claim } from '../../rules/rule';
import { actorAt, evidence, lineNote, noAttribute } from '../../rules/wording';
import type { Node } from '../../syntax/ast';
import { attributeNameSpan } from '../../syntax/walk';
import { Suspect } from '../scene/suspects';

const MAX_SETTERS = 3;

/** Undefined where no line sets the attribute, or where construction surely does and nothing deletes it. */
export function notYetSet(use: AttributeUse): Suspect | undefined {
  const { cls, name, node } = use;
  if (use.object.kind === 'class' || (cls.find(name)?.kind ?? 'slot') !== 'slot') return undefined;
  const own = inheritedWrites(cls, name);
  const setters = (own.length > 0 ? own : [...outsideWrites(cls, name)]).map((write) => write.node);
  const { surelySet, possiblySet } = constructionOf(cls);
  const deletion = usesThrough(cls, name).find(
    (other) => other.node !== node && accessOf(other.node) === 'delete',
  );
  if (surelySet.has(name)) return deletion && new Suspect(unsetAttribute, deletedClaim(use, deletion.node));
  const [first] = setters;
  if (!first) return undefined;

  const { who, where } = actorAt(first, moduleOf(node));
  const others = new Set(setters.map((setter) => enclosingDef(setter) ?? setter)).size - 1;
  const message = possiblySet.has(name)
    ? `\`${cls.name}.__init__\` sets \`${node.name}\` on some paths only${lineNote(possiblySet.get(name)?.node ?? first, moduleOf(node))}, and this object took another.`
    : `\`${node.name}\` is set only by ${who}${where}${others > 0 ? ` and ${others} more` : ''}, which had not set it on this \`${cls.name}\` yet.`;

  return new Suspect(unsetAttribute, {
    ...common(use),
    message,
    related: setters.slice(0, MAX_SETTERS).map((setter) => evidence(setter, 'Set here')),
    why: `An attribute exists only once a line has assigned it. Make sure that the assignment runs first, or give \`${node.name}\` a first value in \`__init__\`.`,
    fixes: () => [startWithFix(use, manualFix, isTested(node) ? 'None' : undefined)],
  });
}

function deletedClaim(use: AttributeUse, deletion: Node): Claim {
  const { cls, node } = use;
  const { who, where } = actorAt(deletion, moduleOf(node));
  return {
    ...common(use),
    message: `Every new \`${cls.name}\` has \`${node.name}\`, but ${who} deletes it${where}.`,
    related: [evidence(deletion, 'Deleted here')],
    why: '`del` does not empty an attribute: it removes it, and the next read fails. To say that there is no value, assign `None`.',
  };
}

function common({ cls, name, node }: AttributeUse): Pick<Claim, 'node' | 'span' | 'harm' | 'raises'> {
  return { node, span: attributeNameSpan(node), harm: 'raises', raises: noAttribute(cls, name) };
}

/** "Nothing ever sets it" is too much to say of a class whose names come from data or from a hook. */
export function withDefinitionNamed(suspect: Suspect): Suspect {
  const { rule, claim, doubts, module } = suspect;
  const definition = doubts.find(({ kind, node }) => node && /^(?:any-name|computed-name|hook)$/.test(kind));
  if (!definition?.node || !claim.lacks) return suspect;
  const { cls, name } = claim.lacks;
  const how = definition.kind === 'hook' ? 'its hook' : 'the line that computes names';
  return new Suspect(rule, {
    ...claim,
    doubts: [],
    message: `No line gives \`${cls.name}\` the attribute \`${name}\`, and in this run ${how}${lineNote(definition.node, module)} did not either.`,
    related: [evidence(definition.node, 'Supplies other names')],
  });
}
