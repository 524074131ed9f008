'use client';

export { ScopeContext } from './context.ts';
export { FamilyProvider } from './family-provider.tsx';
export { latest, type Latest } from './latest.ts';
export type { ScopeProviderProps } from './provider-props.ts';
export { ScopeProvider } from './scope-provider.tsx';
export { useAction } from './use-action.ts';
export { useHandler } from './use-handler.ts';
export { useOwned } from './use-owned.ts';
export { useScope } from './use-scope.ts';
export { useService } from './use-service.ts';
export { useServiceState, type Store } from './use-service-state.ts';
