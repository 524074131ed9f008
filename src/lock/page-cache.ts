// WebKit takes the locks and the waits of a page that it keeps for Back, and need not tell the page.
// Chromium and Firefox keep no page that has either.
const listeners = /* @__PURE__ */ new Set<() => void>();
let absence: Promise<void> | undefined;

function onPageHide(event: PageTransitionEvent): void {
  if (!event.persisted) return;
  absence ??= new Promise((resolve) => {
    const onPageShow = (): void => {
      absence = undefined;
      resolve();
    };
    addEventListener('pageshow', onPageShow, { once: true, capture: true });
  });
  for (const listener of listeners) listener();
}

/** Starts to follow the page into the back/forward cache. A second call does nothing. */
export function watchPageCache(): void {
  globalThis.addEventListener?.('pagehide', onPageHide, { capture: true });
}

/** Calls `listener` when the page goes into the cache, until the returned function is called. */
export function onCached(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** While the page is in the cache or on its way there, a promise of its return. */
export const pageReturn = (): Promise<void> | undefined => absence;
