import type { Program } from '../classes/program';
import { memoized } from '../support/collections';
import { INFERENCE_BUDGET } from '../support/limits';
import { Solver } from '../support/solver';
import { areSame, type Inference, Never, Unknown } from './inference';

/** A step inside one function, and one that leaves it. The budget allows five or six of the latter. */
const COSTS = { local: 1, far: 4 };

const solverOf = memoized(
  (program: Program) =>
    new Solver<Program, Inference>(program, {
      budget: INFERENCE_BUDGET,
      unknown: Unknown,
      start: Never,
      isSame: areSame,
    }),
);

/** Every recursion of this folder passes through such a query. None may be asked from inside a `memoized` that another uses. */
export function query<Key>(
  reach: keyof typeof COSTS,
  compute: (program: Program, key: Key) => Inference,
): (program: Program, key: Key) => Inference {
  const question = { cost: COSTS[reach], compute };
  return (program, key) => solverOf(program).ask(question, key);
}
