// Resolving for a caller who wants the value: `get`, `getAsync` and what is built on them.
import { isTransient, keyOf, nameOf } from '../basics/kinds.ts';
import { fault } from '../basics/scope-error.ts';
import { state } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import { rememberedValue, rememberValue } from '../storage/class-values.ts';
import type { KeyOrRelationship, Result, ScopeRecord } from '../types/model.ts';
import { pathTo } from './builds.ts';
import { resolve } from './resolve.ts';
import { startWhenLive } from './start.ts';

/** Resolves a key and sees to its start. What a running build asks for becomes its input. */
export function ask(scope: ScopeRecord, key: KeyOrRelationship): Result {
  const result = resolve(scope, key);
  if (result.unstarted === true || state.running.build !== undefined) noteUse(scope, result);
  return result;
}

/** Makes a result an input of the running build, or else starts it. */
export function noteUse(scope: ScopeRecord, result: Result): void {
  const { build } = state.running;
  if (!build) return startWhenLive(scope, result);
  (build.otherInputs ??= new Set()).add(result);
  build.onInput?.(result);
  if (result.unstarted) build.unstarted = true;
}

export const get = (scope: ScopeRecord, key: KeyOrRelationship): unknown =>
  (mayRemember(key) ? rememberedValue(scope, key) : undefined) ?? resolveValue(scope, key);

/** Only classes are remembered. A running build has to note what it is given, so it always resolves. */
const mayRemember = (key: KeyOrRelationship): boolean =>
  typeof key === 'function' && state.running.build === undefined;

function resolveValue(scope: ScopeRecord, key: KeyOrRelationship): unknown {
  const result = resolve(scope, key);
  if (result.unstarted === true || state.running.build !== undefined) {
    noteUse(scope, result);
    if (result.pending) throw notReady(key);
  } else if (typeof key === 'function' && !isTransient(result) && !scope.disposed) {
    rememberValue(scope, key, result.value);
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
  const fix = inDevelopment((dev) => dev.adviseNotReady(key));
  return fault('async', `${nameOf(key)} is not ready`, fix, pathTo(key));
}
