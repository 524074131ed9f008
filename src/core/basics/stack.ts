/** The call stack as text, as far as the engine tells it. */
export function stackTrace(): string {
  const { stackTraceLimit } = Error;
  // `Reflect.set` does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', 100);
  const { stack = '' } = new Error();
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return stack;
}
