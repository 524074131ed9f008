// @vitest-environment jsdom
import { createContainer, scopeFamily, service } from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope, useService } from 'scopewell/react';
import { expect, test, vi } from 'vitest';
import { createRealRoot, until } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();

const fail = (message) => () => {
  throw new Error(message);
};

test.for([1, 2])(
  "the errors of a family's scope %i levels down reach the onError around it",
  async (levels) => {
    const [root, container, onError] = [createRealRoot(), createContainer([]), vi.fn()];
    const pages = scopeFamily(container, () => ({ name: 'page' }));
    const Socket = service('Socket', () => ({}), {
      in: 'page',
      start: fail('start'),
      dispose: fail('dispose'),
    });
    const Page = () => void useService(Socket);
    const Inner = () => (
      <FamilyProvider family={pages.under(useScope())} id="2">
        <Page />
      </FamilyProvider>
    );
    const show = (page) =>
      root.render(
        <ScopeProvider container={container} onError={onError}>
          {page}
        </ScopeProvider>,
      );
    await show(
      <FamilyProvider family={pages} id="1">
        {levels === 1 ? <Page /> : <Inner />}
      </FamilyProvider>,
    );
    await until(() => expect(onError).toHaveBeenCalledOnce());
    await show(null);
    await until(() => expect(onError).toHaveBeenCalledTimes(2));
    const [[first], [second]] = onError.mock.calls;
    expect([first, second.errors]).toEqual([new Error('start'), [new Error('dispose')]]);
  },
);

test('development warns of a reset that misses the scopes under another parent', async () => {
  const container = createContainer([]);
  const orders = scopeFamily(container, () => ({}));
  orders.under(container.createScope()).acquire('1');
  await orders.reset('2');
  expect(warnings).toEqual([]);
  await orders.reset('1');
  await orders.reset();
  expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/under\(thatScope\)/)));
});
