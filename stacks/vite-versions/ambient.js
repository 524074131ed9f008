import { createContainer, currentScope, withScope } from 'scopewell';

export const container = createContainer([]);

export function ambientName() {
  try {
    return currentScope().name;
  } catch {
    return 'none';
  }
}

/** Runs `later` in a scope, and returns the scope that its callback is called in. */
export const seenBy = (later) => withScope(container, () => later(ambientName), { name: 'kept' });
