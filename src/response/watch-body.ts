import { runInScope } from '../ambient/ambient.ts';
import { ignore } from '../core/basics/report.ts';
import type { Scope } from '../core/types/types.ts';

/** A server may drop a body without cancelling it, as some do to answer a HEAD request. */
const UNREAD_MS = 10_000;

/**
 * A stream of the same chunks, which calls `onEnd` when the body is complete, fails or is cancelled,
 * and when nobody begins to read it. `signal` fails the stream and cancels the body.
 */
export function watchBody(
  body: ReadableStream<Uint8Array>,
  scope: Scope,
  signal: AbortSignal | undefined,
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
    signal?.removeEventListener('abort', abort);
    onEnd();
  }

  // The cancellation is not awaited, as the body may be waiting for the scope's signal to abort.
  function cancel(reason: unknown): void {
    runInScope(scope, () => reader.cancel(reason)).catch(ignore);
    end();
  }

  function abort(): void {
    output.error(signal!.reason);
    cancel(signal!.reason);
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

  // With no queue of its own, the stream takes a chunk only when the server asks for one.
  const stream = new ReadableStream<Uint8Array>(
    { start: (controller) => void (output = controller), pull, cancel },
    { highWaterMark: 0 },
  );
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);
  return stream;
}
