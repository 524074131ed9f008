import { signalOf } from '../core/create-scope.ts';
import { publicScope } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';
import { relationship, type Relationship } from './relationship.ts';

/** In `deps` or `inject`: the scope that owns the service. */
export const ownerScope: Relationship<Scope> = /* @__PURE__ */ relationship({
  kind: 'ownerScope',
  targets: [],
  resolveIn: (scope) => ({ value: publicScope(scope) }),
});

/** In `deps` or `inject`: the signal that aborts when the service's owner is disposed. */
export const ownerSignal: Relationship<AbortSignal> = /* @__PURE__ */ relationship({
  kind: 'ownerSignal',
  targets: [],
  resolveIn: (scope) => ({ value: signalOf(scope) }),
});
