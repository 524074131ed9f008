/// <reference lib="esnext.disposable" preserve="true" />
import { chainOf } from '../core/basics/ancestry.ts';
import { handle } from '../core/basics/handle.ts';
import { share, state } from '../core/basics/shared.ts';
import { disposed } from '../core/errors.ts';
import { disposalOf, reportIfInDisposer } from '../core/instances/disposal.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope } from '../core/types/types.ts';

/** An open hold. Works with `using`. */
export interface Hold extends Disposable {
  /** Releases the hold. A second call does nothing. */
  readonly dispose: () => void;
}

/** One open hold, from the inside. */
export interface HoldRecord {
  /** The scope that it was taken on. */
  readonly scope: ScopeRecord;
  /** What took it, for the tools. */
  readonly kind: 'hold' | 'action' | 'commit';
  /** Settles when a user's `dispose()`, called just now, should stop waiting for this hold. */
  readonly whenToStopWaiting?: (disposing: ScopeRecord) => Promise<void>;
}

export interface Held {
  /** The open holds on this scope or below it. */
  readonly holds: Set<HoldRecord>;
  /** Set once a disposal is waiting. */
  outcome?: Promise<void>;
  proceed?: (disposal: Promise<void>) => void;
}

const held = /* @__PURE__ */ share('holds', /* @__PURE__ */ new WeakMap<ScopeRecord, Held>());

/** The holds that delay a scope's disposal, if any do. */
export const holdsOn = (scope: ScopeRecord): Readonly<Held> | undefined => held.get(scope);

/**
 * Keeps a scope open for work in flight. Until the handle is disposed, the disposal of the scope
 * and of its ancestors waits: they go on resolving, and their signals do not abort.
 */
export function hold(scope: Scope): Hold {
  const dispose = openHold({ scope: scopeRecordOf(scope, 'The argument of hold()'), kind: 'hold' });
  return handle({ dispose }, { sync: dispose });
}

/** Takes a hold, and returns the function that releases it. */
export function openHold(record: HoldRecord): () => void {
  if (record.scope.disposed) throw disposed(record.scope);
  const chain = chainOf(record.scope);
  for (const scope of chain) enter(scope, record);
  return () => {
    // It leaves every scope before any disposer runs, as one may dispose or hold an ancestor.
    const freed = chain.splice(0).flatMap((scope) => leave(scope, record) ?? []);
    for (const proceed of freed) proceed();
  };
}

function enter(scope: ScopeRecord, record: HoldRecord): void {
  const waiting: Held = held.get(scope) ?? { holds: new Set() };
  held.set(scope, waiting);
  waiting.holds.add(record);
  scope.postpone ??= (byUser) => {
    const outcome = (waiting.outcome ??= reportIfInDisposer(
      scope,
      new Promise((proceed) => (waiting.proceed = proceed)),
    ));
    state.observer?.('change', scope);
    const exits = byUser
      ? [...waiting.holds].flatMap((each) => each.whenToStopWaiting?.(scope) ?? [])
      : [];
    return exits.length ? Promise.race([outcome, ...exits]) : outcome;
  };
  state.observer?.('change', scope);
}

/** Returns the disposal that was waiting for this hold alone. */
function leave(scope: ScopeRecord, record: HoldRecord): (() => void) | undefined {
  const { holds, proceed } = held.get(scope)!;
  holds.delete(record);
  if (!holds.size) {
    held.delete(scope);
    scope.postpone = undefined;
  }
  state.observer?.('change', scope);
  return proceed && !holds.size ? () => proceed(disposalOf(scope)) : undefined;
}
