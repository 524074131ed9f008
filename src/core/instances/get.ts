// Resolving for a caller who wants the value: `get`, `getAsync` and what is built on them.
import { pathTo } from './builds.ts';
import { inDevelopment } from '../dev/development.ts';
import { keyOf } from '../basics/kinds.ts';
import type { KeyOrRelationship, Result, ScopeRecord } from '../types/model.ts';
import { resolve } from './resolve.ts';
import { fault } from '../basics/scope-error.ts';
import { state } from '../basics/shared.ts';
import { startWhenLive } from './start.ts';

/** Making the map costs about as much as it saves in this many lookups. */
const BEFORE_REMEMBERING = 16;

/** Resolves a key and sees to its start. What a running build asks for becomes its input. */
export function ask(scope: ScopeRecord, key: KeyOrRelationship): Result {
  const result = resolve(scope, key);
  if (result.unstarted === true || state.running.build !== undefined) noteUse(scope, result);
  return result;
}

function noteUse(scope: ScopeRecord, result: Result): void {
  const { build } = state.running;
  if (!build) return startWhenLive(scope, result);
  (build.otherInputs ??= new Set()).add(result);
  if (result.unstarted) build.unstarted = true;
}

/**
 * A class does not carry its hash as a token does, and looking that up would slow a warm lookup by
 * half. So a scope that is often asked for classes remembers their values.
 */
export const get = (scope: ScopeRecord, key: KeyOrRelationship): unknown =>
  (mayRemember(key) ? scope.byClass?.get(key) : undefined) ?? resolveValue(scope, key);

/** A running build has to note what it is given, so it always resolves. */
const mayRemember = (key: KeyOrRelationship): boolean =>
  typeof key === 'function' && state.running.build === undefined;

function resolveValue(scope: ScopeRecord, key: KeyOrRelationship): unknown {
  const { running } = state;
  const result = resolve(scope, key);
  if (result.unstarted === true || running.build !== undefined) {
    noteUse(scope, result);
    if (result.pending) throw notReady(key);
  } else if (running === state.running && typeof key === 'function') {
    // Any build would have replaced `running`. So this instance is a kept one, and no transient.
    if (++scope.classGets > BEFORE_REMEMBERING) {
      (scope.byClass ??= new Map()).set(key, result.value);
    }
  }
  return result.value;
}

export async function getAsync(scope: ScopeRecord, key: KeyOrRelationship): Promise<unknown> {
  const result = ask(scope, key);
  if (result.pending) await result.pending;
  return result.value;
}

export function notReady(asked: KeyOrRelationship): Error {
  const key = keyOf(asked);
  const fix = inDevelopment('adviseNotReady', key);
  return fault('async', `${key.name} is not ready`, fix, pathTo(key));
}
