import { useContext } from 'react';
import { publicScope } from '../../core/scopes/scope.ts';
import type { Scope } from '../../core/types/types.ts';
import { contexts, noProvider } from '../lifecycle/context.ts';
import type { RenderScope } from '../model/model.ts';

/** The nearest provider's scope, from the inside. */
export function useRenderScope(): RenderScope {
  const context = useContext(contexts.forHooks);
  if (!context) throw noProvider();
  return context.renderScope;
}

/** The scope of the nearest provider. */
export const useScope = (): Scope => publicScope(useRenderScope().scope);
