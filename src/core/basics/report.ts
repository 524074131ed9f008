import type { ScopeRecord } from '../types/model.ts';

export const ignore = (): void => {};

/** Hands on an error that has no caller: to the nearest provider, else to the platform. */
export function report(scope: ScopeRecord | undefined, error: unknown): void {
  while (scope && !scope.host) scope = scope.reportsTo ?? scope.parent;
  if (scope) scope.host!.reportError(error);
  else (globalThis.reportError ?? console.error)(error);
}

/** Gives an error to a user's `onError`. If there is none, or that throws, `scope` has to report it. */
export function offerError(
  onError: ((error: unknown) => void) | undefined,
  scope: ScopeRecord | undefined,
  error: unknown,
): void {
  try {
    if (onError) return onError(error);
  } catch (thrown) {
    // It goes on upwards, as an error from a `catch` block does. It must not stop other scopes' work.
    error = thrown;
  }
  report(scope, error);
}
