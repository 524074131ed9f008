'use client';

export { ScopeContext } from './lifecycle/context.ts';
export { FamilyProvider } from './family-provider.tsx';
export { latest, type Latest } from './latest.ts';
export type { ScopeProviderProps } from './model/provider-props.ts';
export { ScopeProvider } from './scope-provider.tsx';
export { useAction } from './hooks/use-action.ts';
export { useHandler } from './hooks/use-handler.ts';
export { useOwned } from './hooks/use-owned.ts';
export { useScope } from './hooks/use-scope.ts';
export { useService } from './hooks/use-service.ts';
export { useServiceState } from './hooks/use-service-state.ts';
export type { Store } from './hooks/stores.ts';
