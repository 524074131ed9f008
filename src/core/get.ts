// Resolving for a caller who wants the value: `get`, `getAsync` and what is built on them.
import { pathTo } from './builds.ts';
import { inDevelopment } from './development.ts';
import { keyOf } from './kinds.ts';
import type { KeyOrRelationship, Result, ScopeRecord } from './model.ts';
import { resolve } from './resolve.ts';
import { fault } from './scope-error.ts';
import { state } from './shared.ts';
import { startWhenLive } from './start.ts';

/** Resolves a key and sees to its start. What a running build asks for becomes its input. */
export function ask(scope: ScopeRecord, key: KeyOrRelationship): Result {
  const result = resolve(scope, key);
  if (result.unstarted === true || state.build !== undefined) noteUse(scope, result);
  return result;
}

function noteUse(scope: ScopeRecord, result: Result): void {
  const { build } = state;
  if (!build) return startWhenLive(scope, result);
  (build.otherInputs ??= new Set()).add(result);
  if (result.unstarted) build.unstarted = true;
}

/** The same as `ask`, written out so that a warm lookup makes one call and one test fewer. */
export function get(scope: ScopeRecord, key: KeyOrRelationship): unknown {
  const result = resolve(scope, key);
  if (result.unstarted === true || state.build !== undefined) {
    noteUse(scope, result);
    if (result.pending) throw notReady(key);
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
