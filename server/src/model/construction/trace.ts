import type { Attribute, Node } from '../../syntax/ast';
import type { Member } from '../classes/members';
import { matchesAny, type NamePattern } from '../classes/name-patterns';
import type { PyClass } from '../classes/py-class';
import type { PyFunction } from '../classes/py-function';
import { SETUP_METHODS } from '../library/testing';
import { type FactHolder, memoized, memoizedBy } from '../support/collections';
import type { CallStep } from './steps';
import { Tracer } from './tracer';

/** One running method. */
export interface Frame {
  readonly member: Member;
  readonly caller: Frame | undefined;
  /** The call that started it; none for the first, and for a property. */
  readonly step: CallStep | undefined;
  /** What started a property or a special method. */
  readonly access?: Node;
}

/** One run of an `__init__`. */
export interface InitRun extends Frame {
  readonly owner: PyClass;
  /** How many `__init__` methods are running around it. */
  readonly depth: number;
  /** It runs on every path, and not under a condition. */
  readonly isCertain: boolean;
  /** On this path it has surely run before. */
  readonly isRepeated: boolean;
  /** What it sets, itself or through helpers, but not through other `__init__` methods. */
  readonly sets: Set<string>;
}

interface EventBase {
  readonly name: string;
  readonly frame: Frame;
  readonly run: InitRun | undefined;
  readonly isCertain: boolean;
}

export interface ReadEvent extends EventBase {
  readonly type: 'read';
  readonly node: Attribute;
  /** Whether the instance has its own value at this moment. */
  readonly isSet: 'surely' | 'possibly' | 'no';
}

export interface SetEvent extends EventBase {
  readonly type: 'set';
  readonly node: Node;
}

/** Code that we do not follow had the instance, and may have read anything. */
interface EscapeEvent {
  readonly type: 'escape';
  /** That code is a known framework's, which calls only the methods that it knows of. */
  readonly toFramework: boolean;
}

export type TraceEvent = ReadEvent | SetEvent | EscapeEvent;

/** What happens to a new instance of one concrete class. */
export interface Trace extends FactHolder {
  /** In the order in which they start. */
  readonly runs: readonly InitRun[];
  readonly events: readonly TraceEvent[];
  /** Set on every path that does not raise. */
  readonly surelySet: ReadonlySet<string>;
  /** The first assignment of each name. */
  readonly possiblySet: ReadonlyMap<string, SetEvent>;
  /** The classes whose `__init__` runs on every path that does not raise. */
  readonly surelyRun: ReadonlySet<PyClass>;
  readonly entered: ReadonlySet<PyFunction>;
  /** What may have been set under computed names; any name, after code that could not be followed. */
  readonly computed: ReadonlySet<NamePattern>;
  /** An `__init__` was called that we could not follow, so others may have run too. */
  readonly isIncomplete: boolean;
  /** Every path raises. */
  readonly alwaysRaises: boolean;
}

function runTrace(cls: PyClass, start: (tracer: Tracer) => boolean): Trace {
  const tracer = new Tracer(cls);
  const alwaysRaises = !start(tracer);
  const { runs, events, possiblySet, computed, isIncomplete } = tracer;
  const facts = [...tracer.sure];
  const surelySet = new Set(facts.filter((fact) => typeof fact === 'string'));
  const surelyRun = new Set(facts.filter((fact) => typeof fact !== 'string'));
  const entered = new Set(tracer.visits.keys());
  return {
    facts: undefined,
    runs,
    events,
    surelySet,
    possiblySet,
    surelyRun,
    entered,
    computed,
    isIncomplete,
    alwaysRaises,
  };
}

/** Follows `cls(…)`: the `__new__` methods, then `__init__` along this class's MRO. */
export const constructionOf = memoized((cls: PyClass): Trace =>
  runTrace(cls, (tracer) => tracer.construct()),
);

/** Follows one method on an instance of `cls` that has nothing set yet. */
export const traceOf = memoizedBy((cls: PyClass, member: Member): Trace =>
  runTrace(cls, (tracer) => tracer.invoke({ state: 'found', member }, member.name)),
);

/** Construction, and the methods that a framework runs before any other, such as `setUp`. */
export function preparationsOf(cls: PyClass): Trace[] {
  const hooks = SETUP_METHODS.flatMap((name) => cls.find(name) ?? []);
  return [constructionOf(cls), ...hooks.map((member) => traceOf(cls, member))];
}

/** Whether the trace may set the name without spelling it out. */
export function mayCompute({ computed }: Trace, name: string): boolean {
  return matchesAny(computed, name);
}
