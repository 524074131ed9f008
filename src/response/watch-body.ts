import { runInScope } from '../ambient/ambient.ts';
import { ignore } from '../core/basics/report.ts';
import { soon } from '../core/basics/timer.ts';
import type { Scope } from '../core/types/types.ts';

/** A server may drop a body without cancelling it, as some do to answer a HEAD request. */
const UNREAD_MS = 10_000;

/**
 * A stream of the same chunks, which calls `onEnd` when the body is complete, fails or is cancelled,
 * and when nobody begins to read it. Each of `signals` fails the stream and cancels the body.
 */
export function watchBody(
  body: ReadableStream<Uint8Array>,
  scope: Scope,
  signals: readonly AbortSignal[],
  onEnd: () => void,
): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  const unread = setTimeout(onEnd, UNREAD_MS);
  unread.unref?.();
  let output: ReadableStreamDefaultController<Uint8Array>;
  let ended = false;

  function end(): void {
    ended = true;
    clearTimeout(unread);
    for (const each of signals) each.removeEventListener('abort', abortIfAsked);
    onEnd();
  }

  // The cancellation is not awaited, as the body may be waiting for the scope's signal to abort.
  function cancel(reason: unknown): void {
    runInScope(scope, () => reader.cancel(reason)).catch(ignore);
    end();
  }

  function abortIfAsked(): void {
    const signal = signals.find((each) => each.aborted);
    if (!signal) return;
    // When a client leaves, Hono's server aborts the request and then cancels the stream, and it logs
    // a stream that has failed by then. A stream that has been cancelled ignores this late error.
    soon(() => output.error(signal.reason));
    cancel(signal.reason);
  }

  async function pull(): Promise<void> {
    clearTimeout(unread);
    try {
      // The server reads from outside the request's scope, and a body may do its work only now.
      const chunk = await runInScope(scope, () => reader.read());
      if (ended) return;
      if (!chunk.done) return output.enqueue(chunk.value);
      output.close();
    } catch (error) {
      output.error(error);
    }
    end();
  }

  // Vitest's jsdom, in a `vm` context, has Node's `Response` without the global for its body's class.
  const Stream = globalThis.ReadableStream ?? body.constructor;
  // With no queue of its own, the stream takes a chunk only when the server asks for one.
  const stream = new Stream<Uint8Array>(
    { start: (controller) => void (output = controller), pull, cancel },
    { highWaterMark: 0 },
  );
  for (const each of signals) each.addEventListener('abort', abortIfAsked);
  abortIfAsked();
  return stream;
}
