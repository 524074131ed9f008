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

/** A `start` or a `dispose` option as the render that was committed wrote it. */
export function asCommitted<Option>(scope: ScopeRecord | undefined, option: Option): Option {
  for (; scope; scope = scope.parent)
    option = (scope.host?.renewed?.get(option) as Option) ?? option;
  return option;
}
