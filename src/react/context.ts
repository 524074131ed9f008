import { createContext } from 'react';
import type { ScopeNode } from '../core/scope.ts';

/** The scope is boxed, so that a provider can tell React of the same one again. */
export const ScopeContext = /* @__PURE__ */ createContext<{ scope: ScopeNode } | undefined>(
  undefined,
);
