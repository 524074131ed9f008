import { advise, invalid } from './errors.ts';

/**
 * Refuses what is no options object, and an option that would be ignored. `subject` is read only
 * on failure, as the name of a class is slow to read.
 */
export function checkOptions(
  options: unknown,
  known: readonly string[],
  subject: string | { readonly name: string },
): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalid(`The options of ${nameOf(subject)} are not an object`, advise('known', known));
  }
  for (const option in options) {
    if (!known.includes(option)) {
      throw invalid(`${nameOf(subject)} has no option "${option}"`, advise('known', known));
    }
  }
}

const nameOf = (subject: string | { readonly name: string }): string =>
  typeof subject === 'string' ? subject : subject.name;
