import type { ScopeNode } from './scope.ts';

/** A scope and its ancestors, nearest first. */
export function chainOf(scope: ScopeNode): ScopeNode[] {
  const chain = [];
  for (let at: ScopeNode | undefined = scope; at; at = at.parent) chain.push(at);
  return chain;
}

/** Whether a scope is `outer` or below it. */
export function isWithin(scope: ScopeNode, outer: ScopeNode): boolean {
  if (!outer.parent) return scope.root === outer;
  while (scope.depth > outer.depth) scope = scope.parent!;
  return scope === outer;
}
