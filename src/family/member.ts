import { share, state } from '../core/basics/shared.ts';
import { after, type Timer } from '../core/basics/timer.ts';
import { disposeAndReport } from '../core/instances/disposal.ts';
import { openGate } from '../core/instances/start.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import type { Gate, Result, ScopeRecord } from '../core/types/model.ts';

/** What keeps the scope of a family alive. */
export interface Membership {
  readonly id: PropertyKey;
  /** Open handles, loaders at work and providers. */
  readonly holders: number;
  /** True if it has no holder, and only waits for a page or for `keepFor` to pass. */
  readonly kept: boolean;
}

const members = /* @__PURE__ */ share(
  'familyMembers',
  /* @__PURE__ */ new WeakMap<ScopeRecord, Member>(),
);

/** The family's record of a scope, until the scope's disposal begins. */
export const memberOf = (scope: ScopeRecord): Member | undefined => members.get(scope);

/** For tools: why a family keeps a scope alive, if one does. */
export function membershipOf(scope: ScopeRecord): Membership | undefined {
  const member = members.get(scope);
  return member && { id: member.id, holders: member.holders, kept: !member.holders };
}

/** The scope of one id, with the count of those who still want it. */
export class Member implements Gate {
  readonly id: PropertyKey;
  readonly scope: ScopeRecord;
  holders = 0;
  live = false;
  toStart: Set<Result> | undefined;
  /** For each loader that has finished and whose page has not shown, what ends its wait. */
  readonly #waits = new Set<() => void>();
  readonly #keepFor: number;
  readonly #onEnd: () => void;
  #timer: Timer | undefined;

  constructor(id: PropertyKey, scope: ScopeRecord, keepFor: number, onEnd: () => void) {
    this.id = id;
    this.scope = scope;
    this.#keepFor = keepFor;
    this.#onEnd = onEnd;
    members.set(scope, this);
    scope.gate = this;
    scope.advice =
      "A family's scope sees only the family's parent, not the providers above its page.";
    // The parent, or anyone who has the scope, may dispose it while it has holders.
    signalOf(scope).addEventListener('abort', () => this.#leave());
  }

  /** Whether its disposal has begun, or waits only for a hold. */
  get isEnding(): boolean {
    return !members.has(this.scope);
  }

  /** Adds a holder. The result lets go, once, and passes the scope to `dispose` if that ends it. */
  hold(): (dispose?: (scope: ScopeRecord) => void) => void {
    clearTimeout(this.#timer);
    this.holders++;
    state.observer?.('change', this.scope);
    let open = true;
    return (dispose) => {
      if (!open) return;
      open = false;
      this.holders--;
      this.#settle(dispose);
    };
  }

  /** Lets its services start. A loader or a render does not, as its page may never show. */
  goLive(): void {
    openGate(this, this.scope);
  }

  /** Keeps the scope until a page shows it, `signal` aborts or `timeout` has passed. */
  awaitPage(timeout: number, signal?: AbortSignal): void {
    if (this.isEnding || signal?.aborted) return;
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      this.#waits.delete(end);
      this.#settle();
    };
    const timer = startTimer(timeout, end);
    signal?.addEventListener('abort', end);
    this.#waits.add(end);
  }

  /** Called when a page shows the scope, as that page now holds it. */
  endWaits(): void {
    for (const end of this.#waits) end();
  }

  /** Disposes the scope now, whoever holds or keeps it. */
  end(dispose = disposeAndReport): void {
    this.#leave();
    dispose(this.scope);
  }

  /** If nobody wants the scope any more, disposes it or starts to keep it. */
  #settle(dispose?: (scope: ScopeRecord) => void): void {
    // A scope that is being disposed with its parent leaves its errors to that disposal.
    if (this.scope.disposed || this.isEnding) return;
    state.observer?.('change', this.scope);
    if (this.holders || this.#waits.size) return;
    if (this.#keepFor) this.#timer = startTimer(this.#keepFor, () => this.end());
    else this.end(dispose);
  }

  /** A hold may delay the disposal, so the id is given up first and the next holder starts anew. */
  #leave(): void {
    if (!members.delete(this.scope)) return;
    clearTimeout(this.#timer);
    this.toStart = undefined;
    this.endWaits();
    this.#onEnd();
  }
}

const startTimer = (ms: number, run: () => void): Timer | undefined =>
  ms === Infinity ? undefined : after(ms, run);
