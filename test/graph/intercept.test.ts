import { ConstantBackoff, fallback, handleAll, retry, wrap } from 'cockatiel';
import { createContainer, intercept, scoped, singleton, value } from 'scopewell';
import { expect, test, vi } from 'vitest';
import { sleep } from '../support/helpers.ts';

class Vendor {
  #calls = 0;
  answers = [];
  disposals = 0;
  get calls() {
    return this.#calls;
  }
  set calls(count) {
    this.#calls = count;
  }
  add(a, b) {
    this.#calls++;
    return a + b;
  }
  async quote() {
    const answer = this.answers[this.#calls++] ?? new Error('offline');
    if (answer instanceof Error) throw answer;
    return answer;
  }
  chain() {
    return this;
  }
  dispose() {
    this.disposals++;
  }
}

const scopeWith = (interceptor) => createContainer([scoped(Vendor), interceptor]).createScope();

test('all methods are intercepted, sync and async, with #private fields and `this` intact', async () => {
  const calls = [];
  const scope = scopeWith(
    intercept(Vendor, ({ method, args, proceed }) => (calls.push([method, ...args]), proceed())),
  );
  const vendor = scope.get(Vendor);
  vendor.answers = [5];
  expect([await vendor.quote(), vendor.add(1, 2), vendor.calls]).toEqual([5, 3, 2]);
  vendor.calls = 9;
  expect(vendor.calls).toBe(9);
  expect(vendor.chain()).toBe(vendor);
  expect(vendor).toBeInstanceOf(Vendor);
  expect(Object.keys(vendor)).toEqual(['answers', 'disposals']);
  await scope.dispose();
  expect(vendor.disposals).toBe(1);
  expect(calls).toEqual([['quote'], ['add', 1, 2], ['chain']]);
});

test('only the chosen methods are intercepted, and every method keeps its identity', async () => {
  const vendor = scopeWith(intercept(Vendor, async () => 'cached', { methods: ['quote'] })).get(
    Vendor,
  );
  const { quote, add } = vendor;
  expect([await quote(), add(1, 2)]).toEqual(['cached', 3]);
  expect([vendor.quote === quote, vendor.add === add]).toEqual([true, true]);
});

test('a frozen object can be intercepted', () => {
  const scope = createContainer([
    value(Vendor, Object.freeze({ add: (a, b) => a + b })),
    intercept(Vendor, ({ proceed }) => proceed() * 10),
  ]);
  expect(scope.get(Vendor).add(1, 2)).toBe(30);
});

test('a method that is not there is named', () => {
  const container = createContainer([
    singleton(Vendor),
    intercept(Vendor, vi.fn(), { methods: ['qoute'] }),
  ]);
  expect(() => container.get(Vendor)).toThrow('Vendor has no method "qoute" to intercept.');
});

const untilPositive = handleAll.orWhenResult((price) => price <= 0);
const retrying = (policy) =>
  scopeWith(
    intercept(Vendor, ({ proceed, signal }) => policy.execute(proceed, signal), {
      methods: ['quote'],
    }),
  );

test('a cockatiel policy retries until the expected result, with waits and a default', async () => {
  const vendor = retrying(
    wrap(
      fallback(untilPositive, 99),
      retry(untilPositive, { maxAttempts: 2, backoff: new ConstantBackoff(2) }),
    ),
  ).get(Vendor);
  vendor.answers = [new Error('busy'), 0, 12];
  expect([await vendor.quote(), vendor.calls]).toEqual([12, 3]);
  expect([await vendor.quote(), vendor.calls]).toEqual([99, 6]);
});

test('retries stop when the owner is disposed, also in the middle of a wait', async () => {
  const scope = retrying(retry(handleAll, { maxAttempts: 1000, backoff: new ConstantBackoff(30) }));
  const vendor = scope.get(Vendor);
  const quote = vendor.quote().catch((error) => error);
  await sleep();
  const before = vendor.calls;
  await scope.dispose();
  expect(await quote).toBeInstanceOf(Error);
  expect(vendor.calls).toBe(before);
});
