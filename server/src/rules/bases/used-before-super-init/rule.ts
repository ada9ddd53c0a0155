import { type Fix, manualFix, unsafeFix } from '../../../edits/fix';
import { cutStatement, insertBefore } from '../../../edits/statements';
import type { PyClass } from '../../../model/classes/py-class';
import { isReceiverName } from '../../../model/classes/py-function';
import { constructionOf } from '../../../model/construction/trace';
import { draftsIn } from '../../../model/definitions/questions';
import { MUTATING_METHODS } from '../../../model/library/standard-containers';
import { accessOf } from '../../../model/names/access';
import { moduleOf } from '../../../model/names/scope';
import type { Call, Node, Statement } from '../../../syntax/ast';
import { covers } from '../../../syntax/span';
import { attributeOf, blockOf, descendants, someNode, statementOf } from '../../../syntax/walk';
import type { Report, Rule } from '../../rule';
import { evidence, lineNote } from '../../wording';
import { type PrematureUse, prematureUseIn } from './premature-uses';

export const usedBeforeSuperInit: Rule = {
  name: 'used-before-super-init',
  family: 'bases',
  summary: "`self` is used in a way that needs the parent's `__init__`, which is called only later.",
  docs: {
    whatItDoes: `**Error:** before it calls the parent's \`__init__\`, an \`__init__\` or a helper of it stores a torch layer, calls a method
of Qt or tkinter, makes \`self\` the parent of a widget, sets \`Thread.daemon\`, reads the \`fields\` of a Django form, or assigns
through a \`__setattr__\` that is not ready. [Libraries](../libraries.md) lists the parents; they need not be installed.

Only the first such use is reported. Plain data may be stored at any time.`,
    why: `In Java and C++, the parent's constructor always runs first. In Python it runs where you call it, and until then the
parent's half of the object does not exist.`,
    example: `import threading


class Poller(threading.Thread):
    def __init__(self):
        self.daemon = True
        super().__init__()


Poller()
`,
    useInstead: `import threading


class Poller(threading.Thread):
    def __init__(self):
        super().__init__()
        self.daemon = True


Poller()
`,
    fixes: 'Move the call up (unsafe), where its arguments are ready by then.',
    whenToIgnore: 'When `__init__` is run a second time on an object that is complete already.',
  },
  checks: { class: checkClass },
  explains: {
    earlyRead: ({ cls, early }) =>
      cls.knownMro.some((ancestor) => isPartOfPrematureUse(ancestor, early.path)),
  },
};

function checkClass(cls: PyClass, report: Report): void {
  const use = prematureUseIn(cls);
  if (!use) return;
  const { node, entry, parentCall, parentName, raises } = use;
  const isHere = moduleOf(node) === cls.module && covers(cls.node, node);
  const place = covers(entry, node) && isHere ? node : entry;
  const exception = use.how === 'store' ? `"${raises.replace(/^\w+: /, '')}"` : `\`${raises.split(':')[0]}\``;
  report({
    node: place,
    harm: 'raises',
    doubts: draftsIn(cls),
    message: `${describeUse(use)} before \`${parentName}.__init__\` has run${lineNote(parentCall, cls.module)}, which fails with ${exception}.`,
    related: [
      evidence(parentCall, 'The parent is set up only here'),
      place === node ? undefined : evidence(node, 'Used here'),
    ],
    raises,
    why: `\`${parentName}.__init__\` runs only at the line where you call it. Until then, all that it sets up is missing from the object.`,
    fixes: () => [moveCallUp(cls, use)],
  });
}

function describeUse({ how, name }: PrematureUse): string {
  switch (how) {
    case 'parent':
      return `The object is made the parent of a \`${name}\``;
    case 'call':
      return `\`${name}()\` is called`;
    case 'read':
      return `\`${name}\` is used`;
    default:
      return `\`${name}\` is set`;
  }
}

function moveCallUp(cls: PyClass, { entry, parentCall }: PrematureUse): Fix | undefined {
  const statement = statementOf(parentCall);
  const target = blockOf(statement).statements.find((candidate) => covers(candidate, entry));
  if (!target || target === statement || statement.kind !== 'ExpressionStatement') return undefined;
  const skipped = blockOf(statement).statements.filter(
    ({ start }) => start >= target.start && start < statement.start,
  );
  if (skipped.some((one) => prepares(one, parentCall))) return undefined;
  const { edit, lines } = cutStatement(statement, cls.module.source(statement));
  // The parent may call an override that needs what the skipped lines set.
  const { events } = constructionOf(cls);
  const isSkipped = (node: Node): boolean =>
    moduleOf(node) === cls.module && skipped.some((one) => covers(one, node));
  const isNeeded = events.some(
    (read) =>
      read.type === 'read' &&
      read.run?.owner !== cls &&
      read.frame.member.owner.module.origin === 'own' &&
      events.some((set) => set.type === 'set' && set.name === read.name && isSkipped(set.node)),
  );
  return (isNeeded ? manualFix : unsafeFix)(
    "Call the parent's __init__ first",
    insertBefore(target, lines),
    edit,
  );
}

/** Whether the statement may give a value to something that the call's arguments read. */
function prepares(statement: Statement, { args }: Call): boolean {
  const names = args.flatMap((arg) => descendants(arg, 'Name')).filter((name) => !isReceiverName(name.id));
  const attributes = args.flatMap((arg) => descendants(arg, 'Attribute'));
  return someNode(statement, (node) => {
    if (node.kind === 'Attribute') {
      return accessOf(node) !== 'read' && attributes.some(({ name }) => name === node.name);
    }
    if (node.kind !== 'Name' || !names.some(({ id }) => id === node.id)) return false;
    return (
      accessOf(node) !== 'read' ||
      node.parent?.kind === 'Subscript' ||
      MUTATING_METHODS.has(attributeOf(node)?.name ?? '')
    );
  });
}

/** What fails between a premature use and the call of the parent has that one cause. */
function isPartOfPrematureUse(cls: PyClass, path: readonly Node[]): boolean {
  const use = prematureUseIn(cls);
  return (
    use !== undefined &&
    path.some(
      (place) =>
        moduleOf(place) === cls.module && place.end > use.entry.start && place.end <= use.parentCall.start,
    )
  );
}
