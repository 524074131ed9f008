// Runs in the page: the whole life of many sibling providers, each under a Suspense boundary.
import { Suspense, useEffect } from 'react';
import { createContainer, scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { counters, PerRow } from './services.js';
import { check, stage } from './workloads.jsx';

const Id = token('Id');
const Loaded = token('Loaded');
const nextTask = () => new Promise((resume) => setTimeout(resume));
let loading;
// Loads end in batches, as one timer each would be most of the cost.
const load = () => (loading ??= nextTask().then(() => (loading = undefined)));
const container = createContainer([
  scoped(PerRow),
  scoped(Loaded, { factory: () => load().then(() => new PerRow()) }),
]);
const { host, show } = stage(({ children }) => (
  <ScopeProvider container={container}>{children}</ScopeProvider>
));

function Row({ service, onShown }) {
  useEffect(() => onShown(), [onShown]);
  return <p>{useService(service).label}</p>;
}

/** For comparison: a row that suspends on a promise of its own, with no provider. */
function BareRow({ entry, onShown }) {
  useEffect(() => onShown(), [onShown]);
  useEffect(() => () => entry.service.dispose(), [entry]);
  if (entry.service) return <p>{entry.service.label}</p>;
  throw (entry.pending ??= load().then(() => (entry.service = new PerRow())));
}

export async function live(count, { bare, distinct, suspended }) {
  const before = { ...counters };
  await new Promise((allShown) => {
    let left = count;
    const onShown = () => {
      if (!--left) allShown();
    };
    show(
      <div>
        {Array.from({ length: count }, (_, i) => (
          <Suspense key={i}>
            {bare ? (
              <BareRow entry={{}} onShown={onShown} />
            ) : (
              <ScopeProvider provide={distinct ? [value(Id, i)] : undefined}>
                <Row service={suspended ? Loaded : PerRow} onShown={onShown} />
              </ScopeProvider>
            )}
          </Suspense>
        ))}
      </div>,
    );
  });
  check(host.firstChild.children.length === count);
  show(null);
  // A provider's scope is disposed in a microtask.
  await Promise.resolve();
  check(counters.built === before.built + count && counters.disposed === before.disposed + count);
}
