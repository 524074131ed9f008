// Lets a transaction learn that `current` was used to reach one of its services.
import { share } from '../core/basics/shared.ts';
import type { Instance, ScopeRecord } from '../core/types/model.ts';

const listeners = /* @__PURE__ */ share(
  'ambientUse',
  /* @__PURE__ */ new WeakMap<ScopeRecord, Set<(name: string) => void>>(),
);

/** Calls `listener` when `current` gives a service that `owner` owns. Returns what stops that. */
export function onAmbientUse(owner: ScopeRecord, listener: (name: string) => void): () => void {
  const known = listeners.get(owner) ?? new Set();
  listeners.set(owner, known.add(listener));
  return () => void known.delete(listener);
}

/** Tells the listeners of the instance's owner that `current` gave it. */
export function noteAmbientUse({ binding, owner }: Instance): void {
  listeners.get(owner)?.forEach((listener) => listener(binding.key.name));
}
