/**
 * The stack of the caller, with up to `limit` calls, as `prepare` or else the engine formats it. No
 * standard covers stacks, and an app can replace the formatter, so the result may be anything. It
 * is `undefined` if reading it throws.
 */
export function readStack(
  limit: number,
  prepare?: (error: Error, calls: never) => unknown,
): unknown {
  const { stackTraceLimit, prepareStackTrace } = Error as unknown as Record<string, unknown>;
  // `Reflect.set` does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', limit);
  if (prepare) Reflect.set(Error, 'prepareStackTrace', prepare);
  try {
    return new Error().stack;
  } catch {
    return undefined;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    if (prepare) Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  }
}

/** The stack of the caller as text, which is empty if the engine gives none. */
export function stackTrace(limit = 100): string {
  const stack = readStack(limit);
  return typeof stack === 'string' ? stack : '';
}
