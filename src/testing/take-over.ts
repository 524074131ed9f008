// Puts a test's container behind the app's, so that all which hangs off the app's gets the test's.
import * as React from 'react';
import { ignore } from '../core/basics/report.ts';
import { after } from '../core/basics/timer.ts';
import { isDevelopment } from '../core/dev/is-development.ts';
import { disposeScope } from '../core/instances/disposal.ts';
import { createContainer, redirect, scopeRecordOf } from '../core/scopes/scope.ts';
import { scopesFrom } from '../core/storage/scope-tree.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope } from '../core/types/types.ts';
import { endRetirement, retire } from '../react/dev/retired.ts';
import type { RenderScope } from '../react/model/model.ts';
import type { OwningProps } from '../react/model/provider-props.ts';
import { fixtures } from './fixtures.ts';

/** How long to wait for React to unmount components outside `act`. It never does while they are suspended. */
const UNMOUNT_MS = 1000;

/** Redirects `container` to `root`. The result disposes `root`, and gives the container its own back. */
export function takeOver(container: Scope, root: ScopeRecord): () => Promise<void> {
  const own = scopeRecordOf(container, 'The container');
  // The test is over by then, so an action that it has left pending must not keep anything open.
  root.grace = 0;
  redirect(container, root);
  endRetirement();

  async function giveBack(): Promise<void> {
    try {
      const providers = providersIn(root);
      if (providers.length && isDevelopment()) await unmountChildren(providers);
      await disposeScope(root);
    } finally {
      redirect(container, own);
    }
  }
  let givenBack: Promise<void> | undefined;
  return () => givenBack?.catch(ignore) ?? (givenBack = giveBack());
}

const providersIn = (root: ScopeRecord): RenderScope[] =>
  scopesFrom(root).flatMap(
    ({ host, lentTo = [] }) => [...lentTo, ...(host ? [host] : [])] as RenderScope[],
  );

/** Empties the providers that are still mounted, so that their components clean up before the services go. */
async function unmountChildren(providers: RenderScope[]): Promise<void> {
  const empty = { scope: createContainer([]) } as unknown as OwningProps;
  fixtures.set(scopeRecordOf(empty.scope, 'The scope'), undefined);
  for (const { mount } of providers) retire(mount, empty);
  const mounted = providers.filter(
    ({ phase, tree, insertions }) => phase === 'committed' && tree && insertions,
  );
  const renderAll = (): void => mounted.forEach(({ mount }) => mount.forceUpdate!());
  if (Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT'))
    return React.act(async () => renderAll());
  renderAll();
  await Promise.all(mounted.map(whenGone));
}

const whenGone = (renderScope: RenderScope): Promise<void> =>
  new Promise((resolve) => {
    const timer = after(UNMOUNT_MS, end, true);
    function end(): void {
      clearTimeout(timer);
      renderScope.dependents!.delete(endIfCleanedUp);
      resolve();
    }
    // This may be called between the commit that removes the children and their effects' cleanups.
    function endIfCleanedUp(): void {
      if (!renderScope.effects) end();
    }
    (renderScope.dependents ??= new Set()).add(endIfCleanedUp);
  });
