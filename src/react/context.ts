import { createContext } from 'react';
import type { ScopeNode } from '../core/scope.ts';

export const ScopeContext = /* @__PURE__ */ createContext<ScopeNode | undefined>(undefined);
