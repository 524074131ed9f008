import { fault, invalid } from '../core/basics/scope-error.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope } from '../core/types/types.ts';
import { ambient, runWith } from './carrier.ts';

/** The ambient scope: that of the `withScope`, `runInScope` or bound callback that is running. */
export const currentScope = (): Scope => publicScope(required(ambient.carrier.getStore()));

export function required(scope: ScopeRecord | undefined): ScopeRecord {
  if (scope) return scope;
  throw fault(
    'no-scope',
    'There is no ambient scope',
    inDevelopment((dev) => dev.noAmbientScope(ambient.carrier.follows)),
  );
}

export function checkWork(work: unknown, caller: string): void {
  if (typeof work !== 'function') throw invalid(`${caller}() needs a function to run`);
}

/** Calls `work` with an existing scope as the ambient one, and returns its result. */
export function runInScope<T>(scope: Scope, work: () => T): T {
  checkWork(work, 'runInScope');
  return runWith(scopeRecordOf(scope, 'The first argument of runInScope()'), work);
}

/** Ties a callback to a scope, which is then ambient whenever the callback runs. */
export function bindScope<This, Args extends unknown[], T>(
  scope: Scope,
  callback: (this: This, ...args: Args) => T,
): (this: This, ...args: Args) => T {
  const record = scopeRecordOf(scope, 'The first argument of bindScope()');
  checkWork(callback, 'bindScope');
  return function (...args) {
    return runWith(record, () => callback.apply(this, args));
  };
}
