/** The wait for a lock ran out, or the platform lacks Web Locks or IndexedDB. */
export class LockError extends Error {
  readonly code: 'timeout' | 'unsupported';

  constructor(code: LockError['code'], message: string) {
    super(message);
    this.name = 'LockError';
    this.code = code;
  }
}
