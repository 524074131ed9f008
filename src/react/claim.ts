// Until its first commit a component loses its state whenever something near it suspends. So a
// render looks for the scope of its last attempt among the leases that are waiting.
import { Lease, waiting, type Tenant, type Terms } from './lease.ts';

interface Cursor {
  readonly free: Iterator<Lease, undefined> | undefined;
  last?: Lease;
  /** How often `last` was given out again while it waited for a load. */
  repeats: number;
}

/** More attempts than this in one tick are siblings, which would otherwise load one by one. */
const MAX_REPEATS = 4;

/** The claims of this tick. Siblings pass over each other's; in the next tick all are free. */
let cursors: Map<string, Cursor> | undefined;
let round = 0;

export function releaseClaims(): undefined {
  cursors = undefined;
}

/** A waiting or new lease for a render. Without a slot, which is on a server, it is never shared. */
export function claim(tenant: Tenant, terms: Terms, slot: string | undefined): Lease {
  if (!cursors) {
    cursors = new Map();
    round++;
    queueMicrotask(releaseClaims);
  }
  const claims = cursors;
  const cursor = claims.get(slot!) ?? { free: waiting.get(slot!)?.values(), repeats: 0 };
  let lease = tenant.wanted;
  if (
    !lease ||
    !isHeld(lease, tenant) ||
    lease.committed ||
    lease.terms.signature !== terms.signature
  ) {
    // A provider that never got to the end of its children was thrown away, and React may be
    // trying it again within the same tick.
    lease = cursor.last;
    if (
      !lease ||
      lease.rendered ||
      lease.committed ||
      lease.scope.disposed ||
      (lease.loading && ++cursor.repeats > MAX_REPEATS)
    ) {
      do lease = cursor.free?.next().value;
      while (lease?.round === round);
    }
    lease ??= new Lease(terms, slot);
  }
  if (slot) claims.set(slot, cursor);
  cursor.last = tenant.wanted = lease;
  lease.tenant = tenant;
  lease.terms = terms;
  lease.round = round;
  lease.rendered = false;
  lease.renew();
  return lease;
}

export const isHeld = (lease: Lease, tenant: Tenant): boolean =>
  lease.tenant === tenant && !lease.scope.disposed;
