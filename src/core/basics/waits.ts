import type { Instance, Result } from '../types/model.ts';

/** The results that a pending one is waiting for. One that waits only for its own factory has none. */
export const waitsOf = (result: Result): Result[] =>
  [...(result.inputs ?? []), (result as Instance).waitsFor].filter(
    (each) => each?.pending,
  ) as Result[];

/**
 * The builds by which `from` waits for `to`, both included, if it does. `further` gives more results
 * that one may be waiting for.
 */
export function pathOfWaits(
  from: Result,
  to: Result,
  further?: (result: Result) => Iterable<Result>,
): Instance[] | undefined {
  // Nothing can wait for a build whose first run has not returned.
  if (!to.pending) return undefined;
  const cameFrom = new Map<Result, Result | undefined>([[from, undefined]]);
  // A Map's iteration takes in what is added meanwhile, so a long chain needs no recursion.
  for (const each of cameFrom.keys()) {
    if (each === to) {
      const path: Result[] = [];
      for (let at: Result | undefined = to; at; at = cameFrom.get(at)) path.push(at);
      return path.reverse().filter((step) => 'binding' in step) as Instance[];
    }
    if (!each.pending || each.isDiscarded) continue;
    for (const next of [...waitsOf(each), ...(further?.(each) ?? [])]) {
      if (!cameFrom.has(next)) cameFrom.set(next, each);
    }
  }
  return undefined;
}
