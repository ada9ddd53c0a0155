import { type Fix, unsafeFix } from '../../edits/fix';
import { addToInitializer, receiverNameIn } from '../../edits/initializer';
import { cutStatement, insertBefore } from '../../edits/statements';
import { unmangle } from '../../model/access';
import { memoized } from '../../model/collections';
import { isConditional } from '../../model/flow';
import { isProbed, testsBefore } from '../../model/guards';
import { answersAnyName, isBeingWritten, isReshaped, opennessOf } from '../../model/instance-attributes';
import { bindingsOf } from '../../model/names';
import type { PyClass } from '../../model/py-class';
import { enclosingMethod } from '../../model/py-function';
import { enclosingDef, moduleOf, scopeInside } from '../../model/scope';
import { allSubclasses, isIncompleteByDesign } from '../../model/subclasses';
import { constructionOf, type Frame, type ReadEvent } from '../../model/trace';
import { type AttributeUse, isOnReceiver, methodAround, outsideWrites } from '../../model/uses';
import { classWrites, inheritedWrites, instanceWrites } from '../../model/writes';
import type { Node } from '../../syntax/ast';
import { covers } from '../../syntax/span';
import { descendants, someNode, statementOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { evidence, excerpt, labelOf, lineNote, nested, noAttribute } from '../wording';

export const unsetAttribute: Rule = {
  name: 'unset-attribute',
  family: 'attributes',
  summary: 'An attribute is read before `__init__` has set it.',
  knownAs: ['access-member-before-definition', 'E0203'],
  docs: {
    whatItDoes: `
- **Error:** an attribute is read during construction, before the line that sets it. That includes a read in an
  override that the parent's \`__init__\` calls.
- **Info:** \`__init__\` sets it on some branches only, and a method reads it with no guard.`,
    why: `An attribute comes into being when a line assigns it. Until then there is no \`null\` or zero in its place, as in
Java: there is nothing, and reading it raises \`AttributeError\`. A parent's \`__init__\` that calls a method gets the
subclass's version, even though the subclass has not finished its own \`__init__\`.`,
    example: `class View:
    def __init__(self):
        self.draw()

    def draw(self):
        pass


class Label(View):
    def __init__(self, text):
        super().__init__()
        self.text = text

    def draw(self):
        print(self.text)


Label("Hello")
`,
    useInstead: `class View:
    def __init__(self):
        self.draw()

    def draw(self):
        pass


class Label(View):
    def __init__(self, text):
        self.text = text
        super().__init__()

    def draw(self):
        print(self.text)


Label("Hello")
`,
    fixes: `- Move the assignment up (unsafe).
- Set a default of \`None\` first (unsafe).`,
    whenToIgnore: 'When the reading method is only ever called on objects that took the branch that sets it.',
  },
  checks: { class: checkConstruction, read: checkLaterRead },
};

interface EarlyRead {
  readonly read: ReadEvent;
  /** The assignment that comes too late. */
  readonly set: Node;
}

/** A condition in a helper may well be there to tell whether construction is over. */
function isReached({ node, frame }: ReadEvent): boolean {
  let place: Node | undefined = node;
  for (
    let current: Frame | undefined = frame;
    current && place;
    place = current.step?.node, current = current.caller
  ) {
    const def = enclosingDef(place);
    const start = place.start;
    const mayHaveLeft = def && scopeInside(def).returns.some((statement) => statement.end <= start);
    const inLoop =
      def &&
      someNode(
        def.body,
        (inner) =>
          inner.kind === 'Loop' &&
          inner.body.start <= start &&
          start < inner.body.end &&
          someNode(
            inner.body,
            (other) => other.kind === 'Attribute' && other !== node && other.name === node.name,
          ),
      );
    const asksInstance = testsBefore(place).some((test) =>
      someNode(test, ({ kind }) => kind === 'Attribute'),
    );
    if (
      inLoop ||
      asksInstance ||
      (current.member.name !== '__init__' && (isConditional(place) || mayHaveLeft))
    )
      return false;
  }
  return true;
}

const earlyReads = memoized((cls: PyClass): readonly EarlyRead[] => {
  const { events, possiblySet } = constructionOf(cls);
  const found = new Map<string, EarlyRead>();
  let hasEscaped = false;
  for (const read of events) {
    hasEscaped ||= read.type === 'escape';
    if (read.type !== 'read' || read.isSet !== 'no' || found.has(read.name)) continue;
    const set = possiblySet.get(read.name)?.node ?? inheritedWrites(cls, read.name)[0]?.node;
    // Where construction leaves out an `__init__`, or one is misspelled, that is the cause.
    if (
      set &&
      !possiblySet.has(read.name) &&
      (/init|^__int__$/.test(enclosingDef(set)?.name ?? '') || isIncompleteByDesign(cls))
    )
      continue;
    if (!set || !isOnlyOnInstances(cls, read.name) || !isReached(read) || isProbed(read.node)) continue;
    const writes = inheritedWrites(cls, read.name);
    const maySetIt =
      hasEscaped &&
      (writes.some(({ node }) => enclosingDef(node)?.name !== '__init__') || opennessOf(cls) === 'open');
    if (
      !maySetIt &&
      outsideWrites(cls, read.name).every(
        ({ object }) =>
          !hasEscaped && object.kind === 'Name' && /^[a-z_]/.test(object.id) && object.id !== 'cls',
      )
    )
      found.set(read.name, { read, set });
  }
  return [...found.values()];
});

function isOnlyOnInstances(cls: PyClass, name: string): boolean {
  const lookup = cls.lookup(name);
  const isAbsent = lookup.state === 'absent' || (lookup.state === 'found' && lookup.member.kind === 'slot');
  return (
    isAbsent &&
    !isReshaped(cls) &&
    !answersAnyName(cls) &&
    !cls.knownMro.some((ancestor) => classWrites(ancestor).has(name) || isBeingWritten(ancestor))
  );
}

function checkConstruction(cls: PyClass, report: Report): void {
  for (const { read, set } of earlyReads(cls)) {
    const isSame = (other: EarlyRead): boolean => other.read.node === read.node;
    const isInherited = cls.bases.some(
      ({ ancestor }) => ancestor.isKnown && earlyReads(ancestor).some(isSame),
    );
    // A base may count on its subclasses to provide the value first.
    if (
      isInherited ||
      !allSubclasses(cls).every(
        (subclass) =>
          earlyReads(subclass).some(isSame) ||
          (subclass.find('__init__') !== cls.find('__init__') &&
            !subclass.find(read.name) &&
            !constructionOf(subclass).possiblySet.has(read.name)),
      )
    )
      continue;
    const path: Node[] = [read.node];
    for (let frame: Frame | undefined = read.frame; frame?.step; frame = frame.caller)
      path.push(frame.step.node);
    const node =
      path.find((place) => covers(cls.node, place) && moduleOf(place) === cls.module) ??
      path.find((place) => moduleOf(place) === cls.module) ??
      cls.node;
    const name = unmangle(read.name);
    const [reader, setter] = [
      labelOf(read.frame.member),
      enclosingMethod(cls.program, set)?.label ?? cls.name,
    ];
    report({
      node,
      level: 'error',
      message:
        reader === setter && node === read.node
          ? `\`${name}\` is read before \`${setter}\` sets it${lineNote(set, cls.module)}.`
          : `\`${reader}\` reads \`${name}\` during construction, before \`${setter}\` sets it${lineNote(set, cls.module)}.`,
      related: [
        evidence(set, 'Set only here'),
        ...path
          .filter((place) => place !== node)
          .map((place) => evidence(place, place === read.node ? 'Read here' : 'Reached through this call')),
      ],
      raises: noAttribute(cls, read.name),
      explain: () => ({
        why: `\`${name}\` comes into being only when a line assigns it, and the lines of \`__init__\` run from top to bottom, together with every method that they call. Until then there is no empty value in its place, as there is in Java.`,
        corrected: [
          `${excerpt(statementOf(set), `self.${name} = ...`)}  # first`,
          excerpt(statementOf(path.at(-1) ?? node)),
        ].join('\n'),
      }),
      fixes: () => [moveUp(cls, set, path)],
    });
  }
}

/** Moves the assignment above the statement that leads to the read, where nothing in between feeds it. */
function moveUp(cls: PyClass, set: Node, path: readonly Node[]): Fix | undefined {
  const statement = statementOf(set);
  const { statements = [] } =
    statement.parent?.kind === 'Block' && moduleOf(statement) === cls.module ? statement.parent : {};
  const target = statements.find((candidate) =>
    path.some((place) => moduleOf(place) === cls.module && covers(candidate, place)),
  );
  if (!target || statement.kind !== 'Assign' || !statement.value || target.start >= statement.start)
    return undefined;
  const { possiblySet } = constructionOf(cls);
  const isReady = (node: Node): boolean =>
    moduleOf(node) === cls.module &&
    node.end <= target.start &&
    enclosingDef(node) === enclosingDef(statement);
  const usesLaterLocal = descendants(statement.value, 'Name').some((name) =>
    bindingsOf(name).some(
      ({ node, scope }) => scope.node === enclosingDef(statement) && node.start >= target.start,
    ),
  );
  const usesLaterAttribute = descendants(statement.value, 'Attribute').some(({ name }) => {
    const first = possiblySet.get(name);
    return first ? !isReady(first.node) : cls.find(name)?.fn !== undefined;
  });
  if (usesLaterLocal || usesLaterAttribute) return undefined;
  const { edit, lines } = cutStatement(statement, cls.module.source(statement));
  return unsafeFix(
    `Set ${set.kind === 'Attribute' ? set.name : 'it'} before it is read`,
    insertBefore(target, lines),
    edit,
  );
}

function checkLaterRead(use: AttributeUse, report: Report): void {
  const { cls, name, node, access } = use;
  if ((access !== 'read' && access !== 'update') || !isOnReceiver(use)) return;
  const { possiblySet, surelySet, setsUnknownNames, entered, alwaysRaises } = constructionOf(cls);
  const set = surelySet.has(name) || setsUnknownNames || alwaysRaises ? undefined : possiblySet.get(name);
  const method = set && methodAround(use);
  if (
    !set ||
    !method ||
    entered.has(method) ||
    set.frame.member.owner !== cls ||
    set.frame.member.name !== '__init__' ||
    !isConditional(set.node)
  )
    return;
  const mayHaveLeft = someNode(
    method.node.body,
    (other) => other.end <= node.start && ['Return', 'Raise', 'Assert'].includes(other.kind),
  );
  if (isConditional(node) || mayHaveLeft || isProbed(node) || !isOnlyOnInstances(cls, name)) return;
  const writers = [...cls.knownMro, ...allSubclasses(cls)].flatMap(
    (other) => instanceWrites(other).get(name) ?? [],
  );
  if (
    writers.some((write) => enclosingDef(write.node) !== enclosingDef(set.node)) ||
    allSubclasses(cls).some(({ members }) => members.has(name)) ||
    outsideWrites(cls, name).length > 0
  )
    return;
  const line = `${receiverNameIn(cls)}.${node.name} = None`;
  report({
    node,
    level: 'info',
    message: `\`${cls.name}.__init__\` sets \`${node.name}\` on some paths only${lineNote(set.node, cls.module)}, so it may be missing here.`,
    related: [evidence(set.node, 'Set under a condition')],
    raises: noAttribute(cls, name),
    explain: () => ({
      why: `An attribute exists only once a line has assigned it. Where \`__init__\` takes the other path, the object has no \`${node.name}\` at all, not even an empty one as in Java.`,
      corrected: nested('def __init__(self, ...):', [line, '...']),
    }),
    fixes: () => [unsafeFix(`Start with ${line} in __init__`, addToInitializer(cls, node.name, [line]))],
  });
}
