// The instances that a scope has to dispose are a linked list, newest first.
import type { Instance, ScopeRecord } from '../types/model.ts';

/** Makes an instance the first that a scope disposes. */
export function disposeFirst(scope: ScopeRecord, instance: Instance): void {
  instance.older = scope.newest;
  scope.newest = instance;
}

export const nextToDispose = (scope: ScopeRecord): Instance | undefined => scope.newest;

/** Takes an instance off its scope's list, and tells whether it was on it. */
export function takeOffList(scope: ScopeRecord, instance: Instance): boolean {
  let newer = scope.newest;
  if (newer === instance) {
    scope.newest = instance.older;
  } else {
    while (newer && newer.older !== instance) newer = newer.older;
    if (!newer) return false;
    newer.older = instance.older;
  }
  instance.older = undefined;
  return true;
}

/** The instances that a scope has to dispose, in the order in which it would. */
export function disposalOrderOf(scope: ScopeRecord): Instance[] {
  const order = [];
  for (let each = scope.newest; each; each = each.older) order.push(each);
  return order;
}

export function setDisposalOrder(scope: ScopeRecord, order: readonly Instance[]): void {
  order.forEach((instance, i) => (instance.older = order[i + 1]));
  scope.newest = order[0];
}
