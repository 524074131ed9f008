/// <reference lib="esnext.disposable" preserve="true" />
import { chainOf } from '../core/basics/ancestry.ts';
import { handle } from '../core/basics/handle.ts';
import { report } from '../core/basics/report.ts';
import { NONE, share, state } from '../core/basics/shared.ts';
import { after, type Timer } from '../core/basics/timer.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { disposed } from '../core/errors.ts';
import { disposalOf, reportIfInDisposer } from '../core/instances/disposal.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import { scopesFrom } from '../core/storage/scope-tree.ts';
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
  /** For an action: the function that a warning names. */
  readonly work?: object | undefined;
  /** For an action: the `grace` of its own scope, which limits this hold alone. */
  readonly grace?: number | undefined;
  /**
   * Settles when a user's `dispose()`, called just now, should stop waiting for this hold. It is told
   * whether some `grace` limits that wait.
   */
  readonly whenToStopWaiting?: (isLimited: boolean) => Promise<void>;
}

/** A scope or a hold that has a finite `grace`. */
export type Limit = ScopeRecord | HoldRecord;

/** The holds of one scope, and the disposal that may be waiting for them. */
export interface Held {
  /** The open holds on this scope or below it. */
  readonly holds: Set<HoldRecord>;
  /** Set once a disposal is waiting. */
  outcome?: Promise<void>;
  proceed?: (disposal?: Promise<void>) => void;
  /** The holds that the waiting disposal has not yet found to be released or out of grace. */
  readonly unchecked: HoldRecord[];
  /** The timer of each limit whose grace has begun to run, or `undefined` once it has run out. */
  readonly limits: Map<Limit, Timer | undefined>;
  /** In development: the timer for the warning of a long wait. */
  warning?: Timer | undefined;
}

const held = /* @__PURE__ */ share('holds', /* @__PURE__ */ new WeakMap<ScopeRecord, Held>());

/** The holds that delay a scope's disposal, if any do. */
export const holdsOn = (scope: ScopeRecord): Readonly<Held> | undefined => held.get(scope);

/**
 * Keeps a scope open for work in flight. Until the handle is disposed, the disposal of the scope
 * and of its ancestors waits: they go on resolving, and their signals do not abort. A scope's
 * `grace` limits that wait.
 */
export function hold(scope: Scope): Hold {
  const dispose = openHold({ scope: scopeRecordOf(scope, 'The argument of hold()'), kind: 'hold' });
  return handle({ dispose }, { sync: dispose });
}

/** Takes a hold, and returns the function that releases it. */
export function openHold(record: HoldRecord): () => void {
  if (record.scope.disposed) throw disposed(record.scope);
  for (const scope of chainOf(record.scope)) enter(scope, record);
  // It leaves every scope before any disposer runs, as one may dispose or hold an ancestor.
  return () => leave(record).forEach(disposeIfDue);
}

function enter(scope: ScopeRecord, record: HoldRecord): void {
  const entry: Held = held.get(scope) ?? { holds: new Set(), unchecked: [], limits: new Map() };
  held.set(scope, entry);
  entry.holds.add(record);
  if (entry.outcome) waitFor(scope, entry, record);
  scope.postpone ??= (byUser) => postpone(scope, entry, byUser);
  state.observer?.('change', scope);
}

/** Takes a hold from the scopes that still have it, and returns those, innermost first. */
const leave = (record: HoldRecord): ScopeRecord[] =>
  chainOf(record.scope).filter((scope) => {
    const entry = held.get(scope);
    if (!entry?.holds.delete(record)) return false;
    if (!entry.holds.size && !entry.outcome) forget(scope);
    state.observer?.('change', scope);
    return true;
  });

function forget(scope: ScopeRecord): void {
  const { limits, warning } = held.get(scope)!;
  for (const timer of [...limits.values(), warning]) if (timer) clearTimeout(timer);
  held.delete(scope);
  scope.postpone = undefined;
}

/** Takes the place of a held scope's disposal. */
function postpone(scope: ScopeRecord, entry: Held, byUser?: boolean): Promise<void> {
  const { holds } = entry;
  if (!entry.outcome) {
    const outcome = new Promise<void>((proceed) => (entry.proceed = proceed));
    entry.outcome = reportIfInDisposer(scope, outcome);
    for (const each of holds) waitFor(scope, entry, each);
    entry.warning = inDevelopment((dev) =>
      dev.warnOfLongHold(scope, () => [...holds].filter((each) => !isLimited(each, scope))),
    );
  }
  state.observer?.('change', scope);
  disposeIfDue(scope);
  return byUser ? waitOfUser(scope, entry.outcome) : entry.outcome;
}

/** What a user who asks for a scope's end may wait for: `outcome`, unless a hold is waiting for that user. */
export function waitOfUser(scope: ScopeRecord, outcome: Promise<void>): Promise<void> {
  const exits = [...(held.get(scope)?.holds ?? [])].flatMap(
    (each) => each.whenToStopWaiting?.(isLimited(each, scope)) ?? [],
  );
  if (!exits.length) return outcome;
  // Once the user has stopped waiting, nobody is left to hear of a failed disposal.
  const exit = Promise.race(exits).then(() => void outcome.catch((error) => report(scope, error)));
  return Promise.race([outcome, exit]);
}

/**
 * What limits how long a hold may delay the disposal of `scope`. Disposing a scope disposes those
 * below it, so the `grace` of every scope on the way down to the hold counts.
 */
export const limitsOf = (record: HoldRecord, scope: ScopeRecord): Limit[] =>
  [record, ...chainOf(record.scope).filter(({ depth }) => depth >= scope.depth)].filter(
    ({ grace }) => (grace ?? Infinity) < Infinity,
  );

const isLimited = (record: HoldRecord, scope: ScopeRecord): boolean =>
  limitsOf(record, scope).length > 0;

/** Makes the disposal of `scope` wait for a hold, and begins each grace that limits this. */
function waitFor(scope: ScopeRecord, { unchecked, limits }: Held, record: HoldRecord): void {
  unchecked.push(record);
  for (const limit of limitsOf(record, scope)) {
    if (limits.has(limit)) continue;
    const runOut = (): void => {
      limits.set(limit, undefined);
      disposeIfDue(scope);
    };
    // This timer keeps a process alive, or a shutdown could exit with nothing disposed.
    limits.set(limit, limit.grace! > 0 ? after(limit.grace!, runOut, true) : undefined);
  }
}

/** Begins a disposal that has been waiting, unless a hold may still delay it. */
function disposeIfDue(scope: ScopeRecord): void {
  const entry = held.get(scope);
  if (!entry?.proceed) return;
  const { holds, unchecked, limits, proceed } = entry;
  const hasRunOut = (limit: Limit): boolean => limits.has(limit) && !limits.get(limit);
  // A hold that has stopped delaying never does so again, so it is looked at only once.
  for (let each; (each = unchecked.at(-1)); unchecked.pop()) {
    if (holds.has(each) && !limitsOf(each, scope).some(hasRunOut)) return;
  }

  // The holds that are left hold nothing from now on, neither below this scope nor above it.
  const others = new Set([...holds].flatMap(leave));
  others.delete(scope);
  // The scopes below that were waiting too take their turn in this disposal. But a disposer that is
  // running already may be waiting for one of them, and then they have to begin by themselves.
  const takesOver = others.size > 0 && !scopesFrom(scope).some((each) => each.disposed);
  for (const other of takesOver ? others : NONE) {
    const below = other.depth > scope.depth && held.get(other);
    if (!below) continue;
    forget(other);
    // A disposer of this scope may be waiting for that one, so it must not wait for this in turn.
    // Its errors are part of this scope's outcome.
    other.onEnd = below.proceed!;
  }
  forget(scope);
  proceed(disposalOf(scope));
  others.forEach(disposeIfDue);
}
