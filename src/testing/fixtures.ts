import { share } from '../core/shared.ts';
import type { Scope } from '../core/types.ts';

/** The scopes that `createTestScope` made. They are no leaks: the leak check disposes them. */
export const fixtures = /* @__PURE__ */ share('fixtures', /* @__PURE__ */ new WeakSet<Scope>());
