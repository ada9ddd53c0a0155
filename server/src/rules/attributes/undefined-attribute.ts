import { manualFix, replace, unsafeFix } from '../../edits/fix';
import { isPrivateName, isSpecialName, mangle, unmangle } from '../../model/access';
import { isBehindTypeTest, isProbed } from '../../model/guards';
import {
  effectsOnObject,
  isGiven,
  isGivenByHierarchy,
  isOnMetaclass,
  knownNames,
  opennessOf,
} from '../../model/instance-attributes';
import { droppedNames } from '../../model/lost-locals';
import { isReceiverName } from '../../model/py-function';
import { moduleOf } from '../../model/scope';
import { isSlip, nearestName, spellingDistance } from '../../model/spelling';
import { isIncompleteByDesign, isInstantiated, possibleClasses } from '../../model/subclasses';
import { type AttributeUse, isOnReceiver, methodAround } from '../../model/uses';
import { instanceWrites } from '../../model/writes';
import { attributeNameSpan, callOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { anInstanceOf, capitalized, evidence, excerpt, nested } from '../wording';

export const undefinedAttribute: Rule = {
  name: 'undefined-attribute',
  family: 'attributes',
  summary: 'An attribute is read that nothing ever gives the object.',
  knownAs: ['no-member', 'E1101'],
  docs: {
    whatItDoes: `**Error:** a name is read that no class in the MRO, no subclass and no outside assignment gives the object.
It says when name mangling is the cause. In a mixin or abstract base, and where the object is handed to code that
cannot be read, it reports only a near miss of a known name.

It is silent behind \`hasattr\`, and for classes with \`__getattr__\`, a computed \`setattr\`, a write to \`__dict__\`, or
an unknown base, decorator or metaclass.`,
    why: `An attribute exists only once something has assigned it. No compiler checks the name beforehand, as in Java
or C++, so a slip shows as an \`AttributeError\` when the line runs. Inside a class, Python also renames \`__code\` to
\`_Vault__code\`, so other classes cannot reach it as \`__code\`.`,
    example: `class Player:
    def __init__(self):
        self.score = 0

    def show(self):
        return self.Score


Player().show()
`,
    useInstead: `class Player:
    def __init__(self):
        self.score = 0

    def show(self):
        return self.score


Player().show()
`,
    fixes: 'Change it to the nearest name (unsafe).',
    whenToIgnore:
      'When a framework adds the attribute at run time. Declaring it in the class body, as `name: Type`, also silences the rule.',
  },
  checks: { read: checkRead },
};

function checkRead(use: AttributeUse, report: Report): void {
  const { node, name, cls, object, access } = use;
  if ((access !== 'read' && access !== 'update') || cls.lookup(name).state !== 'absent') return;
  if (isSpecialName(name) || isGivenByHierarchy(cls, name) || isProbed(node) || isExplainedElsewhere(use))
    return;
  if (object.kind === 'class' && isOnMetaclass(cls, name)) return;
  const openness = opennessOf(cls);
  const classes = openness === 'open' ? [] : possibleClasses(object);
  if (classes.length === 0 || isGiven(cls, name) || classes.some((other) => isGiven(other, name))) return;
  const effects = isOnReceiver(use) ? undefined : effectsOnObject(cls, node.object);
  if (effects && (effects.computesNames || effects.sets.has(name))) return;

  const known = knownNames(cls);
  const hiddenIn = isPrivateName(node.name)
    ? cls.knownMro.find((ancestor) => known.has(mangle(node.name, ancestor.name)))
    : undefined;
  const visible = [...known].flatMap((other) =>
    unmangle(other) === other || mangle(unmangle(other), methodAround(use)?.owner?.name) === other
      ? [unmangle(other)]
      : [],
  );
  const nearest = hiddenIn ? undefined : nearestName(node.name, visible);
  const isEvident = hiddenIn !== undefined || (nearest !== undefined && isSlip(node.name, nearest));
  const mayComeFromElsewhere =
    openness === 'partial' ||
    effects?.escapes === true ||
    (!object.exact &&
      (isIncompleteByDesign(cls) ||
        looksLikeMixin(use) ||
        classes.some((other) => opennessOf(other) !== 'closed')));
  if (!isEvident && (mayComeFromElsewhere || isBehindTypeTest(node))) return;

  const subject = object.kind === 'class' ? `The class \`${cls.name}\`` : `\`${cls.name}\``;
  const stored = hiddenIn && mangle(node.name, hiddenIn.name);
  const intended = stored ?? (nearest && mangle(nearest, methodAround(use)?.owner?.name));
  const source =
    intended &&
    cls.knownMro
      .map((ancestor) => instanceWrites(ancestor).get(intended)?.[0]?.node ?? ancestor.members.get(intended))
      .find(Boolean);
  const span = attributeNameSpan(node);
  report({
    node,
    span,
    level: 'error',
    message: hiddenIn
      ? `\`${node.name}\` is private to \`${hiddenIn.name}\`, which stores it as \`${stored}\`; here Python looks for \`${name}\`.`
      : `${subject} has no attribute \`${node.name}\`${nearest ? `; did you mean \`${nearest}\`?` : ': nothing ever sets it.'}`,
    related: [
      source
        ? evidence(source, `\`${unmangle(intended)}\` is defined here`)
        : evidence(cls.node, `\`${cls.name}\` is defined here`),
    ],
    raises: `AttributeError: ${object.kind === 'class' ? `type object '${cls.name}'` : `'${cls.name}' object`} has no attribute '${name}'`,
    despiteCatchAll: isEvident,
    explain: () =>
      hiddenIn
        ? {
            why: `Inside a class, Python adds the class's name to every name that starts with two underscores. So only code in \`${hiddenIn.name}\` can say \`${node.name}\`. For a name that subclasses share, use one underscore.`,
            corrected: `${excerpt(node.object, 'self')}.${node.name.slice(1)}  # here and in ${hiddenIn.name}`,
          }
        : {
            why: `${capitalized(anInstanceOf(cls.name))} has only the attributes that its class defines or that some line has assigned to it. No compiler checks the names beforehand, as in Java or C++, so the mistake shows only when this line runs.`,
            corrected: nearest
              ? `${excerpt(node.object, 'self')}.${nearest}`
              : callOf(node)
                ? nested(`class ${cls.name}:`, `def ${node.name}(self):`, '...')
                : nested('def __init__(self):', `self.${node.name} = ...`),
          },
    fixes: () => [
      nearest === undefined
        ? undefined
        : (spellingDistance(node.name, nearest) <= 1 || isEvident ? unsafeFix : manualFix)(
            `Change to ${nearest}`,
            replace(span, nearest),
          ),
    ],
  });
}

/** Nothing calls the class, and other files know the name: it is most likely combined with theirs at run time. */
function looksLikeMixin({ cls, node }: AttributeUse): boolean {
  return (
    !isInstantiated(cls) &&
    cls.program.mentionsOf(node.name).some((mention) => moduleOf(mention) !== cls.module)
  );
}

/** The cause is a forgotten `self`, or an assignment that is still being typed. */
function isExplainedElsewhere(use: AttributeUse): boolean {
  const { cls, name, node } = use;
  if (cls.knownMro.some((ancestor) => droppedNames(ancestor).has(name))) return true;
  const method = isOnReceiver(use) ? methodAround(use) : undefined;
  const first = method?.receiver?.name;
  if (
    first !== undefined &&
    !isReceiverName(first) &&
    !cls.methods.some((other) => other !== method && other.receiver?.name === first)
  )
    return true;
  return cls.knownMro.some((ancestor) =>
    ancestor.methods.some(({ scope }) =>
      scope.attributes.some(
        (draft) =>
          draft !== node &&
          draft.parent?.kind === 'ExpressionStatement' &&
          node.name.startsWith(draft.name) &&
          !cls.find(draft.name),
      ),
    ),
  );
}
