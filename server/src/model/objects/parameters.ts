import type { Call, FunctionDef, Lambda, Node, Parameter } from '../../syntax/ast';
import { argumentOf, callOf, lastName } from '../../syntax/walk';
import { implicitArguments } from '../classes/calls';
import { evaluate } from '../classes/evaluate';
import { knownName } from '../classes/known-names';
import type { Program } from '../classes/program';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { valueOfReceiver } from '../classes/receiver';
import { bindArguments, parameterFor, signatureOf } from '../classes/signature';
import { allSubclasses, instantiationsOf } from '../classes/subclasses';
import { isRare } from '../classes/word-questions';
import { isSpecialName } from '../names/access';
import { isInExpectingBlock, isTestFile } from '../names/guards';
import { readsNamed } from '../names/resolution';
import { moduleOf } from '../names/scope';
import { mapDefined, memoized } from '../support/collections';
import { MAX_CALLS, MAX_MENTIONS } from '../support/limits';
import { declaredBy } from './annotations';
import { callsAt } from './call-targets';
import { iterated } from './containers';
import { inferValue, named } from './infer';
import { atBest, either, type Inference, Never, Unknown, withoutNone, withProvenance } from './inference';
import { query } from './queries';

export function inferParameter(program: Program, parameter: Parameter): Inference {
  const { parent, role, annotation } = parameter;
  if (parent?.kind === 'Lambda') return inferKeyFunction(program, parent);
  if (parent?.kind !== 'FunctionDef' || role === 'args' || role === 'kwargs') return Unknown;
  const fn = program.functionOf(parent);
  if (parameter === fn.receiver) return named(valueOfReceiver(program, parameter)) ?? Unknown;
  if (annotation) return declaredBy(program, annotation);
  const isCalledByPython = isSpecialName(fn.name) && fn.name !== '__init__';
  return !fn.keepsSignature || isCalledByPython || fn.module.origin !== 'own'
    ? Unknown
    : passedAs(program, parameter);
}

/** The lambda in `sorted(items, key=…)` and its like is given each item. */
function inferKeyFunction(program: Program, { parent, parameters }: Lambda): Inference {
  const call =
    parent?.kind === 'Keyword' && parent.name === 'key' && parameters.length === 1
      ? parent.parent
      : undefined;
  if (call?.kind !== 'Call') return Unknown;
  const { callee } = call;
  const takesItems =
    /^builtins\.(?:sorted|min|max)$/.test(knownName(program, callee) ?? '') && !argumentOf(call, 1);
  const items = takesItems
    ? argumentOf(call, 0)
    : callee.kind === 'Attribute' && callee.name === 'sort'
      ? callee.object
      : undefined;
  const inference = items && inferValue(program, items);
  return inference?.candidates.every(({ inferred }) => inferred.kind === 'container')
    ? iterated(program, inference)
    : Unknown;
}

const passedAs = query('far', (program: Program, parameter: Parameter): Inference => {
  const fn = program.functionOf(parameter.parent as FunctionDef);
  const signature = signatureOf(fn);
  let total = atBest('in-sight', Never);
  for (const call of possibleCallsOf(fn)) {
    const implicit = implicitArgumentsFor(fn, call);
    if (implicit === undefined || bindArguments(signature, call.args, implicit)) continue;
    const argument = call.args.find(
      (arg) => parameterFor(signature, call, arg, implicit)?.node === parameter,
    );
    const isUnpacked = call.args.some(
      (arg) => arg.kind === 'Starred' || (arg.kind === 'Keyword' && !arg.name),
    );
    const given = argument?.kind === 'Keyword' ? argument.value : argument;
    const value = given ?? (isUnpacked ? undefined : parameter.defaultValue);
    const passed =
      value &&
      withProvenance(inferValue(program, value), { how: 'passed', node: value, name: parameter.name });
    if (passed && passed !== Unknown) total = either(total, passed);
    // The others still get here. But what `__init__` keeps, a method may use only on the object that got the unknown one.
    else if (fn.name === '__init__') total = atBest('partial', total);
  }
  return withoutNone(total).candidates.length > 0 ? total : Unknown;
});

/** The calls that name the function, but for those of tests, which pass stand-ins and wrong things on purpose. */
const possibleCallsOf = memoized((fn: PyFunction): readonly Call[] => {
  const calls = namingCalls(fn).filter(
    (call) => isTestFile(moduleOf(call)) === isTestFile(fn.module) && !isInExpectingBlock(call),
  );
  return calls.length > MAX_CALLS ? [] : calls;
});

function namingCalls(fn: PyFunction): Call[] {
  const { owner, name, scope } = fn;
  if (owner && name === '__init__') return callsOfInitializer(fn, owner);
  const isLocal = !owner && scope.parent?.parent !== undefined;
  const mentions = isLocal ? readsNamed(scope.parent, name) : rareMentionsOf(fn);
  return mentions && mentions.length <= MAX_MENTIONS ? mapDefined(mentions, callOf) : [];
}

function rareMentionsOf({ program, name }: PyFunction): readonly Node[] | undefined {
  return isRare(program, name) ? program.mentionsOf(name) : undefined;
}

function callsOfInitializer(init: PyFunction, owner: PyClass): Call[] {
  const family = isRare(init.program, owner.name) ? [owner, ...allSubclasses(owner)] : [];
  if (family.length > MAX_CALLS) return [];
  return family.flatMap((cls) => {
    const own = cls.find('__init__')?.fn;
    if (own === init) return instantiationsOf(cls);
    return own?.owner === cls ? own.scope.calls.filter((call) => lastName(call) === '__init__') : [];
  });
}

/** Undefined where the call is not known to reach the function. */
function implicitArgumentsFor(fn: PyFunction, call: Call): number | undefined {
  if (!fn.owner) {
    const called = evaluate(fn.program, call.callee);
    return called.kind === 'function' && called.fn === fn ? 0 : undefined;
  }
  const target = callsAt(fn.program, call).found.find(({ member }) => member.fn === fn);
  return target && implicitArguments(target);
}
