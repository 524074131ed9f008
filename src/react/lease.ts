import { disposeAndReport, report } from '../core/disposal.ts';
import type { Host, Recipe } from '../core/model.ts';
import { observer } from '../core/observer.ts';
import { ScopeNode, start } from '../core/scope.ts';
import { after, type Timer } from './timer.ts';

/** What one render asks of its scope. */
export interface Terms {
  readonly parent: ScopeNode | undefined;
  readonly name?: string | undefined;
  readonly recipes: readonly Recipe[];
  readonly signature: string;
  readonly timeout: number;
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** One mount of a component, or one attempt at it. */
export interface Tenant {
  /** The lease that is on screen. */
  committed?: Lease;
  /** The lease that its last render asked for. */
  wanted?: Lease;
}

/** Leases that have not committed, by what a render must ask for to be given one. */
export const waiting = /* @__PURE__ */ new Map<string, Set<Lease>>();

const renewed: Lease[] = [];

/** When a render first asked for each scope that has since timed out. */
const firstAsked = /* @__PURE__ */ new Map<string | undefined, number>();
const REMEMBER_MS = 600_000;

/** A scope that a render made, from that render until the unmount or the timeout that ends it. */
export class Lease implements Host {
  readonly scope: ScopeNode;
  terms: Terms;
  tenant: Tenant | undefined;
  /** The round of claims in which a render last took it. */
  round = 0;
  /** Whether that render got to the end of the provider's children. */
  rendered = false;
  /** Whether a child has suspended on one of our loads. */
  loading = false;
  committed = false;
  mounted = false;
  /** Whether it took the place of another on screen. */
  replaces = false;
  /** Makes its provider hand the scope down anew. */
  refresh: (() => void) | undefined;
  /** How many passive effects have yet to be cleaned up before the scope may go. */
  effects = 0;
  /** How long it waits for a commit. */
  readonly patience: number;
  readonly #since: number;
  /** Its key in `waiting`. A server has none: nothing commits there, so nothing is shared. */
  readonly slot: string | undefined;
  #timer: Timer | undefined;

  constructor(terms: Terms, slot?: string) {
    const outer = leaseOf(terms.parent);
    const now = Date.now();
    // A render that comes back after its scope timed out was only slow. It now gets as much longer
    // as it has waited already, so any load ends on screen.
    this.#since = firstAsked.get(slot) ?? (slot && outer && !outer.committed ? outer.#since : now);
    this.patience = terms.timeout + now - this.#since;
    this.slot = slot;
    this.terms = terms;
    this.scope = new ScopeNode(terms.parent, terms.name, terms.recipes);
    this.scope.host = this;
    if (slot) waiting.set(slot, (waiting.get(slot) ?? new Set<Lease>()).add(this));
    start(this.scope, terms.recipes);
  }

  /** Starts the wait for a commit anew. Most commit in this tick, and never pay for a timer. */
  renew(): void {
    if (renewed.push(this) > 1) return;
    queueMicrotask(() => {
      for (const lease of renewed.splice(0)) lease.#startTimer();
    });
  }

  #startTimer(): void {
    if (this.committed || this.scope.disposed) return;
    clearTimeout(this.#timer);
    this.#timer = after(this.patience, () => {
      if (this.slot) remember(this.slot, this.#since);
      this.#leavePool();
      disposeAndReport(this.scope);
    });
  }

  commit(terms: Terms): void {
    this.terms = terms;
    this.mounted = true;
    if (!this.committed) {
      this.committed = true;
      this.#leavePool();
      firstAsked.delete(this.slot);
      observer?.('change', this.scope);
    }
  }

  /** Disposes the scope if its component has gone and no effect cleanup is still to come. */
  settle(): void {
    if (this.committed && !this.mounted && !this.effects && !this.scope.disposed) {
      disposeAndReport(this.scope);
    }
  }

  report(error: unknown): void {
    const { onError, parent } = this.terms;
    if (onError) onError(error);
    else report(parent, error);
  }

  ended(): void {
    if (!this.committed) this.#leavePool();
    this.refresh = undefined;
    // Values and loads could keep instances alive.
    if (this.terms.recipes.length) this.terms = { ...this.terms, recipes: [] };
  }

  #leavePool(): void {
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = undefined;
    const pool = waiting.get(this.slot!);
    if (pool?.delete(this) && !pool.size) waiting.delete(this.slot!);
  }
}

function remember(slot: string, since: number): void {
  if (!firstAsked.has(slot)) after(REMEMBER_MS, () => firstAsked.delete(slot));
  firstAsked.set(slot, since);
}

export const leaseOf = (scope: ScopeNode | undefined): Lease | undefined =>
  scope?.host as Lease | undefined;
