import { defaultToNone } from '../../edits/defaults';
import { asHarmless } from '../../edits/fix';
import { isBuiltin } from '../../model/classes/known-names';
import { containerType, isEmptyContainer } from '../../model/classes/natures';
import type { Program } from '../../model/classes/program';
import type { PyFunction } from '../../model/classes/py-function';
import { unquoted } from '../../model/classes/quoted';
import { READ_ONLY_TYPES } from '../../model/library/standard-containers';
import { conditionsAt } from '../../model/names/conditions';
import type { Condition } from '../../model/names/flow-graph';
import { bindingsOf, readsOf } from '../../model/names/resolution';
import { isTested } from '../../model/names/roles';
import { enclosingDef } from '../../model/names/scope';
import { changeOf } from '../../model/objects/mutation';
import { readsOfParameter, storingAttribute } from '../../model/objects/onward';
import { type SharedValue, sharedValue } from '../../model/objects/shared-values';
import { findMap } from '../../model/support/collections';
import type { Expression, Name, Node, Parameter } from '../../syntax/ast';
import { hasNameLike } from '../../syntax/expressions';
import { covers } from '../../syntax/span';
import { statementOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';
import { actorAt, evidence, typeWord } from '../wording';

export const mutableDefaultArgument: Rule = {
  name: 'mutable-default-argument',
  family: 'attributes',
  summary: "A parameter's default list, dict, set or object is made once, and calls change it.",
  knownAs: ['B006', 'dangerous-default-value', 'W0102'],
  docs: {
    whatItDoes: `
- **Warning:** a mutable default is changed: in the function's body, or wherever it is passed, stored or returned to. That
  includes an object of one of your classes, and a module's empty container that serves only as a default.
- **Info:** it is only stored or returned, so that other code could change it; or it is a cache, by its name
  or because the function keeps it to itself and leaves early on what is in it.

It is silent where the default is only read or copied, or is annotated as a \`Sequence\` or \`Mapping\` and never changed.
A change does not count where an empty default cannot get to it, as behind \`if key in options\`, or where the
attribute has been given another object just before.`,
    why: `Python evaluates a default once, when it runs the \`def\`, and not at each call as C++ does. Every call that
leaves the argument out gets the same list, with whatever earlier calls have put into it.`,
    example: `class Playlist:
    def __init__(self, songs=[]):
        self.songs = songs

    def add(self, song):
        self.songs.append(song)


Playlist().add("Help!")
assert Playlist().songs == []
`,
    useInstead: `class Playlist:
    def __init__(self, songs=None):
        if songs is None:
            songs = []
        self.songs = songs

    def add(self, song):
        self.songs.append(song)


Playlist().add("Help!")
assert Playlist().songs == []
`,
    fixes:
      'Default to `None` and make the container inside (unsafe). A function that calls itself then passes it on.',
    whenToIgnore: 'When the default is a cache on purpose. `functools.cache` usually says that better.',
  },
  checks: { function: checkFunction },
};

function checkFunction(fn: PyFunction, report: Report): void {
  for (const parameter of fn.node.parameters) {
    const found = sharedDefault(fn, parameter);
    if (!found) continue;
    const { value, change, escape, looksMeant } = found;
    const type = typeWord(found);
    const actor = change && actorAt(change, fn.module);
    const shared = `The default \`${parameter.name}\` is one ${type} shared by every call of \`${fn.label}\``;
    report({
      node: value,
      harm: change ? 'shown' : 'possible',
      looksMeant,
      message: actor
        ? `${shared}, and ${actor.who} changes it${actor.where}.`
        : `${shared}, and it is handed out where other code can change it.`,
      related: [
        change ? evidence(change, `The shared ${type} is changed here`) : evidence(escape, 'Handed out here'),
      ],
      why: `Python makes a default value once, when it reads the \`def\`. So each call that leaves out \`${parameter.name}\` gets the same ${type}, with all that earlier calls put into it.`,
      fixes: () => [asHarmless(defaultToNone(fn, parameter, value), !change && !looksMeant)],
    });
  }
}

/** A parameter's default that every call shares, and that is changed or handed out. */
interface SharedDefault extends SharedValue {
  readonly change: Node | undefined;
  /** Where it is stored or returned, so that other code could change it. */
  readonly escape: Node | undefined;
  readonly looksMeant: boolean;
}

const CACHE_NAME = /^_|cache|memo/i;

function sharedDefault(fn: PyFunction, parameter: Parameter): SharedDefault | undefined {
  const { program } = fn;
  const { defaultValue: value, annotation, name } = parameter;
  const global = value && emptyGlobal(program, value);
  const shared = value && sharedValue(program, global ?? value);
  if (!shared) return undefined;
  const { cls } = shared;
  const shape = cls ? { cls } : { empty: isEmptyContainer(program, shared.value) ? shared.type : undefined };
  const reads = readsOfParameter(fn, parameter);
  const change = findMap(reads, (read) => changeOf(program, read, shape));
  const isPromisedUnchanged =
    annotation !== undefined && hasNameLike(unquoted(program, annotation), READ_ONLY_TYPES);
  const escape =
    cls || global || isPromisedUnchanged
      ? undefined
      : reads.find((read) => read.parent?.kind === 'Return' || storingAttribute(read));
  return (
    (change ?? escape) && {
      ...shared,
      value,
      change,
      escape,
      looksMeant:
        CACHE_NAME.test(name) ||
        (Boolean(global) && hasNameLike(value, CACHE_NAME)) ||
        (!cls && isOwnMemory(fn, reads, change)),
    }
  );
}

/** The function leaves early on what an earlier call has put there, and never lets the container out. */
function isOwnMemory(fn: PyFunction, reads: readonly Name[], change: Node | undefined): boolean {
  if (!change || enclosingDef(change) !== fn.node) return false;
  const staysInside = (read: Name): boolean => {
    const { parent } = read;
    if (parent?.kind === 'Call') return isBuiltin(fn.program, parent.callee, 'len');
    if (parent?.kind === 'Operation' && parent.operator.endsWith('in')) return true;
    return parent?.kind === 'Attribute' || parent?.kind === 'Subscript' || isTested(read);
  };
  const leavesEarly = ({ test }: Condition): boolean =>
    reads.some((read) => covers(test, read)) && !covers(statementOf(test), change);
  return reads.every(staysInside) && conditionsAt(change).some(leavesEarly);
}

/** The empty container of a module's variable that serves only as a default. One that other code uses is a registry. */
function emptyGlobal(program: Program, value: Expression): Expression | undefined {
  const [only, ...others] = value.kind === 'Name' ? bindingsOf(value) : [];
  const made = only && others.length === 0 && !only.scope.parent ? only.value : undefined;
  if (!only || !made || !containerType(program, made) || !isEmptyContainer(program, made)) return undefined;
  const isOnlyDefault = readsOf(only).every(({ parent }) => parent?.kind === 'Parameter');
  return isOnlyDefault && program.occurrencesOf(only.name).size === 1 ? made : undefined;
}
