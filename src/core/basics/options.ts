import type { AnyKey } from '../types/keys.ts';
import { nameOf } from './kinds.ts';
import { invalid } from './scope-error.ts';

/**
 * Refuses anything but an options object, and any option that would be ignored. This runs in
 * production too, because a misspelt option can decide which object a service gets.
 */
export function checkOptions(
  options: unknown,
  known: readonly string[],
  subject: string | AnyKey,
): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw refusal(`The options of ${named(subject)} are not an object`, known);
  }
  for (const option in options) {
    if (!known.includes(option))
      throw refusal(`${named(subject)} has no option "${option}"`, known);
  }
}

const refusal = (fact: string, known: readonly string[]): Error =>
  invalid(fact, `It takes { ${known.join(', ')} }.`);

/** A key is named only when there is an error, as reading the name of a class is slow. */
const named = (subject: string | AnyKey): string =>
  typeof subject === 'string' ? subject : nameOf(subject);

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw invalid('`signal` is not an AbortSignal');
  }
}
