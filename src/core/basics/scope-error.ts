import { share } from './shared.ts';

/** Why a `ScopeError` was thrown. Codes are stable; the wording of messages is not. */
export type ScopeErrorCode =
  'missing' | 'cycle' | 'captive' | 'no-scope' | 'disposed' | 'async' | 'limit' | 'invalid';

/** A mistake in wiring or use. Errors from constructors and factories are never wrapped in one. */
export interface ScopeError extends Error {
  readonly code: ScopeErrorCode;
  /** The names of the keys that led to the fault, outermost first. */
  readonly path: readonly string[];
}

interface ScopeErrorClass extends Pick<ErrorConstructor, keyof ErrorConstructor> {
  new (code: ScopeErrorCode, message: string, path?: readonly string[]): ScopeError;
  readonly prototype: ScopeError;
}

/** A mistake in wiring or use. Errors from constructors and factories are never wrapped in one. */
export const ScopeError: ScopeErrorClass = /* @__PURE__ */ share(
  'ScopeError',
  class ScopeError extends Error {
    declare readonly code: ScopeErrorCode;
    declare readonly path: readonly string[];

    constructor(code: ScopeErrorCode, message: string, path: readonly string[] = []) {
      super(message);
      this.name = 'ScopeError';
      this.code = code;
      this.path = path;
    }
  },
);

/** Every message has one form: the fact, the path if there is one, then the fix. */
export const fault = (
  code: ScopeErrorCode,
  fact: string,
  fix?: string,
  path: readonly string[] = [],
): ScopeError =>
  new ScopeError(
    code,
    `${fact}${path.length > 1 ? ': ' + path.join(' → ') : ''}.${fix ? ' ' + fix : ''}`,
    path,
  );

export const invalid = (fact: string, fix?: string): ScopeError => fault('invalid', fact, fix);
