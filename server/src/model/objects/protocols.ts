import type { PyClass } from '../classes/py-class';
import { allSubclasses } from '../classes/subclasses';
import { isSetOnInstance } from '../classes/writes';
import { memoized } from '../support/collections';
import { MAX_IMPLEMENTERS, MAX_PROTOCOL_FILES } from '../support/limits';
import { type Inference, instanceOf, just, type Provenance, union, Unknown } from './inference';
import type { TypeArguments } from './type-arguments';

/**
 * An object that is declared with a protocol is of some class that has its members. So a claim must hold for the
 * protocol as it is written, and for each such class of the project. Needs the index.
 */
export function inferProtocol(
  protocol: PyClass,
  typeArguments: TypeArguments | undefined,
  provenance: Provenance,
): Inference {
  const implementers = implementersOf(protocol);
  if (!implementers) return Unknown;
  const declared = instanceOf(protocol, implementers.length > 0, typeArguments);
  return union([declared, ...implementers.map((cls) => instanceOf(cls, false))], (one) =>
    just(one, provenance),
  );
}

/** The topmost classes that have all its members. Undefined where it asks for so little that anything may meet it. */
const implementersOf = memoized((protocol: PyClass): readonly PyClass[] | undefined => {
  const { program } = protocol;
  const parts = protocol.knownMro.filter(({ isProtocol }) => isProtocol);
  const names = parts
    .flatMap(({ members, scope }) => [...members.keys(), ...(scope.annotated?.keys() ?? [])])
    .filter((name) => name !== '__slots__');
  const [files] = names.map((name) => program.occurrencesOf(name)).sort((a, b) => a.size - b.size);
  if (!files || files.size > MAX_PROTOCOL_FILES || protocol.hasUnknownBase) return undefined;
  const nearby = [...files.keys()]
    .sort()
    .flatMap((file) => program.load({ file, folders: [] }) ?? [])
    .flatMap((module) => program.classesIn(module))
    .filter((cls) => names.some((name) => has(cls, name)));
  const meeting = [...new Set(nearby.flatMap((cls) => [cls, ...allSubclasses(cls)]))].filter(
    (cls) => !cls.isProtocol && names.every((name) => has(cls, name)),
  );
  const topmost = meeting.filter((cls) => !meeting.some((other) => other !== cls && cls.isSubclassOf(other)));
  return topmost.length > MAX_IMPLEMENTERS ? undefined : topmost;
});

function has(cls: PyClass, name: string): boolean {
  return (
    cls.knownMro.some(({ members, scope }) => members.has(name) || scope.annotated?.has(name)) ||
    isSetOnInstance(cls, name)
  );
}
