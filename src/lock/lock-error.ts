/** A lock was not acquired: the wait ran out, or the platform has no Web Locks. */
export class LockError extends Error {
  readonly code: 'timeout' | 'unsupported';

  constructor(code: LockError['code'], message: string) {
    super(message);
    this.name = 'LockError';
    this.code = code;
  }
}
