import type { Argument, Call } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import { CALLBACK_PARAMETERS } from '../library/callbacks';
import { enclosingClassDef } from '../names/scope';

/** The result of a method that returns nothing, given where a callable is wanted. */
export interface CalledCallback {
  /** What is given it, as the text names that. */
  readonly taker: string;
  /** The parameters that a lambda in its place needs. */
  readonly passes: readonly string[];
  readonly fillsOptional?: true;
  /** Where the user's own code calls what it was given. */
  readonly use?: Call;
}

export function wantOfLibrary(outer: Call, argument: Argument): CalledCallback | undefined {
  const word = lastName(outer) ?? '';
  // `super().__init__(target=…)` gives it to the parent.
  const words =
    word === '__init__'
      ? (enclosingClassDef(outer)?.bases ?? []).map((base) => lastName(base) ?? '')
      : [word];
  const keyword = argument.kind === 'Keyword' ? argument.name : undefined;
  const known = CALLBACK_PARAMETERS.find(
    (one) =>
      words.some((name) => one.callee.test(name)) &&
      (argument.kind === 'Keyword'
        ? one.keyword?.test(keyword ?? '')
        : one.position === outer.args.indexOf(argument)),
  );
  return (
    known && {
      taker: keyword ? `${keyword}=` : word,
      passes: known.passes ?? [],
      fillsOptional: known.fillsOptional,
    }
  );
}
