import { chainOf } from '../core/basics/ancestry.ts';
import { fault } from '../core/basics/scope-error.ts';
import type { ScopeRecord } from '../core/types/model.ts';

/** React Native has no `document`, but like a browser it has a `window` and a single user. */
export const isServer = (): boolean => typeof window === 'undefined';

/**
 * Two users who ask a server for the same id would share a scope, unless each request has a family
 * of its own. Only the name tells a request's scope from one that lasts, so any other is refused.
 */
export function requireRequest(parent: ScopeRecord): void {
  if (chainOf(parent).some(({ name }) => name === 'request')) return;
  throw fault(
    'no-scope',
    'On a server, the scope of a route must be below a scope named "request"',
    'All users would share it otherwise: use family.under(requestScope).',
  );
}
