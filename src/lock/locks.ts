/// <reference lib="esnext.disposable" preserve="true" />
import { libraryToken } from '../core/bindings/token.ts';
import type { Token } from '../core/types/keys.ts';

/** A lock that was acquired. Works with `await using`. */
export interface Lock extends AsyncDisposable {
  /** The name it was acquired under. */
  readonly name: string;
  /** False once it has been released or lost. */
  readonly held: boolean;
  /**
   * Aborts when the lock is released or lost. It is lost when other code steals it, or when the
   * browser keeps the page for Back; the signal's reason is then a `ScopeError`.
   *
   * Every lock of this package has one, so `lock.signal!` is safe. It is optional only so that a
   * test's own `Lock` compiles without it.
   */
  readonly signal?: AbortSignal;
  /**
   * Runs `work` and returns its result. A mark is stored before it and removed once it has
   * succeeded, so the mark outlasts a throw, an early release and a closed tab.
   */
  critical<T>(work: () => T): Promise<Awaited<T>>;
  /** Whether the last critical section under this name began and did not succeed, in any tab. */
  wasInterrupted(): Promise<boolean>;
  /** Releases the lock. A second call does nothing. */
  dispose(): Promise<void>;
}

/** Named, exclusive locks for one scope. Its disposal releases them and cancels every wait. */
export interface Locks {
  /** Waits for a lock. After `timeout` milliseconds it rejects with a `LockError`. */
  acquire(name: string, options?: { readonly timeout?: number | undefined }): Promise<Lock>;
  /** The lock if it is free, else `undefined`. */
  tryAcquire(name: string): Promise<Lock | undefined>;
}

/** The key of a scope's locks. `webLocks` or `inProcessLocks` binds it. */
export const Locks: Token<Locks> = /* @__PURE__ */ libraryToken(
  'Locks',
  'Add webLocks() to the bindings, or inProcessLocks() in tests and on Node.',
);
