import type { Expression } from '../syntax/ast';
import { isNone } from '../syntax/walk';
import { memoized } from './collections';
import { evaluate } from './evaluate';
import type { PyFunction } from './py-function';

/** Whether a `__new__` gives nothing but instances of the class that it was called for. */
export const returnsOwnInstance = memoized((fn: PyFunction): boolean => {
  if (fn.module.isStub) return true;
  return fn.scope.returns.every(({ value }) => {
    if (!value) return true;
    const made = evaluate(fn.program, value);
    if (made.kind === 'instance') return made.isReceiver && !made.exact && !rebindsReceiver(fn);
    // A singleton keeps its instance on the class.
    return value.kind === 'Attribute' && evaluate(fn.program, value.object).kind === 'class';
  });
}, false);

function rebindsReceiver({ scope, receiver }: PyFunction): boolean {
  return !receiver || scope.bindings.get(receiver.name)?.length !== 1;
}

/** What the function's `return` statements give, but for None. */
export function returnedValues(fn: PyFunction): Expression[] {
  return fn.scope.returns.flatMap(({ value }) => (value && !isNone(value) ? [value] : []));
}
