// Runs in the page: the whole life of many sibling providers under one Suspense boundary.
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

const Row = ({ service }) => <p>{useService(service).label}</p>;

function Shown({ onShown }) {
  useEffect(() => onShown(), [onShown]);
  return null;
}

export async function live(count, { distinct, suspended }) {
  const before = { ...counters };
  await new Promise((shown) =>
    show(
      <Suspense>
        <div>
          {Array.from({ length: count }, (_, i) => (
            <ScopeProvider key={i} provide={distinct ? [value(Id, i)] : undefined}>
              <Row service={suspended ? Loaded : PerRow} />
            </ScopeProvider>
          ))}
        </div>
        <Shown onShown={shown} />
      </Suspense>,
    ),
  );
  check(host.firstChild.children.length === count);
  show(null);
  check(counters.built === before.built + count && counters.disposed === before.disposed + count);
}
