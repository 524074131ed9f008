export { inProcessLocks } from './in-process.ts';
export { LockError, type LockErrorCode } from './lock-error.ts';
export { Locks, type Lock } from './locks.ts';
export { webLocks } from './web.ts';
