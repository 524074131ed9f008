import { afterEach, describe, expect, test } from 'vitest';
import { serveProduction } from '../demo/servers.ts';
import { siteInEngine } from '../support/engines/index.ts';
import { cachePage, pageCache } from '../support/engines/page-cache.ts';

const site = siteInEngine(serveProduction);
afterEach(site.closeTabs);

const NOTE = 'article textarea';
const CUSTOMER = 'article input[list]';

const openOrder = (number) => site.open(`document.querySelector('${NOTE}')`, `/orders/${number}`);

const untilEditable = (tab, editable = true) =>
  tab.until(`document.querySelector('${NOTE}').matches(':enabled') === ${editable}`);

const valueOf = (tab, field) => tab.evaluate((it) => document.querySelector(it).value, field);

async function type(tab, field, text) {
  await untilEditable(tab);
  await tab.evaluate(
    ([field, text]) => {
      const element = document.querySelector(field);
      // React watches the element's own setter, and would take this for no change.
      Reflect.set(Object.getPrototypeOf(element), 'value', text, element);
      element.dispatchEvent(new Event('input', { bubbles: true }));
    },
    [field, text],
  );
}

async function save(tab) {
  await untilEditable(tab);
  await tab.evaluate(() => document.querySelector('article [type=submit]').click());
  await tab.until(() => document.querySelector('article footer').textContent.includes('Saved'));
}

describe(`a form that comes back from ${pageCache}`, () => {
  test('has its draft, and saves it', async () => {
    const tab = await openOrder(1007);
    await type(tab, NOTE, 'Typed before leaving');
    const back = await cachePage(tab);
    await back();
    await save(tab);
    expect(await tab.problems()).toEqual([]);
    expect(await valueOf(await openOrder(1007), NOTE)).toBe('Typed before leaving');
  });

  test('waits for the tab that has taken the order, and keeps the edits of both', async () => {
    const first = await openOrder(1006);
    await type(first, NOTE, 'From the first tab');
    const back = await cachePage(first);
    const second = await openOrder(1006);
    await type(second, CUSTOMER, 'Placeholder Books');
    await save(second);

    await back();
    await untilEditable(first, false);
    expect(await valueOf(first, NOTE)).toBe('From the first tab');
    await second.close();
    await save(first);
    expect(await first.problems()).toEqual([]);

    const third = await openOrder(1006);
    expect(await valueOf(third, NOTE)).toBe('From the first tab');
    expect(await valueOf(third, CUSTOMER)).toBe('Placeholder Books');
  });
});
