import { createTestScope } from 'scopewell/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { appBindings } from '../../demo/app/bindings.ts';
import { OutageSwitch } from '../../demo/shipping/outage.ts';
import { ShippingQuote } from '../../demo/shipping/shipping-quote.ts';

const parcel = { zone: 'domestic', grams: 1500 };
let container, page;

beforeEach(() => {
  vi.useFakeTimers();
  container = createTestScope(appBindings).scope;
  page = container.createScope({ name: 'page' });
});

afterEach(async () => {
  await container.dispose();
  vi.useRealTimers();
});

async function ask(scope) {
  const quote = scope.get(ShippingQuote);
  await Promise.all([quote.ask(parcel), vi.runAllTimersAsync()]);
  return quote.store.getState();
}

test('a request that the vendor drops is retried', async () => {
  const answers = [await ask(page), await ask(page), await ask(page)];
  expect(answers.map(({ quote }) => quote.retries)).toEqual([0, 0, 1]);
  expect(answers[2].quote).toMatchObject({ cents: 530, days: 2 });
});

test('an outage reaches the forms of its page, and no other page', async () => {
  page.get(OutageSwitch).setState(true);
  expect((await ask(page.createScope({ name: 'form' }))).problem).toBe('The vendor is offline.');
  expect((await ask(container.createScope({ name: 'page' }))).quote.cents).toBe(530);
});

test('a retry succeeds if the outage ends in time', async () => {
  page.get(OutageSwitch).setState(true);
  const answer = ask(page);
  page.get(OutageSwitch).setState(false);
  expect((await answer).quote.retries).toBe(1);
});

test('a late answer does not replace that of a newer question', async () => {
  await ask(page);
  await ask(page);
  const quote = page.get(ShippingQuote);
  const asked = [quote.ask(parcel), quote.ask({ zone: 'europe', grams: 1000 })];
  await Promise.all([...asked, vi.runAllTimersAsync()]);
  expect(quote.store.getState().quote.cents).toBe(1010);
});

test('disposing the page ends a request in flight', async () => {
  const asked = page.get(ShippingQuote).ask(parcel);
  expect(vi.getTimerCount()).toBe(1);
  await page.dispose();
  await asked;
  expect(vi.getTimerCount()).toBe(0);
});
