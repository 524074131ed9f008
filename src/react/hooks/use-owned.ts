import { useDebugValue, useId } from 'react';
import { nameOf } from '../../core/basics/kinds.ts';
import { fault } from '../../core/basics/scope-error.ts';
import { state } from '../../core/basics/shared.ts';
import { waitsOf } from '../../core/basics/waits.ts';
import { flatten } from '../../core/bindings/bindings.ts';
import { notKey } from '../../core/errors.ts';
import { resolve } from '../../core/instances/resolve.ts';
import { signalOf } from '../../core/scopes/create-scope.ts';
import { isKey, type AnyKey, type Resolved } from '../../core/types/keys.ts';
import type { Instance, Result, ScopeRecord } from '../../core/types/model.ts';
import type { Bindings } from '../../core/types/types.ts';
import { inDevelopment } from '../dev/development.ts';
import { defaultTimeout, fits, scopeForRender } from '../lifecycle/scope-for-render.ts';
import { suspension, throwIfFailed } from '../lifecycle/suspend.ts';
import { useCommit } from '../lifecycle/use-commit.ts';
import type { RenderScope, ScopeProps } from '../model/model.ts';
import { useMount } from './use-mount.ts';
import { useRenderScope } from './use-scope.ts';
import { valueForRender } from './use-service.ts';

/** Each scope's one instance. The scope itself would build a transient anew on each render. */
const results = /* @__PURE__ */ new WeakMap<RenderScope, Result>();

/** On a server: the scopes below one render of a provider, and so of one request, by `useId`. */
const byProvider = /* @__PURE__ */ new WeakMap<RenderScope, Map<string, RenderScope>>();

/**
 * An instance in a private scope of this component: the same on every render, and disposed on
 * unmount with all that was built for it. A singleton, or a service bound with `in`, keeps its
 * owner. `provide` works as it does on a provider.
 */
export function useOwned<K extends AnyKey>(key: K, provide?: Bindings): Resolved<K> {
  const provider = useRenderScope();
  if (!isKey(key)) throw notKey('The argument of useOwned', key);
  useDebugValue(key.name);
  const id = useId();
  const mount = useMount(provider);
  const { scope: parent, onServer } = provider;
  mount.onServer = onServer;
  const props: ScopeProps = {
    parent,
    outer: provider,
    ownedKey: key,
    bindings: flatten(provide),
    bindingCount: state.bindingCount,
    timeout: defaultTimeout(mount, parent),
    renderId: mount.shown ? provide : mount,
  };
  const own = onServer ? scopeOnServer(provider, id, props) : scopeForRender(mount, props);
  useCommit(own, props);
  // A retry will not find this scope again, so the provider has to remember a failure in its place.
  const isLostOnRetry = !onServer && !mount.fiber && !mount.shown;
  throwIfFailed(isLostOnRetry ? provider : own, key);
  inDevelopment((dev) => props.bindings.length && dev.warnIfShared(own.scope, key, 'useOwned'));
  const result = resultOf(own, key);
  if (result.pending && isLostOnRetry) {
    if (loadsIn(own.scope, result)) throw cannotWait(key);
    throw suspension(provider, key, result.pending);
  }
  if (result.pending && onServer && parent.isContainer) {
    // Only a timeout would end its scope, however long the load and the response take.
    const fix = 'Render under a scope per request, not under the container itself.';
    throw fault('no-scope', `useOwned(${key.name}) cannot wait on a server here`, fix, [key.name]);
  }
  return valueForRender(own, key, result) as Resolved<K>;
}

/** Whether a pending result waits for a load that `scope` owns, and that each new scope would repeat. */
function loadsIn(scope: ScopeRecord, result: Result): boolean {
  const { owner = scope } = result as Partial<Instance>;
  const waits = waitsOf(result);
  return owner === scope && (!waits.length || waits.some((each) => loadsIn(scope, each)));
}

const cannotWait = (key: AnyKey): Error =>
  fault(
    'limit',
    `useOwned(${nameOf(key)}) cannot find its component in React's tree, so it would load again on each attempt`,
    `If its provider is in another renderer, as outside a <Canvas>, put a <ScopeProvider> inside that too. Or call useService(${nameOf(key)}) under a provider of its own.`,
    [nameOf(key)],
  );

/** A server retries only the component that suspended, with the same ids and under the same provider. */
function scopeOnServer(provider: RenderScope, id: string, props: ScopeProps): RenderScope {
  const byId = byProvider.get(provider) ?? new Map<string, RenderScope>();
  const earlier = byId.get(id);
  const own =
    earlier && fits(earlier, props, true)
      ? earlier
      : scopeForRender({ effects: 0, effectRuns: 0, onServer: true }, props);
  byProvider.set(provider, byId.set(id, own));
  return own;
}

function resultOf(own: RenderScope, key: AnyKey): Result {
  let result = results.get(own);
  if (!result) {
    results.set(own, (result = resolve(own.scope, key)));
    result.pending?.catch(() => results.delete(own));
    signalOf(own.scope).addEventListener('abort', () => results.delete(own));
  }
  return result;
}
