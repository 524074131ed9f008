/** Where locks and their marks are kept. */
export interface Manager {
  /**
   * Calls `whileHeld` once the lock is granted, and holds it until that promise settles. Without a
   * signal it does not wait, and calls nothing if the lock is taken. Settles after the release,
   * or as soon as the lock is lost.
   */
  request(
    name: string,
    signal: AbortSignal | undefined,
    whileHeld: () => Promise<void>,
  ): Promise<void>;
  isMarked(name: string): Promise<boolean>;
  setMarked(name: string, marked: boolean): Promise<void>;
  /** For each name, the requests of this page that have not settled, whichever scope made them. */
  readonly requests: Map<string, Set<OpenRequest>>;
}

export interface OpenRequest {
  /** Whether it has been given up, and only has to get out of the way. */
  readonly isLeaving: () => boolean;
  /** Never rejects. */
  readonly settled: Promise<void>;
}
