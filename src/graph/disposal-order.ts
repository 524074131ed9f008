// An owner disposes its instances newest first, which puts each before its inputs. What a service
// reaches later may be newer than the service, and then the owner's list has to be sorted.
import { inputsOf } from '../core/basics/kinds.ts';
import { disposalOrderOf, setDisposalOrder } from '../core/storage/disposal-list.ts';
import type { Instance, Result, ScopeRecord } from '../core/types/model.ts';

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
  const remaining = new Set<Result>(disposalOrderOf(scope));
  const isNeeded = neededByAnyOf(remaining);

  function newestUnneeded(): Result {
    for (const each of remaining) if (!isNeeded(each)) return each;
    // All are in a cycle or needed by one. The newest goes first of a cycle that no other needs.
    const all = [...remaining];
    return all.find((each) => {
      const needs = withInputs(inputsOf(each));
      return needs.has(each) && !withInputs(all.filter((other) => !needs.has(other))).has(each);
    })!;
  }

  const sorted: Instance[] = [];
  while (remaining.size) {
    const next = newestUnneeded();
    remaining.delete(next);
    sorted.push(next as Instance);
  }
  setDisposalOrder(scope, sorted);
  scope.reorder = undefined;
}

/**
 * Tells whether an instance in `remaining`, which may shrink, needs a result. It searches, as a
 * count of users would never fall to zero behind two services that have each other.
 */
function neededByAnyOf(remaining: ReadonlySet<Result>): (result: Result) => boolean {
  const users = new Map<Result, Result[]>();
  // The oldest users come first, as they are the last to go and so spare the most searches.
  for (const user of [...withInputs(remaining)].reverse()) {
    for (const input of inputsOf(user)) {
      if (!users.has(input)) users.set(input, []);
      users.get(input)!.push(user);
    }
  }
  const lastFound = new Map<Result, Result>();

  return (result) => {
    if (remaining.has(lastFound.get(result)!)) return true;
    const above = new Set([result]);
    for (const each of above) {
      for (const user of users.get(each) ?? []) {
        if (remaining.has(user)) {
          lastFound.set(result, user);
          return true;
        }
        above.add(user);
      }
    }
    // None of these will ever be needed again, so later searches can stop at them.
    for (const each of above) users.delete(each);
    return false;
  };
}
