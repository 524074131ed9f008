// An owner disposes its instances newest first, which puts each before its inputs. What a service
// reaches later may be newer than the service, and then the owner's list has to be sorted.
import type { Instance, Result, ScopeRecord } from '../core/model.ts';

export const inputsOf = ({ inputs = [], otherInputs }: Result): Result[] =>
  // The inputs of a build that is still running, or that failed, have gaps.
  [...inputs, ...(otherInputs ?? [])].filter(Boolean);

/** The results and all that they were made from, leaving out `except` and what lies behind that. */
export function withInputs(results: Iterable<Result>, except?: ReadonlySet<Result>): Set<Result> {
  const found = new Set(results);
  // A Set's iteration takes in what is added meanwhile, so a long chain needs no recursion.
  for (const result of found) {
    for (const input of inputsOf(result)) if (!except?.has(input)) found.add(input);
  }
  return found;
}

/** Puts first, again and again, the newest instance that none of the remaining ones needs. */
export function sortByInputs(scope: ScopeRecord): void {
  const remaining = new Set<Result>();
  for (let each = scope.newest; each; each = each.older) remaining.add(each);
  const dependents = new Map<Result, number>();
  for (const result of withInputs(remaining)) {
    for (const input of inputsOf(result)) dependents.set(input, (dependents.get(input) ?? 0) + 1);
  }

  function newestUnneeded(): Result {
    for (const each of remaining) if (!dependents.get(each)) return each;
    // Only a cycle is left, and there the newest has to go first.
    return remaining.values().next().value!;
  }

  const sorted: Instance[] = [];
  const toDispose = new Set(remaining);
  while (remaining.size) {
    const gone = [newestUnneeded()];
    remaining.delete(gone[0]!);
    sorted.push(gone[0] as Instance);
    for (const result of gone) {
      for (const input of inputsOf(result)) {
        dependents.set(input, dependents.get(input)! - 1);
        // What needs no disposal is gone as soon as nothing needs it.
        if (!dependents.get(input) && !toDispose.has(input)) gone.push(input);
      }
    }
  }
  sorted.forEach((instance, i) => (instance.older = sorted[i + 1]));
  scope.newest = sorted[0];
  scope.reorder = undefined;
}
