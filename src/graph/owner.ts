import type { Scope } from '../core/types.ts';
import { relation, type Relationship } from './relation.ts';

/** In `deps`: the scope that owns the service. */
export const ownerScope: Relationship<Scope> = /* @__PURE__ */ relation({
  kind: 'ownerScope',
  targets: [],
  relate: (scope) => ({ value: scope }),
});

/** In `deps`: the signal that aborts when the service's owner is disposed. */
export const ownerSignal: Relationship<AbortSignal> = /* @__PURE__ */ relation({
  kind: 'ownerSignal',
  targets: [],
  relate: (scope) => ({ value: scope.signal }),
});
