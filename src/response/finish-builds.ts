import { chainOf } from '../core/basics/ancestry.ts';
import { instancesOf } from '../core/storage/kept.ts';
import type { ScopeRecord } from '../core/types/model.ts';

/** Waits for the async services that a scope and its ancestors are building, whether or not they fail. */
export async function finishBuilds(scope: ScopeRecord): Promise<void> {
  const awaited = new Set<Promise<void>>();
  // One build may begin another, so the search is repeated until it finds nothing new.
  for (let before = -1; before < awaited.size; await Promise.allSettled(awaited)) {
    before = awaited.size;
    for (const owner of chainOf(scope)) {
      for (const { pending } of instancesOf(owner)) if (pending) awaited.add(pending);
    }
  }
}
