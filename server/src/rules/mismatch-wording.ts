import type { Mismatch } from '../model/classes/signature';
import { counted, listOf } from './wording';

/** Completes a sentence that starts with the name of the method. */
export function describeMismatch(mismatch: Mismatch): string {
  switch (mismatch.problem) {
    case 'too-many':
      return mismatch.takes < 0
        ? 'has no parameter for the object that Python passes to it'
        : `takes ${mismatch.hasOptional && mismatch.takes > 0 ? 'at most ' : ''}${counted(mismatch.takes, 'positional argument')}, but gets ${mismatch.given}`;
    case 'missing':
      return `gets no value for ${listOf(mismatch.names)}`;
    case 'unexpected':
      return `has no parameter \`${mismatch.name}\``;
    case 'repeated':
      return `gets \`${mismatch.name}\` twice, by position and by name`;
    default:
      return `takes \`${mismatch.name}\` by position only`;
  }
}

/** The exception, much as Python words it. */
export function typeErrorFor(label: string, mismatch: Mismatch): string {
  const start = `TypeError: ${label}()`;
  switch (mismatch.problem) {
    case 'too-many':
      return `${start} got too many positional arguments`;
    case 'missing':
      return `${start} missing ${counted(mismatch.names.length, 'required argument')}: ${mismatch.names.map((name) => `'${name}'`).join(', ')}`;
    case 'unexpected':
      return `${start} got an unexpected keyword argument '${mismatch.name}'`;
    case 'repeated':
      return `${start} got multiple values for argument '${mismatch.name}'`;
    default:
      return `${start} got some positional-only arguments passed as keyword arguments: '${mismatch.name}'`;
  }
}

/** `receiver` is what Python passes by itself, and counts in its own message. */
export function whyRefused(problem: Mismatch['problem'] | undefined, receiver: string | undefined): string {
  const rule = 'Each parameter without a default needs exactly one value, and each value needs a parameter.';
  return problem === 'too-many' && receiver
    ? `${rule} Python's own message counts \`${receiver}\` too, so its numbers are one higher.`
    : `${rule} Python checks that only when the call runs.`;
}
