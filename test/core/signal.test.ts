import { getEventListeners } from 'node:events';
import { createContainer, scoped } from 'scopewell';
import { expect, test } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';

test('a scope is disposed when its signal aborts', () => {
  const Db = tracked('Db');
  const request = new AbortController();
  const db = createContainer([scoped(Db)])
    .createScope({ signal: request.signal })
    .get(Db);
  expect(db.disposed).toBe(false);
  request.abort();
  expect(db.disposed).toBe(true);
});

test('a signal that has aborted already gives a disposed scope that built nothing', () => {
  const log = [];
  const container = createContainer([scoped(tracked('Db', log), { eager: true })]);
  expect([container.createScope({ signal: AbortSignal.abort() }).disposed, log]).toEqual([
    true,
    [],
  ]);
});

test('a scope that ends first leaves no listener on a long-lived signal', async () => {
  const { signal } = new AbortController();
  const scope = createContainer([]).createScope({ signal });
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  await scope.dispose();
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a controller in place of its signal is refused', () => {
  const signal = new AbortController();
  expect(thrownBy(() => createContainer([]).createScope({ signal })).message).toBe(
    '`signal` is not an AbortSignal.',
  );
});
