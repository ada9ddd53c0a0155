import { unmangle } from '../model/names/access';
import { type Held, type Holdings, type Move, movesOf } from '../model/objects/holdings';
import type { Evidence } from './finding';
import { anInstanceOf, evidence } from './wording';

const MOST_MOVES = 6;

function describe({ how, name }: Move, { thing }: Held): string | undefined {
  const what = thing.kind === 'instance' ? `\`${thing.cls.name}\`` : 'class';
  switch (how) {
    case 'made':
      return `The ${what} is made here`;
    case 'declared':
      return `The ${what} is declared here`;
    case 'recognised':
      return `Taken for ${anInstanceOf(name ?? '')}, which alone has that method and this attribute`;
    case 'tested':
      return `Known to be ${thing.kind === 'instance' ? anInstanceOf(thing.cls.name) : 'a class'} from here`;
    case 'passed':
      return `Passed as \`${name}\` here`;
    case 'stored':
      return `Stored in \`${unmangle(name ?? '')}\` here`;
    case 'returned':
      return `Returned by \`${name}()\` here`;
    case 'added':
      return 'Put into the container here';
    default:
      return undefined;
  }
}

/** How the first of the objects got there, where that is not plain to see. */
export function trailOf({ held: [first] }: Holdings): (Evidence | undefined)[] {
  const moves = first ? movesOf(first) : [];
  if (!first || moves.every(({ how }) => how === 'made')) return [];
  // A class that is called has come some way itself; the object's own begins with the call.
  const start = Math.max(
    moves.findLastIndex(({ how }) => how === 'made'),
    0,
  );
  return moves.slice(start, start + MOST_MOVES).map((move) => {
    const message = describe(move, first);
    return message === undefined ? undefined : evidence(move.node, message);
  });
}
