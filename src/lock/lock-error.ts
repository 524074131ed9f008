/** `timeout`: the wait ran out. `unsupported`: the platform lacks Web Locks or IndexedDB. */
export type LockErrorCode = 'timeout' | 'unsupported';

/** A lock was not acquired. */
export class LockError extends Error {
  /** Why not. Unlike the message, it stays the same across releases. */
  readonly code: LockErrorCode;

  constructor(code: LockErrorCode, message: string) {
    super(message);
    this.name = 'LockError';
    this.code = code;
  }
}
