import { useContext } from 'react';
import { inDevelopment } from '../core/development.ts';
import { fault } from '../core/scope-error.ts';
import { publicScope } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';
import { contexts } from './context.ts';
import type { RenderScope } from './model.ts';

export const noProvider = (): Error =>
  fault('no-scope', 'No <ScopeProvider> above', inDevelopment('adviseNoProvider'));

/** The nearest provider's scope, from the inside. */
export function useRenderScope(): RenderScope {
  const context = useContext(contexts.forHooks);
  if (!context) throw noProvider();
  return context.renderScope;
}

/** The scope of the nearest provider. */
export const useScope = (): Scope => publicScope(useRenderScope().scope);
