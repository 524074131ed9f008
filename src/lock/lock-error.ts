import { share } from '../core/basics/shared.ts';

/** `timeout`: the wait ran out. `unsupported`: the platform lacks or refuses Web Locks or IndexedDB. */
export type LockErrorCode = 'timeout' | 'unsupported';

/** A lock was not acquired. */
export interface LockError extends Error {
  /** Why not. Unlike the message, it stays the same across releases. */
  readonly code: LockErrorCode;
}

interface LockErrorClass extends Pick<ErrorConstructor, keyof ErrorConstructor> {
  new (code: LockErrorCode, message: string, options?: { readonly cause?: unknown }): LockError;
  readonly prototype: LockError;
}

/** A lock was not acquired. */
export const LockError: LockErrorClass = /* @__PURE__ */ share(
  'LockError',
  class LockError extends Error {
    readonly code: LockErrorCode;

    constructor(code: LockErrorCode, message: string, options?: { readonly cause?: unknown }) {
      super(message, options);
      this.name = 'LockError';
      this.code = code;
    }
  },
);

/** The error for a browser that has an API and does not let this page use it. */
export const refused = (api: string, cause: unknown): LockError =>
  new LockError(
    'unsupported',
    `The browser refuses this page ${api} (${String(cause)}). A sandboxed frame needs allow-same-origin, and site data must not be blocked; otherwise bind inProcessLocks() instead.`,
    { cause },
  );
