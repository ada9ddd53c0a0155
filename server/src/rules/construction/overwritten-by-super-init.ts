import { type Fix, manualFix, unsafeFix } from '../../edits/fix';
import { cutStatement, insertAfter } from '../../edits/statements';
import type { PyClass } from '../../model/classes/py-class';
import { constructionOf, type Frame, type SetEvent } from '../../model/construction/trace';
import { hooksOf } from '../../model/definitions/possible-definitions';
import { whoMayIntercept } from '../../model/definitions/questions';
import { assignedValue, soleAssignment } from '../../model/names/access';
import { bindingsOf } from '../../model/names/resolution';
import { moduleOf, scopeOf } from '../../model/names/scope';
import { chained } from '../../model/support/collections';
import type { Attribute, Call, Statement } from '../../syntax/ast';
import { blockOf, descendants, isNone, lastName, someNode, statementOf } from '../../syntax/walk';
import type { Claim, Report, Rule } from '../rule';
import { evidence, labelOf, lineNote } from '../wording';

export const overwrittenBySuperInit: Rule = {
  name: 'overwritten-by-super-init',
  family: 'construction',
  summary: "A value is set before the call of the parent's `__init__`, which replaces it.",
  docs: {
    whatItDoes: `**Warning:** \`__init__\` sets an attribute, itself or through a method of its class, and then calls the parent's \`__init__\`, which sets it again without having read it.
It is silent where the first value is \`None\`, is the same as the second, or is passed to the parent too, and only an
info where the class's own override makes the second assignment.`,
    why: `An object has one set of attributes, whichever class assigns them, and the last assignment wins. Java and C++ always run the
parent's constructor first; in Python it runs where you call it.`,
    example: `class Report:
    def __init__(self):
        self.title = "untitled"


class Invoice(Report):
    def __init__(self):
        self.title = "invoice"
        super().__init__()


assert Invoice().title == "invoice"
`,
    useInstead: `class Report:
    def __init__(self):
        self.title = "untitled"


class Invoice(Report):
    def __init__(self):
        super().__init__()
        self.title = "invoice"


assert Invoice().title == "invoice"
`,
    fixes: 'Move the assignment after the call (unsafe), or the call of the method that makes it (manual).',
    whenToIgnore: "When the first value is there for `__del__`, in case the parent's `__init__` raises.",
  },
  checks: { class: checkClass },
};

function checkClass(cls: PyClass, report: Report): void {
  const { runs, events } = constructionOf(cls);
  const [own] = runs;
  if (runs.length < 2 || own?.owner !== cls) return;
  const unread = new Map<string, SetEvent>();
  const lost = new Map<string, readonly [SetEvent, SetEvent]>();
  for (const event of events) {
    if (event.type === 'escape') unread.clear();
    else if (event.type === 'read') unread.delete(event.name);
    else if (event.run === own) {
      // A later assignment of its own shows that the class knows.
      lost.delete(event.name);
      // A helper that the class inherits is not about this class's own value.
      if (event.frame.member.owner === cls) unread.set(event.name, event);
    } else {
      const first = unread.get(event.name);
      if (first && event.isCertain) lost.set(event.name, [first, event]);
      unread.delete(event.name);
    }
  }
  for (const [first, second] of lost.values()) {
    const call = callFrom(own, second.frame);
    if (
      first.node.kind === 'Attribute' &&
      first.node !== second.node &&
      call &&
      isReallyLost(cls, first.node, second, call)
    ) {
      report(claimOf(cls, first.node, second, call, callFrom(own, first.frame)));
    }
  }
}

/** The call in the class's own `__init__` that leads to the frame. */
function callFrom(own: Frame, frame: Frame): Call | undefined {
  return frame.caller?.member === own.member ? frame.step?.node : frame.caller && callFrom(own, frame.caller);
}

function isReallyLost(cls: PyClass, first: Attribute, second: SetEvent, call: Call): boolean {
  const member = cls.find(second.name);
  const value = assignedValue(first);
  if (!value || isNone(value) || (member && member.kind !== 'data' && member.kind !== 'slot')) return false;
  if (second.frame.member.owner.table) return false;
  const text = cls.module.source(value);
  const replacement = second.node.kind === 'Attribute' ? assignedValue(second.node) : undefined;
  if (replacement && replacement.kind !== 'Name' && moduleOf(replacement).source(replacement) === text) {
    return false;
  }
  // What the parent is given, it most likely stores again.
  const passed = new Set([
    ...descendants(call, 'Name').map(({ id }) => id),
    ...call.args.map((arg) => cls.module.source(arg.kind === 'Keyword' ? arg.value : arg)),
  ]);
  const isPassedOn =
    passed.has(text) ||
    descendants(value, 'Name').some(
      (name) => passed.has(name.id) && bindingsOf(name).some(({ scope }) => scope.parent),
    );
  const isFromArgument =
    !replacement ||
    descendants(replacement, 'Name').some((name) => bindingsOf(name).some(({ scope }) => scope.parent));
  return !(isPassedOn && isFromArgument);
}

function claimOf(
  cls: PyClass,
  first: Attribute,
  second: SetEvent,
  call: Call,
  helper: Call | undefined,
): Claim {
  return {
    node: first,
    harm: 'shown',
    doubts: chained(whoMayIntercept(cls, second.name), hooksOf(cls)),
    // The class's own override fills the placeholder.
    looksMeant: second.frame.member.owner === cls,
    message: `This value of \`${first.name}\` is lost: \`${labelOf(second.frame.member, cls)}\` runs afterwards and replaces it${lineNote(second.node, cls.module)}.`,
    related: [evidence(second.node, 'Replaced here'), evidence(call, 'The parent runs here')],
    why: `An object has one \`${first.name}\`, whichever class assigns it, and the last assignment wins. The parent's \`__init__\` runs at the line where you call it.`,
    fixes: () => [helper ? moveHelperAfter(cls, helper, call) : moveAfter(cls, first, call)],
  };
}

/** Only where the two calls stand next to each other, so that nothing between them needs the helper. */
function moveHelperAfter({ module }: PyClass, helper: Call, call: Call): Fix | undefined {
  const [statement, anchor] = [statementOf(helper), statementOf(call)];
  const { statements } = blockOf(statement);
  const isPlain =
    helper.parent?.kind === 'ExpressionStatement' && call.parent?.kind === 'ExpressionStatement';
  if (!isPlain || statements[statements.indexOf(statement) + 1] !== anchor) return undefined;
  const { edit, lines } = cutStatement(statement, module.source(statement));
  return manualFix(`Call ${lastName(helper)} after the parent's __init__`, edit, insertAfter(anchor, lines));
}

function moveAfter({ module }: PyClass, first: Attribute, call: Call): Fix | undefined {
  const [statement, anchor] = [statementOf(first), statementOf(call)];
  if (statement.parent !== anchor.parent || anchor.kind !== 'ExpressionStatement' || !soleAssignment(first)) {
    return undefined;
  }
  // The value must mean the same further down, and `kwargs.pop(…)` must still come before `**kwargs`.
  const passed = descendants(call, 'Name').map(({ id }) => id);
  const dependsOnPlace = descendants(statement, 'Name').some(
    (name) =>
      name !== first.object &&
      (scopeOf(name)
        .bindings.get(name.id)
        ?.some(({ from }) => from > statement.end && from <= anchor.end) ||
        (passed.includes(name.id) && name.parent?.kind === 'Attribute')),
  );
  if (dependsOnPlace) return undefined;
  const { edit, lines } = cutStatement(statement, module.source(statement));
  // After the plain assignments that follow, such as those moved before, unless they need this one.
  const following = blockOf(anchor).statements.slice(blockOf(anchor).statements.indexOf(anchor) + 1);
  const end = following.findIndex((next) => !isLiteralAssignment(next));
  const last = following[(end < 0 ? following.length : end) - 1] ?? anchor;
  return unsafeFix(
    `Set ${first.name} after the parent's __init__`,
    edit,
    insertAfter(isLiteralAssignment(statement) ? last : anchor, lines),
  );
}

function isLiteralAssignment(statement: Statement): boolean {
  return (
    statement.kind === 'Assign' &&
    statement.value !== undefined &&
    !someNode(statement.value, ({ kind }) => kind === 'Name')
  );
}
