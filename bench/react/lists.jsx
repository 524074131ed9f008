// Runs in the page: lists of providers in which a row could come to cost as much as the whole list.
import { Suspense, use, useEffect } from 'react';
import { createContainer, scoped, token } from 'scopewell';
import { latest, ScopeProvider, useService } from 'scopewell/react';
import { check, stage } from './workloads.jsx';

const [Service, Props] = [token('Service'), token('Props')];
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
const container = createContainer([]);
const { show } = stage(({ children }) => (
  <ScopeProvider container={container}>{children}</ScopeProvider>
));

/** `add` counts one, and `reached` resolves at the `count`th. */
function countTo(count) {
  let add;
  const reached = new Promise((resolve) => (add = () => (--count ? undefined : resolve())));
  return { add, reached };
}

const rowsOf = (count, row) => Array.from({ length: count }, (_, i) => row(i));

function Row({ onShown, wait }) {
  useService(Service);
  useEffect(() => onShown?.(), [onShown]);
  if (wait) use(wait);
  return <p />;
}

async function replace(count, name) {
  const [first, started, disposed] = [countTo(count), countTo(2 * count), countTo(2 * count)];
  const start = () => (first.add(), started.add());
  const dispose = () => pause(1).then(disposed.add);
  const provide = [scoped(Service, { factory: Object, start, dispose })];
  const list = (round) =>
    rowsOf(count, (i) => (
      <ScopeProvider key={`${round} ${i}`} name={name} provide={provide}>
        <Row />
      </ScopeProvider>
    ));
  show(list(1));
  await first.reached;
  show(list(2));
  await started.reached;
  show(null);
  await disposed.reached;
}

async function retry(count, providing) {
  const [shown, wait] = [countTo(count), pause(1)];
  let built = 0;
  const items = rowsOf(count, (id) => ({ id }));
  const List = ({ rows }) =>
    rows.map(({ id }) => (
      <ScopeProvider key={id} provide={providing(id, () => ++built)}>
        <Row onShown={shown.add} wait={id === count - 1 && wait} />
      </ScopeProvider>
    ));
  const Page = () => <List rows={items.map((item) => ({ ...item }))} />;
  show(
    <Suspense>
      <Page />
    </Suspense>,
  );
  await shown.reached;
  show(null);
  check(built === count);
}

async function withFallbacks(count) {
  const [shown, wait] = [countTo(count), new Promise(() => {})];
  const provide = [scoped(Service, { factory: Object })];
  const row = (props) => (
    <ScopeProvider provide={provide}>
      <Row {...props} />
    </ScopeProvider>
  );
  show(
    rowsOf(count, (i) => (
      <Suspense key={i} fallback={row({ onShown: shown.add })}>
        {row({ wait })}
      </Suspense>
    )),
  );
  await shown.reached;
  show(null);
}

export const lists = {
  'Replace rows whose disposer awaits 1 ms': (count) => replace(count),
  'The same, all with one name': (count) => replace(count, 'row'),
  'Retry rows with an inline factory': (count) =>
    retry(count, (_, build) => [scoped(Service, { factory: () => build() })]),
  'Retry rows with latest': (count) =>
    retry(count, (id, build) => [
      latest(Props, { id }),
      scoped(Service, { deps: [Props], factory: (props) => build(props.current) }),
    ]),
  'Suspended rows with a provider in the fallback': withFallbacks,
};
