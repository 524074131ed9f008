import { share, state } from '../core/basics/shared.ts';
import { after, type Timer } from '../core/basics/timer.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { disposalOf, disposeAndReport } from '../core/instances/disposal.ts';
import { openGate } from '../core/instances/start.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import { scopesFrom } from '../core/storage/scope-tree.ts';
import type { Gate, Result, ScopeRecord } from '../core/types/model.ts';

/** What keeps the scope of a family alive. */
export interface Membership {
  readonly id: PropertyKey;
  /** Open handles, loaders at work and providers. */
  readonly holders: number;
  /** True if it has no holder, and only waits for a page or for `keepFor` to pass. */
  readonly kept: boolean;
}

/** How providers learn what happens to the scope, as theirs may have to wait for it. */
export interface Watcher {
  /** Its services have begun to start. */
  onLive(): void;
  /** Its disposal begins, or waits only for a hold. */
  onLeave(): void;
  onEnd(): void;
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
  watcher: Watcher | undefined;
  /** For each loader that has finished and whose page has not shown, what ends its wait. */
  readonly #waits = new Set<() => void>();
  readonly #keepFor: number;
  /** For each holder that can move to a new scope, what asks it to. */
  readonly #movers = new Set<() => void>();
  readonly #giveUpId: () => void;
  /** Set once it has been reset: the promise of its disposal, and what settles that. */
  #reset: Promise<void> | undefined;
  #settleReset: ((disposal?: Promise<void>) => void) | undefined;
  #timer: Timer | undefined;

  constructor(id: PropertyKey, scope: ScopeRecord, keepFor: number, giveUpId: () => void) {
    this.id = id;
    this.scope = scope;
    this.#keepFor = keepFor;
    this.#giveUpId = giveUpId;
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

  /** Whether a loader has finished with it, and its page has yet to show. */
  get awaitsPage(): boolean {
    return this.#waits.size > 0;
  }

  /** Whether its id has been given up, so that it lasts only as long as its present holders. */
  get isReset(): boolean {
    return !!this.#reset;
  }

  /**
   * Adds a holder. The result lets go, once, and passes the scope to `dispose` if that ends it. A reset
   * calls `move`, so that the holder takes the id's new scope.
   */
  hold(move?: () => void): (dispose?: (scope: ScopeRecord) => void) => void {
    if (move) this.#movers.add(move);
    clearTimeout(this.#timer);
    this.holders++;
    state.observer?.('change', this.scope);
    let open = true;
    inDevelopment((dev) => move ?? dev.tell('acquire', this.scope, () => open));
    return (dispose) => {
      if (!open) return;
      open = false;
      this.holders--;
      this.#movers.delete(move!);
      this.#settle(dispose);
    };
  }

  /** Lets its services start. A loader or a render does not, as its page may never show. */
  goLive(): void {
    const wasLive = this.live;
    openGate(this, this.scope);
    if (!wasLive) this.watcher?.onLive();
  }

  /** Keeps the scope until a page shows it, `signal` aborts or `timeout` has passed. */
  awaitPage(timeout: number, signal?: AbortSignal): void {
    if (this.isEnding || this.isReset || signal?.aborted || this.#isLayoutOnScreen()) return;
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
    const settle = this.#settleReset;
    // The promise of a reset takes the errors, so they are not reported as well.
    this.#settleReset = undefined;
    if (settle) settle(disposalOf(this.scope));
    if (!settle || dispose !== disposeAndReport) dispose(this.scope);
  }

  /** Gives up the id, and has the scope disposed as soon as its holders have moved or let go. */
  reset(): Promise<void> {
    this.#reset ??= new Promise((settle) => (this.#settleReset = settle));
    this.#giveUpId();
    clearTimeout(this.#timer);
    for (const move of this.#movers) move();
    this.endWaits();
    this.#settle();
    return this.#reset;
  }

  /** The scope may also end with its parent, which then takes the errors. */
  onEnd(): void {
    this.#settleReset?.();
    this.watcher?.onEnd();
  }

  /**
   * Whether a provider shows the scope, and the loader was for a page below it. That provider keeps it
   * for the page. A wait would only keep its services running after the user has left it.
   */
  #isLayoutOnScreen(): boolean {
    const isAwaited = (below: ScopeRecord): boolean =>
      below !== this.scope && !!members.get(below)?.awaitsPage;
    return !!this.scope.lentTo?.size && scopesFrom(this.scope).some(isAwaited);
  }

  /** If nobody wants the scope any more, disposes it or starts to keep it. */
  #settle(dispose?: (scope: ScopeRecord) => void): void {
    // A scope that is being disposed with its parent leaves its errors to that disposal.
    if (this.scope.disposed || this.isEnding) return;
    state.observer?.('change', this.scope);
    if (this.holders || this.#waits.size) return;
    if (this.#keepFor && !this.isReset) this.#timer = startTimer(this.#keepFor, () => this.end());
    else this.end(dispose);
  }

  /** A hold may delay the disposal, so the id is given up first and the next holder starts anew. */
  #leave(): void {
    if (!members.delete(this.scope)) return;
    clearTimeout(this.#timer);
    this.toStart = undefined;
    this.endWaits();
    this.#giveUpId();
    this.watcher?.onLeave();
  }
}

const startTimer = (ms: number, run: () => void): Timer | undefined =>
  ms === Infinity ? undefined : after(ms, run);
