// @vitest-environment jsdom
import { act, render } from '@testing-library/react';
import { memo, Suspense } from 'react';
import { createContainer, scoped, scopeFamily } from 'scopewell';
import { toMermaid } from 'scopewell/devtools';
import { DialogOutlet, useAnswer, useDialogs } from 'scopewell/dialogs';
import { detach, repeat } from 'scopewell/jobs';
import { FamilyProvider, ScopeProvider } from 'scopewell/react';
import { expect, test, vi } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';
import { expectFact, expectRows, facts, inspect, log, rows, select, Uses } from './panel.tsx';

const Draft = tracked('Draft');

test('pages that one component provides for are named after what is inside them', () => {
  const container = createContainer([]);
  const [Header, Orders] = [function Header() {}, function Orders() {}];
  const Customers = memo(function Customers() {});
  const Tab = ({ children }) => (
    <ScopeProvider container={container} name="page">
      <Header />
      <Suspense>{children}</Suspense>
    </ScopeProvider>
  );
  const Line = () => (
    <ScopeProvider container={container} name="line">
      <Header />
    </ScopeProvider>
  );
  render([
    <Tab key="a">
      <Orders />
    </Tab>,
    <Tab key="b">
      <Customers />
    </Tab>,
    <Line key="c" />,
    <Line key="d" />,
  ]);
  inspect(container);
  expect(rows().slice(1)).toEqual([
    '  page #1 <Orders> live',
    '  page #2 <Customers> live',
    '  line #3 <Line> live',
    '  line #4 <Line> live',
  ]);
});

test("a FamilyProvider shows as the family's scope with its id, and as nothing else", () => {
  const container = createContainer([scoped(Draft)]);
  const family = scopeFamily(container, () => ({ name: 'page' }));
  const Report = ({ id }) => (
    <FamilyProvider family={family} id={id}>
      <Uses service={Draft} />
    </FamilyProvider>
  );
  render(<Report id="home" />).rerender(<Report id="<b>abroad</b>" />);
  inspect(container);
  expect(rows().slice(1)).toEqual([
    '  page #2 [<b>abroad</b>] <Report> live replaced ×1',
    '    Draft scoped',
  ]);
  expect(log().reverse().slice(1)).toEqual([
    'opened page #1 [home]',
    'built Draft in page #1 [home]',
    'opened page #2 [<b>abroad</b>]',
    'built Draft in page #2 [<b>abroad</b>]',
    'replaced page #1 [home]: the id of its FamilyProvider changed',
    'disposed Draft in page #1 [home]',
    'closed page #1 [home]',
  ]);
});

test('a dialog shows under its opener, named after its view', async () => {
  const container = createContainer([scoped(Draft)]);
  let dialogs, answer;
  const Opener = () => void (dialogs = useDialogs());
  const OrderForm = () => <Uses service={Draft} />;
  const Confirm = memo(function Confirm({ close }) {
    ({ answer } = useAnswer(close));
  });
  render(
    <ScopeProvider scope={container}>
      <ScopeProvider name="page">
        <Opener />
      </ScopeProvider>
      <DialogOutlet />
    </ScopeProvider>,
  );
  await act(async () => void dialogs.open(OrderForm, {}, { name: 'form' }));
  await act(async () => void dialogs.open(Confirm));
  inspect(container);
  expect(rows().slice(1)).toEqual([
    '  page #1 live',
    '    form #2 dialog <OrderForm> live',
    '      Draft scoped',
    '    Confirm #3 dialog live',
  ]);
  expect(log().join()).not.toContain('dialog');
  expect(toMermaid(dialogs.list()[0].scope)).not.toContain('"dialog<br>');
  await select('page #1');
  expect(facts().Alive).toMatch(/it has to close the dialogs form #2 and Confirm #3\.$/);
  await select('Confirm #3');
  expect(facts().Alive).toBe('Its dialog is open.');
  await act(async () => answer(true));
  await expectFact('Alive', 'has given its answer, and stays until its view calls close.');
  await act(async () => dialogs.list()[1].close());
  await expectFact('Closed', 'The dialog was closed.');
});

test('a detached job is named after its work, and says where it came from', async () => {
  const container = createContainer([]);
  const exportOrders = () => deferred().promise;
  const job = detach(container.createScope({ name: 'page' }), exportOrders);
  inspect(container);
  expect(rows().slice(1)).toEqual(['  page #1 live', '  exportOrders #2 job live']);
  await select('exportOrders #2');
  expect(facts().Alive).toMatch(/^A job that was detached from page #1 runs in it\./);
  job.cancel();
  await expectFact('Closed', 'The job was cancelled.');
});

test('a repeated job shows between its runs, and the log has only the latest and those that failed', async () => {
  const container = createContainer([scoped(Draft, { factory: () => Promise.reject('offline') })]);
  let runs = 0;
  const poll = (scope) => (++runs === 2 ? scope.getAsync(Draft) : runs === 5 && deferred().promise);
  vi.useFakeTimers();
  const stop = repeat(container.createScope({ name: 'page' }), poll, { every: 5000, onError() {} });
  await vi.advanceTimersByTimeAsync(20_000);
  vi.useRealTimers();
  inspect(container);
  expect(rows().slice(1)).toEqual(['  page #1 live has jobs', '    poll #6 repeated job live']);
  expect(log().slice(0, -2)).toEqual([
    'opened poll #6',
    'closed poll #3',
    'failed Draft in poll #3',
    'opened poll #3',
  ]);
  await select('page #1');
  expect(facts().Jobs).toBe('poll runs every 5 s. Run 5 is the latest, in poll #6.');
  stop();
  await expectRows(['container live', '  page #1 live']);
});
