// The instances that a scope has to dispose are a linked list, newest first. It is linked both ways,
// so that a failed build takes its transients off in constant time.
import type { Instance, ScopeRecord } from '../types/model.ts';

/** Makes an instance the first that a scope disposes. */
export function disposeFirst(scope: ScopeRecord, instance: Instance): void {
  const older = (instance.older = scope.newest);
  if (older !== undefined) older.newer = instance;
  scope.newest = instance;
}

export const nextToDispose = (scope: ScopeRecord): Instance | undefined => scope.newest;

/** Takes an instance off its scope's list, and tells whether it was on it. */
export function takeOffList(scope: ScopeRecord, instance: Instance): boolean {
  const { newer, older } = instance;
  if (newer !== undefined) newer.older = older;
  else if (scope.newest === instance) scope.newest = older;
  else return false;
  if (older !== undefined) older.newer = newer;
  instance.older = instance.newer = undefined;
  return true;
}

/** The instances that a scope has to dispose, in the order in which it would. */
export function disposalOrderOf(scope: ScopeRecord): Instance[] {
  const order = [];
  for (let each = scope.newest; each; each = each.older) order.push(each);
  return order;
}

export function setDisposalOrder(scope: ScopeRecord, order: readonly Instance[]): void {
  order.forEach((instance, i) => {
    instance.newer = order[i - 1];
    instance.older = order[i + 1];
  });
  scope.newest = order[0];
}
