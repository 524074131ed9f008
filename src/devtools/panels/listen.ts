/** Hears events on their way down, before the app does. Returns the function that stops that. */
export function listen(
  target: EventTarget,
  types: readonly string[],
  listener: (event: Event) => unknown,
): () => void {
  for (const type of types) target.addEventListener(type, listener, true);
  return () => {
    for (const type of types) target.removeEventListener(type, listener, true);
  };
}
