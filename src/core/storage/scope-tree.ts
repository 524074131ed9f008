// The children of a scope are a linked list, so that adding and removing one take constant time.
import { NONE } from '../basics/shared.ts';
import type { ScopeRecord } from '../types/model.ts';
import { NO_LISTINGS } from './tables.ts';

const NO_PARENT: Partial<ScopeRecord> = {};

/** A record for a scope that lists nothing. Its parent does not know of it until `attach`. */
export function newScopeRecord(
  parent: ScopeRecord | undefined,
  name: string | undefined,
  isContainer: boolean,
): ScopeRecord {
  const { root, rootListings, eagerBindings = NONE, applyDecorators } = parent ?? NO_PARENT;
  const depth = parent ? parent.depth + 1 : 0;
  const scope: ScopeRecord = {
    publicScope: undefined,
    host: undefined,
    listings: undefined,
    buckets: undefined,
    classGets: 0,
    byClass: undefined,
    newest: undefined,
    lastChild: undefined,
    newerSibling: undefined,
    olderSibling: undefined,
    disposed: false,
    disposal: undefined,
    ended: false,
    controller: undefined,
    depth,
    isContainer,
    parent,
    name,
    root: root!,
    rootListings: rootListings!,
    eagerBindings,
    applyDecorators,
  };
  scope.root ??= scope;
  return scope;
}

/** Makes a scope the newest child of its parent. */
export function attach(scope: ScopeRecord, parent: ScopeRecord): void {
  const older = (scope.olderSibling = parent.lastChild);
  if (older) older.newerSibling = scope;
  parent.lastChild = scope;
}

/** Turns off the quick lookups of a scope whose disposal begins, as they do not check for that. */
export function stopQuickLookups(scope: ScopeRecord): void {
  scope.rootListings = NO_LISTINGS;
  scope.byClass = undefined;
}

/** Takes an ended scope from its parent, and lets go of its listings and instances. */
export function detach(scope: ScopeRecord): void {
  const { parent, olderSibling, newerSibling } = scope;
  if (olderSibling) olderSibling.newerSibling = newerSibling;
  if (newerSibling) newerSibling.olderSibling = olderSibling;
  else if (parent) parent.lastChild = olderSibling;
  scope.olderSibling = scope.newerSibling = scope.listings = scope.buckets = undefined;
}

export const newestChildOf = (scope: ScopeRecord): ScopeRecord | undefined => scope.lastChild;

/** The children of a scope that have not ended, newest first. */
export function childrenOf(scope: ScopeRecord): ScopeRecord[] {
  const children = [];
  for (let at = scope.lastChild; at; at = at.olderSibling) children.push(at);
  return children;
}

/** A scope and all below it, each before its children, and siblings oldest first. */
export function scopesFrom(top: ScopeRecord): ScopeRecord[] {
  const found = [];
  const stack = [top];
  for (let scope; (scope = stack.pop());) {
    found.push(scope);
    for (const child of childrenOf(scope)) stack.push(child);
  }
  return found;
}
