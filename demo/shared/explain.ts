const BY_NAME: Readonly<Record<string, string>> = {
  // The desk sets no timeout on a lock, so this is a platform without Web Locks.
  LockError:
    'This browser cannot lock orders here. Use a current browser, over HTTPS or on localhost.',
  QuotaExceededError: 'This browser’s storage is full. Free some space, then try again.',
  SecurityError: 'This browser blocks storage for this site. Allow site data, then try again.',
  TimeoutError: 'The database is blocked. Close other tabs of the order desk, then try again.',
  VersionError: 'The database belongs to a newer version of the order desk.',
};

/** An error in words for the person at the desk. The innermost cause says the most. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return 'Something went wrong.';
  if (error.cause instanceof Error) return explain(error.cause);
  return BY_NAME[error.name] ?? error.message;
}
