import { openHold } from '../ambient/hold.ts';
import { reasonOf } from '../core/basics/abort-reason.ts';
import { ignore } from '../core/basics/report.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { disposed } from '../core/errors.ts';
import { load as build, signalOf } from '../core/scopes/create-scope.ts';
import { publicScope } from '../core/scopes/scope.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Dependency, Scope } from '../core/types/types.ts';
import type { Member } from './member.ts';

/** The services that a loader builds, or its own code. */
export type Work = readonly Dependency[] | ((scope: Scope) => unknown);

export function checkLoad(work: unknown, signal: unknown): void {
  // A class is a function too, and calling it would fail with a message that names no cause.
  if (typeof work === 'function' ? /^class\b/.test(String(work)) : !Array.isArray(work)) {
    throw invalid('load() takes an array of keys or a function');
  }
  if (signal !== undefined && typeof (signal as AbortSignal)?.addEventListener !== 'function') {
    throw invalid('The third argument of load() is not an AbortSignal');
  }
}

/** Routers know an abandoned load by its error. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw reasonOf(signal, 'The load was aborted.');
}

/**
 * Builds services, and fails as soon as their scope ends, even if a factory ignores its signal. A router
 * may join a later visit to a loader that is still pending, and that visit may be the next user's.
 */
function buildUntilEnd(scope: ScopeRecord, keys: readonly Dependency[]): Promise<unknown> {
  const ending = signalOf(scope);
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(disposed(scope));
    ending.addEventListener('abort', fail);
    void Promise.all(keys.map((key) => build(scope, key as AnyKey)))
      .then(resolve, reject)
      .then(() => ending.removeEventListener('abort', fail));
  });
}

/** Holds a scope while a loader works in it, and calls `handOver` first if that went well. */
export async function load(
  member: Member,
  work: Work,
  signal: AbortSignal | undefined,
  handOver: () => void,
): Promise<unknown> {
  const scope = publicScope(member.scope);
  let releaseHold = ignore;
  // After a reset the loader is work in flight like any other, and the scope's `grace` limits it.
  const release = member.hold(() => {
    releaseHold = openHold({ scope: member.scope, kind: 'hold' });
    release();
  });
  const letGo = (): void => {
    release();
    releaseHold();
  };
  try {
    let result: unknown;
    if (typeof work === 'function') {
      result = await work(scope);
    } else {
      // None of the app's code goes on to use these services, so they may be disposed under way.
      signal?.addEventListener('abort', letGo);
      await buildUntilEnd(member.scope, work).finally(() => throwIfAborted(signal));
    }
    handOver();
    return result;
  } finally {
    signal?.removeEventListener('abort', letGo);
    letGo();
  }
}
