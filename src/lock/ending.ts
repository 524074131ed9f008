/** The end of a wait or of a lock. It keeps its own reason, which React Native's signals drop. */
export class Ending {
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  /** Why it ended, unless its holder released it. */
  reason: Error | undefined;

  /** Only the first call counts. */
  end(reason?: Error): void {
    if (this.signal.aborted) return;
    this.reason = reason;
    this.#controller.abort(reason);
  }
}
