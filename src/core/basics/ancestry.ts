import type { ScopeRecord } from '../types/model.ts';

/** A scope and its ancestors, nearest first. */
export function chainOf(scope: ScopeRecord): ScopeRecord[] {
  const chain = [];
  for (let at: ScopeRecord | undefined = scope; at; at = at.parent) chain.push(at);
  return chain;
}

/** Whether a scope is `outer` or below it. */
export function isWithin(scope: ScopeRecord, outer: ScopeRecord): boolean {
  if (!outer.parent) return scope.root === outer;
  while (scope.depth > outer.depth) scope = scope.parent!;
  return scope === outer;
}
