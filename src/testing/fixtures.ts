import { share } from '../core/basics/shared.ts';
import type { ScopeRecord } from '../core/types/model.ts';

/**
 * The scopes that `createTestScope` made. They are no leaks, as the leak check disposes them. For each
 * root this has the function that does so.
 */
export const fixtures = /* @__PURE__ */ share(
  'fixtures',
  /* @__PURE__ */ new WeakMap<ScopeRecord, (() => Promise<void>) | undefined>(),
);
