// A class does not keep its hash as a token does, and looking the hash up would slow a warm `get`
// by half. So a scope that is often asked for classes remembers their values in a Map.
import type { ScopeRecord } from '../types/model.ts';

/** Making the Map costs about as much as it saves in this many lookups. */
const BEFORE_REMEMBERING = 16;

export const rememberedValue = (scope: ScopeRecord, key: unknown): unknown =>
  scope.byClass?.get(key);

/** Offers the value of a class, which the scope must be sure to give again for as long as it is open. */
export function rememberValue(scope: ScopeRecord, key: unknown, value: unknown): void {
  if (++scope.classGets > BEFORE_REMEMBERING) (scope.byClass ??= new Map()).set(key, value);
}

export function forgetValues(scope: ScopeRecord): void {
  scope.byClass = undefined;
}
