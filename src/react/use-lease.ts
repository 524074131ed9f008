import { useEffectEvent, useId, useInsertionEffect, useRef, useSyncExternalStore } from 'react';
import { flatten } from '../core/bindings.ts';
import { ignore } from '../core/disposal.ts';
import type { AnyKey } from '../core/keys.ts';
import type { ScopeNode } from '../core/scope.ts';
import type { ScopeOptions } from '../core/types.ts';
import { claim, isHeld, releaseClaims } from './claim.ts';
import { hotSignature, strictPosition, watchAttempts, watchChurn } from './development.ts';
import { leaseOf, type Lease, type Tenant, type Terms } from './lease.ts';
import { signatureOf } from './signature.ts';

const DEFAULT_TIMEOUT = 10_000;
/** On a server a request's scope ends its providers' scopes, so their timeout is a last resort. */
const REQUEST_TIMEOUT = 300_000;

interface LeaseOptions extends ScopeOptions {
  readonly scope?: unknown;
  readonly timeout?: number | undefined;
  readonly onError?: ((error: unknown) => void) | undefined;
}

const subscribeToNothing = (): (() => void) => ignore;

/** A child scope of `parent` for the life of the component, unless `options` lends a scope. */
export function useLease(
  parent: ScopeNode | undefined,
  options: LeaseOptions,
  ownedKey?: AnyKey,
): Lease | undefined {
  const tenant = useRef<Tenant>({}).current;
  const position = useId();
  // React's server renderer hands out one shared function here, and the client one each. That
  // tells a server from hydration even where a DOM shim defines `document`.
  // oxlint-disable-next-line react/rules-of-hooks
  const serverRenderer = useEffectEvent(ignore) === useEffectEvent(ignore);
  const { name, onError } = options;
  const recipes = flatten(options.provide);
  let signature = signatureOf(parent, ownedKey ?? name, recipes);
  try {
    if (process.env.NODE_ENV !== 'production') signature += hotSignature(recipes);
  } catch {}

  let lease: Lease | undefined;
  let terms: Terms;
  const take = (hydrating?: boolean): Lease | undefined => {
    // Asked again, React is about to commit. A time-sliced sibling or the timeout may have taken
    // the scope since; another answer makes React render again, this time without yielding.
    if (lease || options.scope) return lease && (isHeld(lease, tenant) ? lease : releaseClaims());
    const onServer = hydrating && (serverRenderer || typeof document === 'undefined');
    const timeout =
      options.timeout ??
      leaseOf(parent)?.terms.timeout ??
      (onServer && parent?.parent ? REQUEST_TIMEOUT : DEFAULT_TIMEOUT);
    terms = { parent, name, recipes, signature, timeout, onError };
    lease = tenant.committed;
    if (!lease || !isHeld(lease, tenant) || lease.terms.signature !== signature) {
      // React does not always ask again while it hydrates or updates, but then the id is stable.
      let slot = signature + (hydrating || tenant.committed ? position : '');
      try {
        if (process.env.NODE_ENV !== 'production') slot += strictPosition();
      } catch {}
      // A server retries only the component that suspended, never a provider. Its scope may wait
      // only under a parent that belongs to one request.
      const unshared = onServer && (!ownedKey || parent!.isContainer);
      lease = claim(tenant, terms, unshared ? undefined : slot);
      try {
        if (process.env.NODE_ENV !== 'production' && !onServer) watchAttempts(lease);
      } catch {}
    }
    return lease;
  };
  useSyncExternalStore(subscribeToNothing, take, () => take(true));

  // Neither StrictMode nor Activity replays an insertion effect, so a cleanup with no setup after
  // it is a true unmount.
  useInsertionEffect(() => {
    const own = lease;
    if (!own || (own.committed && own.tenant !== tenant)) return undefined;
    try {
      if (process.env.NODE_ENV !== 'production') watchChurn(tenant, terms);
    } catch {}
    if (tenant.committed && tenant.committed !== own) own.replaces = true;
    own.tenant = tenant;
    tenant.committed = own;
    own.commit(terms);
    return () => {
      own.mounted = false;
      // A hidden tree has no passive cleanup to come, and no disposer may run in this phase.
      if (!own.effects) queueMicrotask(() => own.settle());
    };
  });
  return lease;
}
