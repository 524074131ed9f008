import { Suspense } from 'react';
import { renderToReadableStream, renderToString } from 'react-dom/server';
import { createContainer, scoped, token, withScope } from 'scopewell';
import { ScopeProvider, useOwned, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { sleep } from '../support/helpers.ts';
import { createApp, Orders } from './fixtures/app.tsx';

afterEach(() => void vi.useRealTimers());

test('renderToString has its services at once, and the request scope ends them all', async () => {
  const { container, App, requestOf, log } = createApp();
  const html = await withScope(
    container,
    (scope) =>
      renderToString(
        <ScopeProvider scope={scope}>
          <App />
        </ScopeProvider>,
      ),
    requestOf('Ada'),
  );
  expect(html).toBe('<main><h1>Ada</h1></main>');
  expect(log.join(' ')).toBe('+Picker +Config +Session +Draft -Picker -Draft -Session');
});

test('renderToString shows the fallback of an async service, unless it was awaited first', async () => {
  const { container, App, requestOf } = createApp();
  await using scope = container.createScope(requestOf('Ada'));
  const page = (
    <ScopeProvider scope={scope}>
      <App streamed />
    </ScopeProvider>
  );
  expect(renderToString(page)).toContain('<i>Loading</i>');
  await scope.getAsync(Orders);
  expect(renderToString(page)).toContain('<p>orders of Ada for Ada</p>');
});

test('without a request scope, identical renders share nothing and are disposed after 10 s', async () => {
  vi.useFakeTimers();
  const { container, App, requestOf, log } = createApp();
  const count = (entry) => log.filter((each) => each === entry).length;
  for (let i = 0; i < 3; i++) {
    renderToString(
      <ScopeProvider container={container} {...requestOf('guest')}>
        <App />
      </ScopeProvider>,
    );
  }
  await Promise.resolve();
  vi.advanceTimersByTime(9_999);
  expect([count('+Session'), count('-Session')]).toEqual([3, 0]);
  vi.advanceTimersByTime(1);
  expect([count('-Session'), count('-Draft'), count('-Picker')]).toEqual([3, 3, 3]);
  expect(vi.getTimerCount()).toBe(0);
});

test("a request's providers outlast those 10 s, and leave no timer when it ends", async () => {
  vi.useFakeTimers();
  const { container, App, requestOf, log } = createApp();
  const scope = container.createScope(requestOf('Ada'));
  renderToString(
    <ScopeProvider scope={scope}>
      <App />
    </ScopeProvider>,
  );
  vi.advanceTimersByTime(60_000);
  expect(log.filter((entry) => entry.startsWith('-'))).toEqual([]);
  await scope.dispose();
  expect(vi.getTimerCount()).toBe(0);
});

test('providers under one with a `signal` outlast those 10 s too, and end when it aborts', async () => {
  vi.useFakeTimers();
  const { container, App, requestOf, log } = createApp();
  const ended = () => log.filter((entry) => entry.startsWith('-'));
  const response = new AbortController();
  renderToString(
    <ScopeProvider container={container} signal={response.signal} {...requestOf('Ada')}>
      <App />
    </ScopeProvider>,
  );
  await vi.advanceTimersByTimeAsync(60_000);
  expect(ended()).toEqual([]);
  response.abort();
  expect(ended()).toEqual(['-Picker', '-Draft', '-Session']);
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ['useService', useService],
  ['useOwned', useOwned],
])('%s of an async service streams, and runs its factory once', async (_, useIt) => {
  const Quote = token('Quote');
  const factory = vi.fn(() => sleep(5).then(() => 'quoted'));
  const Price = () => <p>{useIt(Quote)}</p>;
  await using scope = createContainer([scoped(Quote, { factory })]).createScope();
  const stream = await renderToReadableStream(
    <ScopeProvider scope={scope}>
      <main>
        <Suspense>
          <ScopeProvider>
            <Price />
          </ScopeProvider>
        </Suspense>
      </main>
    </ScopeProvider>,
    { signal: AbortSignal.timeout(3000), onError() {} },
  );
  const html = await new Response(stream).text();
  expect(factory).toHaveBeenCalledTimes(1);
  expect(html).toContain('<p>quoted</p>');
});

test('streams under one lent, long-lived scope each get their own useOwned instance', async () => {
  const Quote = token('Quote');
  let count = 0;
  const factory = () =>
    sleep(5).then(
      (
        (id) => () =>
          `quote ${id}`
      )(++count),
    );
  const Price = () => <p>{useOwned(Quote)}</p>;
  await using shared = createContainer([scoped(Quote, { factory })]).createScope();
  const page = (
    <ScopeProvider scope={shared}>
      <main>
        <Suspense>
          <Price />
        </Suspense>
      </main>
    </ScopeProvider>
  );
  const quote = async () =>
    /quote \d/.exec(await new Response(await renderToReadableStream(page)).text())[0];
  const quotes = [...(await Promise.all([quote(), quote()])), await quote()];
  expect(quotes).toEqual(['quote 1', 'quote 2', 'quote 3']);
});
