// Tells which action the running code is part of. That is known from the ambient scope or, as an
// `await` ends that in a browser, from V8's stack, which goes on listing the functions that wait.
import { isWithin } from '../core/basics/ancestry.ts';
import { share } from '../core/basics/shared.ts';
import { stackTrace } from '../core/basics/stack.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import { ambient } from './carrier.ts';

/** The scope of each action whose work has not settled, and the name of that work in a stack. */
export const pendingActions = /* @__PURE__ */ share(
  'pendingActions',
  /* @__PURE__ */ new Map<ScopeRecord, string>(),
);

/** The scopes of the pending actions that are known to have called the running code, oldest first. */
export function callingActions(): ScopeRecord[] {
  if (!pendingActions.size) return [];
  const scope = ambient.carrier.getStore();
  const stack = stackTrace();
  return [...pendingActions].flatMap(([own, name]) =>
    (scope && isWithin(scope, own)) || stack.includes(name) ? own : [],
  );
}
