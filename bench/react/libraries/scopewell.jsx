import { createContainer, scoped, singleton } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { PerRow, Shared } from '../services.js';

const container = createContainer([singleton(Shared), scoped(PerRow)]);

export const Root = ({ children }) => (
  <ScopeProvider container={container}>{children}</ScopeProvider>
);
export const Provider = ScopeProvider;
export const useShared = () => useService(Shared);
export const usePerRow = () => useService(PerRow);
