import type { ScopeRecord } from '../types/model.ts';

export const ignore = (): void => {};

/** Hands on an error that has no caller: to the nearest provider, else to the platform. */
export function report(scope: ScopeRecord | undefined, error: unknown): void {
  while (scope && !scope.host) scope = scope.reportsTo ?? scope.parent;
  if (scope) scope.host!.reportError(error);
  else (globalThis.reportError ?? console.error)(error);
}
