// The services of one run, with a record of what was built and what is loading.
import { createContainer, ownerScope, scoped, singleton, token, transient, value } from 'scopewell';
import { deferred } from '../../support/helpers.ts';

export const keys = Object.fromEntries(
  ['Id', 'Sync', 'Async', 'Query', 'Page', 'Local', 'Job'].map((name) => [name, token(name)]),
);
const { Id, Sync, Async, Query, Page, Local, Job } = keys;

export class LoadError extends Error {}

/** React's listener throws for a hidden Activity that was removed, whoever's promise it is. */
// oxlint-disable-next-line unicorn/no-thenable
const quiet = (promise) => ({ then: (listener) => void promise.then(listener).catch(() => {}) });

export function createServices({ onDispose, reach }) {
  const built = [];
  const loads = [];

  function make(owner, id, needs) {
    const service = { owner, id, needs, late: owner.disposed, disposals: 0 };
    service.dispose = () => {
      service.disposals++;
      onDispose(service);
    };
    built.push(service);
    return service;
  }

  function load(canFail) {
    const { promise, resolve, reject } = deferred();
    loads.push({ resolve, reject: canFail ? () => reject(new LoadError()) : resolve });
    return promise;
  }

  async function makeLater(owner, id, needs) {
    await load(true);
    if (owner.disposed) reach('a load that outlasts its scope');
    return make(owner, id, needs);
  }

  const deps = [ownerScope, Id];
  const local = (eager) =>
    singleton(Local, { deps, eager, factory: (owner, id) => makeLater(owner, id) });
  const container = createContainer([
    scoped(Sync, { deps, factory: make }),
    scoped(Async, { deps: [...deps, Sync], factory: makeLater }),
    scoped(Page, { in: 'page', deps, factory: makeLater }),
    transient(Job, { deps: [...deps, Async], factory: makeLater }),
    // Ready at once, with a promise of its own for components to wait on.
    scoped(Query, {
      deps,
      factory: (owner, id) => Object.assign(make(owner, id), { data: quiet(load(false)) }),
    }),
  ]);
  const root = container.createScope({ name: 'page', provide: [value(Id, 'root'), local(false)] });
  return { root, local, built, loads };
}
