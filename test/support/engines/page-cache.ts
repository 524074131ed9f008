// Takes a tab away from its page and back again.
import { engine } from './index.ts';

export const sendPageEvent = (tab, type, persisted) =>
  tab.evaluate(
    ([type, persisted]) => dispatchEvent(new PageTransitionEvent(type, { persisted })),
    [type, persisted],
  );

/** Goes to another page of the site. Gives the function that presses Back. */
export async function navigateAway(tab) {
  const from = await tab.evaluate('location.href');
  await tab.goto(new URL('/elsewhere', from).href);
  return async () => {
    await tab.evaluate(() => void setTimeout(() => history.back(), 50));
    await tab.until((url) => location.href === url && document.readyState === 'complete', from);
  };
}

/** Only WebKit keeps a page that has a lock, so the other engines are sent the events instead. */
export const pageCache = engine === 'webkit' ? 'the real page cache' : 'a feigned page cache';

/** Puts a tab's page into the cache. Gives the function that brings it back. */
export async function cachePage(tab) {
  if (engine === 'webkit') return navigateAway(tab);
  await sendPageEvent(tab, 'pagehide', true);
  return () => sendPageEvent(tab, 'pageshow', true);
}
