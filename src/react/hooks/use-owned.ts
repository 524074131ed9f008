import { useDebugValue, useId, useRef } from 'react';
import { fault } from '../../core/basics/scope-error.ts';
import { flatten } from '../../core/bindings/bindings.ts';
import { notKey } from '../../core/errors.ts';
import { resolve } from '../../core/instances/resolve.ts';
import { signalOf } from '../../core/scopes/create-scope.ts';
import { isKey, type AnyKey, type Resolved } from '../../core/types/keys.ts';
import type { Result } from '../../core/types/model.ts';
import type { Bindings } from '../../core/types/types.ts';
import { defaultTimeout, fits, scopeForRender } from '../lifecycle/scope-for-render.ts';
import { throwIfFailed } from '../lifecycle/suspend.ts';
import { useCommit } from '../lifecycle/use-commit.ts';
import type { Mount, RenderScope, ScopeProps } from '../model/model.ts';
import { locate } from '../retry/locate.ts';
import { useRenderScope } from './use-scope.ts';
import { valueForRender } from './use-service.ts';

/** Each scope's one instance. The scope itself would build a transient anew on each render. */
const results = /* @__PURE__ */ new WeakMap<RenderScope, Result>();

/** On a server: the scopes below one render of a provider, and so of one request, by `useId`. */
const onServer = /* @__PURE__ */ new WeakMap<RenderScope, Map<string, RenderScope>>();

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
  const ref = useRef<Mount>({});
  const mount = ref.current;
  const { scope: parent, tree } = provider;
  if (!mount.fiber && !mount.shown) locate(mount, tree, ref);
  const props: ScopeProps = {
    parent,
    outer: provider,
    ownedKey: key,
    bindings: flatten(provide),
    timeout: defaultTimeout(mount, parent),
    renderId: mount.shown ? provide : mount,
  };
  const own = tree ? scopeForRender(mount, props) : scopeOnServer(provider, id, props);
  useCommit(own, props);
  throwIfFailed(own, key);
  const result = resultOf(own, key);
  if (result.pending && !tree && parent.isContainer) {
    // Only a timeout would end its scope, however long the load and the response take.
    const fix = 'Render under a scope per request, not under the container itself.';
    throw fault('no-scope', `useOwned(${key.name}) cannot wait on a server here`, fix, [key.name]);
  }
  return valueForRender(own, key, result) as Resolved<K>;
}

/** A server retries only the component that suspended, with the same ids and under the same provider. */
function scopeOnServer(provider: RenderScope, id: string, props: ScopeProps): RenderScope {
  const byId = onServer.get(provider) ?? new Map<string, RenderScope>();
  const earlier = byId.get(id);
  const own = earlier && fits(earlier, props, true) ? earlier : scopeForRender({}, props);
  onServer.set(provider, byId.set(id, own));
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
