/** Why a `ScopeError` was thrown. Codes are stable; the wording of messages is not. */
export type ScopeErrorCode =
  'missing' | 'cycle' | 'captive' | 'no-scope' | 'disposed' | 'async' | 'limit' | 'invalid';

/** A mistake in wiring or use. Errors from constructors and factories are never wrapped in one. */
export class ScopeError extends Error {
  declare readonly code: ScopeErrorCode;
  /** The names of the keys that led to the fault, outermost first. */
  declare readonly path: readonly string[];

  constructor(code: ScopeErrorCode, message: string, path: readonly string[] = []) {
    super(message);
    this.name = 'ScopeError';
    this.code = code;
    this.path = path;
  }
}
