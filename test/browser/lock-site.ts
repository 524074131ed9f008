// What the browser tests of locks share: the page, and the steps that they take in it.
import { siteInEngine } from '../support/engines/index.ts';
import { bundle, serve } from '../support/serve.ts';

export function lockSite() {
  const site = siteInEngine(async () => {
    const build = (name, options) =>
      bundle(new URL(`fixtures/${name}`, import.meta.url), { mode: 'development', ...options });
    return serve({
      '/main.js': await build('locks.tsx', { minify: true }),
      '/sandboxed.js': await build('sandboxed.ts', { format: 'iife' }),
    });
  });
  return { ...site, openTab: () => site.open('window.tab') };
}

export const acquire = (page) =>
  page.evaluate(async () => {
    window.lock = await window.tab.locks.acquire('order');
    return { interrupted: await window.lock.wasInterrupted() };
  });

export const isFree = (page) =>
  page.evaluate(async () => !!(await window.tab.locks.tryAcquire('order')));

export const enterEndlessSection = (page) =>
  page.evaluate(
    () =>
      new Promise((entered) => {
        void window.lock.critical(() => new Promise(() => entered()));
      }),
  );

export const untilWaiting = (page, count) =>
  page.until(async (count) => (await navigator.locks.query()).pending.length === count, count);

/** Runs in a page. It deletes every mark, with the database that keeps them. */
export const deleteMarks = () =>
  new Promise((done) => (indexedDB.deleteDatabase('scopewell-locks').onsuccess = () => done()));
