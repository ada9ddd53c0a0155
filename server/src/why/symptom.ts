import type { Mismatch } from '../model/classes/signature';
import type { ImplicitCall } from '../model/objects/implicit-calls';
import type { Raised } from './traceback/traceback';

/** What an exception says, in the same form for every version of Python and for what our rules predict. */
export interface Symptom {
  readonly type: string;
  readonly kind:
    | 'missing-attribute'
    | 'unassignable'
    | 'arguments'
    | 'not-callable'
    | 'unsupported'
    | 'undefined-name'
    | 'recursion'
    | 'result'
    | 'uninitialized'
    | 'abstract'
    | 'not-implemented'
    | 'other';
  /** The class of the object, or of the method that is called. */
  readonly owner?: string;
  /** The class of the right operand. */
  readonly partner?: string;
  /** The attribute, the variable or the function. */
  readonly name?: string;
  /** The object is the class itself. */
  readonly isClass?: boolean;
  readonly problem?: Mismatch['problem'];
  /** Of positional arguments, `self` included. */
  readonly counts?: { readonly takes: number; readonly given: number };
  /** The parameters, or the abstract methods, that the message lists. */
  readonly listed?: readonly string[];
  /** What the code may have asked of the object. */
  readonly implicitCalls?: readonly ImplicitCall['kind'][];
  readonly operator?: string;
}

type Form = readonly [pattern: string, traits: Omit<Symptom, 'type'>];

/** A class's name, without the module that some messages put before it. */
const named = (group: string): string => `(?:[^'\\s()]*\\.)?(?<${group}>[^'\\s().]+)`;
const OWNER = named('owner');
const PARTNER = named('partner');
const NAME = `'(?<name>[^']+)'`;
const CALLEE = `^(?:${OWNER}\\.)?(?<name>[^\\s.()]+)\\(\\)`;

const unsupported = (...implicitCalls: ImplicitCall['kind'][]): Form[1] => ({
  kind: 'unsupported',
  implicitCalls,
});
const refused = (problem: Mismatch['problem']): Form[1] => ({ kind: 'arguments', problem });
const resultOf = (name: string): Form[1] => ({ kind: 'result', name });
/** A ValueError before 3.13. */
const UNKNOWN_FIELD: Form = [
  '^Got unexpected field names: (?<listed>.*)',
  { ...refused('unexpected'), name: '_replace' },
];
const UNINITIALIZED: readonly Form[] = [
  [`super-class __init__\\(\\) of type ${OWNER} was never called`, { kind: 'uninitialized' }],
  [`'__init__' method of object's base class \\(${OWNER}\\) not called`, { kind: 'uninitialized' }],
  [
    '__init__\\(?\\)? (?:was )?(?:not|never) (?:been )?called|before \\w+\\.__init__\\(\\)',
    { kind: 'uninitialized' },
  ],
  ['(?:on|of) uninitialized|(?:[Oo]bject|[Ss]urface) (?:is )?not initialized', { kind: 'uninitialized' }],
  ['(?:forgot|forget) to call .*__init__|__init__\\(\\) must be called', { kind: 'uninitialized' }],
];

/** By the type of the exception; the first form that matches counts. */
const FORMS: Readonly<Record<string, readonly Form[]>> = {
  AttributeError: [
    [`type object '${OWNER}' has no attribute ${NAME}`, { kind: 'missing-attribute', isClass: true }],
    [`'${OWNER}' object has no attribute ${NAME}`, { kind: 'missing-attribute' }],
    [`property ${NAME} of '${OWNER}' object has no [sd]e(?:t|le)ter`, { kind: 'unassignable' }],
    [`'${OWNER}' object attribute ${NAME} is read-only`, { kind: 'unassignable' }],
    [`^can't (?:set|delete) attribute(?: ${NAME})?`, { kind: 'unassignable' }],
    ['^(?<name>__(?:enter|exit)__)$', unsupported('with')],
    ...UNINITIALIZED,
    // Enums, slots and hand-written hooks give just the name.
    ['^(?<name>[\\p{L}\\p{N}_]+)(?:$|\\. Did you mean)', { kind: 'missing-attribute' }],
  ],
  FrozenInstanceError: [[`(?:field ${NAME})?$`, { kind: 'unassignable' }]],
  TypeError: [
    [`^${OWNER}\\(\\) takes no (?:arguments|parameters)$`, { ...refused('too-many'), name: '__init__' }],
    [
      `${CALLEE} takes (?:from \\d+ to )?(?<takes>\\d+) positional arguments? but (?<given>\\d+)`,
      refused('too-many'),
    ],
    [`${CALLEE} (?:takes .*argument|got too many positional)`, refused('too-many')],
    [`${CALLEE} missing \\S+ required .*?: (?<listed>.*)`, refused('missing')],
    [`${CALLEE} got an unexpected keyword argument (?<listed>'[^']*')`, refused('unexpected')],
    [`${CALLEE} got multiple values for argument (?<listed>.*)`, refused('repeated')],
    [`${CALLEE} got some positional-only`, refused('positional-only')],
    [`^(?:'${OWNER}' )?object is not callable`, { kind: 'not-callable' }],
    [`argument of type '${OWNER}' is not (?:a container or )?iterable`, unsupported('contains')],
    [`'${OWNER}' object is not iterable`, unsupported('iterate', 'contains')],
    [`non-iterable ${OWNER} object|must be an iterable, not ${PARTNER}$`, unsupported('iterate')],
    [`'${OWNER}' (?:object )?has no len`, unsupported('len')],
    [`'${OWNER}' object does not support '(?<operator>\\S+)'`, unsupported('operator', 'order')],
    [`'${OWNER}' object is not an iterator`, unsupported('next')],
    [`'${OWNER}' object is not subscriptable`, unsupported('get')],
    [`'${OWNER}' object does not support item assignment`, unsupported('set')],
    [`'${OWNER}' object does(?: not|n't) support item deletion`, unsupported('delete')],
    [`'${OWNER}' object does not support the (?:asynchronous )?context manager`, unsupported('with')],
    [
      `'(?<operator>\\S+)' not supported between instances of '${OWNER}' and '${PARTNER}'`,
      unsupported('operator', 'order'),
    ],
    [
      `unsupported operand type\\(s\\) for (?<operator>[^\\s=:]+).*: '${OWNER}' and '${PARTNER}'`,
      unsupported('operator'),
    ],
    [`can only concatenate \\w+ \\(not "(?<owner>\\w+)"\\)`, { ...unsupported('operator'), operator: '+' }],
    [`unhashable type: '${OWNER}'`, unsupported('hash')],
    ['^exceptions must derive from BaseException', unsupported('raise')],
    ['^catching classes that do not inherit', unsupported('catch')],
    [`^(?:${OWNER}\\.)?(?<name>__\\w+__)(?:\\(\\))? (?:method )?(?:should|must) return`, { kind: 'result' }],
    ['^(?<name>__\\w+__) returned non-', { kind: 'result' }],
    ['^iter\\(\\) returned non-iterator', resultOf('__iter__')],
    ['object cannot be interpreted as an integer', resultOf('__len__')],
    [`Can't instantiate abstract class ${OWNER}(?:.* methods? (?<listed>.*))?`, { kind: 'abstract' }],
    UNKNOWN_FIELD,
    ...UNINITIALIZED,
  ],
  ValueError: [UNKNOWN_FIELD, ...UNINITIALIZED],
  NameError: [[`(?:name|variable) ${NAME}`, { kind: 'undefined-name' }]],
  UnboundLocalError: [[`variable ${NAME}`, { kind: 'undefined-name' }]],
  ImportError: [[`cannot import name ${NAME}`, { kind: 'undefined-name' }]],
  RecursionError: [['', { kind: 'recursion' }]],
  NotImplementedError: [['', { kind: 'not-implemented' }]],
};

export function symptomOf({ type, message }: Pick<Raised, 'type' | 'message'>): Symptom {
  for (const [pattern, traits] of Object.hasOwn(FORMS, type) ? (FORMS[type] ?? []) : UNINITIALIZED) {
    const match = new RegExp(pattern, 'u').exec(message);
    if (!match) continue;
    const {
      owner,
      partner,
      name = traits.name,
      operator = traits.operator,
      listed,
      takes,
      given,
    } = match.groups ?? {};
    const words = listed?.replace(/,? and /, ' ').match(/[\p{L}\p{N}_]+/gu) ?? undefined;
    const counts = takes && given ? { takes: Number(takes), given: Number(given) } : undefined;
    const isInFunction = owner === '<locals>';
    return {
      ...traits,
      type,
      owner: isInFunction ? undefined : owner,
      partner,
      name,
      operator,
      counts,
      listed: words,
    };
  }
  return { type, kind: 'other' };
}

/** `raises` as a rule words it. */
export function predictedSymptom(raises: string): Symptom {
  const [, type = raises, message = ''] = /^(?:\w+\.)*(\w+)(?:: (.*))?$/s.exec(raises) ?? [];
  return symptomOf({ type, message });
}

/**
 * How well a prediction fits what happened.
 * - `same`: the same kind of failure, and no detail speaks against it.
 * - `type`: the same exception, and the prediction tells no more.
 */
export function fitOf(predicted: Symptom | undefined, actual: Symptom): 'same' | 'type' | undefined {
  if (!predicted) return undefined;
  if (predicted.kind === 'other' || predicted.kind !== actual.kind) {
    return predicted.kind === 'other' && predicted.type === actual.type ? 'type' : undefined;
  }
  const agree = <T>(a: T | undefined, b: T | undefined): boolean =>
    a === undefined || b === undefined || a === b;
  if (actual.kind === 'arguments') {
    // A rule names the first keyword that it finds wrong, and a constructor by its class.
    const shares = predicted.listed?.some((name) => actual.listed?.includes(name) ?? true) ?? true;
    return predicted.problem === actual.problem && shares ? 'same' : undefined;
  }
  if (actual.kind === 'unsupported') {
    return predicted.implicitCalls?.some((implicit) => actual.implicitCalls?.includes(implicit))
      ? 'same'
      : undefined;
  }
  if (actual.kind === 'not-callable') return agree(predicted.owner, actual.owner) ? 'same' : undefined;
  return agree(predicted.name, actual.name) ? 'same' : undefined;
}
