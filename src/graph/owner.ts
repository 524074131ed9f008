import { publicScope } from '../core/scopes/scope.ts';
import type { Scope } from '../core/types/types.ts';
import { relationship, type Relationship } from './relationship.ts';

export { ownerSignal } from './owner-signal.ts';

/** In `deps` or `inject`: the scope that owns the service. */
export const ownerScope: Relationship<Scope> = /* @__PURE__ */ relationship({
  kind: 'ownerScope',
  targets: [],
  resolveIn: (scope) => ({ value: publicScope(scope), tiedTo: scope }),
});
