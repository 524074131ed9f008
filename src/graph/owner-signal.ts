import { inDevelopment } from '../core/dev/development.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import type { RelationshipRecord } from '../core/types/model.ts';
import { relationship, type Relationship } from './relationship.ts';

/** In `deps` or `inject`: the signal that aborts when the service's owner is disposed. */
export const ownerSignal: Relationship<AbortSignal> = /* @__PURE__ */ relationship({
  kind: 'ownerSignal',
  targets: [],
  resolveIn: (scope) => ({ value: signalOf(scope), tiedTo: scope }),
});

// A bundler keeps what this line names, so `ownerSignal` has a file of its own.
inDevelopment((dev) => dev.narrowSignals(ownerSignal as unknown as RelationshipRecord));
