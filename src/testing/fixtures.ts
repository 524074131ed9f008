import { share } from '../core/basics/shared.ts';
import type { Scope } from '../core/types/types.ts';

/** The scopes that `createTestScope` made. They are no leaks: the leak check disposes them. */
export const fixtures = /* @__PURE__ */ share('fixtures', /* @__PURE__ */ new WeakSet<Scope>());
