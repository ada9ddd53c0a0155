import type { Member } from '../model/classes/members';
import { containerType, mayHaveEffects } from '../model/classes/natures';
import type { PyClass } from '../model/classes/py-class';
import { attributesStoring, type PyFunction } from '../model/classes/py-function';
import { returnedValues } from '../model/classes/returns';
import { isVariadic, type Signature, signatureOf, signatureOfMember } from '../model/classes/signature';
import { allSubclasses } from '../model/classes/subclasses';
import { constructionOf, type SetEvent, traceOf } from '../model/construction/trace';
import { assignedValue, isSpecialName, soleAssignment } from '../model/names/access';
import { bindingsOf, readsNamed } from '../model/names/resolution';
import { moduleOf } from '../model/names/scope';
import { callsOf } from '../model/objects/call-targets';
import type { Name, Node, Parameter } from '../syntax/ast';
import { covers } from '../syntax/span';
import { attributeOf, callOf, stringValue } from '../syntax/walk';
import { waysToAddParameters } from './added-parameters';
import { classReference } from './class-names';
import { asManual, type Fix, manualFix, type TextEdit, unsafeFix } from './fix';
import { insertAfter, insertAtTop } from './statements';
import { forwardArguments, type Forwarding, isForPython2, superExpression } from './super-call';

/** The names under which a widget gets the one that it lies in. */
const CONTAINER = /^(?:parent|master|container|root|window)(?:_?(?:widget|window|frame))?$/i;
/** The methods of `**kwargs` that must run before it is handed on. */
const CHANGES_KEYWORDS = /^(?:pop|setdefault|update|clear)$/;

/** The ways to make the child's `__init__` call the parent's. Where the code allows several, all are manual. */
export function callParentFixes(child: PyFunction, parent: Member): (Fix | undefined)[] {
  const readings = readingsOf(child, parent);
  const fixes = readings.flatMap((reading) => fixesForReading(child, parent, reading));
  return readings.length > 1 || mayRepeatWork(child, parent) ? fixes.map(asManual) : fixes;
}

function readingsOf(child: PyFunction, parent: Member): Forwarding[] {
  const own = child.node.parameters.filter((parameter) => parameter !== child.receiver);
  const wanted = (signatureOfMember(parent) ?? (parent.fn && signatureOf(parent.fn)) ?? []).slice(1);
  const unmatched = own.filter((one) => !isVariadic(one) && !wanted.some(({ name }) => name === one.name));
  const [first] = wanted;
  const container =
    first && CONTAINER.test(first.name) && !own.some(({ name }) => name === first.name)
      ? unmatched.find((one) => CONTAINER.test(one.name) && one === own[0])
      : undefined;
  const renamed = new Map(first && container ? [[first.name, container.name]] : []);
  for (const [name, value] of valuesStoredInstead(child, parent)) renamed.set(name, value);
  const without = own.filter(
    (one) =>
      isVariadic(one) && (isSpentElsewhere(child, one, wanted) || getsForeignKeywords(child, one, wanted)),
  );
  const plain = { without, renamed };
  const { text, lacking, open } = forwardArguments(child, parent, plain);
  if (forwardArguments(child, parent, { renamed }).text !== text) return [plain, { renamed }];

  // A parameter that nothing uses was most likely meant for the parent, under another name.
  const unused = unmatched.filter(
    (one) => one !== container && readsNamed(child.scope, one.name).length === 0,
  );
  const takers = lacking.length > 0 ? lacking : own.some(isVariadic) ? [] : open;
  const pairs = unused.slice(0, takers.length).map(({ name }, index) => [takers[index] ?? '', name] as const);
  return pairs.length > 0 ? [{ without, renamed: new Map([...renamed, ...pairs]) }, plain] : [plain];
}

/** Whether the body does more with its `*args` or `**kwargs` than prepare them for the parent. */
function isSpentElsewhere(child: PyFunction, { name, role }: Parameter, wanted: Signature): boolean {
  const reads = readsNamed(child.scope, name);
  const provided = new Set([
    ...wanted.map((parameter) => parameter.name),
    ...reads.filter(changesKeywords).map(keyAt),
  ]);
  return reads.some((read) => {
    const key = keyAt(read);
    return role === 'args' || !(changesKeywords(read) || (key !== undefined && provided.has(key)));
  });
}

/** Whether some call puts a keyword into `**kwargs` that stays there, and that the parent would refuse. */
function getsForeignKeywords(child: PyFunction, { name, role }: Parameter, wanted: Signature): boolean {
  if (role !== 'kwargs' || wanted.some((parameter) => parameter.role === 'kwargs')) return false;
  const taken = readsNamed(child.scope, name).filter(changesKeywords).map(keyAt);
  const known = new Set([
    ...[...child.node.parameters, ...wanted].map((parameter) => parameter.name),
    ...taken,
  ]);
  return callsOf(child).some(({ node }) =>
    node.args.some((arg) => arg.kind === 'Keyword' && arg.name !== undefined && !known.has(arg.name)),
  );
}

/** The key that this use of `**kwargs` is about. */
function keyAt(read: Name): string | undefined {
  const method = attributeOf(read);
  const holder = read.parent;
  if (holder?.kind === 'Subscript') return stringValue(holder.index);
  if (holder?.kind === 'Operation' && /\bin$/.test(holder.operator)) return stringValue(holder.operands[0]);
  return stringValue(method && callOf(method)?.args[0]);
}

function changesKeywords(read: Name): boolean {
  const holder = read.parent;
  if (holder?.kind === 'Attribute') return CHANGES_KEYWORDS.test(holder.name);
  const statement = holder?.kind === 'Subscript' ? holder.parent : undefined;
  return statement?.kind === 'Delete' || (statement?.kind === 'Assign' && statement.value !== holder);
}

/** By a parameter that the parent requires and the child lacks, what the child stores in the same attribute. */
function valuesStoredInstead(child: PyFunction, parent: Member): [string, string][] {
  return forwardArguments(child, parent).lacking.flatMap((name): [string, string][] => {
    const [attribute] = (parent.fn && attributesStoring(parent.fn, name)) ?? [];
    const target = child.ownAttributes.find((node) => node.name === attribute);
    const value =
      target && soleAssignment(target)?.parent === child.node.body ? assignedValue(target) : undefined;
    const isReady =
      value?.kind === 'Name'
        ? bindingsOf(value).some(({ node }) => node.kind === 'Parameter')
        : value?.kind === 'Constant' || stringValue(value) !== undefined;
    return value && isReady ? [[name, child.module.source(value)]] : [];
  });
}

/** Changing the child's signature is left to a person. */
function fixesForReading(child: PyFunction, parent: Member, reading: Forwarding): (Fix | undefined)[] {
  const { text, lacking } = forwardArguments(child, parent, reading);
  const call = parentCall(child, parent, text);
  if (!call) return [];
  const edits = insertParentCall(child, parent, call);
  if (lacking.length === 0) return [unsafeFix(`Call ${call}`, edits)];
  return waysToAddParameters(child, parent, lacking).map(({ written, insertions }) =>
    manualFix(`Add ${written.join(', ')} to __init__ and call ${call}`, insertions, edits),
  );
}

function parentCall(child: PyFunction, parent: Member, args: string): string | undefined {
  const start = superExpression(child, child.node.body);
  if (start) return `${start}.__init__(${args})`;
  const name =
    isForPython2(child) && child.receiver ? classReference(parent.owner, child.node.body) : undefined;
  return name && `${name}.__init__(${[child.receiver?.name, args].filter(Boolean).join(', ')})`;
}

/** The child's assignments that the parent's `__init__` needs, because it reads those names. */
function neededByParent(cls: PyClass, parent: Member): SetEvent[] {
  const { possiblySet } = constructionOf(cls);
  return traceOf(cls, parent).events.flatMap((event) =>
    event.type === 'read' && event.isSet === 'no' ? (possiblySet.get(event.name) ?? []) : [],
  );
}

/** First in the body, so that the child's own values win; but after what prepares its arguments or what it reads. */
function insertParentCall(child: PyFunction, parent: Member | undefined, call: string): TextEdit[] {
  const { scope, node } = child;
  const words = call.slice(call.indexOf('__init__(')).split(/[^\p{L}\p{N}_]+/u);
  const passed = node.parameters.filter(
    (parameter) => parameter !== child.receiver && words.includes(parameter.name),
  );
  const earlier: Node[] = [
    ...passed.flatMap(({ name }) => scope.bindings.get(name) ?? []).map((binding) => binding.node),
    ...passed.flatMap(({ name, role }) =>
      role === 'kwargs' ? readsNamed(scope, name).filter(changesKeywords) : [],
    ),
    ...(parent ? neededByParent(child.owner as PyClass, parent) : []).map((event) => placeIn(child, event)),
  ];
  const anchor = node.body.statements.findLast((statement) =>
    earlier.some((place) => covers(statement, place)),
  );
  return anchor ? insertAfter(anchor, [call]) : insertAtTop(node, [call]);
}

/** The assignment itself, or the call of the helper that makes it. */
function placeIn(child: PyFunction, { node, frame }: SetEvent): Node {
  let place = node;
  for (let inner = frame; inner.member.fn !== child && inner.caller; inner = inner.caller) {
    place = inner.step?.node ?? inner.access ?? place;
  }
  return place;
}

/** Whether, with the call, some work would be done twice, or the parent would change what the child has prepared. */
function mayRepeatWork(child: PyFunction, parent: Member): boolean {
  const cls = child.owner as PyClass;
  const { possiblySet, entered } = traceOf(cls, parent);
  const makesUpForIt = (subclass: PyClass): boolean => {
    const { runs } = constructionOf(subclass);
    return runs.some(({ member }) => member.fn === child) && runs.some(({ member }) => member === parent);
  };
  // Both would open the connection, say, and the parent's would be dropped.
  const isMadeAgain = ({ name, node }: SetEvent): boolean => {
    const value = node.kind === 'Attribute' ? assignedValue(node) : undefined;
    const isCostly = value !== undefined && mayHaveEffects(value) && !containerType(cls.program, value);
    return isCostly && moduleOf(node).origin === 'own' && constructionOf(cls).possiblySet.has(name);
  };
  const runsAlready = (fn: PyFunction): boolean =>
    fn.kind === 'method' &&
    !isSpecialName(fn.name) &&
    returnedValues(fn).length === 0 &&
    constructionOf(cls).entered.has(fn);
  return (
    neededByParent(cls, parent).some(({ name }) => possiblySet.has(name)) ||
    [...possiblySet.values()].some(isMadeAgain) ||
    [...entered].some(runsAlready) ||
    allSubclasses(cls).some(makesUpForIt)
  );
}

/** A parameter that nothing uses may be meant for the parent too, and a person must say where it goes. */
export function callLibraryParentFixes(child: PyFunction, args: string): (Fix | undefined)[] {
  const start = superExpression(child, child.node.body);
  if (!start) return [];
  const own = child.node.parameters.slice(1);
  const isUnused = ({ name }: Parameter): boolean =>
    readsNamed(child.scope, name).length === 0 && !args.split(/\W+/).includes(name);
  const spent = own
    .filter((one) => isVariadic(one) && isSpentElsewhere(child, one, []))
    .map(({ name }) => name);
  const kept = args.split(', ').filter((arg) => !spent.includes(arg.replace(/^\*+/, '')));
  const fix = spent.length > 0 || own.some(isUnused) ? manualFix : unsafeFix;
  return [...new Set([kept.join(', '), args])].map((text) => {
    const call = `${start}.__init__(${text})`;
    return fix(`Call ${call}`, insertParentCall(child, undefined, call));
  });
}
